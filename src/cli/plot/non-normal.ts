// The eigenvalues in the plane, within the contours of the pseudospectrum and the boundary of the numerical range.
import { type Matrix, numericalRange, pseudospectrum } from '../../index.js';
import { partsOf } from '../../io/numbers.js';
import type { Entries } from '../../io/types.js';
import { extentOf, planeAxes } from './axes.js';
import { Chart } from './chart.js';
import { BOX, HEIGHT, captions, dots } from './spectrum.js';
import { ORANGE, element, page, pixel } from './svg.js';

/** A grid point every eight pixels or so. An odd number puts a row on the real axis. */
const [COLUMNS, ROWS] = [81, 51];
/** The picture is this many times as large as the range, to leave room for the outer contour. */
const SURROUND = 1.3;
/** Powers of ten that get a contour: more would crowd together. */
const LEVELS = 8;

type Point = [x: number, y: number];

const spell = ([x, y]: Point): string => `${pixel(x)} ${pixel(y)}`;

/** Marching squares: the path through the points where the edges of the grid cross a level. */
function contour(heights: Float64Array, level: number, place: (k: number) => Point): string {
  let path = '';
  for (let k = 0; k < heights.length - COLUMNS; k++) {
    if ((k + 1) % COLUMNS === 0) continue;
    const corners = [k, k + 1, k + 1 + COLUMNS, k + COLUMNS];
    const crossings = corners.flatMap((from, side) => {
      const to = corners[(side + 1) % 4];
      if (heights[from] < level === heights[to] < level) return [];
      const share = (level - heights[from]) / (heights[to] - heights[from]);
      const [[x, y], [u, v]] = [place(from), place(to)];
      return spell([x + share * (u - x), y + share * (v - y)]);
    });
    path += crossings.map((point, j) => (j % 2 ? 'L' : 'M') + point).join('');
  }
  return path;
}

export function plotNonNormal(a: Matrix, values: Entries, source: string): string {
  const range = numericalRange(a);
  const [[left, right], [bottom, top]] = [extentOf(range.re), extentOf(range.im)];
  const [x, y, aspect] = [left / 2 + right / 2, bottom / 2 + top / 2, BOX.width / BOX.height];
  // A range that is a point gets a picture a tenth of its own size.
  const reach = Math.max((right / 2 - left / 2) / aspect, top / 2 - bottom / 2) || Math.hypot(x, y) / 10 || 1;
  const spaced = (middle: number, half: number, count: number): Float64Array =>
    Float64Array.from({ length: count }, (_, k) => middle + half * ((2 * k + 1 - count) / (count - 1)));
  const [re, im] = [spaced(x, SURROUND * reach * aspect, COLUMNS), spaced(y, SURROUND * reach, ROWS)];
  const chart = new Chart(BOX, ...planeAxes(extentOf(re), extentOf(im), aspect));

  const outer = Math.floor(Math.log10((SURROUND - 1) * reach));
  const heights = pseudospectrum(a, { re, im }).data.map((value) => Math.max(Math.log10(value), outer - LEVELS));
  const place = (k: number): Point => [chart.x(re[k % COLUMNS]), chart.y(im[Math.floor(k / COLUMNS)])];
  const paths = Array.from({ length: LEVELS }, (_, k) => contour(heights, outer - k, place)).filter(Boolean);
  const boundary = Array.from(range.re, (real, k) => spell([chart.x(real), chart.y(range.im[k])]));
  const spectrum = partsOf(values);
  return page(
    `Spectrum of ${source}`,
    `orange: the numerical range; grey: σmin(A − zI) = 1e${outer}, and a tenth of that at each line inwards`,
    HEIGHT,
    [
      chart.frame(),
      ...paths.map((d) => element('path', { d, fill: 'none', stroke: '#666', 'stroke-linecap': 'round' })),
      element('path', { d: `M${boundary.join('L')}Z`, fill: 'none', stroke: ORANGE, 'stroke-width': 2 }),
      dots(chart, spectrum.re, spectrum.im ?? new Float64Array(spectrum.re.length)),
      captions('real part', 'imaginary part'),
    ],
  );
}
