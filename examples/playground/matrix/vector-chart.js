// The entries of an eigenvector, or of a pair of singular vectors.
import { COLOURS, axis, curve, draw, scatterChart, spread } from '../charts.js';

const MOST_ENTRIES = 2000;

function partsOf({ symbol, vector: { re, im } }) {
  const name = (part) => `${part} ${symbol}`.trim();
  return Object.entries(im?.some((y) => y !== 0) ? { [name('Re')]: re, [name('Im')]: im } : { [symbol]: re });
}

/** Gives a function that draws a list of `{ symbol, labels, vector }`. */
export function createVectorChart(canvas) {
  let labels;
  const nameOf = (position) => labels?.[position - 1]?.replace(/^(.{14}).{2,}/su, '$1…') ?? position;
  const x = axis('position', { bounds: 'data', ticks: { precision: 0, callback: nameOf } });
  const chart = scatterChart(canvas, x, axis('entry', { beginAtZero: true }), {
    plugins: { legend: { display: true } },
  });
  return (vectors) => {
    // Left and right vectors share the axis, but not their labels.
    labels = vectors.length === 1 ? vectors[0].labels : undefined;
    const curves = vectors.flatMap(partsOf).map(([label, part], p) => {
      const points = spread(part.length, MOST_ENTRIES).map((i) => ({ x: i + 1, y: part[i] }));
      return curve(points, COLOURS[1 + p], { label, pointRadius: part.length > 60 ? 0 : 3 });
    });
    draw(chart, curves);
  };
}
