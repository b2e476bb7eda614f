import { checkOptions } from '../../core/checks.js';
import type { ComplexArray, Entries } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { stage } from '../../core/progress.js';
import { scaleBlock } from '../../linear/block.js';
import { toDense } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { ComplexMatrix, DenseMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { scoped } from '../../runtime/memory.js';
import { generalizedSchurForm } from '../../solvers/schur/qz-iteration.js';
import { failureMessage } from '../../solvers/schur/solution.js';
import { allocateSquare, loadSquare, normalizeSquare } from '../../solvers/schur/square.js';
import { checkRepresentable, presentFactor } from '../results.js';
import { ITERATION_KEYS, type IterationOptions, denseInput, readIteration } from './factors.js';

/** The result of `qz`: A = Q·S·Zᴴ and B = Q·T·Zᴴ. */
export interface QzResult<E extends Entries = Float64Array> {
  /** Upper triangular, but that a real pencil has a 2×2 block for each conjugate pair. */
  s: DenseMatrix<E>;
  /** Upper triangular, with a real diagonal that is not negative. */
  t: DenseMatrix<E>;
  /** Orthogonal or unitary, as is `z`. */
  q: DenseMatrix<E>;
  z: DenseMatrix<E>;
  /** The eigenvalues are alpha/beta, in the order of the diagonal. */
  alpha: ComplexArray;
  /** Real and not negative; 0 for an infinite value. If alpha is at rounding level too, the pencil is singular. */
  beta: Float64Array;
}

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
  const [n, complex] = [first.rows, first.complex || second.complex];
  return scoped(() => {
    const s = loadSquare(denseInput(first, 4, complex, 'a generalised Schur form'), complex);
    const [t, q, z] = [loadSquare(toDense(second), complex), allocateSquare(n, complex), allocateSquare(n, complex)];
    const [sUnit, tUnit] = [normalizeSquare(s), normalizeSquare(t)];
    const { alpha, beta, unconverged } = generalizedSchurForm({ s, t, q, z }, cap, stage(progress, 0, 0.99));
    scaleBlock(s, sUnit);
    scaleBlock(t, tUnit);
    const converged = (values: Float64Array, unit: number): Float64Array => {
      const scaled = values.subarray(unconverged).map((x) => unit * x + 0);
      checkRepresentable(scaled);
      return scaled;
    };
    const result = {
      s: presentFactor(s),
      t: presentFactor(t),
      q: presentFactor(q),
      z: presentFactor(z),
      alpha: { re: converged(alpha.re, sUnit), im: converged(alpha.im, sUnit) },
      beta: converged(beta, tUnit),
    };
    if (unconverged > 0) throw new EigenError('NO_CONVERGENCE', failureMessage('QZ', n - unconverged, n), result);
    progress(1);
    return result;
  });
}
