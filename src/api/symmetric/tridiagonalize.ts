import { type Tridiagonalization, tridiagonalFactors } from '../../analysis/factors.js';
import { checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { type SolverOptions, readProgress } from '../options.js';
import { type SymmetricProblemOptions, readSymmetricProblem } from './read.js';

/** The options of `tridiagonalize`. */
export type TridiagonalizeOptions = Pick<SolverOptions, 'onProgress'> & Pick<SymmetricProblemOptions, 'symmetrize'>;

/**
 * Reduces a symmetric or Hermitian matrix to real tridiagonal form by Householder reflections.
 *
 * @example
 * const { t, q } = tridiagonalize([[4, 1, 2], [1, 3, 0], [2, 0, 1]]);
 * countBelow(t, 2); // 1, at O(n) a count from here on
 */
export function tridiagonalize(a: RealMatrix, options?: TridiagonalizeOptions): Tridiagonalization;
export function tridiagonalize(a: ComplexMatrix, options?: TridiagonalizeOptions): Tridiagonalization<ComplexArray>;
export function tridiagonalize(a: Matrix, options?: TridiagonalizeOptions): Tridiagonalization<Entries>;
export function tridiagonalize(matrix: Matrix, options?: TridiagonalizeOptions): Tridiagonalization<Entries> {
  const given = checkOptions(options, 'tridiagonalize', ['symmetrize', 'onProgress']);
  const progress = readProgress(given.onProgress);
  const [{ a }] = readSymmetricProblem(matrix, given);
  return tridiagonalFactors(a, progress);
}
