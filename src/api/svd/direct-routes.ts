import type { Request } from '../../core/request.js';
import { toBand } from '../../matrix/convert.js';
import type { WantedTriplets } from '../../solvers/svd/decomposition.js';
import { decomposeDense } from '../../solvers/svd/dense.js';
import { decomposeBidiagonal } from '../../solvers/svd/given-bidiagonal.js';
import type { Route, SingularProblem } from './route.js';
import { isBidiagonal, squareBandwidths } from './structure.js';

function wantedOf({ a, full, rightOnly }: SingularProblem, { selection, vectors }: Request): WantedTriplets {
  const values = selection.kind === 'largest' ? selection.count : Math.min(a.rows, a.cols);
  if (!vectors) return { values, left: 0, right: 0 };
  return { values, left: rightOnly ? 0 : full ? a.rows : values, right: full ? a.cols : values };
}

export const bidiagonalRoute: Route = (problem, request) => {
  const band = request.method !== 'lanczos' && squareBandwidths(problem.a);
  if (!band || !isBidiagonal(band)) return undefined;
  return decomposeBidiagonal(toBand(band.a, band), wantedOf(problem, request), request);
};

export const denseRoute: Route = (problem, request) =>
  request.method === 'lanczos' ? undefined : decomposeDense(problem.a, wantedOf(problem, request), request);
