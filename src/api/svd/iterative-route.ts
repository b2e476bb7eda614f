import { iterateSingular } from '../../solvers/krylov/singular.js';
import { isFew, isModerate, iterateOrLeave } from '../iteration-policy.js';
import type { Route } from './route.js';

export const iterativeRoute: Route = ({ a, full }, request) => {
  const { method, selection } = request;
  const count = selection.kind === 'largest' ? selection.count : Math.min(a.rows, a.cols);
  // An operator without an adjoint can only be written out.
  const oneSided = a.kind === 'operator' && !a.adjoint && isModerate(a);
  if (method === 'auto' ? oneSided || !isFew(a, count) : method !== 'lanczos') return undefined;
  if (full && a.rows !== a.cols) return undefined;
  return iterateOrLeave(a, request, (capped) => iterateSingular(a, count, capped));
};
