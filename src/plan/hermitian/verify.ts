// The checks of a Hermitian solution: its small values, the ends of its interval, and its residuals.
import type { Numbers } from '../../core/complex.js';
import { type Request, type Selection, isLoose } from '../../core/request.js';
import { EPSILON, SMALL_SHARE, largestMagnitude } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import type { Problem } from '../../matrix/problem.js';
import { measureResiduals, repairedVectors, replaceVectors, withResiduals } from '../deferred.js';
import { solve } from '../driver.js';
import { reportsResiduals } from '../iteration.js';
import { GRADED, NO_SCALING, type Scaling, isGradedProblem, isSteep, mayKeepSmall, selectsSmall } from '../scaling.js';
import type { ScaledProblem, Solver, SolverTable } from '../solver.js';
import { countHermitianProblem } from './count.js';
import { suitsSturmCounts } from './scale.js';

/** Rounding moves a value by less than this share of its scale, even through an ill-conditioned B. */
const MOST_ROUNDING = 1e-8;

/** The double just below a finite x. */
function justBelow(x: number): number {
  return x - Math.max(0.75 * EPSILON * Math.abs(x), Number.MIN_VALUE);
}

/** Moves values that were counted into `between`, but rounded out of it, back inside. One that lies further out is a failure. */
export function confineToInterval(solution: Solution, request: Request, scaling: Scaling): Solution {
  const { selection, tolerance = 0 } = request;
  if (selection.kind !== 'between') return solution;
  const { low, high } = selection;
  const values = solution.values.map((x) => Math.max(low, x < high ? x : justBelow(high)));

  // A method that is named for its own sake may leave nothing of the small values of a graded matrix.
  const size = largestMagnitude(Float64Array.of(low, high).filter(Number.isFinite), values);
  const rounding = mayKeepSmall(request)
    ? MOST_ROUNDING * scaling.most
    : MOST_ROUNDING * (GRADED * scaling.least + size);
  const stray =
    isGradedProblem(scaling) &&
    values.some((x, k) => Math.abs(x - solution.values[k]) > rounding + tolerance * scaling.most);
  if (!stray) return { ...solution, values };
  return {
    values: new Float64Array(0),
    failure: 'the errors of this method exceed the interval, since the rows differ widely in size; leave method out',
  };
}

/** The position of the first selected value in the whole spectrum, where the selection tells it. */
function firstPosition({ a, given }: ScaledProblem, selection: Selection): number | undefined {
  if (selection.kind === 'slice') return selection.start;
  if (selection.kind === 'highest' && !given.b) return a.rows - selection.count;
  return selection.kind === 'all' || selection.kind === 'lowest' ? 0 : undefined;
}

function isTridiagonalInterval({ b, widths }: ScaledProblem, { selection }: Request): boolean {
  return selection.kind === 'between' && !b && widths?.lower === 1;
}

/** What finding small values again takes besides the table's solvers. A table with few of those has lighter versions. */
export interface Mending {
  count(given: Problem, shifts: Float64Array): Int32Array;
  /** Needed only where there are vectors. */
  replaceVectors?(given: Problem, vectors: Numbers[], better: Map<number, Numbers>): Numbers[];
}

/** Finds the values that lie below the errors of a backward stable solver again, in the units that keep them. */
function resolveSmallValues(
  table: SolverTable,
  problem: ScaledProblem,
  request: Request,
  solution: Solution,
  mending: Mending,
): Solution {
  const { given, scaling } = problem;
  const { values, vectors } = solution;
  const small = SMALL_SHARE * scaling.most;
  let [start, end] = [countLess(values, -small), countLess(values, small)];
  if (start === end && !selectsSmall(scaling, request.selection) && suitsSturmCounts(scaling)) return solution;
  const again = {
    ...request,
    method: request.automatic ? 'auto' : request.method,
    keepSmall: true,
    guess: undefined,
  } as const;
  const { selection } = request;
  if (selection.kind === 'between' && isTridiagonalInterval(problem, request)) {
    // The result is to agree with `countBelow` even at an end that is an eigenvalue.
    const [low, high] = mending.count(given, Float64Array.of(selection.low, selection.high));
    const slice = { kind: 'slice', start: low, end: Math.max(low, high) } as const;
    return solve(table, given, { ...request, selection: slice });
  }
  const first = firstPosition(problem, selection);
  if (first === undefined || solution.residuals) return solve(table, given, again);
  if (start === end) return solution;
  // The cut between the two solutions must not part a cluster.
  while (start > 0 && values[start] - values[start - 1] < small / GRADED) start--;
  while (end < values.length && values[end] - values[end - 1] < small / GRADED) end++;
  const better = solve(table, given, {
    ...again,
    // Short of a steep grading, the vectors err by under 1e-8 of their rows' sizes, and can stay.
    vectors: request.vectors && isSteep(scaling),
    selection: { kind: 'slice', start: first + start, end: first + end },
  });
  if (better.failure) return better;
  values.set(better.values, start);
  return {
    values,
    vectors:
      vectors && better.vectors
        ? mending.replaceVectors?.(given, vectors, new Map(better.vectors.map((x, k) => [start + k, x])))
        : vectors,
  };
}

/** The solution, with its small values found again if the solver has blurred them. */
export function withSmallValues(
  table: SolverTable,
  problem: ScaledProblem,
  request: Request,
  found: Solution,
  solver: Solver,
  mending: Mending,
): Solution {
  const { scaling } = problem;
  const uncounted = isTridiagonalInterval(problem, request) && !suitsSturmCounts(scaling);
  const blurred =
    isGradedProblem(scaling) &&
    !scaling.keepSmall &&
    (uncounted || (!isLoose(request) && mayKeepSmall(request) && !solver.keepsSmallValues?.(problem, request)));
  return blurred ? resolveSmallValues(table, problem, request, found, mending) : found;
}

export function verifyHermitian(
  table: SolverTable,
  problem: ScaledProblem,
  request: Request,
  found: Solution,
  solver: Solver,
): Solution {
  const { given, scaling } = problem;
  if (found.failure || (scaling === NO_SCALING && request.selection.kind === 'all')) return found;
  const resolved = withSmallValues(table, problem, request, found, solver, {
    count: countHermitianProblem,
    replaceVectors,
  });
  if (given.b && scaling.columns && resolved.vectors && !resolved.residuals)
    resolved.vectors = repairedVectors(given, resolved.values, resolved.vectors);
  const solution = confineToInterval(resolved, request, scaling);
  // An iteration's test was in even units, which is the stricter one, but the figures are to be those of the problem as given.
  const stale = solution.residuals ? scaling.columns || scaling.masses : reportsResiduals(problem, request);
  return stale && solution.vectors ? withResiduals(solution, measureResiduals(given, solution)) : solution;
}
