import type { Request, SymmetricSolution } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';

/** A·x = λ·B·x with both matrices square, of one order, and exactly Hermitian unless they are operators. */
export interface SymmetricProblem {
  a: Checked;
  b: Checked | undefined;
}

/** One family's way to solve symmetric problems. Each function returns undefined to leave the problem to the next. */
export interface Route {
  solve(problem: SymmetricProblem, request: Request): SymmetricSolution | undefined;
  /** Shifts may be infinite. */
  count(problem: SymmetricProblem, shifts: Float64Array): Int32Array | undefined;
}
