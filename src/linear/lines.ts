// Scaling and reordering the rows or columns of a block.
import { heap } from '../runtime/memory.js';
import { type Block, allocateBlock, column, copyBlock, isComplex, planesOf } from './block.js';
import { scaleColumn } from './vector.js';

/** Multiplies row i by factors[i]. */
export function scaleRows(a: Block, factors: Float64Array): void {
  const memory = heap();
  for (const plane of planesOf(a)) {
    for (let j = 0; j < a.cols; j++) {
      const start = plane / 8 + j * a.stride;
      for (let i = 0; i < a.rows; i++) memory[start + i] *= factors[i];
    }
  }
}

/** Moves row i to row order[i]. */
export function scatterRows(x: Block, order: ArrayLike<number>): void {
  const memory = heap();
  const kept = new Float64Array(x.rows);
  for (const plane of planesOf(x)) {
    for (let j = 0; j < x.cols; j++) {
      const start = plane / 8 + j * x.stride;
      for (let i = 0; i < x.rows; i++) kept[order[i]] = memory[start + i];
      memory.set(kept, start);
    }
  }
}

export function reverseRows(x: Block): void {
  for (const plane of planesOf(x)) {
    for (let j = 0, k = plane / 8; j < x.cols; j++, k += x.stride)
      heap()
        .subarray(k, k + x.rows)
        .reverse();
  }
}

/** Multiplies column j by factors[j]. */
export function scaleColumns(a: Block, factors: Float64Array): void {
  factors.forEach((factor, j) => scaleColumn(column(a, j), factor));
}

/** Brings column sources[k] to position k, for every k, in place. Allocates one column. */
export function moveColumns(q: Block, sources: number[]): void {
  const spare = allocateBlock(q.rows, 1, isComplex(q));
  const origin = Int32Array.from({ length: q.cols }, (_, j) => j);
  const position = origin.slice();
  sources.forEach((source, k) => {
    const from = position[source];
    if (from === k) return;
    copyBlock(spare, column(q, k));
    copyBlock(column(q, k), column(q, from));
    copyBlock(column(q, from), spare);
    origin[from] = origin[k];
    position[origin[k]] = from;
  });
}
