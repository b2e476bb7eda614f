import type { Progress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';

/** What one call has spent, and may spend. */
export interface Work {
  /** Matrix-vector products and solves. */
  products: number;
  /** Restarts of a Krylov method, sweeps of subspace iteration, or steps of the power method. */
  iterations: number;
  readonly maxIterations: number;
  readonly progress: Progress;
}

export function startWork({ method, maxIterations, progress }: Request): Work {
  let best = 0;
  const work: Work = {
    products: 0,
    iterations: 0,
    maxIterations: maxIterations ?? (method === 'power' ? 200_000 : 5000),
    // The iterations spent count too, so that the caller hears from one that stalls, and can cancel it.
    progress(fraction) {
      best = Math.max(best, fraction);
      progress(best + ((1 - best) * work.iterations) / (2 * work.maxIterations + 2));
    },
  };
  return work;
}

export function isSpent(work: Work): boolean {
  return work.iterations >= work.maxIterations;
}

/** The message for `NO_CONVERGENCE` once the iterations are spent. */
export function spentMessage(work: Work, found: number, wanted: number): string {
  const state = found < wanted ? `${found} of ${wanted} values converged` : 'the search for missed values did not end';
  return `${state} within ${work.maxIterations} iterations; raise maxIterations or tolerance`;
}

/** The message for `NO_CONVERGENCE` when the recurrences report convergence, but the measured residuals do not. */
export const UNSOUND =
  'the iteration ended, but some residuals are too large: the products or solves are not linear to within the ' +
  'tolerance, or the problem is too ill-conditioned; raise tolerance';
