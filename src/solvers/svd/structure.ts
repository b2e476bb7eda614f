// The structure that makes singular values cheaper than those of a dense matrix.
import { type Checked, type Stored, isStored } from '../../matrix/checked.js';
import { type Bandwidths, bandwidths } from '../../matrix/structure.js';
import { svdCrossovers } from './crossovers.js';

export interface MeasuredBand extends Bandwidths {
  a: Stored;
}

/** A square matrix whose entries are stored, with its bandwidths. */
export function squareBandwidths(a: Checked): MeasuredBand | undefined {
  if (a.rows !== a.cols || !isStored(a)) return undefined;
  return { a, ...bandwidths(a) };
}

/** The same, but a sparse matrix that is not far from square is filled up with zeros, which adds only zero values. */
export function paddedBandwidths(a: Checked): MeasuredBand | undefined {
  const n = Math.max(a.rows, a.cols);
  if (a.kind !== 'sparse' || a.rows === a.cols || n > 2 * Math.min(a.rows, a.cols)) return squareBandwidths(a);
  const rowStart = new Int32Array(n + 1).fill(a.col.length);
  rowStart.set(a.rowStart);
  return squareBandwidths({ ...a, rows: n, cols: n, rowStart });
}

export function isNarrow({ a, lower, upper }: MeasuredBand): boolean {
  return svdCrossovers.narrow * Math.max(lower, upper) <= a.rows;
}

export function isBidiagonal({ lower, upper }: Bandwidths): boolean {
  return lower + upper <= 1;
}
