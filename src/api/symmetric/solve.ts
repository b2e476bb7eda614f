// Hands a symmetric problem to the first family that takes it.
import { badInput } from '../../core/errors.js';
import type { Request, SymmetricSolution } from '../../core/request.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { checkPartner, checkSquare, isCopied } from '../../matrix/read.js';
import { unsuitable } from '../options.js';
import { bandRoute } from './band-route.js';
import { denseRoute, tinyRoute } from './dense-route.js';
import { iterativeRoute } from './iterative-route.js';
import { quasiseparableRoute } from './quasiseparable-route.js';
import type { SymmetricProblem } from './route.js';
import { tridiagonalRoute } from './tridiagonal-route.js';

/** From the most special structure to the most general. */
const ROUTES = [tinyRoute, tridiagonalRoute, quasiseparableRoute, bandRoute, iterativeRoute, denseRoute];

export function readSymmetricProblem(matrix: unknown, mass: unknown): SymmetricProblem {
  const a = checkHermitian(checkSquare(matrix), 'a', isCopied(matrix));
  return { a, b: mass === undefined ? undefined : checkHermitian(checkPartner(mass, a.rows), 'b', isCopied(mass)) };
}

export function solveSymmetric(problem: SymmetricProblem, request: Request): SymmetricSolution {
  for (const route of ROUTES) {
    const solution = route.solve(problem, request);
    if (solution) return solution;
  }
  throw unsuitable(request.method);
}

export function countSymmetric(problem: SymmetricProblem, shifts: Float64Array): Int32Array {
  for (const route of ROUTES) {
    const counts = route.count(problem, shifts);
    if (counts) return counts;
  }
  throw badInput('the eigenvalues of this problem cannot be counted');
}
