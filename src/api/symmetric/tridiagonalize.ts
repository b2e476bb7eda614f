import { type Tridiagonalization, tridiagonalFactors } from '../../analysis/factors.js';
import { checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { type SolverOptions, readProgress } from '../options.js';

/**
 * Reduces a symmetric or Hermitian matrix to real tridiagonal form by Householder reflections.
 *
 * @example
 * const { t, q } = tridiagonalize([[4, 1, 2], [1, 3, 0], [2, 0, 1]]);
 * countBelow(t, 2); // 1, at O(n) a count from here on
 */
export function tridiagonalize(a: RealMatrix, options?: Pick<SolverOptions, 'onProgress'>): Tridiagonalization;
export function tridiagonalize(
  a: ComplexMatrix,
  options?: Pick<SolverOptions, 'onProgress'>,
): Tridiagonalization<ComplexArray>;
export function tridiagonalize(a: Matrix, options?: Pick<SolverOptions, 'onProgress'>): Tridiagonalization<Entries>;
export function tridiagonalize(
  matrix: Matrix,
  options?: Pick<SolverOptions, 'onProgress'>,
): Tridiagonalization<Entries> {
  const progress = readProgress(checkOptions(options, 'tridiagonalize', ['onProgress']).onProgress);
  const a = checkHermitian(checkSquare(matrix));
  return tridiagonalFactors(a, progress);
}
