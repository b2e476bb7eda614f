// Matrices as the solvers see them: every entry finite, every length right, and complex in all parts or in none.
// Their arrays may be the caller's own, so nothing writes to them.
import type { Complex, Numbers } from '../core/complex.js';

interface Shape {
  rows: number;
  cols: number;
  complex: boolean;
}

/** Square. `lower[k]` is diagonal −(k+1) and `upper[k]` diagonal k+1; a tridiagonal matrix has one of each. */
export interface Band extends Shape {
  kind: 'band';
  diag: Numbers;
  lower: Numbers[];
  /** Absent when it is the conjugate of `lower`; `upperDiagonals` gives it either way. */
  upper: Numbers[] | undefined;
}

/** `data` goes by rows. */
export interface Dense extends Shape {
  kind: 'dense';
  data: Numbers;
}

/** Compressed rows, with columns strictly ascending in each. */
export interface Sparse extends Shape {
  kind: 'sparse';
  rowStart: Int32Array;
  col: Int32Array;
  value: Numbers;
}

export interface Quasiseparable extends Shape {
  kind: 'quasiseparable';
  diag: Float64Array;
  p: Numbers;
  q: Numbers;
  transition: Numbers;
}

/** The user's callbacks, wrapped: y is cleared before each call and checked after it. Pass no views of linear memory. */
export interface MatrixFree extends Shape {
  kind: 'operator';
  apply: (x: Numbers, y: Numbers) => void;
  adjoint: ((x: Numbers, y: Numbers) => void) | undefined;
  solve: ((shift: Complex, x: Numbers, y: Numbers) => void) | undefined;
}

/** The kinds whose entries are stored one by one. */
export type Stored = Band | Dense | Sparse;
export type Checked = Stored | Quasiseparable | MatrixFree;

export function upperDiagonals(a: Band): Numbers[] {
  return a.upper ?? a.lower.map(({ re, im }) => ({ re, im: im?.map((x) => -x) }));
}

export function isStored(a: Checked): a is Stored {
  return a.kind !== 'operator' && a.kind !== 'quasiseparable';
}
