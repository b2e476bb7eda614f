import { type QzResult, generalizedSchurFactors } from '../../analysis/factors.js';
import { checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { ITERATION_KEYS, type IterationOptions, readIteration } from './factors.js';

/**
 * The generalised Schur form of a pencil, real if both matrices are. The pencil may be singular.
 *
 * @example
 * const { alpha, beta } = qz([[1, 2], [3, 4]], [[1, 0], [0, 0]]); // one beta is 0: an infinite value
 */
export function qz(a: RealMatrix, b: RealMatrix, options?: IterationOptions): QzResult;
export function qz(a: ComplexMatrix, b: Matrix, options?: IterationOptions): QzResult<ComplexArray>;
export function qz(a: Matrix, b: Matrix, options?: IterationOptions): QzResult<Entries>;
export function qz(a: Matrix, b: Matrix, options?: IterationOptions): QzResult<Entries> {
  const { cap, progress } = readIteration(checkOptions(options, 'qz', ITERATION_KEYS));
  const first = checkSquare(a);
  const second = checkPartner(b, first.rows);
  return generalizedSchurFactors(first, second, cap, progress);
}
