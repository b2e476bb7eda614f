// The Schur form A = Q·T·Qᴴ of a block at any scale. T is triangular but for a real matrix, where each conjugate pair
// of eigenvalues has a 2×2 block [a b; c a] with bc < 0.
import { type Progress, ignoreProgress, stage } from '../../core/progress.js';
import { type Block, scaleBlock } from '../../linear/block.js';
import { scoped } from '../../runtime/memory.js';
import { balance, restoreOrder } from './balance.js';
import { reduceToHessenberg } from './hessenberg.js';
import { iterateToSchur } from './qr-iteration.js';
import { normalizeSquare } from './square.js';

/** The share of the time that goes into the Hessenberg form. */
export const REDUCTION_SHARE = 0.3;

/** Overwrites A with its Hessenberg form H and writes Q, whose first column is e₁, into `q`: A = Q·H·Qᴴ. */
export function hessenbergForm(a: Block, q: Block | undefined, progress: Progress = ignoreProgress): void {
  scoped(() => {
    const unit = normalizeSquare(a);
    reduceToHessenberg(a, q, 0, a.rows, progress);
    scaleBlock(a, unit);
  });
}

/**
 * Overwrites A with T and writes Q into `q`. Without `q` only the diagonal blocks of T, and so its values, are right.
 * Returns the number of leading rows that had not converged after `cap` iterations: 0 on success.
 */
export function schurForm(a: Block, q: Block | undefined, cap?: number, progress: Progress = ignoreProgress): number {
  return scoped(() => {
    const { low, high, origins } = balance(a, false);
    const unit = high > low ? normalizeSquare(a) : 1;
    reduceToHessenberg(a, q, low, high, stage(progress, 0, REDUCTION_SHARE));
    const unconverged = iterateToSchur(a, q, cap, stage(progress, REDUCTION_SHARE, 1));
    scaleBlock(a, unit);
    if (q && origins) restoreOrder(q, origins);
    return unconverged;
  });
}
