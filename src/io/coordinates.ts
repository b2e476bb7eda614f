// Collects the entries of a sparse matrix, and compresses them where they lie. `sparse` would make a second copy.
import { type SparseMatrix, sparse } from '../index.js';
import { badFile, blamingFile, checkRoom } from './errors.js';
import type { Entries } from './types.js';

/** The factors that take the real and the imaginary part of an entry to its mirror. */
export const SYMMETRIES = { general: undefined, symmetric: [1, 1], 'skew-symmetric': [-1, -1], hermitian: [1, -1] };
export type Symmetry = keyof typeof SYMMETRIES;

/** Why a diagonal entry cannot be one of a matrix with this symmetry; undefined if it can. */
export function diagonalFault(symmetry: Symmetry, re: number, im: number): string | undefined {
  if (symmetry === 'skew-symmetric' && (re !== 0 || im !== 0))
    return 'the diagonal of a skew-symmetric matrix must be zero';
  // The verbs forgive as much, as rounding.
  if (symmetry === 'hermitian' && Math.abs(im) > 1e-10 * Math.abs(re))
    return 'the diagonal of a Hermitian matrix must be real';
  return undefined;
}

/** Where the entries of each key start once they are sorted, and then their number. */
function startsOf(keys: Int32Array, count: number, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let k = 0; k < count; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

function swap(array: Int32Array | Float64Array, a: number, b: number): void {
  const held = array[a];
  array[a] = array[b];
  array[b] = held;
}

export class Coordinates {
  count = 0;
  readonly row: Int32Array;
  readonly col: Int32Array;
  readonly re: Float64Array;
  im: Float64Array | undefined;

  /** There is room for `capacity` entries, which must be enough. */
  constructor(capacity: number, complex = false) {
    checkRoom(3 * capacity, `a sparse matrix of ${capacity} entries`);
    this.row = new Int32Array(capacity);
    this.col = new Int32Array(capacity);
    this.re = new Float64Array(capacity);
    this.im = complex ? new Float64Array(capacity) : undefined;
  }

  /** Positions count from 0. */
  add(i: number, j: number, re: number, im = 0): void {
    const k = this.count++;
    // An index that 32 bits do not hold must stay out of range, and not wrap into it.
    this.row[k] = i === (i | 0) ? i : -1;
    this.col[k] = j === (j | 0) ? j : -1;
    this.re[k] = re;
    if (im !== 0 || this.im) (this.im ??= new Float64Array(this.re.length))[k] = im;
  }

  /** Whether some position is listed along with its mirror, in a matrix of order n. */
  listsMirrors(n: number): boolean {
    const [row, col] = [this.row.subarray(0, this.count), this.col.subarray(0, this.count)];
    if (!row.some((i, k) => i < col[k]) || !row.some((i, k) => i > col[k])) return false;
    const value = new Float64Array(row.length);
    const low = row.map((i, k) => Math.min(i, col[k]));
    const high = row.map((i, k) => Math.max(i, col[k]));
    return sparse(n, n, { row: high, col: low, value }).col.length < sparse(n, n, { row, col, value }).col.length;
  }

  /** Adds the mirror of each entry off the diagonal. */
  mirror([reSign, imSign]: number[]): void {
    const { row, col, re, im, count } = this;
    for (let k = 0; k < count; k++) {
      if (row[k] !== col[k]) this.add(col[k], row[k], reSign * re[k], im ? imSign * im[k] : 0);
    }
  }

  /** Moves each entry to the position that `target` names for it, along the cycles of that permutation. */
  private permute(target: Int32Array): void {
    const { col, re, im } = this;
    for (let k = 0; k < this.count; k++) {
      for (let to; (to = target[k]) !== k;) {
        swap(target, k, to);
        swap(col, k, to);
        swap(re, k, to);
        if (im) swap(im, k, to);
      }
    }
  }

  /** Sorts by row and then by column, stably. The array of rows serves as workspace. Returns where each row starts. */
  private sort(rows: number): Int32Array {
    const { row, col, count } = this;
    const rowStart = startsOf(row, count, rows);
    for (let k = 0; k < count; k++) row[k] = rowStart[row[k]]++;
    rowStart.copyWithin(1, 0, rows)[0] = 0;
    this.permute(row);
    const order: number[] = [];
    for (let i = 0; i < rows; i++) {
      let sorted = true;
      for (let k = rowStart[i] + 1; sorted && k < rowStart[i + 1]; k++) sorted = col[k - 1] <= col[k];
      if (sorted) continue;
      order.length = rowStart[i + 1] - rowStart[i];
      for (let k = 0; k < order.length; k++) order[k] = rowStart[i] + k;
      order.sort((a, b) => col[a] - col[b]);
      for (let k = 0; k < order.length; k++) row[order[k]] = rowStart[i] + k;
    }
    this.permute(row);
    return rowStart;
  }

  /** Adds up the repeated entries of sorted rows. */
  private merge(rowStart: Int32Array): void {
    const { col, re, im } = this;
    let count = 0;
    for (let i = 0, k = 0; i + 1 < rowStart.length; i++) {
      for (rowStart[i] = count; k < rowStart[i + 1]; k++) {
        const isNew = count === rowStart[i] || col[count - 1] !== col[k];
        if (isNew) col[count++] = col[k];
        re[count - 1] = re[k] + (isNew ? 0 : re[count - 1]);
        if (im) im[count - 1] = im[k] + (isNew ? 0 : im[count - 1]);
      }
    }
    this.count = rowStart[rowStart.length - 1] = count;
  }

  /** The matrix, in which repeated entries add up. It takes over the arrays, so this is the last call. */
  toMatrix(rows: number, cols: number): SparseMatrix<Entries> {
    checkSparseRoom(rows, cols, this.count);
    for (let k = 0; k < this.count; k++) {
      if (this.row[k] >= 0 && this.row[k] < rows && this.col[k] >= 0 && this.col[k] < cols) continue;
      throw badFile(`entry ${k + 1} lies outside the ${rows}×${cols} matrix`);
    }
    const rowStart = this.sort(rows);
    this.merge(rowStart);
    const [col, re, im] = [this.col.subarray(0, this.count), this.re.subarray(0, this.count), this.im];
    const value = im ? { re, im: im.subarray(0, this.count) } : re;
    return blamingFile(() => sparse(rows, cols, { rowStart, col, value }));
  }
}

export function checkSparseRoom(rows: number, cols: number, count: number): void {
  if (![rows, cols].every((size) => Number.isInteger(size) && size >= 0))
    throw badFile(`a matrix cannot have ${rows} rows and ${cols} columns`);
  // No solver does without a few vectors as long as a row and a column.
  checkRoom(8 * (rows + cols) + 3 * count, `a sparse ${rows}×${cols} matrix of ${count} entries`);
}

/** Fills the `indices` of compressed entries from the pointers to each row or column, which arrive one by one. */
export function pointerSink(indices: Int32Array, count: number, lines: number): (k: number, pointer: number) => void {
  let previous = 0;
  return (k, pointer) => {
    const fits = Number.isInteger(pointer) && pointer >= previous && pointer <= count;
    if (!fits || (k === 0 && pointer !== 0) || (k === lines && pointer !== count))
      throw badFile(
        `the pointers of the sparse matrix must rise through its ${count} entries, but pointer ${k + 1} does not`,
      );
    indices.fill(k - 1, previous, pointer);
    previous = pointer;
  };
}
