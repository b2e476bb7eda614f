// Finds the singular values again where rows or columns of very different sizes have drowned the small ones.
import type { Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { type Checked, isStored } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { extremes } from '../../matrix/lines.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { fits } from '../../runtime/memory.js';
import type { Decomposition, WantedTriplets } from '../../solvers/svd/decomposition.js';
import { decomposeGraded, gradedWorkspace } from '../../solvers/svd/graded.js';
import { SMALL_SHARE } from '../scaling.js';

/** A band or sparse matrix is written out for this up to so many multiplications, which take some ten seconds. */
const MOST_WORK = 1e10;

/** Undefined if the solution stands. A well-scaled matrix pays one pass, and only if it has a small value. */
export function resolveSmallSingularValues(
  a: Checked,
  wanted: WantedTriplets,
  request: Request,
  { values, failure }: Solution,
): Decomposition | undefined {
  const blurred = values[values.length - 1] < SMALL_SHARE * values[0] && (request.tolerance ?? 0) <= SMALL_SHARE;
  if (!blurred || failure || !request.automatic || !isStored(a)) return undefined;
  const sizes = [new Float64Array(a.rows), new Float64Array(a.cols)];
  forEachNonzero(a, (i, j, re, im) => {
    const size = Math.max(Math.abs(re), Math.abs(im));
    if (size > sizes[0][i]) sizes[0][i] = size;
    if (size > sizes[1][j]) sizes[1][j] = size;
  });
  const graded = sizes.map(extremes).some(([least, most]) => least < SMALL_SHARE * most);
  const affordable = a.kind === 'dense' || a.rows * a.cols * Math.min(a.rows, a.cols) <= MOST_WORK;
  return graded && affordable && fits(gradedWorkspace(a, wanted))
    ? decomposeGraded(toDense(a), sizes, wanted, request)
    : undefined;
}
