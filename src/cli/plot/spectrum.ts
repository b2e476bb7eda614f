// Real values against their position, or complex values in the plane.
import { partsOf } from '../../io/numbers.js';
import type { Entries } from '../../io/types.js';
import { extentOf, linearAxis, logarithmicAxis, planeAxes, positionAxis } from './axes.js';
import { type Box, Chart } from './chart.js';
import { BLUE, element, page, text } from './svg.js';

export const HEIGHT = 520;
export const BOX: Box = { left: 105, top: 62, width: 660, height: 406 };
/** Positive values get a logarithmic axis if the largest is this many times the median, which would lie flat. */
const LOGARITHMIC_RATIO = 100;

/** One dot for each pixel that holds a point, so that the file stays small for any n. */
export function dots(chart: Chart, xs: Float64Array, ys: Float64Array): string {
  const r = xs.length <= 60 ? 4 : xs.length <= 600 ? 2.5 : 1.5;
  const circles = new Map<number, string>();
  xs.forEach((x, k) => {
    const [cx, cy] = [chart.x(x), chart.y(ys[k])];
    const key = Math.round(cx) * HEIGHT + Math.round(cy);
    if (!circles.has(key)) circles.set(key, element('circle', { cx, cy, r }));
  });
  return element('g', { fill: BLUE }, [...circles.values()].join(''));
}

export function captions(across: string, up: string): string {
  const middle = BOX.top + BOX.height / 2;
  return (
    text(across, BOX.left + BOX.width / 2, HEIGHT - 12, 'middle') +
    text(up, 22, middle, 'middle', { transform: `rotate(-90 22 ${middle})` })
  );
}

function byPosition(values: Float64Array, noun: string): string[] {
  const [low, high] = extentOf(values);
  const logarithmic = low > 0 && high > LOGARITHMIC_RATIO * values[values.length >> 1];
  const chart = new Chart(
    BOX,
    positionAxis(values.length, 8),
    (logarithmic ? logarithmicAxis : linearAxis)(low, high, 8),
  );
  const positions = values.map((_, k) => k + 1);
  return [
    chart.frame(),
    dots(chart, positions, values),
    captions('position', logarithmic ? `${noun} (logarithmic)` : noun),
  ];
}

function inPlane(re: Float64Array, im: Float64Array): string[] {
  const chart = new Chart(BOX, ...planeAxes(extentOf(re), extentOf(im), BOX.width / BOX.height));
  return [chart.frame(), dots(chart, re, im), captions('real part', 'imaginary part')];
}

export function plotSpectrum(values: Entries, noun: string, source: string): string {
  const { re, im } = partsOf(values);
  const finite = (part: Float64Array): Float64Array => part.filter((_, k) => Number.isFinite(re[k]));
  const shown = finite(re);
  const infinite = re.length - shown.length;
  const remark = `${re.length} ${noun}${re.length === 1 ? '' : 's'}${infinite > 0 ? `, ${infinite} infinite and not shown` : ''}`;
  return page(
    `Spectrum of ${source}`,
    remark,
    HEIGHT,
    im?.some(Boolean) ? inPlane(shown, finite(im)) : byPosition(shown, noun),
  );
}
