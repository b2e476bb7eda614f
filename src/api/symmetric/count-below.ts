import { checkBound, checkOptions, isArrayLike } from '../../core/checks.js';
import type { Matrix, RealList } from '../../matrix/types.js';
import { countHermitianProblem } from '../../plan/hermitian/count.js';
import { restate } from '../../plan/hermitian/posed.js';
import { checkFits } from '../../runtime/memory.js';
import { PROBLEM_KEYS, type SymmetricProblemOptions, readSymmetricProblem } from './read.js';

/**
 * How many eigenvalues of a symmetric or Hermitian matrix, or of a pencil with `b`, are strictly less than x.
 * Many x in one call are much faster than one at a time.
 *
 * @example
 * const t = tridiagonal([2, 2, 2], [-1, -1]);
 * countBelow(t, 2); // 1
 * countBelow(t, [0, 2.5, Infinity]); // Int32Array [0, 2, 3]
 */
export function countBelow(a: Matrix, x: number, options?: SymmetricProblemOptions): number;
export function countBelow(a: Matrix, x: RealList, options?: SymmetricProblemOptions): Int32Array;
export function countBelow(a: Matrix, x: number | RealList, options?: SymmetricProblemOptions): number | Int32Array {
  const [problem, posing] = readSymmetricProblem(a, checkOptions(options, 'countBelow', PROBLEM_KEYS));
  return countAt(x, (shifts) =>
    posing ? Int32Array.from(shifts, restate(problem, posing).count) : countHermitianProblem(problem, shifts),
  );
}

/** Reads one point or many, and gives the counts there in the same shape. */
export function countAt(x: number | RealList, count: (shifts: Float64Array) => Int32Array): number | Int32Array {
  if (!isArrayLike(x)) return count(Float64Array.of(checkBound(x, 'x')))[0];
  checkFits(2 * x.length, `counting at ${x.length} points`, 'pass fewer at a time');
  return count(Float64Array.from(x, (shift, k) => checkBound(shift, `x[${k}]`)));
}
