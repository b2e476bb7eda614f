// The stages of a small decomposition, each in one call of a kernel.
import { applySmall, reduceSmall, smallValues, smallVectors } from '#kernels/svd';
import type { Request } from '../../core/request.js';
import type { Block } from '../../linear/block.js';
import { copyOut } from '../../runtime/arrays.js';
import { allocate } from '../../runtime/memory.js';
import {
  type Bidiagonal,
  type BidiagonalReduction,
  type Reflectors,
  type VectorBlocks,
  capOf,
  unconverged,
} from './bidiagonal.js';
import { svdCrossovers } from './crossovers.js';
import { LEAST_RATIO } from './dqds.js';

/** Whether its reflectors are best taken one at a time. */
export function isSmall({ rows, cols }: Block): boolean {
  return rows * cols <= svdCrossovers.unblocked;
}

export function reduceUnblocked({ b, q, p }: BidiagonalReduction): void {
  const a = q.stored;
  // prettier-ignore
  reduceSmall(a.rows, a.cols, a.re, a.im, a.stride, q.taus.re, q.taus.im, p.stored.re, p.stored.im, p.taus.re, p.taus.im, b.diag, b.upper, allocate(2 * a.rows));
}

/** C ← H₀H₁⋯·C, for reflectors from `reduceUnblocked`. */
export function applyUnblocked(c: Block, { stored, taus }: Reflectors): void {
  // prettier-ignore
  applySmall(c.rows, c.cols, c.re, c.im, c.stride, taus.rows, stored.re, stored.im, stored.stride, taus.re, taus.im, allocate(2 * c.cols));
}

/** Does what `solveBidiagonal` does, with the vectors from QR sweeps. */
export function solveSmallBidiagonal(
  { n, diag, upper }: Bidiagonal,
  request: Request,
  targets?: VectorBlocks,
): Float64Array {
  const cap = capOf(request);
  const values = allocate(n * (targets ? 2 * n + 9 : 7));
  const work = values + 8 * n;
  if (!smallValues(n, diag, upper, request.method === 'qr' ? Infinity : LEAST_RATIO, cap, values, work))
    throw unconverged();
  if (targets) {
    const { left, right } = targets;
    if (!smallVectors(n, diag, upper, cap, left.re, left.cols, left.stride, right.re, right.cols, right.stride, work))
      throw unconverged();
  }
  return copyOut(values, n);
}
