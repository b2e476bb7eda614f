// The factorisations that are results in their own right.
import type { ComplexArray, Entries } from '../core/complex.js';
import { EigenError } from '../core/errors.js';
import { type Progress, stage } from '../core/progress.js';
import { type Block, scaleBlock, storeDense } from '../linear/block.js';
import type { Checked } from '../matrix/checked.js';
import { toDense } from '../matrix/convert.js';
import { publicDense } from '../matrix/dense.js';
import { checkRepresentable, checkValues } from '../matrix/numbers.js';
import type { DenseMatrix, TridiagonalMatrix } from '../matrix/types.js';
import { reserve, scoped } from '../runtime/memory.js';
import { toDenseHermitian } from '../solvers/hermitian/input.js';
import { loadHermitian, normalizeHermitian } from '../solvers/hermitian/load.js';
import { formBasis, reduceToTridiagonal } from '../solvers/hermitian/reduce.js';
import { generalizedSchurForm } from '../solvers/schur/qz-iteration.js';
import { reorderSchur } from '../solvers/schur/reorder.js';
import { schurValues } from '../solvers/schur/schur-values.js';
import { hessenbergForm, schurForm } from '../solvers/schur/schur.js';
import { failureMessage, partialSolution } from '../solvers/schur/solution.js';
import { allocateSquare, denseInput, loadSquare, normalizeSquare } from '../solvers/schur/square.js';

function presentFactor(factor: Block): DenseMatrix<Entries> {
  const stored = storeDense(factor);
  for (const plane of [stored.data.re, stored.data.im]) {
    if (!plane) continue;
    checkRepresentable(plane);
    // Adding zero turns −0 into 0.
    for (let k = 0; k < plane.length; k++) plane[k] += 0;
  }
  return publicDense(stored);
}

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

/** The result of `hessenberg`: A = Q·H·Qᴴ. */
export interface HessenbergResult<E extends Entries = Float64Array> {
  /** Zero below the first subdiagonal. */
  h: DenseMatrix<E>;
  /** Orthogonal or unitary, with first column e₁. */
  q: DenseMatrix<E>;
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

/** The result of `tridiagonalize`: A = Q·T·Qᴴ. */
export interface Tridiagonalization<E extends Entries = Float64Array> {
  /** Real and symmetric, even if A is complex. */
  t: TridiagonalMatrix;
  /** Orthogonal or unitary, with (1, 0, …, 0) as its first column. */
  q: DenseMatrix<E>;
}

export function tridiagonalFactors(a: Checked, progress: Progress): Tridiagonalization<Entries> {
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

export function hessenbergFactors(matrix: Checked, progress: Progress): HessenbergResult<Entries> {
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

export function schurFactors(
  matrix: Checked,
  first: ((re: number, im: number) => unknown) | undefined,
  cap: number | undefined,
  progress: Progress,
): SchurResult<Entries> {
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

export function generalizedSchurFactors(
  first: Checked,
  second: Checked,
  cap: number | undefined,
  progress: Progress,
): QzResult<Entries> {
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
