import { splitBySweeps } from '#kernels/svd';
import { type Progress, ignoreProgress, stage } from '../../core/progress.js';
import { heap, scoped } from '../../runtime/memory.js';
import { type Bidiagonal, finishRows, section } from './bidiagonal.js';

/**
 * Splits B into blocks with σmin/σmax above about `leastRatio`, and visits those of two rows or more, each in a scope of
 * its own. Zero-shift sweeps do it: they square nothing, and quickly part values of very different size.
 */
export function forEachConditionedBlock(
  b: Bidiagonal,
  leastRatio: number,
  visit: (block: Bidiagonal, progress: Progress) => void,
  progress: Progress,
): void {
  const { n, diag, upper } = b;
  finishRows(n, (rows) => splitBySweeps(rows, diag, upper, 0, 0, 0, 0, leastRatio), ignoreProgress);
  for (let start = 0, end = 1; end <= n; end++) {
    if (end < n && heap()[upper / 8 + end - 1] !== 0) continue;
    if (end - start > 1) scoped(() => visit(section(b, start, end - start), stage(progress, start / n, end / n)));
    start = end;
  }
}
