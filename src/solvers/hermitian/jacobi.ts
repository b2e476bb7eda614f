// The cyclic Jacobi method. On a positive definite matrix, each eigenvalue has a relative error of about ε times the
// condition number of the matrix scaled to a unit diagonal, however it is graded.
import { isSettled, sortJacobi, startJacobi, sweepColumns } from '#kernels/dense';
import { type Request, namedCap } from '../../core/request.js';
import { SMALLEST, unitFor } from '../../core/scaling.js';
import { type Block, allocateBlock, entry, isComplex, part } from '../../linear/block.js';
import { largestPart } from '../../linear/norms.js';
import { copyOut } from '../../runtime/arrays.js';
import { allocate } from '../../runtime/memory.js';
import { type BlockSolution, narrow } from './solution.js';

/** Convergence is quadratic, and takes 5 to 25 sweeps. */
const MAX_SWEEPS = 100;
/** Entries rotated per kernel call, roughly: a small matrix takes one call, and a large one reports progress. */
const WORK_PER_CALL = 1000;
/** Entries above this leave too little room for the eigenvalues. Others are not scaled down, lest tiny ones vanish. */
const HUGE = 1e301;
const HUGE_UNIT = 0x1000000;
/** A matrix below this is scaled up, away from underflow. */
const TINY = 1e-3;

/** Sweeps until a sweep finds nothing to rotate, and returns whether that happened within the cap. */
function iterate({ re, im, rows, cols: n }: Block, floor: number, cap: number, { progress }: Request): boolean {
  const columns = n - 1;
  const batch = Math.ceil(WORK_PER_CALL / (n * n));
  let quiet = 0;
  for (let done = 0; done < cap * columns && quiet < columns; done += batch) {
    quiet = sweepColumns(n, rows, re, im, done % columns, Math.min(batch, cap * columns - done), quiet, floor);
    progress((done + batch) / (done + batch + 3 * n));
  }
  return quiet >= columns;
}

/** The diagonal entries that have not converged. */
function unsettledValues(work: Block, floor: number, unit: number): number[] {
  const { re, im, rows, cols: n } = work;
  const open = [...Array(n).keys()].filter((p) => !isSettled(n, rows, re, im, p, floor));
  return open.map((p) => unit * entry(work, p, p).re);
}

/** Reads the lower triangle of A, at any scale. The vectors, and the work space, are allocated in the caller's scope. */
export function solveByJacobi(a: Block, request: Request, largest = largestPart(a, true)): BlockSolution {
  const n = a.rows;
  const unit = largest > HUGE ? HUGE_UNIT : largest < TINY ? unitFor(largest) : 1;
  // The matrix stands on top of its vectors, so that one rotation of two columns serves both.
  const height = request.vectors ? 2 * n : n;
  const work = allocateBlock(height, n, isComplex(a));
  startJacobi(n, height, 1 / unit, 1, a.re, a.stride, work.re);
  if (a.im) startJacobi(n, height, 1 / unit, -1, a.im, a.stride, work.im);
  const floor = Math.max(SMALLEST, ((request.tolerance ?? 0) * (largest / unit)) / n);
  const cap = namedCap(request) ?? MAX_SWEEPS;
  const unsettled = iterate(work, floor, cap, request) ? [] : unsettledValues(work, floor, unit);

  const values = allocate(n);
  if (a.im) sortJacobi(n, height, work.re, work.im, unit, values);
  sortJacobi(n, height, work.re, work.re, unit, values);
  const whole = { values: copyOut(values, n), vectors: request.vectors ? part(work, n, 0, n, n) : undefined };
  if (unsettled.length === 0) return narrow(whole, request.selection);
  const failure = `Jacobi's method did not converge in ${cap} sweep${cap === 1 ? '' : 's'}; raise maxIterations`;
  return { ...narrow(whole, request.selection, unsettled), failure };
}
