import { toDense } from './convert.js';
import { checkMatrix } from './read.js';
import type { ComplexMatrix, Matrix, RealMatrix } from './types.js';

/**
 * Any matrix as an array of rows, or as `{ re, im }` of two such arrays if it is complex.
 *
 * @example
 * toRows(tridiagonal([1, 2], [3])); // [[1, 3], [3, 2]]
 */
export function toRows(matrix: RealMatrix): number[][];
export function toRows(matrix: ComplexMatrix): { re: number[][]; im: number[][] };
export function toRows(matrix: Matrix): number[][] | { re: number[][]; im: number[][] };
export function toRows(matrix: Matrix): number[][] | { re: number[][]; im: number[][] } {
  const { rows, cols, data } = toDense(checkMatrix(matrix, 'matrix'));
  const split = (flat: Float64Array): number[][] =>
    Array.from({ length: rows }, (_, i) => Array.from(flat.subarray(i * cols, (i + 1) * cols)));
  return data.im ? { re: split(data.re), im: split(data.im) } : split(data.re);
}
