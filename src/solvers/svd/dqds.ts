// Every singular value of a bidiagonal matrix to high relative accuracy, in O(n) memory.
import { splitByDqds, squareBlock } from '#kernels/svd';
import type { Request } from '../../core/request.js';
import { doubles } from '../../runtime/arrays.js';
import { allocate } from '../../runtime/memory.js';
import { type Bidiagonal, finishRows } from './bidiagonal.js';
import { forEachConditionedBlock } from './conditioned-blocks.js';

/** The least σmin/σmax that dqds can take, for its shifts involve σ⁻⁴. */
export const LEAST_RATIO = 1e-40;

function solveConditionedBlock({ n, diag, upper }: Bidiagonal, request: Request): void {
  const [totals, spare] = [allocate(2 * n), allocate(2 * n)];
  const unit = squareBlock(n, diag, upper, totals);
  finishRows(n, (rows, cap) => splitByDqds(rows, diag, upper, totals, spare, cap), request);
  const values = doubles(diag, n);
  for (let i = 0; i < n; i++) values[i] *= unit;
}

/** Replaces the diagonal by the singular values, in any order and with any sign. */
export function iterateDqds(b: Bidiagonal, request: Request): void {
  forEachConditionedBlock(b, LEAST_RATIO, solveConditionedBlock, request);
}
