// The merge of divide and conquer, for structures that are not tridiagonal: diag(values) + ρ·zzᵀ in O(n).
import { addRankOne, mergeSize } from '#kernels/tridiagonal';
import type { Selection } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { selectRanges, takeRanges } from '../../core/selection.js';
import { type Pointer, allocate } from '../../runtime/memory.js';
import { loadChebyshevConstants } from './chebyshev.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';
import { negligibleFor } from './divide-and-conquer.js';
import { mergeFailure } from './secular.js';

/** See the kernel `addRankOne`. The entries must be of order 1. */
type Update = (
  n: number,
  middle: number,
  rho: number,
  values: Pointer,
  z: Pointer,
  rows: Pointer,
  step: number,
  rowCount: number,
) => void;

/** Doubles that `prepareUpdates` allocates. */
export function updateSize(n: number, rowCount: number): number {
  return mergeSize(n, rowCount, crossovers.direct, crossovers.leaf);
}

/** Allocates the workspace for orders up to n, and up to `rowCount` rows. */
export function prepareUpdates(n: number, rowCount: number, tolerance?: number): Update {
  const [constants, work] = [loadChebyshevConstants(), allocate(updateSize(n, rowCount))];
  return (...problem) => {
    if (!addRankOne(...problem, negligibleFor(tolerance), crossovers.direct, crossovers.leaf, constants, work))
      throw mergeFailure();
  };
}

/** The selected values of a whole ascending spectrum. Distances that differ by the merges' errors count as ties. */
export function selectFromMerged(values: Float64Array, selection: Selection): Float64Array {
  return takeRanges(values, selectRanges(values, selection, 32 * EPSILON * largestMagnitude(values)));
}
