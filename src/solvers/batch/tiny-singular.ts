// One tiny singular value problem, as a group of copies. Zero matrices beside it would each need a basis made up.
import { solveSingularGroup } from '#kernels/batch-singular';
import type { Numbers } from '../../core/complex.js';
import type { Solution } from '../../core/solution.js';
import type { Dense } from '../../matrix/checked.js';
import { copyOut } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap, scoped } from '../../runtime/memory.js';
import { GROUP, HEADER, NO_CONVERGENCE } from './stack.js';

/** Doubles of workspace for each matrix of a group. */
export function jacobiWorkspace(rows: number, cols: number): number {
  const n = Math.min(rows, cols);
  return HEADER + 2 * n + Math.max(rows, cols) + rows * cols + n * n;
}

function readVectors(start: Pointer, count: number, length: number): Numbers[] {
  const vectors: Numbers[] = [];
  for (let k = 0; k < count; k++) vectors.push({ re: copyOut(start + 8 * k * length, length), im: undefined });
  return vectors;
}

/** The thin decomposition of a real matrix. */
export function decomposeTiny({ rows, cols, data }: Dense, vectors: boolean): Solution {
  return scoped(() => {
    const n = Math.min(rows, cols);
    const size = rows * cols;
    const source = allocate(GROUP * (size + n * (1 + rows + cols) + jacobiWorkspace(rows, cols)));
    const target = source + 8 * GROUP * size;
    const left = target + 8 * GROUP * n;
    const right = left + 8 * GROUP * n * rows;
    const work = right + 8 * GROUP * n * cols;
    const memory = heap();
    for (let copy = 0, k = source / 8; copy < GROUP; copy++) for (let i = 0; i < size; i++) memory[k++] = data.re[i];
    const fault = solveSingularGroup(
      work,
      rows,
      cols,
      source,
      cols,
      1,
      Number.MAX_VALUE,
      target,
      vectors ? left : 0,
      right,
    );
    const values = copyOut(target, n);
    const failure = fault === NO_CONVERGENCE ? "Jacobi's method did not converge" : undefined;
    return vectors
      ? { values, leftVectors: readVectors(left, n, rows), vectors: readVectors(right, n, cols), failure }
      : { values, failure };
  });
}
