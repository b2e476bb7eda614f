// Estimated nanoseconds and memory of a Krylov method. `npm run bench -- planner` tests the choices that follow from them.
import type { Problem } from '../../matrix/problem.js';
import { VECTOR_FLOP, arithmetic, productCost } from '../../operators/cost.js';

/** Columns for finding `count` vectors: room to lock them all and still iterate on as many and more. */
export function columnsFor(count: number, dimension: number): number {
  return Math.min(2 * count + 28, dimension) + 1;
}

export function basisDoubles(n: number, cols: number, complex: boolean): number {
  return (n * (cols + 4) + 4 * cols * cols) * (complex ? 2 : 1);
}

/** One step besides its product: the orthogonalisation, and its share of a restart and of the projected problem. */
export function stepCost(n: number, cols: number, hermitian: boolean, complex: boolean): number {
  return 3000 + arithmetic(complex) * cols * (6 * VECTOR_FLOP * n + (hermitian ? 4 : 30) * cols);
}

/** A search that goes well: two cycles, and as many steps again to look for missed values. */
export function iterationCost({ a, b }: Problem, count: number, hermitian: boolean): number {
  const n = Math.max(a.rows, a.cols);
  const cols = columnsFor(count, Math.min(a.rows, a.cols));
  const product = productCost(a) + (b ? 3 * productCost(b) : 0);
  return 100_000 + 10 * product + 3 * cols * (product + stepCost(n, cols, hermitian, a.complex));
}
