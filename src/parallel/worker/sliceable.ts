// Which problems gain by being solved in slices: those whose values are found by counting, each for itself.
import type { Request } from '../../core/request.js';
import type { Stored } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { wantedCount } from '../../plan/hermitian/count.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { bandJobOf } from '../../plan/hermitian/structure.js';
import { type PlanStep, plan } from '../../plan/plan.js';
import { isGradedProblem } from '../../plan/scaling.js';
import type { ScaledProblem } from '../../plan/solver.js';
import { fits } from '../../runtime/memory.js';
import { bisectionCost } from '../../solvers/band/cost.js';
import { quasiseparableNorm } from '../../solvers/quasiseparable/norm.js';
import { favoursInverseIteration } from '../../solvers/tridiagonal/choice.js';
import { parallelCrossovers } from '../crossovers.js';

/** About ‖A‖/‖B‖, the scale of rounding errors in the values. */
export function errorScale({ a, b, widths, scaling }: ScaledProblem): number {
  if (a.kind === 'quasiseparable') return quasiseparableNorm(a, 'inf');
  return (2 * Math.min(widths?.lower ?? 0, Math.sqrt(a.rows)) + 1) * (b ? scaling.most : largestEntry(a as Stored));
}

/** What the plan tries first, if that is to count on the structure itself, and else undefined. */
function countingStep(problem: ScaledProblem, request: Request): PlanStep<Float64Array> | undefined {
  const [step] = plan(HERMITIAN.solvers, problem, request);
  const choice = step?.solver.describe(problem, request);
  return choice?.method === 'bisection' && choice.structure !== 'dense' ? step : undefined;
}

/** Whether the plan counts for a selection, or for a slice of `wanted` values. A graded problem has a second pass, which is not shared. */
export function mayBeSliced(problem: ScaledProblem, request: Request, wanted: number): boolean {
  const { a, b, widths, scaling } = problem;
  if (isGradedProblem(scaling) || widths?.lower === 0) return false;
  const tridiagonal = !b && widths?.lower === 1;
  if (!tridiagonal)
    return countingStep(problem, { ...request, selection: { kind: 'slice', start: 0, end: wanted } }) !== undefined;
  // A whole tridiagonal spectrum is to have the bits of the serial call, and many vectors may yet go to divide and conquer.
  const whole = request.selection.kind === 'all' && !scaling.masses;
  const few = !request.vectors || !request.automatic || favoursInverseIteration(wantedCount(problem, request), a.rows);
  return !whole && few && countingStep(problem, request) !== undefined;
}

/** Into how many slices to cut a selection of `wanted` values; 1 or less leaves it whole. */
export function countSlices(problem: ScaledProblem, request: Request, wanted: number, threads: number): number {
  const job = bandJobOf(problem, wanted);
  if (request.vectors && !fits(2 * job.n * wanted * (job.complex ? 2 : 1))) return 1;
  const cost = bisectionCost({ ...job, m: Math.max(job.m, 1) });
  const slices = Math.floor(
    Math.min(threads, wanted / parallelCrossovers.sliceValues, cost / parallelCrossovers.sliceCost),
  );
  if (slices <= 1 || !mayBeSliced(problem, request, Math.ceil(wanted / slices))) return 1;
  const rounds =
    Math.min(wanted / parallelCrossovers.spareSliceValues, cost / parallelCrossovers.spareSliceCost) / slices;
  return slices * Math.max(1, Math.floor(Math.min(rounds, parallelCrossovers.partsPerThread)));
}
