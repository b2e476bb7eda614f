// What other families and the verbs may use of the tridiagonal solvers.
import type { Request } from '../common/request.js';
import { EPSILON, largestMagnitude } from '../common/scaling.js';
import { positionsIn, rangeTotal, selectRanges, takeRanges } from '../common/selection.js';
import { type Block, allocateBlock, column, copyBlock } from '../linear/block.js';
import { copyOut } from '../runtime/arrays.js';
import { vectorsByQL } from './ql.js';
import { type Tridiagonal, loadScaled } from './scaled.js';

export type { Tridiagonal };

/** The same with their vectors, as the columns of a real block that is allocated in the caller's scope. */
export function tridiagonalPairs(t: Tridiagonal, request: Request): { values: Float64Array; vectors: Block } {
  const scaled = loadScaled(t);
  const z = vectorsByQL(scaled, request.progress);
  const all = copyOut(scaled.diag, scaled.n).map((x) => x * scaled.unit);
  const ranges = selectRanges(all, request.selection, 16 * EPSILON * largestMagnitude(all));
  const vectors = allocateBlock(scaled.n, rangeTotal(ranges), false);
  positionsIn(ranges).forEach((position, k) => copyBlock(column(vectors, k), column(z, position)));
  return { values: takeRanges(all, ranges), vectors };
}

export { countTridiagonal, tridiagonalValues } from './values.js';
export { type SecularSolution, solveSecular } from './secular.js';
