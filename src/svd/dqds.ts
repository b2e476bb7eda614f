// Every singular value of a bidiagonal matrix to high relative accuracy, in O(n) memory.
import { splitByDqds, splitBySweeps } from '#kernels/svd';
import { type Progress, ignoreProgress, stage } from '../common/progress.js';
import { largestMagnitude, unitFor } from '../common/scaling.js';
import { allocateZeros, doubles } from '../runtime/arrays.js';
import { allocate, heap, scoped } from '../runtime/memory.js';
import { type Bidiagonal, finishRows, section } from './bidiagonal.js';

/** The shifts of dqds involve σ⁻⁴, so it is given only blocks with σmin/σmax above this. */
const LEAST_RATIO = 1e-40;

function solveBlock({ n, diag, upper }: Bidiagonal, progress: Progress): void {
  const totals = allocateZeros(2 * n);
  const spare = allocate(2 * n);
  const entries = [doubles(diag, n), doubles(upper, n - 1)];
  const unit = unitFor(largestMagnitude(...entries));
  for (const x of entries) for (let i = 0; i < x.length; i++) x[i] = (x[i] / unit) * (x[i] / unit);
  finishRows(n, (rows) => splitByDqds(rows, diag, upper, totals, spare), progress);
  const values = doubles(diag, n);
  for (let i = 0; i < n; i++) values[i] *= unit;
}

/** Replaces the diagonal by the singular values, in any order and with any sign. */
export function iterateDqds(b: Bidiagonal, progress: Progress): void {
  const { n, diag, upper } = b;
  // Zero-shift sweeps square nothing, and quickly part values of very different size.
  finishRows(n, (rows) => splitBySweeps(rows, diag, upper, 0, 0, 0, 0, LEAST_RATIO), ignoreProgress);
  for (let start = 0, end = 1; end <= n; end++) {
    if (end < n && heap()[upper / 8 + end - 1] !== 0) continue;
    if (end - start > 1) scoped(() => solveBlock(section(b, start, end - start), stage(progress, start / n, end / n)));
    start = end;
  }
}
