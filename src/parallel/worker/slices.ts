// Shares out a selection as slices of equally many values (Lessig's batches). Vectors take a second round, in slices
// that are cut only at gaps in the spectrum, so that those of a cluster are found together.
import { type Progress, ignoreProgress } from '../../core/progress.js';
import { type Guess, type Request, asksForLastBit } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Range,
  candidateRanges,
  positionsIn,
  rangeTotal,
  selectRanges,
  takeRanges,
  valuesNeeded,
} from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import type { Problem } from '../../matrix/problem.js';
import { solve } from '../../plan/driver.js';
import { countHermitianProblem } from '../../plan/hermitian/count.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { confineToInterval } from '../../plan/hermitian/verify.js';
import { NO_SCALING } from '../../plan/scaling.js';
import type { ScaledProblem } from '../../plan/solver.js';
import { parallelCrossovers as crossovers } from '../crossovers.js';
import { Fork, type Task } from '../protocol.js';
import { cutAtGaps, reorthogonalizeSlices } from './reorthogonalize.js';
import { countSlices, errorScale, mayBeSliced } from './sliceable.js';
import { type Sent, concatenate, concludeShared, sendable, task } from './task.js';

interface SlicedJob {
  problem: Problem;
  request: Sent;
  /** The scale of rounding errors in the values. */
  norm: number;
}

/** The part of the time that the first round takes when vectors follow. */
const VALUES_SHARE = 0.5;

export function solveSlice({ problem, request }: SlicedJob, _: unknown, progress: Progress): Solution {
  return solve(HERMITIAN, problem, { ...request, progress });
}

function sliceTask(
  { problem, request, norm }: SlicedJob,
  [start, end]: Range,
  changes: Partial<Sent>,
  share: number,
): Task {
  const selection = { kind: 'slice', start, end } as const;
  return task(
    'solveSlice',
    solveSlice,
    { problem, norm, request: { ...request, selection, method: 'bisection', ...changes } },
    share,
  );
}

function concludeSlices({ problem, request }: SlicedJob, solution: Solution): unknown {
  return concludeShared(
    problem,
    request,
    confineToInterval(solution, { ...request, progress: ignoreProgress }, NO_SCALING),
  );
}

/** A point just on either side of each known value, from which bisection finds it again in a few counts. */
function bracketing(values: Float64Array, norm: number): Guess {
  const ends = [-1, 1].map((side) => values.map((x) => x + side * EPSILON * (norm / 4 + Math.abs(x))));
  return { values: { re: concatenate(ends), im: undefined }, vectors: undefined };
}

/** For slices that do not fit together. */
function solveWhole(work: SlicedJob, progress: Progress): unknown {
  return concludeSlices(work, solveSlice(work, undefined, progress));
}

export function joinVectors(work: SlicedJob, slices: Solution[], progress: Progress): unknown {
  if (slices.some(({ failure }) => failure)) return solveWhole(work, progress);
  const values = concatenate(slices.map((slice) => slice.values));
  const vectors = slices.flatMap((slice) => slice.vectors ?? []);
  const sizes = slices.map((slice) => slice.values.length);
  const orthogonal = reorthogonalizeSlices(values, vectors, sizes, work.problem.b, work.norm);
  return orthogonal ? concludeSlices(work, { values, vectors }) : solveWhole(work, progress);
}

/** `ranges` are the positions of the slices' values, which for `largest` and `nearest` are only candidates. */
export function joinValues(work: SlicedJob & { ranges: Range[] }, slices: Solution[], progress: Progress): unknown {
  if (slices.some(({ failure }) => failure)) return solveWhole(work, progress);
  const { problem, request, norm } = work;
  const { selection, tolerance = EPSILON } = request;

  // Two values of a cluster may come from different slices in the wrong order.
  const candidates = concatenate(slices.map((slice) => slice.values)).sort();
  const chosen: Range[] =
    selection.kind === 'largest' || selection.kind === 'nearest'
      ? selectRanges(candidates, selection, 8 * Math.min(tolerance, EPSILON) * norm)
      : [[0, candidates.length]];
  const values = takeRanges(candidates, chosen);
  if (!request.vectors) return concludeSlices(work, { values });

  const all = positionsIn(work.ranges);
  const positions = positionsIn(chosen).map((k) => all[k]);
  const groups = cutAtGaps(values, positions, slices.length, norm);
  const parts = groups.map(([first, end]) => {
    const guess = bracketing(values.subarray(first, end), norm);
    return sliceTask(work, [positions[first], positions[end - 1] + 1], { guess }, (end - first) / values.length);
  });
  return new Fork(parts, task('joinVectors', joinVectors, { problem, request, norm }, 0));
}

/** The positions that the selection may need. Undefined if a singular B has too few finite values. */
function locate(problem: Problem, { selection }: Request): Range[] | undefined {
  const count = (x: number): number => countHermitianProblem(problem, Float64Array.of(x))[0];
  const size = problem.b ? count(Infinity) : problem.a.rows;
  return valuesNeeded(selection) > size ? undefined : candidateRanges(selection, size, count);
}

/** Undefined if the job is not one to slice. */
export function shareSlices(scaled: ScaledProblem, request: Request, threads: number): Fork | undefined {
  const { selection, vectors } = request;
  const { given: problem } = scaled;
  const few = 'count' in selection && selection.count < 2 * crossovers.sliceValues;
  const sliceable =
    !few && problem.a.rows >= crossovers.sliceOrder && mayBeSliced(scaled, request, crossovers.sliceValues);
  const ranges = sliceable && locate(problem, request);
  if (!ranges) return undefined;
  const wanted = rangeTotal(ranges);
  const slices = countSlices(scaled, request, wanted, threads);
  if (slices <= 1) return undefined;

  const work = { problem, request: sendable(request), norm: errorScale(scaled) };
  const share = vectors ? VALUES_SHARE : 1;
  // Gaps are judged on values that are right to rounding level.
  const changes = { vectors: false, tolerance: vectors && !asksForLastBit(request) ? undefined : request.tolerance };
  const size = Math.ceil(wanted / slices);
  const parts: Task[] = [];
  for (const [start, end] of ranges) {
    for (let first = start; first < end; first += size) {
      const last = Math.min(first + size, end);
      parts.push(sliceTask(work, [first, last], changes, (share * (last - first)) / wanted));
    }
  }
  return new Fork(parts, task('joinValues', joinValues, { ...work, ranges }, 1 - share));
}
