import { EigenError } from '../../core/errors.js';
import { type Selection, plainRequest } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { type Range, candidateRanges, positionsIn, selectRanges } from '../../core/selection.js';
import type { SymmetricProblem } from './route.js';
import { countSymmetric, solveSymmetric } from './solve.js';

/** The eigenvalues at a range of ascending positions, of `size` in all. */
export function valuesIn(problem: SymmetricProblem, [start, end]: Range, size: number): Float64Array {
  const selection: Selection = end - start === size ? { kind: 'all' } : { kind: 'slice', start, end };
  const { values, failure } = solveSymmetric(problem, plainRequest({ selection }));
  if (failure) throw new EigenError('NO_CONVERGENCE', failure);
  return values;
}

/** The ascending positions that a selection picks among the `size` finite eigenvalues, and the values there. */
export function locateSelection(
  problem: SymmetricProblem,
  selection: Selection,
  size: number,
): { positions: Int32Array; values: Float64Array } {
  const ranges = candidateRanges(selection, size, (x) => countSymmetric(problem, Float64Array.of(x))[0]);
  const candidates = positionsIn(ranges);
  const values = Float64Array.from(ranges.flatMap((range) => Array.from(valuesIn(problem, range, size))));
  const byDistance = selection.kind === 'largest' || selection.kind === 'nearest';
  const kept = positionsIn(
    byDistance ? selectRanges(values, selection, 16 * EPSILON * largestMagnitude(values)) : [[0, values.length]],
  );
  return { positions: Int32Array.from(kept, (k) => candidates[k]), values: Float64Array.from(kept, (k) => values[k]) };
}
