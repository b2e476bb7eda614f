// How many eigenvalues of a Hermitian problem lie below given points, by the cheapest structure that can count.
import { type Request, plainRequest } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import { type Problem, hasEntries } from '../../matrix/problem.js';
import { countCost } from '../../solvers/band/cost.js';
import { denseHermitianCost, denseHermitianInput } from '../../solvers/hermitian/input.js';
import { countDense } from '../../solvers/hermitian/solve.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { countTridiagonal } from '../../solvers/tridiagonal/values.js';
import { countBand, countByInertia, countQuasiseparable } from '../deferred.js';
import { NO_SCALING, isSteep } from '../scaling.js';
import type { ScaledProblem } from '../solver.js';
import { scaleHermitian, suitsSturmCounts } from './scale.js';
import { asBands, bandJobOf, bandShapeOf } from './structure.js';

/** Counts that take less than this are made on the structure itself, where an eigenvalue at the shift is never counted. */
const INSTANT = 1e8;
/** Up to this order a sparse matrix is counted as a dense one, in milliseconds. */
const DENSE_ORDER = 200;

/** Undefined if that would take over `maxCost` nanoseconds, or if B needs the dense solver's decisions on ranks. */
function countByStructure(problem: ScaledProblem, shifts: Float64Array, maxCost: number): Int32Array | undefined {
  const { a, b, widths } = problem;
  if (a.kind === 'quasiseparable' && !b) return countQuasiseparable(a, shifts);
  if (!widths || !hasEntries(problem)) return undefined;
  if (widths.lower <= 1 && !b) return countTridiagonal(asTridiagonal(problem.a, widths), shifts);
  const shape = bandShapeOf(problem);
  const sparse = a.kind !== 'dense' && a.rows > DENSE_ORDER;
  // The sparse factorisation takes about as long as a count on a band of 16 off-diagonals, and less on a wider one.
  const narrow = shape && !(sparse && a.kind === 'sparse' && shape.width > 16);
  const counts =
    narrow && shifts.length * countCost(bandJobOf(problem, 0)) <= maxCost
      ? countBand(...asBands(problem, shape), shifts)
      : undefined;
  return counts ?? (sparse ? countByInertia(problem, shifts, maxCost) : undefined);
}

/** How many finite eigenvalues lie strictly below each shift; undefined unless that takes about `maxCost` nanoseconds or less. */
export function countWithin(given: Problem, shifts: Float64Array, maxCost: number): Int32Array | undefined {
  // As for `between`, the entries are counted as they are given.
  const request = plainRequest({ selection: { kind: 'between', low: -Infinity, high: Infinity } });
  let problem = scaleHermitian(given, request);
  const steep = problem.a.kind === 'quasiseparable' ? isSteep(problem.scaling) : !suitsSturmCounts(problem.scaling);
  if (steep && !problem.scaling.keepSmall) problem = scaleHermitian(given, { ...request, keepSmall: true });
  const dense = denseHermitianCost(problem, 0, false);
  const counts = countByStructure(
    problem,
    shifts,
    Math.min(maxCost, Math.max(INSTANT, dense > 100 * INSTANT ? Infinity : dense)),
  );
  if (counts || (dense > maxCost && given.a.kind !== 'dense')) return counts;
  if (hasEntries(problem) || problem.scaling !== NO_SCALING)
    return countDense(...denseHermitianInput(problem, request), shifts, problem.scaling.keepSmall);
  const [a, b] = denseHermitianInput(problem, request);
  return countWithin({ a, b }, shifts, Infinity);
}

export function countHermitianProblem(given: Problem, shifts: Float64Array): Int32Array {
  return countWithin(given, shifts, Infinity) as Int32Array;
}

const wantedCounts = new WeakMap<ScaledProblem, number>();

/** How many values a selection takes. For an interval that cannot be counted cheaply, a guess: all of a dense matrix, and else a few. */
export function wantedCount(problem: ScaledProblem, { selection }: Request): number {
  const n = problem.a.rows;
  if (selection.kind !== 'between') return selectedCount(selection, n) as number;
  if (selection.low === -Infinity && selection.high === Infinity) return n;
  let wanted = wantedCounts.get(problem);
  if (wanted === undefined) {
    const dense = denseHermitianCost(problem, 0, false);
    // Where no dense solver could take over, a wide sparse matrix has but one solver, and the count decides nothing.
    const decides = dense < 1000 * INSTANT || bandShapeOf(problem) || problem.a.kind === 'quasiseparable';
    const counts = decides
      ? countByStructure(problem, Float64Array.of(selection.low, selection.high), Math.min(dense / 10, 1000 * INSTANT))
      : undefined;
    wanted = counts ? Math.max(0, counts[1] - counts[0]) : problem.a.kind === 'dense' ? n : Math.min(n, 10);
    wantedCounts.set(problem, wanted);
  }
  return wanted;
}
