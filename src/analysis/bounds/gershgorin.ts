import { type ComplexArray, type Numbers, toComplexArray } from '../../core/complex.js';
import type { Quasiseparable, Stored } from '../../matrix/checked.js';
import { lineSums } from '../../matrix/lines.js';
import { type Discs, groupDiscs } from '../../solvers/aberth/disc-groups.js';
import { differenceDown, geometricMeanUp, modulusUp, productUp, sumUp } from './outward.js';

/** The points with re[0] ≤ Re z ≤ re[1] and im[0] ≤ Im z ≤ im[1]. */
export interface Rectangle {
  re: [low: number, high: number];
  im: [low: number, high: number];
}

/** Discs that overlap one another and no other disc, and the rectangle around them. */
export interface DiscGroup extends Rectangle {
  /** Their positions, ascending. */
  discs: number[];
  /** How many eigenvalues they hold: as many as there are discs. */
  count: number;
}

/** The result of `gershgorin`. */
export interface GershgorinDiscs {
  /** The diagonal. */
  centers: ComplexArray;
  /** The sums of the other moduli in each row or column, or the mean of the two that `by` asks for, rounded up. */
  radii: Float64Array;
  /** From left to right. */
  groups: DiscGroup[];
}

function storedDiscs(a: Stored, alpha: number): Discs {
  const { centres, rows, columns } = lineSums(a, 1, (sum, x, y) => sumUp(sum, modulusUp(x, y)));
  return { ...toComplexArray(centres), radii: rows.map((row, i) => geometricMeanUp(row, columns[i], alpha)) };
}

/** The sums to the left of the diagonal obey one recurrence, and those to the right the same one backwards. */
function quasiseparableDiscs({ rows: n, diag, p, q, transition }: Quasiseparable): Discs {
  const radii = new Float64Array(n);
  const size = ({ re, im }: Numbers, k: number): number => modulusUp(re[k], im?.[k] ?? 0);
  for (const [outer, inner, first, step] of [
    [p, q, 0, 1],
    [q, p, n - 1, -1],
  ] as const) {
    for (let i = first, carried = 0; i >= 0 && i < n; i += step) {
      radii[i] = sumUp(radii[i], productUp(size(outer, i), carried));
      carried = sumUp(productUp(size(transition, i), carried), size(inner, i));
    }
  }
  return { re: diag.slice(), im: new Float64Array(n), radii };
}

function span(centres: Float64Array, radii: Float64Array, discs: number[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const k of discs) {
    low = Math.min(low, differenceDown(centres[k], radii[k]));
    high = Math.max(high, sumUp(centres[k], radii[k]));
  }
  return [low, high];
}

/** Ostrowski's discs, of radius rowᵅ·column¹⁻ᵅ. Gershgorin's are those of α = 1 and α = 0. */
export function gershgorinDiscs(a: Stored | Quasiseparable, alpha: number): GershgorinDiscs {
  const { re, im, radii } = a.kind === 'quasiseparable' ? quasiseparableDiscs(a) : storedDiscs(a, alpha);
  const groups = groupDiscs({ re, im, radii }).map((discs) => ({
    discs: Array.from(Int32Array.from(discs).sort()),
    count: discs.length,
    re: span(re, radii, discs),
    im: span(im, radii, discs),
  }));
  return { centers: { re, im }, radii, groups: groups.sort((g, h) => g.re[0] - h.re[0] || g.im[0] - h.im[0]) };
}
