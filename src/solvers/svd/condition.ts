// The two extreme singular values of a bidiagonal matrix in O(n) time.
import { type Progress, stage } from '../../core/progress.js';
import { type Request, type Selection, plainRequest } from '../../core/request.js';
import { largestMagnitude } from '../../core/scaling.js';
import { doubles } from '../../runtime/arrays.js';
import { tridiagonalValues } from '../tridiagonal/values.js';
import type { Bidiagonal } from './bidiagonal.js';
import { forEachConditionedBlock } from './conditioned-blocks.js';
import { svdCrossovers } from './crossovers.js';
import { iterateDqds } from './dqds.js';

/** Bisection keeps relative accuracy down to this share of σ₁: it squares the entries, and loses those below 1e-154. */
export const LEAST_FOR_BISECTION = 1e-125;

/**
 * Fills the diagonal with σ₁ and σₙ. The tridiagonal matrix with a zero diagonal and the entries of B beside it has the
 * eigenvalues ±σ, and bisection to the last bit finds them to high relative accuracy.
 */
function bisectEnds({ n, diag, upper }: Bidiagonal, { progress }: Request): void {
  const [d, e] = [doubles(diag, n), doubles(upper, n - 1)];
  const t = {
    diag: new Float64Array(2 * n),
    offDiag: new Float64Array(2 * n - 1).map((_, k) => (k & 1 ? e : d)[k >> 1]),
  };
  const find = (selection: Selection, tolerance: number | undefined, from: number): number =>
    tridiagonalValues(t, plainRequest({ selection, tolerance, progress: stage(progress, from, from + 0.5) }))[0];
  const largest = find({ kind: 'highest', count: 1 }, undefined, 0);
  const least = find({ kind: 'slice', start: n, end: n + 1 }, 0, 0.5);
  doubles(diag, n).fill(least).fill(largest, 1);
}

/** Whether σ₁/σₙ is sure to overflow. 1/μ is the 1-norm of a column of B⁻¹, so σₙ ≤ √n·μ. */
function isSingular({ n, diag, upper }: Bidiagonal): boolean {
  const [d, e] = [doubles(diag, n), doubles(upper, n - 1)];
  const bound = largestMagnitude(d, e) / Math.sqrt(n);
  for (let i = 0, mu = Math.abs(d[0]); bound / mu < Infinity; i++) {
    if (i === n - 1) return false;
    mu = Math.abs(d[i + 1]) * (mu / (mu + Math.abs(e[i])));
  }
  return true;
}

/** σ₁/σₙ, or infinity if B is singular. B is destroyed. */
export function conditionNumber(b: Bidiagonal, progress: Progress): number {
  if (isSingular(b)) return Infinity;
  forEachConditionedBlock(
    b,
    LEAST_FOR_BISECTION,
    (block, report) => (block.n < svdCrossovers.symmetric ? iterateDqds : bisectEnds)(block, report),
    plainRequest({ progress }),
  );
  const values = doubles(b.diag, b.n);
  const least = values.reduce((smallest, x) => Math.min(smallest, Math.abs(x)), Infinity);
  return least === 0 ? Infinity : largestMagnitude(values) / least;
}
