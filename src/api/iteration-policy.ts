// When 'auto' iterates, for all three kinds of problem.
import type { Request } from '../core/request.js';
import type { Checked } from '../matrix/checked.js';
import { krylovCrossovers } from '../solvers/krylov/crossovers.js';

/** A dense matrix is iterated on for at most this share of its values. */
const FULL_SHARE = 1 / 50;

/** Whether a dense solver could do the job in seconds: its flops are those of a square matrix of moderate order. */
export function isModerate({ rows, cols }: Checked): boolean {
  const { fallbackOrder: order } = krylovCrossovers;
  return rows * cols <= order * order;
}

/** Whether a dense solver is an option at all, for a job that would take an iteration even longer. */
export function isWithinReach({ rows, cols }: Checked): boolean {
  const { reachOrder: order } = krylovCrossovers;
  return rows * cols <= order * order;
}

/** Whether iterating for `count` values beats a dense solver. */
export function isFew(a: Checked, count: number): boolean {
  const n = Math.min(a.rows, a.cols);
  if (a.kind === 'dense') return n >= krylovCrossovers.fullOrder && count <= FULL_SHARE * n;
  if (!isWithinReach(a)) return count < n;
  const small = a.kind === 'operator' ? krylovCrossovers.denseOperatorOrder : krylovCrossovers.denseOrder;
  return (n > small || !isModerate(a)) && count <= krylovCrossovers.denseShare * n;
}

/** Runs an iteration. Where a dense solver can take over, it gets about as long as that would need, and no more. */
export function iterateOrLeave<S extends { failure?: string | undefined }, R extends Request>(
  a: Checked,
  request: R,
  iterate: (request: R) => S,
): S | undefined {
  if (request.method !== 'auto' || request.maxIterations !== undefined || !(isModerate(a) || a.kind === 'dense'))
    return iterate(request);
  const n = Math.min(a.rows, a.cols);
  const solution = iterate({
    ...request,
    maxIterations: Math.ceil(a.kind === 'dense' ? n / 50 : 100 + (n * n) / 4000),
  });
  return solution.failure ? undefined : solution;
}
