// Every selection on top of counting and bisection.
import type { Selection } from '../../core/request.js';
import { EPSILON, SMALLEST } from '../../core/scaling.js';
import { candidateRanges, positionsIn, selectRanges, takeRanges } from '../../core/selection.js';
import { type BisectionOptions, type Countable, findEigenvalues } from './find-eigenvalues.js';

/** Selected eigenvalues, ascending, and the position of each in the whole spectrum. */
export interface Selected {
  values: Float64Array;
  positions: number[];
}

/** `countBelow` is the structure's most careful count. It is asked only about points between the problem's bounds. */
export function selectByBisection(
  problem: Countable,
  countBelow: (x: number) => number,
  selection: Selection,
  search: BisectionOptions,
): Selected {
  const { size, low, high } = problem;
  const ranges = candidateRanges(selection, size, (x) => (x <= low ? 0 : x >= high ? size : countBelow(x)));
  const values = findEigenvalues(problem, ranges, search);
  const positions = positionsIn(ranges);

  if (selection.kind !== 'largest' && selection.kind !== 'nearest') return { values, positions };
  // Two values err by a bracket's width between them, and by the rounding of their counts.
  const { absolute } = search;
  const rounding = Math.min(7 * absolute, 7 * EPSILON * (high - low));
  const chosen = selectRanges(values, selection, Math.max(absolute + rounding, SMALLEST));
  return { values: takeRanges(values, chosen), positions: positionsIn(chosen).map((k) => positions[k]) };
}
