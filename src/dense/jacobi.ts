// The cyclic Jacobi method. On a positive definite matrix, each eigenvalue has a relative error of about ε times the
// condition number of the matrix scaled to a unit diagonal, however it is graded.
import { isSettled, startJacobi, sweepColumn } from '#kernels/dense';
import type { Request } from '../common/request.js';
import { EPSILON, SMALLEST, largestMagnitude, unitFor } from '../common/scaling.js';
import { positionsIn, selectRanges } from '../common/selection.js';
import { type Block, allocateBlock, column, copyBlock, isComplex } from '../linear/block.js';
import { heap } from '../runtime/memory.js';
import { largestPart } from './load.js';
import type { BlockSolution } from './solution.js';

/** Convergence is quadratic, and takes 5 to 25 sweeps. */
const MAX_SWEEPS = 100;
/** Entries above this leave too little room for the eigenvalues. Others are not scaled down, lest tiny ones vanish. */
const HUGE = 1e301;
const HUGE_UNIT = 0x1000000;

/** Sweeps until a sweep finds nothing to rotate, and returns whether that happened within the cap. */
function iterate({ re, im, rows, cols: n }: Block, floor: number, cap: number, { progress }: Request): boolean {
  for (let sweep = 0; sweep < cap; sweep++) {
    let rotations = 0;
    for (let p = 0; p < n - 1; p++) {
      rotations += sweepColumn(n, rows, re, im, p, floor);
      const done = sweep + p / n;
      progress(done / (done + 3));
    }
    if (rotations === 0) return true;
  }
  return false;
}

/** The positions of the diagonal entries in ascending order. Insertion beats `sort` at the orders where it matters. */
function ascendingOrder({ re, stride, cols: n }: Block): number[] {
  const [memory, start, step] = [heap(), re / 8, stride + 1];
  const order: number[] = [];
  for (let j = 0; j < n; j++) {
    let k = j;
    for (; k > 0 && memory[start + step * order[k - 1]] > memory[start + step * j]; k--) order[k] = order[k - 1];
    order[k] = j;
  }
  return order;
}

function diagonalAt({ re, stride }: Block, positions: number[], unit: number): Float64Array {
  const values = new Float64Array(positions.length);
  for (let k = 0; k < positions.length; k++) values[k] = unit * heap()[re / 8 + (stride + 1) * positions[k]];
  return values;
}

/** Reads the lower triangle of A, at any scale. The vectors, and the work space, are allocated in the caller's scope. */
export function solveByJacobi(a: Block, request: Request): BlockSolution {
  const n = a.rows;
  const { selection, tolerance = 0 } = request;
  const largest = largestPart(a, true);
  const unit = largest > HUGE ? HUGE_UNIT : largest < 1 ? unitFor(largest) : 1;
  // The matrix stands on top of its vectors, so that one rotation of two columns serves both.
  const work = allocateBlock(request.vectors ? 2 * n : n, n, isComplex(a));
  startJacobi(n, work.rows, 1 / unit, 1, a.re, a.stride, work.re);
  if (a.im) startJacobi(n, work.rows, 1 / unit, -1, a.im, a.stride, work.im);
  const floor = Math.max(SMALLEST, (tolerance * (largest / unit)) / n);
  const cap = (request.method === 'jacobi' && request.maxIterations) || MAX_SWEEPS;
  const converged = iterate(work, floor, cap, request);

  let chosen = ascendingOrder(work);
  if (selection.kind !== 'all') {
    const [order, all] = [chosen, diagonalAt(work, chosen, unit)];
    const slack = 16 * EPSILON * largestMagnitude(all);
    chosen = positionsIn(selectRanges(all, selection, slack)).map((k) => order[k]);
  }
  let failure: string | undefined;
  const settled = (p: number): boolean => isSettled(n, work.rows, work.re, work.im, p, floor);
  if (!converged && !ascendingOrder(work).every(settled)) {
    failure = `Jacobi's method did not converge in ${cap} sweep${cap === 1 ? '' : 's'}; raise maxIterations`;
    chosen = chosen.filter(settled);
  }
  const vectors = request.vectors ? allocateBlock(n, chosen.length, isComplex(a)) : undefined;
  if (vectors) for (let k = 0; k < chosen.length; k++) copyBlock(column(vectors, k), column(work, chosen[k], n));
  return { values: diagonalAt(work, chosen, unit), vectors, failure };
}
