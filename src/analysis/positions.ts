import { type Selection, plainRequest } from '../core/request.js';
import { EPSILON, largestMagnitude } from '../core/scaling.js';
import { type Range, candidateRanges, positionsIn, selectRanges } from '../core/selection.js';
import type { Problem } from '../matrix/problem.js';
import { solveOrThrow } from '../plan/driver.js';
import { countHermitianProblem } from '../plan/hermitian/count.js';
import { HERMITIAN } from '../plan/hermitian/solvers.js';

/** The eigenvalues at a range of ascending positions, of `size` in all. */
export function valuesIn(problem: Problem, [start, end]: Range, size: number): Float64Array {
  const selection: Selection = end - start === size ? { kind: 'all' } : { kind: 'slice', start, end };
  return solveOrThrow(HERMITIAN, problem, plainRequest({ selection })).values;
}

/** The ascending positions that a selection picks among the `size` finite eigenvalues, and the values there. */
export function locateSelection(
  problem: Problem,
  selection: Selection,
  size: number,
): { positions: Int32Array; values: Float64Array } {
  const ranges = candidateRanges(selection, size, (x) => countHermitianProblem(problem, Float64Array.of(x))[0]);
  const candidates = positionsIn(ranges);
  const values = Float64Array.from(ranges.flatMap((range) => Array.from(valuesIn(problem, range, size))));
  const byDistance = selection.kind === 'largest' || selection.kind === 'nearest';
  const kept = positionsIn(
    byDistance ? selectRanges(values, selection, 16 * EPSILON * largestMagnitude(values)) : [[0, values.length]],
  );
  return { positions: Int32Array.from(kept, (k) => candidates[k]), values: Float64Array.from(kept, (k) => values[k]) };
}
