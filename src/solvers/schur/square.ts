// Square blocks as this family keeps them.
import { largestPart } from '#kernels/general';
import { unitFor } from '../../core/scaling.js';
import { type Block, allocateBlock, blockAt, scaleBlock, writeDense } from '../../linear/block.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { reserve } from '../../runtime/memory.js';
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

const FEW_VALUES = 'ask eig for a few values of a sparse matrix or an operator, with largest, rightmost or nearest';

/** A as a dense matrix, once there is room for a `job` that holds so many `squares` of its order. */
export function denseInput(a: Checked, squares: number, complex: boolean, job: string): Dense {
  reserve(roomForSquares(squares, a.rows, complex), `${job} of order ${a.rows}`, FEW_VALUES);
  return toDense(a, FEW_VALUES);
}
