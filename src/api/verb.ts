// A solving verb: how it reads its arguments, which solvers serve it, and the shape of its result.
import { EigenError } from '../core/errors.js';
import type { Request } from '../core/request.js';
import type { Solution } from '../core/solution.js';
import { checkRepresentable, checkValues } from '../matrix/numbers.js';
import type { Problem } from '../matrix/problem.js';
import { solve } from '../plan/driver.js';
import type { SolverTable, Values } from '../plan/solver.js';

export interface SolvingVerb<V extends Values, Result> {
  table: SolverTable<V>;
  read(a: unknown, options: unknown): [Problem, Request];
  present(solution: Solution<V>, problem: Problem, request: Request): Result;
}

/** The result, or `NO_CONVERGENCE` with what there is of it. */
export function conclude<V extends Values, R>(
  verb: SolvingVerb<V, R>,
  problem: Problem,
  request: Request,
  solution: Solution<V>,
): R {
  if (solution.failure)
    throw new EigenError('NO_CONVERGENCE', solution.failure, verb.present(solution, problem, request));
  const { values } = solution;
  if (values instanceof Float64Array) checkRepresentable(values);
  else checkValues(values, problem.b !== undefined);
  const result = verb.present(solution, problem, request);
  request.progress(1);
  return result;
}

/** Every solving verb is this: read, then the driver's scale, plan, run, verify and unscale, and then present. */
export function runVerb<V extends Values, R>(verb: SolvingVerb<V, R>, a: unknown, options: unknown): R {
  const [problem, request] = verb.read(a, options);
  return conclude(verb, problem, request, solve(verb.table, problem, request));
}

/** What an iterative method adds to a result. */
export interface IterationReport {
  /** After an iterative method: the residual of each pair, ‖Ax − λBx‖, or of each triplet. */
  residuals?: Float64Array;
  /** After an iterative method: how many matrix-vector products and solves it took. */
  products?: number;
  /** After an iterative method: true if a count or a theorem proves that no wanted value was missed, and false if that rests on restarts. */
  complete?: boolean;
}

export function withReport<R extends object>(
  result: R,
  { residuals, products, complete = false, failure }: Solution<Values>,
): R & IterationReport {
  return residuals ? { ...result, residuals, products, complete: complete && !failure } : result;
}
