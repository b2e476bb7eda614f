import { generalEigenpairs } from '../../general/index.js';
import { scoped } from '../../runtime/memory.js';
import { denseInput } from './factors.js';
import type { Route } from './route.js';

export const denseRoute: Route = ({ a, b }, request) => {
  if (b || (request.method !== 'auto' && request.method !== 'qr')) return undefined;
  return scoped(() =>
    generalEigenpairs(denseInput(a, request.vectors ? 2 : 1, a.complex, 'a dense eigenproblem'), request),
  );
};
