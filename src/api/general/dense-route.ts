import { EigenError } from '../../core/errors.js';
import { toDense } from '../../matrix/convert.js';
import { scoped } from '../../runtime/memory.js';
import { generalEigenpairs } from '../../solvers/schur/eigenpairs.js';
import { pencilEigenpairs } from '../../solvers/schur/pencil-eigenpairs.js';
import { denseInput } from './factors.js';
import type { Route } from './route.js';

export const denseRoute: Route = ({ a, b }, request) => {
  const { method, vectors, left } = request;
  if (method !== 'auto' && method !== 'qr') return undefined;
  return scoped(() => {
    if (!b) return generalEigenpairs(denseInput(a, vectors ? 2 : 1, a.complex, 'a dense eigenproblem'), request);
    const solution = pencilEigenpairs(
      denseInput(a, left ? 4 : 3, a.complex || b.complex, 'a dense pencil'),
      toDense(b),
      request,
    );
    if (solution) return solution;
    throw new EigenError(
      'SINGULAR_PENCIL',
      'det(a − λ·b) vanishes for every λ, so there are no eigenvalues to find; qz(a, b) still gives the factors',
    );
  });
};
