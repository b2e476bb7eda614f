// The checks of a general solution: its small values, and its vectors against the problem as given.
import { takeValues } from '../../core/complex-selection.js';
import { type ComplexArray, type Numbers, distance, numberAt } from '../../core/complex.js';
import { ignoreProgress } from '../../core/progress.js';
import { type Request, isLoose } from '../../core/request.js';
import { SMALL_SHARE, hypotenuse, largestMagnitude } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import { isStored } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { isNonnegative } from '../../matrix/structure.js';
import { isFull } from '../../operators/linear-map.js';
import { residualNoise } from '../../operators/operator.js';
import { findVectors } from '../../solvers/aberth/vectors.js';
import { residualLimit } from '../../solvers/krylov/work.js';
import { runPlan, solve } from '../driver.js';
import { reportsResiduals } from '../iteration.js';
import { type Residuals, measureResiduals, withResiduals } from '../residuals.js';
import { isGradedProblem, mayKeepSmall } from '../scaling.js';
import { type ScaledProblem, type Solver, type SolverTable, unscaledProblem } from '../solver.js';

/** Up to this many factorisations of a dense matrix cost no more than solving it again. */
const DENSE_REPAIRS = 12;
/** An iteration without scaling must confirm the values to this share of the largest. */
const AGREEMENT = 1e-8;

/** New vectors for the finite values, by inverse iteration on the problem as given. */
function repairVectors(given: Problem, request: Request, solution: GeneralSolution): GeneralSolution | undefined {
  const finite = [...solution.values.re.keys()].filter((k) => solution.values.re[k] !== Infinity);
  if (finite.length > DENSE_REPAIRS && isFull(given.a)) return undefined;
  const found = findVectors(given, takeValues(solution.values, finite), { ...request, progress: ignoreProgress });
  // Infinite values come last.
  const joined = (side: 'vectors' | 'leftVectors'): Numbers[] | undefined =>
    found?.[side]?.concat(solution[side]?.slice(finite.length) ?? []);
  return found && { ...solution, vectors: joined('vectors'), leftVectors: joined('leftVectors') };
}

function agree({ values: x }: GeneralSolution, { values: y }: GeneralSolution, tolerance: number): boolean {
  const slack = Math.max(tolerance, AGREEMENT) * largestMagnitude(x.re, x.im);
  return Array.from(x.re.keys()).every((k) => y.re.some((_, j) => distance(numberAt(x, k), numberAt(y, j)) <= slack));
}

/**
 * A similarity can magnify the errors in the small entries of a vector, until it no longer fits the problem as given.
 * The values are the better for it, so they are kept if new vectors can be found for them.
 */
function verifyVectors(
  table: SolverTable<ComplexArray>,
  { given }: ScaledProblem,
  request: Request,
  solution: GeneralSolution,
): GeneralSolution {
  const n = given.a.rows;
  const limit = solution.residuals ? Math.max(request.tolerance ?? 0, 4 * residualNoise(n)) : residualNoise(n);
  const report = (found: GeneralSolution, measured: Residuals): GeneralSolution =>
    found.residuals ? withResiduals(found, measured) : found;
  const measured = measureResiduals(given, solution);
  if (measured.worst <= limit) return report(solution, measured);
  const repaired = repairVectors(given, request, solution);
  if (repaired) return report(repaired, measureResiduals(given, repaired));
  if (solution.residuals && measured.worst <= residualLimit(request, n, true)) return report(solution, measured);
  const plain = runPlan(table, unscaledProblem(given), { ...request, resolution: undefined, keepSmall: false });
  if (plain.failure || !plain.residuals || agree(solution, plain, request.tolerance ?? 0)) return plain;
  return {
    values: solution.values,
    failure: 'the values converged, but the matrix is too far from normal for their vectors; eigvals gives the values',
  };
}

/** A periodic graph has other values of the modulus of Perron's root, which their errors may put before it. */
function missesPerronRoot({ a, b }: Problem, { selection, method }: Request, { re, im }: ComplexArray): boolean {
  if (selection.kind !== 'largest' || selection.count !== 1 || !(re[0] < 0 || im[0] !== 0)) return false;
  // These two methods cannot look for the rightmost value.
  if (method === 'power' || method === 'subspace') return false;
  return !b && isStored(a) && isNonnegative(a);
}

export function verifyGeneral(
  table: SolverTable<ComplexArray>,
  problem: ScaledProblem,
  request: Request,
  solution: GeneralSolution,
  solver: Solver<ComplexArray>,
): GeneralSolution {
  const { given, scaling } = problem;
  if (solution.failure) return solution;
  if (missesPerronRoot(given, request, solution.values)) {
    const root = solve(table, given, { ...request, selection: { kind: 'rightmost', count: 1 }, guess: undefined });
    // The rivals lie at angles of 2π/n or more, so a value well within that is the root itself.
    const isRoot = given.a.rows * Math.abs(solution.values.im[0]) < solution.values.re[0];
    if (!root.failure || !isRoot)
      return root.products ? { ...root, products: root.products + (solution.products ?? 0) } : root;
  }
  if (
    isGradedProblem(scaling) &&
    !scaling.keepSmall &&
    !isLoose(request) &&
    mayKeepSmall(request) &&
    !solver.keepsSmallValues?.(problem, request)
  ) {
    const { re, im } = solution.values;
    const small = SMALL_SHARE * scaling.most;
    const blurred = re.some((x, k) => hypotenuse(x, im[k]) < small);
    if (blurred) return solve(table, given, { ...request, keepSmall: true });
  }
  const verified =
    scaling.columns && solution.vectors && !solver.unscaled
      ? verifyVectors(table, problem, request, solution)
      : solution;
  return !verified.residuals && verified.vectors && reportsResiduals(problem, request)
    ? withResiduals(verified, measureResiduals(given, verified))
    : verified;
}
