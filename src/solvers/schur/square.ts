// Square blocks as this family keeps them.
import { largestPart } from '#kernels/general';
import { unitFor } from '../../core/scaling.js';
import { type Block, allocateBlock, blockAt, scaleBlock, writeDense } from '../../linear/block.js';
import type { Dense } from '../../matrix/checked.js';
import { recordOf } from './records.js';

/** Sweeps walk along rows. Columns an odd number of cache lines apart spread a row over all sets of the cache. */
function strideFor(n: number): number {
  return n < 32 ? n : 8 * (Math.ceil(n / 8) | 1);
}

export function allocateSquare(n: number, complex: boolean): Block {
  const { re, im, stride } = allocateBlock(strideFor(n), n, complex);
  return blockAt(re, im, n, n, stride);
}

/** The doubles that `count` squares take, with the panels that work on them. */
export function roomForSquares(count: number, n: number, complex: boolean): number {
  return (complex ? 2 : 1) * n * (count * strideFor(n) + Math.min(4 * n, 320));
}

export function loadSquare(a: Dense, complex = a.complex): Block {
  const block = allocateSquare(a.rows, complex);
  writeDense(block, a);
  return block;
}

/** Divides by the power of two that brings the largest entry near 1, and returns it. */
export function normalizeSquare(a: Block): number {
  const unit = unitFor(largestPart(recordOf(a)));
  if (unit !== 1) scaleBlock(a, 1 / unit);
  return unit;
}
