// Shares out a selection as slices of equally many values (Lessig's batches). Vectors take a second round, in slices
// that are cut only at gaps in the spectrum, so that those of a cluster are found together.
import { concludeSymmetric } from '../../api/symmetric/eigh.js';
import type { SymmetricProblem } from '../../api/symmetric/route.js';
import { countSymmetric, solveSymmetric } from '../../api/symmetric/solve.js';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import type { Guess, Request, SymmetricSolution } from '../../core/request.js';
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
import { countBand } from '../../solvers/band/solve.js';
import { clampToSelection } from '../../solvers/bisection/select.js';
import { asksForLastBit } from '../../solvers/tridiagonal/choice.js';
import { parallelCrossovers as crossovers } from '../crossovers.js';
import { Fork, type Task } from '../protocol.js';
import { cutAtGaps, reorthogonalizeSlices } from './reorthogonalize.js';
import { type Sliceable, asSliceable, countSlices, normOf } from './sliceable.js';
import { type Sent, concatenate, sendable, task } from './task.js';

interface SlicedJob {
  problem: Sliceable;
  request: Sent;
}

/** The part of the time that the first round takes when vectors follow. */
const VALUES_SHARE = 0.5;

export function solveSlice({ problem, request }: SlicedJob, _: unknown, progress: Progress): SymmetricSolution {
  return solveSymmetric(problem, { ...request, progress });
}

function sliceTask({ problem, request }: SlicedJob, [start, end]: Range, changes: Partial<Sent>, share: number): Task {
  const selection = { kind: 'slice', start, end } as const;
  return task('solveSlice', { problem, request: { ...request, selection, ...changes } }, share);
}

function conclude({ request }: SlicedJob, solution: SymmetricSolution): unknown {
  clampToSelection(solution.values, request.selection);
  return concludeSymmetric(solution, { ...request, progress: ignoreProgress });
}

/** A point just on either side of each known value, from which bisection finds it again in a few counts. */
function bracketing(values: Float64Array, norm: number): Guess {
  const ends = [-1, 1].map((side) => values.map((x) => x + side * EPSILON * (norm / 4 + Math.abs(x))));
  return { values: { re: concatenate(ends), im: undefined }, vectors: undefined };
}

/** For slices that do not fit together. */
function solveWhole(work: SlicedJob, progress: Progress): unknown {
  return conclude(work, solveSlice(work, undefined, progress));
}

export function joinVectors(
  work: SlicedJob & { norm: number },
  slices: SymmetricSolution[],
  progress: Progress,
): unknown {
  if (slices.some(({ failure }) => failure)) return solveWhole(work, progress);
  const values = concatenate(slices.map((slice) => slice.values));
  const vectors = slices.flatMap((slice) => slice.vectors ?? []);
  const sizes = slices.map((slice) => slice.values.length);
  const stitched = reorthogonalizeSlices(values, vectors, sizes, work.problem.b, work.norm);
  return stitched ? conclude(work, { values, vectors }) : solveWhole(work, progress);
}

/** `ranges` are the positions of the slices' values, which for `largest` and `nearest` are only candidates. */
export function joinValues(
  work: SlicedJob & { ranges: Range[] },
  slices: SymmetricSolution[],
  progress: Progress,
): unknown {
  if (slices.some(({ failure }) => failure)) return solveWhole(work, progress);
  const { problem, request } = work;
  const { selection, tolerance = EPSILON } = request;
  const norm = normOf(problem);
  // Two values of a cluster may come from different slices in the wrong order.
  const candidates = concatenate(slices.map((slice) => slice.values)).sort();
  const chosen: Range[] =
    selection.kind === 'largest' || selection.kind === 'nearest'
      ? selectRanges(candidates, selection, 8 * Math.min(tolerance, EPSILON) * norm)
      : [[0, candidates.length]];
  const values = takeRanges(candidates, chosen);
  if (!request.vectors) return conclude(work, { values });

  const all = positionsIn(work.ranges);
  const positions = positionsIn(chosen).map((k) => all[k]);
  const groups = cutAtGaps(values, positions, slices.length, norm);
  const parts = groups.map(([first, end]) => {
    const guess = bracketing(values.subarray(first, end), norm);
    return sliceTask(work, [positions[first], positions[end - 1] + 1], { guess }, (end - first) / values.length);
  });
  return new Fork(parts, task('joinVectors', { problem, request, norm }, 0));
}

/** The positions that the selection may need. Undefined if a singular B has too few finite values, or hides how many. */
function locate(problem: Sliceable, { selection }: Request): Range[] | undefined {
  const { a, b } = problem;
  const count = (x: number): number => countSymmetric(problem, Float64Array.of(x))[0];
  const size = b && a.kind === 'band' ? countBand(a, b, Float64Array.of(Infinity))?.[0] : a.rows;
  if (size === undefined) return undefined;
  return valuesNeeded(selection) > size ? undefined : candidateRanges(selection, size, count);
}

/** Undefined if the job is not one to slice. */
export function shareSlices(given: SymmetricProblem, request: Request, threads: number): Fork | undefined {
  const { selection, vectors } = request;
  const n = given.a.rows;
  const few = 'count' in selection && selection.count < 2 * crossovers.sliceValues;
  const problem = few || n < crossovers.sliceOrder ? undefined : asSliceable(given, request);
  const ranges = problem && locate(problem, request);
  if (!problem || !ranges) return undefined;
  const wanted = rangeTotal(ranges);
  const slices = countSlices(problem, request, wanted, threads);
  if (slices <= 1) return undefined;

  const work = { problem, request: sendable(request) };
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
  return new Fork(parts, task('joinValues', { ...work, ranges }, 1 - share));
}
