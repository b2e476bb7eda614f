// The choice of solver: a pure function of the problem and the request.
import type { Request } from '../core/request.js';
import { fits } from '../runtime/memory.js';
import type { ScaledProblem, Solver, Values } from './solver.js';

export interface PlanStep<V extends Values> {
  solver: Solver<V>;
  cost: number;
  /** The estimated nanoseconds that an iteration may take. */
  budget: number;
}

/** An iteration that loses has cost this share of the direct solver's time. */
const TRIAL_SHARE = 1 / 3;
/** It is tried only if it needs no more than this share when all goes well. */
const PROMISING_SHARE = 1 / 2;
/** A solver that takes over a minute is started when it is the best there is, but not as a fallback. */
const LONGEST_FALLBACK = 6e10;

/** The solvers to try, in order. Empty if none serves the method named. */
export function plan<V extends Values>(solvers: Solver<V>[], problem: ScaledProblem, request: Request): PlanStep<V>[] {
  const steps: PlanStep<V>[] = [];
  for (const solver of solvers) {
    if (!solver.accepts(problem, request)) continue;
    const step = { solver, cost: solver.cost(problem, request), budget: Infinity };
    if (step.cost === 0) return [step];
    steps.push(step);
  }
  if (steps.length < 2) return steps;
  const rank = ({ solver, cost }: PlanStep<V>): number => (solver.iterative ? cost / PROMISING_SHARE : cost);
  const ordered = steps
    .sort((p, q) => rank(p) - rank(q) || 0)
    .filter(({ cost }, k) => k === 0 || cost <= LONGEST_FALLBACK);
  ordered.forEach((step, k) => {
    const direct = ordered.find(({ solver }, later) => later > k && !solver.iterative);
    if (step.solver.iterative && direct) step.budget = Math.min(request.budget, TRIAL_SHARE * direct.cost);
  });
  return ordered;
}

/** The cost of a solver with a workspace of so many doubles. One that does not fit is a last resort, which raises `TOO_LARGE`. */
export function ifFitting(cost: number, doubles: number): number {
  return fits(doubles) ? cost : Infinity;
}
