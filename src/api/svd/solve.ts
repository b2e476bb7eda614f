// Hands a singular value problem to the first family that takes it.
import { type Numbers, zeros } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import type { Request } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';
import { checkDenseFits } from '../../matrix/dense.js';
import { svdCrossovers } from '../../solvers/svd/crossovers.js';
import { unsuitable } from '../options.js';
import { checkRepresentable } from '../results.js';
import { bidiagonalRoute, denseRoute } from './direct-routes.js';
import { iterativeRoute } from './iterative-route.js';
import type { Route, SingularProblem, SingularSolution } from './route.js';
import { paddedBandwidths } from './structure.js';
import { augmentedRoute, hermitianRoute, isLargeHermitian } from './symmetric-routes.js';

/** From the most special structure to the most general, but iteration comes first where reducing the matrix is dear. */
function routesFor(a: Checked): Route[] {
  const band = paddedBandwidths(a);
  const wide = band && Math.max(band.lower, band.upper) > svdCrossovers.thin;
  return wide && (a.kind === 'dense' || !isLargeHermitian(a))
    ? [iterativeRoute, hermitianRoute, augmentedRoute, denseRoute]
    : [hermitianRoute, augmentedRoute, bidiagonalRoute, iterativeRoute, denseRoute];
}

function standardBasis(n: number, complex: boolean): Numbers[] {
  checkDenseFits(n, n, complex, 'ask svd for the thin form, without full: true');
  return Array.from({ length: n }, (_, k) => {
    const vector = zeros(n, complex);
    vector.re[k] = 1;
    return vector;
  });
}

function dispatch(problem: SingularProblem, request: Request): SingularSolution {
  const { a, full, rightOnly } = problem;
  const { selection, method } = request;
  if (a.rows === 0 || a.cols === 0 || (selection.kind === 'largest' && selection.count === 0)) {
    const left = standardBasis(full && !rightOnly ? a.rows : 0, a.complex);
    return { values: new Float64Array(0), left, right: standardBasis(full ? a.cols : 0, a.complex) };
  }
  for (const route of routesFor(a)) {
    const solution = route(problem, request);
    if (solution) return solution;
  }
  throw unsuitable(method);
}

/** Solves a problem of any shape. `shape` makes the result, or the `partial` of a failure. */
export function solveSingular<R>(
  problem: SingularProblem,
  request: Request,
  shape: (solution: SingularSolution) => R,
): R {
  const solution = dispatch(problem, request);
  if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure, shape(solution));
  checkRepresentable(solution.values);
  return shape(solution);
}

export function singularValues(a: Checked, request: Request): Float64Array {
  return solveSingular({ a, full: false, rightOnly: false }, request, (solution) => solution.values);
}
