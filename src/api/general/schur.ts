import { checkFunction, checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { stage } from '../../core/progress.js';
import type { Block } from '../../linear/block.js';
import { checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, DenseMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { scoped } from '../../runtime/memory.js';
import { reorderSchur } from '../../solvers/schur/reorder.js';
import { schurValues } from '../../solvers/schur/schur-values.js';
import { hessenbergForm, schurForm } from '../../solvers/schur/schur.js';
import { partialSolution } from '../../solvers/schur/solution.js';
import { allocateSquare, loadSquare } from '../../solvers/schur/square.js';
import { readProgress } from '../options.js';
import { presentFactor } from '../results.js';
import { ITERATION_KEYS, type IterationOptions, denseInput, readIteration } from './factors.js';
import { checkValues } from './present.js';

/** The result of `hessenberg`: A = Q·H·Qᴴ. */
export interface HessenbergResult<E extends Entries = Float64Array> {
  /** Zero below the first subdiagonal. */
  h: DenseMatrix<E>;
  /** Orthogonal or unitary, with first column e₁. */
  q: DenseMatrix<E>;
}

/** The options of `schur`. */
export interface SchurOptions extends IterationOptions {
  /** Picks the values to move to the top of T. In a real matrix, picking one of a conjugate pair moves both. */
  first?: (re: number, im: number) => boolean;
}

/** The result of `schur`: A = Q·T·Qᴴ. */
export interface SchurResult<E extends Entries = Float64Array> {
  /** Upper triangular, but that a real matrix has a 2×2 block [a b; c a] with bc < 0 for each conjugate pair. */
  t: DenseMatrix<E>;
  /** Orthogonal or unitary. */
  q: DenseMatrix<E>;
  /** In the order of the diagonal of T. */
  values: ComplexArray;
  /** With `first`: how many values were moved to the top. That many columns of Q span their invariant subspace. */
  count?: number;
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
  return scoped(() => {
    const h = loadSquare(denseInput(matrix, 2, matrix.complex, 'a Hessenberg form'));
    const q = allocateSquare(h.rows, matrix.complex);
    hessenbergForm(h, q, stage(progress, 0, 0.99));
    const result = { h: presentFactor(h), q: presentFactor(q) };
    progress(1);
    return result;
  });
}

function moveToTop(t: Block, q: Block, first: (re: number, im: number) => unknown): number {
  const { re, im } = schurValues(t);
  const picked = [...re.keys()].filter((k) => first(re[k], im[k]));
  const count = reorderSchur(t, q, picked);
  if (count >= 0) return count;
  const unordered = { t: presentFactor(t), q: presentFactor(q), values: schurValues(t) };
  throw new EigenError(
    'NO_CONVERGENCE',
    'first parts eigenvalues that are too close to separate; pick both or neither',
    unordered,
  );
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
  return scoped(() => {
    const t = loadSquare(denseInput(matrix, 2, matrix.complex, 'a Schur form'));
    const q = allocateSquare(t.rows, matrix.complex);
    const unconverged = schurForm(t, q, cap, stage(progress, 0, 0.99));
    if (unconverged > 0) {
      const { failure, values } = partialSolution('QR', schurValues(t), unconverged);
      throw new EigenError('NO_CONVERGENCE', failure, { t: presentFactor(t), q: presentFactor(q), values });
    }
    checkValues(schurValues(t), false);
    const ordering = first && { count: moveToTop(t, q, first) };
    const result = { t: presentFactor(t), q: presentFactor(q), values: schurValues(t), ...ordering };
    progress(1);
    return result;
  });
}
