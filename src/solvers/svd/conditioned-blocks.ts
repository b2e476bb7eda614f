import { splitBySweeps } from '#kernels/svd';
import { type Request, during, plainRequest } from '../../core/request.js';
import { heap, scoped } from '../../runtime/memory.js';
import { type Bidiagonal, finishRows, section } from './bidiagonal.js';

/**
 * Splits B into blocks with σmin/σmax above about `leastRatio`, and visits those of two rows or more, each in a scope of
 * its own. Zero-shift sweeps do it: they square nothing, and quickly part values of very different size.
 */
export function forEachConditionedBlock(
  b: Bidiagonal,
  leastRatio: number,
  visit: (block: Bidiagonal, request: Request) => void,
  request: Request,
): void {
  const { n, diag, upper } = b;
  finishRows(n, (rows, cap) => splitBySweeps(rows, diag, upper, 0, 0, 0, 0, leastRatio, cap), plainRequest());
  for (let start = 0, end = 1; end <= n; end++) {
    if (end < n && heap()[upper / 8 + end - 1] !== 0) continue;
    if (end - start > 1) scoped(() => visit(section(b, start, end - start), during(request, start / n, end / n)));
    start = end;
  }
}
