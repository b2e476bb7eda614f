// Products of a matrix with a list of complex vectors.
import type { Numbers } from '../../core/complex.js';
import { type Block, loadColumns } from '../../linear/block.js';
import { scoped } from '../../runtime/memory.js';

const BATCH = 48;

/** Calls `visit` with a few vectors at a time as the columns of a block, and the index of the first. */
export function forEachBatch(vectors: Numbers[], visit: (x: Block, first: number) => void): void {
  for (let first = 0; first < vectors.length; first += BATCH) {
    scoped(() => visit(loadColumns(vectors.slice(first, first + BATCH), true), first));
  }
}
