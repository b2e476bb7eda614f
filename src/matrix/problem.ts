import { type Checked, type Stored, isStored } from './checked.js';
import { type Bandwidths, bandwidths } from './structure.js';

/** A·x = λ·B·x with both matrices square and of one order, or A alone for its singular values. B is I if absent. */
export interface Problem {
  a: Checked;
  b: Checked | undefined;
  /** For a matrix polynomial, all its coefficients from the constant term on. A is the first, and B the last. */
  coefficients?: Checked[];
}

export interface StoredProblem extends Problem {
  a: Stored;
  b: Stored | undefined;
}

export function hasEntries(problem: Problem): problem is StoredProblem {
  return isStored(problem.a) && (!problem.b || isStored(problem.b));
}

export function isComplexProblem({ a, b }: Problem): boolean {
  return a.complex || b?.complex === true;
}

/** The widths that hold both matrices. */
export function problemWidths({ a, b }: StoredProblem): Bandwidths {
  const widths = bandwidths(a);
  if (!b) return widths;
  const { lower, upper } = bandwidths(b);
  return { lower: Math.max(lower, widths.lower), upper: Math.max(upper, widths.upper) };
}
