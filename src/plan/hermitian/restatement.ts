// A Hermitian problem that the solvers cannot take as it is posed, in terms of one that they can.
import type { Selection } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import { type Checked, type Stored, isStored } from '../../matrix/checked.js';
import { extremes, lineSums, mapEntries, weigh } from '../../matrix/lines.js';
import type { Problem } from '../../matrix/problem.js';
import { diagonalOf } from '../../matrix/structure.js';
import { GRADED } from '../scaling.js';

/** How many finite eigenvalues of a problem lie strictly below each shift. */
export type Counter = (problem: Problem, ...shifts: number[]) => Int32Array;

export interface Restatement {
  /** What the solvers take. */
  problem: Problem;
  /** How many finite values of the posed problem lie strictly below x. */
  count(x: number): number;
  /** How many lie strictly above it. */
  countAbove(x: number): number;
  /** The selections from `problem` that answer one of the posed problem. */
  selections(selection: Selection): Selection[];
  /** That answer, from theirs. */
  restore(parts: Solution[], asked: Selection[], selection: Selection): Solution;
}

/** Rounding leaves a value within this share of its scale from where it belongs: four times the worst that we measure. */
export const ROUNDING = 16 * EPSILON;

export function scaleOfRows(diag: Float64Array, radii: Float64Array): number {
  const [least, most] = extremes(radii.map((radius, i) => radius + Math.abs(diag[i])));
  return Math.min(most, GRADED * least);
}

/** The scale of the errors of a value near zero: the largest row of A over its mass, or less if the rows are graded. */
export function errorScaleAtZero({ a, b }: Problem): number {
  if (!isStored(a) || (b && !isStored(b))) return 0;
  const weights = b && diagonalOf(b).re.map((mass) => (mass > 0 ? 1 / Math.sqrt(mass) : 0));
  const { centres, rows } = lineSums(weights ? mapEntries(a, false, (x, i, j) => x * weights[i] * weights[j]) : a);
  return scaleOfRows(centres.re, rows);
}

/** A count leaves out the values within its rounding errors of the shift. To leave them out of those above it, count on −A. */
export function negated(a: Checked): Checked {
  if (a.kind === 'quasiseparable') return { ...a, diag: a.diag.map((x) => 0 - x), p: weigh(a.p, -1) };
  return mapEntries(a as Stored, false, (x) => 0 - x);
}
