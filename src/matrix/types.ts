// Matrices as users write and receive them: plain data, `operator` aside.
import type { Complex, ComplexArray, Entries } from '../core/complex.js';

/** Real numbers in any array or typed array. */
export type RealList = ArrayLike<number>;
/** Complex numbers as two lists of equal length. */
export interface ComplexList {
  re: RealList;
  im: RealList;
}
/** Real or complex numbers. */
export type List = RealList | ComplexList;

/** A real matrix as a list of its rows. */
export type RealRows = ArrayLike<RealList>;
/** A complex matrix as two real ones. */
export interface ComplexRows {
  re: RealRows;
  im: RealRows;
}

/** What a constructor records of its input's precision. */
export interface Precision {
  /** Set if the entries came in a `Float32Array`. The symmetric verbs then allow for its rounding. */
  single?: true;
}

/** What `tridiagonal` returns. Without `upper` it is symmetric or Hermitian. */
export interface TridiagonalMatrix<E extends Entries = Float64Array> extends Precision {
  kind: 'tridiagonal';
  diag: E;
  lower: E;
  upper?: E;
}

/** What `banded` returns. Without `upper` it is symmetric or Hermitian. */
export interface BandedMatrix<E extends Entries = Float64Array> extends Precision {
  kind: 'banded';
  diag: E;
  lower: E[];
  upper?: E[];
}

/** What `dense` returns, and how matrices come back from the library: `data` goes by rows. */
export interface DenseMatrix<E extends Entries = Float64Array> extends Precision {
  kind: 'dense';
  rows: number;
  cols: number;
  data: E;
}

/** What `sparse` returns: compressed rows, columns ascending within each. */
export interface SparseMatrix<E extends Entries = Float64Array> extends Precision {
  kind: 'sparse';
  rows: number;
  cols: number;
  rowStart: Int32Array;
  col: Int32Array;
  value: E;
}

/** What `quasiseparable` returns: entry (i, j), i > j, is p[i]·transition[i−1]⋯transition[j+1]·q[j]. */
export interface QuasiseparableMatrix<E extends Entries = Float64Array> {
  kind: 'quasiseparable';
  diag: Float64Array;
  p: E;
  q: E;
  transition: E;
}

/** Writes a matrix times x into y. */
export type ProductCallback<E extends Entries> = (x: E, y: E) => void;
/** Writes (A − σB)⁻¹·x into y. */
export type ShiftedSolve<E extends Entries> = (shift: E extends Float64Array ? number : Complex, x: E, y: E) => void;

/** What `operator` returns. */
export interface OperatorMatrix<E extends Entries = Float64Array> {
  kind: 'operator';
  rows: number;
  cols: number;
  complex: E extends Float64Array ? false : true;
  apply: ProductCallback<E>;
  adjoint?: ProductCallback<E>;
  solve?: ShiftedSolve<E>;
}

/** A matrix object of ml-matrix, mathjs or ndarray, known by its methods. */
export type ForeignMatrix =
  | { rows: number; columns: number; get(row: number, column: number): number }
  | { size(): number[]; toArray(): unknown }
  | { shape: number[]; stride: number[]; get(...index: number[]): number };

/** A matrix from any constructor but `operator`. */
export type Structured<E extends Entries> =
  TridiagonalMatrix<E> | BandedMatrix<E> | DenseMatrix<E> | SparseMatrix<E> | QuasiseparableMatrix<E>;

/** Any real matrix that a verb accepts. */
export type RealMatrix = RealRows | Structured<Float64Array> | OperatorMatrix | ForeignMatrix;
/** Any complex matrix that a verb accepts. */
export type ComplexMatrix = ComplexRows | Structured<ComplexArray> | OperatorMatrix<ComplexArray>;
/** Any matrix that a verb accepts. */
export type Matrix = RealMatrix | ComplexMatrix | Structured<Entries>;
