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
  // `Array.from` would box every number, at three times the memory.
  const split = (flat: Float64Array): number[][] =>
    Array.from({ length: rows }, (_, i) => {
      const row = new Array<number>(cols);
      for (let j = 0; j < cols; j++) row[j] = flat[i * cols + j];
      return row;
    });
  return data.im ? { re: split(data.re), im: split(data.im) } : split(data.re);
}
