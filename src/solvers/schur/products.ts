// Products of a matrix with a list of complex vectors.
import type { ComplexArray, Numbers } from '../../core/complex.js';
import { type Block, allocateBlock, loadColumns, loadDense, readColumns } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import type { Dense } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';

const BATCH = 48;

/** Calls `visit` with a few vectors at a time as the columns of a block, and the index of the first. */
export function forEachBatch(vectors: Numbers[], visit: (x: Block, first: number) => void): void {
  for (let first = 0; first < vectors.length; first += BATCH) {
    scoped(() => visit(loadColumns(vectors.slice(first, first + BATCH), true), first));
  }
}

export function multiplyVectors(a: Dense, vectors: Numbers[]): ComplexArray[] {
  const images: ComplexArray[] = [];
  scoped(() => {
    const matrix = loadDense(a);
    forEachBatch(vectors, (x) => {
      const y = allocateBlock(a.rows, x.cols, true);
      multiply(y, matrix, x);
      images.push(...(readColumns(y) as ComplexArray[]));
    });
  });
  return images;
}
