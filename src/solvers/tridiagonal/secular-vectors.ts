// Multiplies a basis by the eigenvectors of a secular equation: the step of divide and conquer that costs the time.
import { scaleVector } from '#kernels/linear';
import { sumAtRoots } from '#kernels/tridiagonal';
import { type Block, allocateBlock } from '../../linear/block.js';
import { allocateZeros, copyOut, doubles } from '../../runtime/arrays.js';
import { allocate, scoped } from '../../runtime/memory.js';
import { multiplyByCauchy } from './cauchy-product.js';
import type { SecularSolution } from './secular.js';

/** Rows handled at a time. It bounds the workspace, and keeps a box's columns in cache. */
const ROWS = 240;

/** Doubles that the merges of a matrix of order n take besides its vectors. */
export function mergeWorkspace(n: number): number {
  return n * (4 * Math.min(ROWS, n) + 64);
}

/** The lengths of the vectors weights[i]/(pᵢ − λⱼ), one for each root. */
export function secularLengths({ count, work }: SecularSolution, weights: Float64Array): Float64Array {
  return scoped(() => {
    const stride = count + 1;
    const [charges, sums] = [allocateZeros(3 * stride), allocate(3 * stride)];
    doubles(charges + 16 * stride, count).set(weights.map((x) => x * x));
    sumAtRoots(work, charges, sums, stride);
    return copyOut(sums + 16 * stride, count).map(Math.sqrt);
  });
}

/** Vector j has the entries weights[i]/((pᵢ − λⱼ)·lengths[j]), and pole or root i belongs to column columns[i]. */
export interface SecularVectors {
  secular: SecularSolution;
  columns: ArrayLike<number>;
  weights: Float64Array;
  lengths: Float64Array;
}

/** Replaces the columns by their combinations. Only the poles in `present` may have a nonzero column in these rows. */
export function combineColumns(
  q: Block,
  { secular, columns, weights, lengths }: SecularVectors,
  present: number[],
): void {
  const height = Math.ceil(q.rows / Math.ceil(q.rows / ROWS) / 6) * 6;
  for (let top = 0; top < q.rows; top += height) {
    const rows = Math.min(height, q.rows - top);
    const columnOf = (i: number): number => q.re + 8 * (columns[i] * q.stride + top);
    scoped(() => {
      const input = allocateBlock(rows, present.length, false);
      present.forEach((i, k) => scaleVector(rows, weights[i], columnOf(i), input.re + 8 * k * rows));
      multiplyByCauchy(secular, input, present, (first, sums) => {
        for (let k = 0; k < sums.cols; k++)
          scaleVector(rows, 1 / lengths[first + k], sums.re + 8 * k * rows, columnOf(first + k));
      });
    });
  }
}
