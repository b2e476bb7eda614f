// One small chart for each vector: bars under the file's labels, or else a curve.
import { partsOf } from '../../io/numbers.js';
import type { Entries } from '../../io/types.js';
import { type VectorSet, briefly, lengthOf } from '../result-parts.js';
import { extentOf, linearAxis, positionAxis } from './axes.js';
import { type Box, Chart } from './chart.js';
import { BLUE, ORANGE, WIDTH, element, page, pixel, shorten, text } from './svg.js';

const MOST_CHARTS = 12;
const MOST_BARS = 50;
/** More bars than this need the page's whole width. */
const MOST_NARROW_BARS = 20;
const LABEL_LENGTH = 20;
const CHART_HEIGHT = 130;

/** Keeps the lowest and the highest point of each column of pixels, which draw the same picture as all. */
function curve(chart: Chart, part: Float64Array, stroke: string): string {
  const stride = Math.ceil(part.length / chart.box.width);
  const points: string[] = [];
  for (let start = 0; start < part.length; start += stride) {
    const run = part.subarray(start, start + stride);
    const extremes = new Set(
      extentOf(run)
        .map((value) => start + run.indexOf(value))
        .sort((a, b) => a - b),
    );
    for (const i of extremes) points.push(`${pixel(chart.x(i + 1))},${pixel(chart.y(part[i]))}`);
  }
  return element('polyline', {
    points: points.join(' '),
    fill: 'none',
    stroke,
    'stroke-width': 1.4,
    'stroke-linejoin': 'round',
  });
}

/** The bars of the real and the imaginary part stand side by side. */
function bars(chart: Chart, parts: Float64Array[]): string[] {
  const width = (0.7 * (chart.x(2) - chart.x(1))) / parts.length;
  return parts.flatMap((part, p) =>
    Array.from(part, (value, i) => {
      const [y, base] = [chart.y(value), chart.y(0)];
      const x = chart.x(i + 1) + (p - parts.length / 2) * width;
      return element('rect', { x, y: Math.min(y, base), width, height: Math.abs(y - base), fill: [BLUE, ORANGE][p] });
    }),
  );
}

function slanted(chart: Chart, labels: string[]): string[] {
  const y = chart.box.top + chart.box.height + 10;
  return labels.map((label, i) => {
    const x = pixel(chart.x(i + 1) + 3);
    return text(shorten(label, LABEL_LENGTH), x, y, 'end', { 'font-size': 10, transform: `rotate(-55 ${x} ${y})` });
  });
}

function drawVector(box: Box, vector: Entries, labels: string[] | undefined): string[] {
  const { re, im } = partsOf(vector);
  const parts = im?.some(Boolean) ? [re, im] : [re];
  const reach = Math.max(...parts.flatMap(extentOf).map(Math.abs));
  const across = positionAxis(re.length, 4);
  const chart = new Chart(box, labels ? { ...across, ticks: [] } : across, linearAxis(-reach, reach, 4));
  const asBars = labels || re.length < 6;
  const marks = asBars ? bars(chart, parts) : parts.map((part, p) => curve(chart, part, [BLUE, ORANGE][p]));
  return [chart.frame(), ...marks, ...slanted(chart, labels ?? [])];
}

/** Which modes to draw if not all fit, and what to call them. */
export interface Ranking {
  positions: number[];
  word: string;
}

export function plotModes(
  values: Entries,
  set: VectorSet,
  { positions, word }: Ranking,
  symbol: string,
  source: string,
): string {
  const total = lengthOf(values);
  const shown = positions.slice(0, MOST_CHARTS).sort((a, b) => a - b);
  const vectors = shown.map((k) => set.vectors[k]);
  const labels = set.labels && set.labels.length <= MOST_BARS ? set.labels : undefined;
  const perRow = vectors.length <= 3 || (labels?.length ?? 0) > MOST_NARROW_BARS ? 1 : 2;
  const longest = Math.min(LABEL_LENGTH, Math.max(0, ...(labels ?? []).map((label) => label.length)));
  const rowHeight = CHART_HEIGHT + 54 + 5 * longest;
  const charts = vectors.flatMap((vector, k) => {
    const [left, top] = [70 + ((k % perRow) * WIDTH) / perRow, 84 + Math.floor(k / perRow) * rowHeight];
    const heading = text(`${shown[k] + 1}: ${symbol} = ${briefly(values, shown[k])}`, left, top - 7, 'start', {
      'font-weight': 'bold',
    });
    return [heading, ...drawVector({ left, top, width: WIDTH / perRow - 95, height: CHART_HEIGHT }, vector, labels)];
  });
  const kind = set.name === 'right' ? 'right singular vectors' : 'eigenvectors';
  const complex = vectors.some((vector) => partsOf(vector).im?.some(Boolean));
  const remark = `${vectors.length < total ? `the ${word} ${vectors.length} of ${total} ` : ''}${kind}, by component`;
  const key = complex ? '; real parts in blue, imaginary parts in orange' : '';
  return page(`Mode shapes of ${source}`, remark + key, 66 + Math.ceil(vectors.length / perRow) * rowHeight, charts);
}
