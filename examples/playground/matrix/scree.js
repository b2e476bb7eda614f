// Singular values against their position.
import { COLOURS, axis, curve, dots, draw, scatterChart, spread } from '../charts.js';

const MOST_VALUES = 2000;

/** `choose(k)` is called for a click on value k. */
export function createScree(canvas, choose) {
  const onClick = (_, [hit]) => hit?.datasetIndex === 1 && choose(chart.data.datasets[1].data[hit.index].x - 1);
  const x = axis('position', { bounds: 'data', offset: true, ticks: { precision: 0 } });
  const chart = scatterChart(canvas, x, axis('singular value', { beginAtZero: true }), { onClick });
  return {
    mark({ re }, k) {
      const pointAt = (i) => ({ x: i + 1, y: re[i] });
      const all = curve(spread(re.length, MOST_VALUES).map(pointAt), COLOURS[0], { pointRadius: 3 });
      draw(chart, [dots([pointAt(k)], COLOURS[1], 6), all]);
    },
  };
}
