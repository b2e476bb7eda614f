// Two-sided Lanczos with thick restarts. V spans a Krylov space of OP and W one of its adjoint, with WᴴV = I, and the
// Petrov values are those of H = Wᴴ·OP·V. H is tridiagonal but for restarts, rounding and breakdowns. All of its
// entries are recorded, so that OP·V = V·H + v·hᴴ holds whatever happens to W.
import { modulus } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  copyBlock,
  entry,
  part,
  scaleBlock,
  setEntry,
  setIdentity,
} from '../../linear/block.js';
import { factorLU, solveLU } from '../../linear/lu.js';
import { multiply } from '../../linear/multiply.js';
import { solveTriangular } from '../../linear/triangular.js';
import { addScaled, innerProduct, scaleColumn, vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { reorderSchur } from '../schur/reorder.js';
import { Basis, rotate } from './basis.js';
import { type Projection, type Ritz, type RitzTask, type Transform, judge, mustStop } from './iteration.js';
import { allocateProjected, keptAtRestart, restart } from './krylov-schur.js';
import { examineStarts } from './rayleigh-ritz.js';

/** A left and a right vector whose angle has a smaller cosine are a breakdown. Rounding errors grow by its reciprocal. */
const BREAKDOWN = 1e-3;
/** Left and right Petrov spaces that are this close to orthogonal cannot be carried over a restart. */
const LOST = 1e-7;

/** x ← x − X·Yᴴx over the first `count` columns, twice, and clear of the locked vectors. Returns the length left. */
function biorthogonalize(basis: Basis, x: Block, along: Block, against: Block, count: number, parts?: Block): number {
  scoped(() => {
    const shares = allocateBlock(count, 1, basis.complex);
    for (let pass = 0; pass < 2; pass++) {
      if (basis.locked > 0) basis.orthogonalize(x, 0);
      multiply(shares, adjoint(part(against, 0, 0, x.rows, count)), x);
      multiply(x, part(along, 0, 0, x.rows, count), shares, -1, 1);
      if (parts) addScaled(parts, shares, 1);
    }
  });
  return vectorLength(x);
}

/** Step j: the next pair of vectors, and column j of H. */
function extend(basis: Basis, transform: Transform, left: Block, h: Block, j: number): void {
  const right = basis.active(0, left.cols);
  const [v, w] = [column(right, j + 1), column(left, j + 1)];
  transform.apply(v, column(right, j));
  const size = vectorLength(v);
  let length = biorthogonalize(basis, v, right, left, j + 1, part(h, 0, j, j + 1, 1));
  if (basis.locked + j + 1 >= basis.dimension) return [v, w].forEach((x) => scaleBlock(x, 0));
  if (length > 4 * EPSILON * size) setEntry(h, j + 1, j, length);
  else {
    // The right space is invariant.
    basis.randomize(j + 1);
    length = biorthogonalize(basis, v, right, left, j + 1);
  }
  scaleBlock(v, 1 / length);
  transform.apply(w, column(left, j), true);
  const leftSize = vectorLength(w);
  const leftLength = biorthogonalize(basis, w, left, right, j + 1);
  if (!(leftLength > 1e-12 * leftSize && modulus(innerProduct(v, w)) > BREAKDOWN * leftLength)) {
    // Ye's recovery: the left sequence goes on from a new vector. The projection of v always has vᴴw = 1.
    copyBlock(w, v);
    biorthogonalize(basis, w, left, right, j + 1);
  }
  const { re, im } = innerProduct(v, w);
  scaleColumn(w, re / (re * re + im * im), -im / (re * re + im * im));
}

/** Makes the `kept` right vectors orthonormal, V ← V·R⁻¹, and with them H ← R·H·R⁻¹ and hᴴ ← hᴴ·R⁻¹. */
function straighten(basis: Basis, h: Block, kept: number): void {
  const [r, product] = [allocateBlock(kept, kept, basis.complex), allocateBlock(kept, kept, basis.complex)];
  scaleBlock(r, 0);
  for (let j = 0; j < kept; j++) setEntry(r, j, j, basis.orthonormalize(j, 0, part(r, 0, j, j, 1)) || EPSILON);
  multiply(product, r, part(h, 0, 0, kept, kept));
  copyBlock(part(h, 0, 0, kept, kept), product);
  solveTriangular(part(h, 0, 0, kept + 1, kept), 'right', r, 'upper');
}

/** Shrinks W to the left Petrov space of the kept values, dual to the new V. Returns false if there is none such. */
function restartLeft(basis: Basis, left: Block, { q, t }: Projection, kept: number): boolean {
  const m = t.rows;
  // With the discarded values on top, the last Schur vectors span the left invariant subspace of the others.
  if (
    reorderSchur(
      t,
      q,
      Array.from({ length: m - kept }, (_, j) => kept + j),
    ) !==
    m - kept
  )
    return false;
  const w = part(left, 0, 0, left.rows, kept);
  rotate(part(left, 0, 0, left.rows, m), part(q, 0, m - kept));
  copyBlock(column(left, kept), column(left, m));
  const [overlap, inverse] = [allocateBlock(kept, kept, basis.complex), allocateBlock(kept, kept, basis.complex)];
  multiply(overlap, adjoint(basis.active(0, kept)), w);
  setIdentity(inverse);
  solveLU(inverse, factorLU(overlap, EPSILON * EPSILON));
  rotate(w, inverse);
  for (let j = 0; j < kept; j++) if (!(LOST * vectorLength(column(w, j)) < 1)) return false;
  return true;
}

/** Iterates from the first active vector, on both sides, until the recurrence reports convergence or cannot go on. */
function iterate(basis: Basis, transform: Transform, task: RitzTask, left: Block): { ritz: Ritz; stopped: boolean } {
  const size = left.cols - 1;
  const h = allocateProjected(size, basis.complex);
  copyBlock(column(left, 0), basis.active(0));
  for (let m = 0; ;) {
    while (m < size) extend(basis, transform, left, h, m++);
    const result = scoped(() => {
      const projection = transform.project(part(h, 0, 0, size, size));
      const exhausted = basis.locked + size >= basis.dimension;
      m = exhausted ? size : keptAtRestart(projection.t, task.count + 1);
      if (exhausted) rotate(basis.active(0, size), projection.q);
      else restart(basis, h, size, projection, m);
      straighten(basis, h, m);
      const values = projection.values.slice(0, m);
      const errors = values.map((_, j) => modulus(entry(h, m, j)));
      const ritz = judge(transform, task, { ...projection, values }, errors);
      const stopped = mustStop(task, ritz);
      return ritz.settled || stopped || !restartLeft(basis, left, projection, m)
        ? { ritz: exhausted ? { ...ritz, kept: m } : ritz, stopped }
        : undefined;
    });
    if (result) return result;
  }
}

/** Oblique projections magnify rounding, so residuals are measured, and a fresh start from the Petrov vectors removes what is left. */
export function twoSidedLanczos(basis: Basis, transform: Transform, task: RitzTask): Ritz {
  return scoped(() => {
    const left = allocateBlock(basis.vectors.rows, basis.room + 1, basis.complex);
    for (let starts = task.starts, tolerance = task.tolerance; ;) {
      basis.startFromSum(starts);
      const { ritz, stopped } = scoped(() => iterate(basis, transform, task, left));
      if (ritz.settled && ritz.converged === 0) return ritz;
      const measured = examineStarts(basis, transform, { ...task, tolerance, starts: ritz.kept });
      if (stopped || measured.converged > 0) return { ...measured, kept: measured.targets };
      starts = measured.targets;
      // What several fresh starts cannot remove is the rounding error of the method.
      if (ritz.settled) tolerance = Math.max(task.tolerance, Math.min(8 * tolerance, EPSILON / BREAKDOWN));
    }
  });
}
