// Hands a general problem to the first family that takes it.
import type { GeneralRequest, GeneralSolution } from '../../solvers/schur/solution.js';
import { unsuitable } from '../options.js';
import { denseRoute } from './dense-route.js';
import { iterativeRoute } from './iterative-route.js';
import type { GeneralProblem } from './route.js';
import { structuredRoute } from './structured-route.js';
import { symmetricRoute } from './symmetric-route.js';

/** From the most special structure to the most general. */
const ROUTES = [symmetricRoute, structuredRoute, iterativeRoute, denseRoute];

export function solveGeneral(problem: GeneralProblem, request: GeneralRequest): GeneralSolution {
  for (const route of ROUTES) {
    const solution = route(problem, request);
    if (solution) return solution;
  }
  throw unsuitable(request.method);
}
