import type { Checked } from '../../matrix/checked.js';
import type { GeneralRequest, GeneralSolution } from '../../solvers/schur/solution.js';

/** A·x = λ·B·x with both matrices square and of one order. */
export interface GeneralProblem {
  a: Checked;
  b: Checked | undefined;
}

/** One family's way to solve general problems. It returns undefined to leave the problem to the next. */
export type Route = (problem: GeneralProblem, request: GeneralRequest) => GeneralSolution | undefined;
