import type { Method, Request } from '../../core/request.js';
import { iterateByComponents } from '../../solvers/krylov/reducible.js';
import { isFew, isModerate, iterateOrLeave } from '../iteration-policy.js';
import type { GeneralProblem, Route } from './route.js';

const METHODS: Method[] = ['arnoldi', 'two-sided-lanczos', 'subspace', 'power'];

function suits({ a, b }: GeneralProblem, { selection, left }: Request & { left: boolean }): boolean {
  if (!('count' in selection) || !isFew(a, selection.count)) return false;
  if (a.kind === 'dense') return !b && selection.kind === 'largest';
  // Only a dense solver finds the infinite values of a singular B, or left vectors without an adjoint.
  return (
    !isModerate(a) ||
    !(
      (b && selection.kind !== 'nearest') ||
      (left && a.kind === 'operator' && (!a.adjoint || selection.kind === 'nearest'))
    )
  );
}

export const iterativeRoute: Route = (problem, request) => {
  if (request.method === 'auto' ? !suits(problem, request) : !METHODS.includes(request.method)) return undefined;
  return iterateOrLeave(problem.a, request, (capped) => iterateByComponents(problem.a, problem.b, capped));
};
