import { dropLastColumn, splitBySweeps } from '#kernels/svd';
import type { Request } from '../../core/request.js';
import { column } from '../../linear/block.js';
import { scaleColumn } from '../../linear/vector.js';
import { doubles } from '../../runtime/arrays.js';
import { type Bidiagonal, type VectorBlocks, finishRows } from './bidiagonal.js';

/** Replaces the diagonal by the singular values, in any order and with any sign. */
export function iterateQR({ n, diag, upper }: Bidiagonal, request: Request): void {
  finishRows(n, (rows, cap) => splitBySweeps(rows, diag, upper, 0, 0, 0, 0, Infinity, cap), request);
}

/**
 * Replaces the diagonal by the singular values, in any order, and two identity matrices of one stride by their vectors.
 * If `right` has order n + 1, the matrix has that many columns, `left` has a spare row below it, and the last column of
 * `right` becomes the null vector.
 */
export function vectorsByQR({ n, diag, upper }: Bidiagonal, { left, right }: VectorBlocks, request: Request): void {
  if (right.cols > n) dropLastColumn(n, diag, upper, right.re, right.stride);
  const split = (rows: number, cap: number): number =>
    splitBySweeps(rows, diag, upper, left.re, right.re, right.rows, right.stride, Infinity, cap);
  finishRows(n, split, request);
  const values = doubles(diag, n);
  for (let j = 0; j < n; j++) {
    if (values[j] < 0) scaleColumn(column(left, j), -1);
    values[j] = Math.abs(values[j]);
  }
}
