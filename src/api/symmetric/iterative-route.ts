import type { Method, Request } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import { isStored } from '../../matrix/checked.js';
import { krylovCrossovers } from '../../solvers/krylov/crossovers.js';
import { hasPenalties } from '../../solvers/krylov/discs.js';
import { countByInertia, iterateHermitian } from '../../solvers/krylov/hermitian.js';
import { isFew, isModerate, isWithinReach, iterateOrLeave } from '../iteration-policy.js';
import type { Route, SymmetricProblem } from './route.js';

const METHODS: Method[] = ['lanczos', 'subspace', 'power'];

function count({ a, b }: SymmetricProblem, shifts: Float64Array): Int32Array | undefined {
  const n = a.rows;
  if (n <= krylovCrossovers.denseOrder || [a, b].some((m) => m && (!isStored(m) || (m === a && m.kind === 'dense'))))
    return undefined;
  return countByInertia(a, b, shifts, isModerate(a) ? n * n * n : Infinity);
}

/** How many values are wanted; 0 if that is not worth finding out. */
function wantedCount(problem: SymmetricProblem, { selection }: Request): number {
  if (selection.kind !== 'between') return selectedCount(selection, problem.a.rows) ?? 0;
  if (selection.low === -Infinity && selection.high === Infinity) return problem.a.rows;
  const counts = isWithinReach(problem.a) ? count(problem, Float64Array.of(selection.low, selection.high)) : undefined;
  return counts ? counts[1] - counts[0] : 0;
}

function suits(problem: SymmetricProblem, request: Request): boolean {
  const { a } = problem;
  if (a.kind === 'dense') return false;
  const wanted = wantedCount(problem, request);
  // A dense solver's errors are relative to the penalties, so it would lose the low values.
  return isFew(a, wanted) || (a.kind === 'sparse' && wanted > 0 && 2 * wanted <= a.rows && hasPenalties(a));
}

export const iterativeRoute: Route = {
  solve(problem, request) {
    const { a, b } = problem;
    if (request.method === 'auto' ? !suits(problem, request) : !METHODS.includes(request.method)) return undefined;
    return iterateOrLeave(a, request, (capped) => iterateHermitian(a, b, capped));
  },
  count,
};
