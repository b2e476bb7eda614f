// The one way through the library: read, scale, plan, run, verify, unscale, present.
import { EigenError, badInput } from '../core/errors.js';
import type { Request } from '../core/request.js';
import { Breakdown, type Solution } from '../core/solution.js';
import type { Problem } from '../matrix/problem.js';
import { plan } from './plan.js';
import { isGradedProblem, isSteep, scaleGuess, unscaleVectors } from './scaling.js';
import type { Choice, ScaledProblem, Solver, SolverTable, Values } from './solver.js';

/** The error for a method that no solver serves. */
function unsuitable({ method }: Request): EigenError {
  return badInput(`method '${method}' cannot solve this problem; leave method out to have one chosen`);
}

/** The request as the solvers receive it, with what the scaling has found. */
export function informed(request: Request, { scaling }: ScaledProblem): Request {
  return isGradedProblem(scaling) ? { ...request, resolution: scaling.least, keepSmall: scaling.keepSmall } : request;
}

/** Takes a solver's answer back to the problem as given, and checks it there. */
export function finish<V extends Values>(
  table: SolverTable<V>,
  problem: ScaledProblem,
  request: Request,
  solution: Solution<V>,
  solver: Solver<V>,
): Solution<V> {
  return table.verify(problem, request, solver.unscaled ? solution : unscaleVectors(problem.scaling, solution), solver);
}

/** Runs the steps of the plan until one of them gives a verified answer. If none does, returns the last that fell short. */
export function runPlan<V extends Values>(table: SolverTable<V>, problem: ScaledProblem, given: Request): Solution<V> {
  const request = informed(given, problem);
  let shortfall: Solution<V> | Breakdown | undefined;
  for (const { solver, budget } of plan(table.solvers, problem, request)) {
    // An iteration that the caller has capped is not followed by writing the matrix out.
    const capped = shortfall && request.maxIterations !== undefined && problem.given.a.kind !== 'dense';
    if (capped && solver.describe(problem, request).structure === 'dense') break;
    try {
      const changes =
        budget < Infinity || request.guess ? { budget, guess: scaleGuess(problem.scaling, request.guess) } : undefined;
      const found = solver.run(problem, changes ? { ...request, ...changes } : request);
      const solution = found && finish(table, problem, request, found, solver);
      if (solution && !solution.failure) return solution;
      shortfall = solution ?? shortfall;
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      shortfall ??= error;
    }
  }
  if (shortfall instanceof Breakdown) throw new EigenError('NO_CONVERGENCE', shortfall.message);
  if (!shortfall) throw unsuitable(request);
  return shortfall;
}

/** The solution, or what there is of it together with its `failure`. */
export function solve<V extends Values>(table: SolverTable<V>, given: Problem, request: Request): Solution<V> {
  return runPlan(table, table.scale(given, request), request);
}

/** The same for a caller inside the library, who has no use for a part. */
export function solveOrThrow<V extends Values>(table: SolverTable<V>, given: Problem, request: Request): Solution<V> {
  const solution = solve(table, given, request);
  if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure);
  return solution;
}

/** What `solve` would try first. */
export function explainPlan<V extends Values>(table: SolverTable<V>, given: Problem, original: Request): Choice {
  const problem = table.scale(given, original);
  const request = informed(original, problem);
  const [first] = plan(table.solvers, problem, request);
  if (!first) throw unsuitable(request);
  const secondPass = isSteep(problem.scaling) && !first.solver.keepsSmallValues?.(problem, request);
  return { secondPass, ...first.solver.describe(problem, request) };
}
