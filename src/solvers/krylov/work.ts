// What one call has spent, and may spend.
import type { ComplexArray } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import type { Meter } from '../../operators/linear-map.js';
import { residualNoise } from '../../operators/operator.js';

export interface Work extends Meter {
  /** Restarts of a Krylov method, sweeps of subspace iteration, or steps of the power method. */
  iterations: number;
  /** The share of the digits that has been gained. */
  done: number;
  /** As the caller made it. A search may aim at a smaller tolerance. */
  readonly request: Request;
  readonly maxIterations: number;
  readonly progress: Progress;
}

/** Hard problems take hundreds of restarts, and the power method about forty steps for each. */
const MAX_RESTARTS = 5000;
const MAX_POWER_STEPS = 200_000;

/** A factorisation of this many nanoseconds is always worth the proof that its inertia gives. */
export const FREE_TIME = 5e6;

export function startWork(request: Request): Work {
  const work: Work = {
    products: 0,
    spent: 0,
    iterations: 0,
    done: 0,
    request,
    maxIterations: request.maxIterations ?? (request.method === 'power' ? MAX_POWER_STEPS : MAX_RESTARTS),
    // The iterations spent count too, so that the caller hears from one that stalls, and can cancel it.
    progress(fraction) {
      const done = (work.done = Math.max(work.done, fraction));
      request.progress(done + ((1 - done) * work.iterations) / (2 * work.maxIterations + 2));
    },
  };
  return work;
}

/** The time that is left. An iteration past half way may overdraw its budget, since finishing is then the cheaper way. */
export function timeLeft({ request, done, spent }: Work): number {
  return request.budget * Math.max(1, 2 * done) - spent;
}

export function isSpent(work: Work): boolean {
  return work.iterations >= work.maxIterations || timeLeft(work) < 0;
}

/** The message for `NO_CONVERGENCE` once the iterations are spent. */
export function spentMessage(work: Work, found: number, wanted: number): string {
  const state = found < wanted ? `${found} of ${wanted} values converged` : 'the search for missed values did not end';
  return `${state} within ${work.iterations} iterations; raise maxIterations or tolerance`;
}

/** The message for `NO_CONVERGENCE` when the recurrences report convergence, but the measured residuals do not. */
export const LARGE_RESIDUALS =
  'the iteration ended, but some residuals are too large: the products or solves are not linear to within the ' +
  'tolerance, or the problem is too ill-conditioned; raise tolerance';

/** What rounding leaves at worst in a residual, relative to the norm; a callback may be less exact than stored entries. */
const WORST_STORED = 1e-10;
const WORST_CALLBACK = 1e-8;
/** A tolerance below this many times the noise of the measurement asks for rounding level. */
const MEASURABLE = 16;

/** The measured residual that a returned pair may have, relative to (‖A‖ + |λ|‖B‖)·‖x‖. */
export function residualLimit({ tolerance = 0 }: Request, n: number, stored: boolean): number {
  return tolerance >= MEASURABLE * residualNoise(n) ? tolerance : stored ? WORST_STORED : WORST_CALLBACK;
}

/** The tolerance for each vector, such that combinations of `count` of them meet `share` times that of the request. */
export function toleranceFor({ tolerance = 0 }: Request, count: number, share = 1): number {
  // Beyond a tenth, a residual no longer tells one value from another.
  return Math.max(Math.min(share * tolerance, 0.1) / (1 + Math.sqrt(count)), 2 * EPSILON);
}

/**
 * Far from normal, loosely converged vectors spoil one another. After one of the `failures` that can follow, this
 * iterates again to ever smaller ones, and at last to rounding level, so that no looser tolerance fails where a tighter one works.
 */
export function iterateToTolerance<S extends Solution<Float64Array | ComplexArray>>(
  request: Request,
  iterate: (aim: Request, work: Work) => S,
  failures: (string | undefined)[] = [LARGE_RESIDUALS],
): S {
  const work = startWork(request);
  let solution = iterate(request, work);
  for (const share of [0.25, 0.01, 0]) {
    if (!failures.includes(solution.failure) || !request.tolerance) break;
    solution = iterate({ ...request, tolerance: share * request.tolerance }, work);
  }
  return { ...solution, products: work.products };
}
