// Finds structure that the caller did not declare.
import { type Numbers, zeros } from '../core/complex.js';
import { largestMagnitude } from '../core/scaling.js';
import { type Sparse, type Stored, upperDiagonals } from './checked.js';

/** Calls `visit` for each stored entry that is not zero, those of a row from left to right. */
export function forEachNonzero(a: Stored, visit: (i: number, j: number, re: number, im: number) => void): void {
  const offer = (i: number, j: number, { re, im }: Numbers, k: number): void => {
    if (re[k] !== 0 || (im && im[k] !== 0)) visit(i, j, re[k], im ? im[k] : 0);
  };
  if (a.kind === 'dense') {
    for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.cols; j++) offer(i, j, a.data, i * a.cols + j);
  } else if (a.kind === 'sparse') {
    for (let i = 0; i < a.rows; i++) {
      for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) offer(i, a.col[k], a.value, k);
    }
  } else {
    const along = ({ re, im }: Numbers, row: number, col: number): void => {
      for (let k = 0; k < re.length; k++)
        if (re[k] !== 0 || (im && im[k] !== 0)) visit(row + k, col + k, re[k], im ? im[k] : 0);
    };
    for (let k = a.lower.length; k > 0; k--) along(a.lower[k - 1], k, 0);
    along(a.diag, 0, 0);
    upperDiagonals(a).forEach((diagonal, k) => along(diagonal, 0, k + 1));
  }
}

/** The largest real or imaginary part of any entry. */
export function largestEntry(a: Stored): number {
  const parts = a.kind === 'band' ? [a.diag, ...a.lower, ...(a.upper ?? [])] : [a.kind === 'dense' ? a.data : a.value];
  return parts.reduce((largest, { re, im }) => Math.max(largest, largestMagnitude(re, im)), 0);
}

/** How many diagonals below and above the main one reach out to the last nonzero entry. */
export interface Bandwidths {
  lower: number;
  upper: number;
}

function usedDiagonals(diagonals: Numbers[]): number {
  const isZero = (line?: Float64Array): boolean => !line?.[0] && largestMagnitude(line) === 0;
  let count = diagonals.length;
  while (count > 0 && isZero(diagonals[count - 1].re) && isZero(diagonals[count - 1].im)) count--;
  return count;
}

export function bandwidths(a: Stored): Bandwidths {
  if (a.kind === 'band') return { lower: usedDiagonals(a.lower), upper: usedDiagonals(a.upper ?? a.lower) };
  let lower = 0;
  let upper = 0;
  const widen = (i: number, j: number): void => {
    lower = Math.max(lower, i - j);
    upper = Math.max(upper, j - i);
  };
  if (a.kind === 'sparse') {
    const { rowStart, col, value } = a;
    const isZero = (k: number): boolean => value.re[k] === 0 && !value.im?.[k];
    for (let i = 0; i < a.rows; i++) {
      let [first, last] = [rowStart[i], rowStart[i + 1] - 1];
      while (first <= last && isZero(first)) first++;
      while (first < last && isZero(last)) last--;
      if (first > last) continue;
      widen(i, col[first]);
      widen(i, col[last]);
    }
    return { lower, upper };
  }
  // Only entries outside the band found so far are looked at, so a full matrix costs O(n).
  const { rows, cols, data } = a;
  const { re, im } = data;
  for (let i = 0; i < rows; i++) {
    const start = i * cols;
    for (let j = 0; j < Math.min(i - lower, cols); j++) if (re[start + j] !== 0 || im?.[start + j]) widen(i, j);
    for (let j = cols - 1; j > i + upper; j--) if (re[start + j] !== 0 || im?.[start + j]) widen(i, j);
  }
  return { lower, upper };
}

/** Where entry (i, j) is stored, or −1. */
export function findEntry({ rowStart, col }: Sparse, i: number, j: number): number {
  let low = rowStart[i];
  let high = rowStart[i + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (col[middle] === j) return middle;
    if (col[middle] < j) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** A copy of the diagonal of a square matrix. */
export function diagonalOf(a: Stored): Numbers {
  const { re, im } = a.kind === 'band' ? a.diag : a.kind === 'dense' ? a.data : a.value;
  const diag = zeros(a.rows, a.complex);
  for (let i = 0; i < a.rows; i++) {
    const k = a.kind === 'band' ? i : a.kind === 'dense' ? i * (a.cols + 1) : findEntry(a, i, i);
    if (k < 0) continue;
    diag.re[i] = re[k];
    if (diag.im && im) diag.im[i] = im[k];
  }
  return diag;
}

/** How many numbers hold the entries. */
export function storedCount(a: Stored): number {
  if (a.kind === 'band') return a.rows * (1 + a.lower.length + (a.upper ?? a.lower).length);
  return a.kind === 'dense' ? a.rows * a.cols : a.col.length;
}

/** A dense matrix with no zero in its first row and column is strongly connected through them. */
export function hasHub(a: Stored): boolean {
  if (a.kind !== 'dense') return false;
  for (let i = 1; i < a.rows; i++) if (a.data.re[i] === 0 || a.data.re[i * a.rows] === 0) return false;
  return true;
}

/** Whether A is real with no negative entry, as Perron's theorem asks; with `anyDiagonal`, none off its diagonal. */
export function isNonnegative(a: Stored, anyDiagonal = false): boolean {
  let holds = !a.complex;
  if (holds) forEachNonzero(a, (i, j, re) => (holds &&= re > 0 || (anyDiagonal && i === j)));
  return holds;
}
