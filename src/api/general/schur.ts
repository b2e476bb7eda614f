import { type HessenbergResult, type SchurResult, hessenbergFactors, schurFactors } from '../../analysis/factors.js';
import { checkFunction, checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { readProgress } from '../options.js';
import { ITERATION_KEYS, type IterationOptions, readIteration } from './factors.js';

/** The options of `schur`. */
export interface SchurOptions extends IterationOptions {
  /** Picks the values to move to the top of T. In a real matrix, picking one of a conjugate pair moves both. */
  first?: (re: number, im: number) => boolean;
}

/**
 * The Hessenberg form of a square matrix.
 *
 * @example
 * const { h, q } = hessenberg([[1, 2, 3], [4, 5, 6], [7, 8, 10]]);
 * toRows(h)[2][0]; // 0
 */
export function hessenberg(a: RealMatrix, options?: Pick<IterationOptions, 'onProgress'>): HessenbergResult;
export function hessenberg(
  a: ComplexMatrix,
  options?: Pick<IterationOptions, 'onProgress'>,
): HessenbergResult<ComplexArray>;
export function hessenberg(a: Matrix, options?: Pick<IterationOptions, 'onProgress'>): HessenbergResult<Entries>;
export function hessenberg(a: Matrix, options?: Pick<IterationOptions, 'onProgress'>): HessenbergResult<Entries> {
  const progress = readProgress(checkOptions(options, 'hessenberg', ['onProgress']).onProgress);
  const matrix = checkSquare(a);
  return hessenbergFactors(matrix, progress);
}

/**
 * The Schur form of a square matrix, real for a real one.
 *
 * @example
 * const { t, q, values, count } = schur([[1, 2], [3, -4]], { first: (re) => re < 0 });
 * // The first `count` columns of q span the stable subspace.
 */
export function schur(a: RealMatrix, options?: SchurOptions): SchurResult;
export function schur(a: ComplexMatrix, options?: SchurOptions): SchurResult<ComplexArray>;
export function schur(a: Matrix, options?: SchurOptions): SchurResult<Entries>;
export function schur(a: Matrix, options?: SchurOptions): SchurResult<Entries> {
  const given = checkOptions(options, 'schur', ['first', ...ITERATION_KEYS]);
  const matrix = checkSquare(a);
  const first =
    given.first === undefined ? undefined : checkFunction<(re: number, im: number) => unknown>(given.first, 'first');
  const { cap, progress } = readIteration(given);
  return schurFactors(matrix, first, cap, progress);
}
