// Hermitian matrices in linear memory, scaled by a power of two.
import { unitFor } from '../../core/scaling.js';
import { type Block, allocateBlock, blockAt, column, scaleBlock } from '../../linear/block.js';
import { largestPart } from '../../linear/norms.js';
import type { Dense } from '../../matrix/checked.js';
import { type Pointer, heap } from '../../runtime/memory.js';

/** Up to this order, one copy of a whole matrix is quicker than one for each column of its triangle. */
const WHOLE_COPY = 128;

function writePlane(plane: Pointer, n: number, data: Float64Array, order: number[] | undefined): void {
  const memory = heap();
  if (!order) return memory.set(data, plane / 8);
  for (let j = 0, k = plane / 8; j < n; j++) for (let i = 0; i < n; i++) memory[k++] = data[order[j] * n + order[i]];
}

/** Fills a fresh block with A, its rows and columns taken in `order`. Rows are conjugated columns: nothing is transposed. */
export function writeHermitian(block: Block, { rows: n, data }: Dense, order?: number[]): void {
  writePlane(block.re, n, data.re, order);
  if (data.im) writePlane(block.im, n, data.im, order);
  if (block.im) scaleBlock(blockAt(block.im, 0, n, n), data.im ? -1 : 0);
}

/** Allocates A. Of a large matrix only the lower triangle is written, which leaves many pages of memory untouched. */
export function loadHermitian(a: Dense): Block {
  const { rows: n, data } = a;
  const block = allocateBlock(n, n, a.complex);
  if (n <= WHOLE_COPY) writeHermitian(block, a);
  else {
    for (let j = 0; j < n; j++) {
      const [start, end] = [j * n + j, j * n + n];
      heap().set(data.re.subarray(start, end), block.re / 8 + start);
      if (!data.im) continue;
      heap().set(data.im.subarray(start, end), block.im / 8 + start);
      scaleBlock(blockAt(block.im + 8 * start, 0, n - j, 1), -1);
    }
  }
  return block;
}

/** Divides the lower triangle, or all of A, by the power of two that brings it to about 1, and returns that. */
export function normalizeHermitian(a: Block, lowerOnly = true): number {
  const unit = unitFor(largestPart(a, true));
  if (unit === 1) return unit;
  for (let j = 0; j < a.cols; j++) scaleBlock(column(a, j, lowerOnly ? j : 0), 1 / unit);
  return unit;
}
