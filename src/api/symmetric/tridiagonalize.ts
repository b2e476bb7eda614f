import { checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { stage } from '../../core/progress.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, DenseMatrix, Matrix, RealMatrix, TridiagonalMatrix } from '../../matrix/types.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { loadHermitian, normalizeHermitian } from '../../solvers/hermitian/load.js';
import { formBasis, reduceToTridiagonal } from '../../solvers/hermitian/reduce.js';
import { type SolverOptions, readProgress } from '../options.js';
import { checkRepresentable, presentFactor } from '../results.js';
import { toDenseHermitian } from './dense-route.js';

/** The result of `tridiagonalize`: A = Q·T·Qᴴ. */
export interface Tridiagonalization<E extends Entries = Float64Array> {
  /** Real and symmetric, even if A is complex. */
  t: TridiagonalMatrix;
  /** Orthogonal or unitary, with (1, 0, …, 0) as its first column. */
  q: DenseMatrix<E>;
}

type Options = Pick<SolverOptions, 'onProgress'>;

/**
 * Reduces a symmetric or Hermitian matrix to real tridiagonal form by Householder reflections.
 *
 * @example
 * const { t, q } = tridiagonalize([[4, 1, 2], [1, 3, 0], [2, 0, 1]]);
 * countBelow(t, 2); // 1, at O(n) a count from here on
 */
export function tridiagonalize(a: RealMatrix, options?: Options): Tridiagonalization;
export function tridiagonalize(a: ComplexMatrix, options?: Options): Tridiagonalization<ComplexArray>;
export function tridiagonalize(a: Matrix, options?: Options): Tridiagonalization<Entries>;
export function tridiagonalize(matrix: Matrix, options?: Options): Tridiagonalization<Entries> {
  const progress = readProgress(checkOptions(options, 'tridiagonalize', ['onProgress']).onProgress);
  const a = checkHermitian(checkSquare(matrix));
  const n = a.rows;
  const result = scoped((): Tridiagonalization<Entries> => {
    reserve((a.complex ? 2 : 1) * n * (2 * n + 400), `the tridiagonal form of order ${n}`, 'eigvalsh needs no Q');
    const block = loadHermitian(toDenseHermitian(a, 'a'));
    const unit = normalizeHermitian(block);
    const reduction = reduceToTridiagonal(block, stage(progress, 0, 0.6));
    const [diag, lower] = [reduction.t.diag, reduction.t.offDiag].map((entries) => entries.map((x) => x * unit + 0));
    [diag, lower].forEach(checkRepresentable);
    return { t: { kind: 'tridiagonal', diag, lower }, q: presentFactor(formBasis(reduction, a.complex)) };
  });
  progress(1);
  return result;
}
