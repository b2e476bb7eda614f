// The checks of a Hermitian solution: its small values, the ends of its interval, and its residuals.
import type { Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import { allocateBlock, isComplex, loadColumns, readColumn, scaleBlock, writeColumn } from '../../linear/block.js';
import { orthogonalize } from '../../linear/orthogonalize.js';
import { scaleColumn } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { scoped } from '../../runtime/memory.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { countTridiagonal } from '../../solvers/tridiagonal/values.js';
import { loadMap, measureResiduals, weightingOf, withResiduals } from '../deferred.js';
import { solve } from '../driver.js';
import { reportsResiduals } from '../iteration.js';
import {
  GRADED,
  NO_SCALING,
  SMALL_SHARE,
  type Scaling,
  isGradedProblem,
  mayKeepSmall,
  selectsSmall,
} from '../scaling.js';
import type { ScaledProblem, Solver, SolverTable } from '../solver.js';

/** Rounding moves a value by less than this share of its scale, even through an ill-conditioned B. */
const MOST_ROUNDING = 1e-8;

/** The double just below a finite x. */
function justBelow(x: number): number {
  return x - Math.max(0.75 * EPSILON * Math.abs(x), Number.MIN_VALUE);
}

/** Moves values that were counted into `between`, but rounded out of it, back inside. One that lies further out is a failure. */
export function confineToInterval(
  solution: Solution,
  { selection, tolerance = 0 }: Request,
  scaling: Scaling,
): Solution {
  if (selection.kind !== 'between') return solution;
  const { low, high } = selection;
  const values = solution.values.map((x) => Math.max(low, x < high ? x : justBelow(high)));
  // Where the rows are of one size, every solver errs by rounding alone.
  const allowed = (x: number): number =>
    tolerance * scaling.most + MOST_ROUNDING * (GRADED * scaling.least + Math.abs(x));
  const stray = isGradedProblem(scaling) && values.some((x, k) => Math.abs(x - solution.values[k]) > allowed(x));
  if (!stray) return { ...solution, values };
  return {
    values: new Float64Array(0),
    failure: 'the errors of this method exceed the interval, since the rows differ widely in size; leave method out',
  };
}

/** The position of the first selected value in the whole spectrum, where the selection tells it. */
function firstPosition({ a, b, given, widths }: ScaledProblem, { selection }: Request): number | undefined {
  if (selection.kind === 'between' && !b && widths && widths.lower <= 1)
    return countTridiagonal(asTridiagonal(a as Stored), Float64Array.of(selection.low))[0];
  if (selection.kind === 'slice') return selection.start;
  if (selection.kind === 'highest' && !given.b) return a.rows - selection.count;
  return selection.kind === 'all' || selection.kind === 'lowest' ? 0 : undefined;
}

/** The other vectors overlap the new ones by ε‖A‖/gap. Taking that out adds only ε‖A‖ to their residuals. */
function replaceVectors(given: Problem, vectors: Numbers[], start: number, better: Numbers[]): Numbers[] {
  return scoped(() => {
    const basis = loadColumns(better);
    const { rows: size } = basis;
    const mass = given.b && loadMap(given.b);
    const weighting = weightingOf({
      size,
      complex: isComplex(basis),
      b: mass && { ...mass, apply: (y, x) => (mass.apply(y, x), scaleBlock(y, mass.unit)) },
    });
    const x = allocateBlock(size, 1, isComplex(basis));
    return vectors.map((vector, k) => {
      if (k >= start && k < start + better.length) return better[k - start];
      writeColumn(x, 0, vector);
      scaleColumn(x, 1 / orthogonalize(x, basis, weighting));
      return readColumn(x, 0);
    });
  });
}

/** Finds the values that lie below the errors of a backward stable solver again, in the units that keep them. */
function resolveSmallValues(
  table: SolverTable,
  problem: ScaledProblem,
  request: Request,
  solution: Solution,
): Solution {
  const { given, scaling } = problem;
  const { values, vectors } = solution;
  const small = SMALL_SHARE * scaling.most;
  let [start, end] = [countLess(values, -small), countLess(values, small)];
  if (start === end && !selectsSmall(scaling, request.selection)) return solution;
  const again = {
    ...request,
    method: request.automatic ? 'auto' : request.method,
    keepSmall: true,
    guess: undefined,
  } as const;
  const first = firstPosition(problem, request);
  if (first === undefined || solution.residuals) return solve(table, given, again);
  if (start === end) return solution;
  // The cut between the two solutions must not part a cluster.
  while (start > 0 && values[start] - values[start - 1] < small / GRADED) start--;
  while (end < values.length && values[end] - values[end - 1] < small / GRADED) end++;
  const better = solve(table, given, {
    ...again,
    selection: { kind: 'slice', start: first + start, end: first + end },
  });
  if (better.failure) return better;
  values.set(better.values, start);
  return { values, vectors: vectors && better.vectors && replaceVectors(given, vectors, start, better.vectors) };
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
  // A tolerance that the caller set relative to ‖A‖ leaves no small values to keep.
  const loose = (request.tolerance ?? 0) > SMALL_SHARE;
  const blurred =
    isGradedProblem(scaling) &&
    !scaling.keepSmall &&
    !loose &&
    mayKeepSmall(request) &&
    !solver.keepsSmallValues?.(problem, request);
  const solution = confineToInterval(
    blurred ? resolveSmallValues(table, problem, request, found) : found,
    request,
    scaling,
  );
  // A congruence cannot magnify a residual beyond ‖A‖, so the solver's own test stands, and only the figures change.
  const stale = solution.residuals ? scaling.columns || scaling.masses : reportsResiduals(problem, request);
  return stale && solution.vectors ? withResiduals(solution, measureResiduals(given, solution)) : solution;
}
