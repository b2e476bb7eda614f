import type { Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';

/** A matrix with at least one row and one column. */
export interface SingularProblem {
  a: Checked;
  /** Whether the vectors are to be completed to bases of both spaces. The selection is then 'all'. */
  full: boolean;
  /** Whether a route may leave out the left vectors. */
  rightOnly: boolean;
}

/** A family's answer, in arrays of its own. */
export interface SingularSolution {
  /** Descending. */
  values: Float64Array;
  /** Present if asked for: unit vectors with A·right[k] = values[k]·left[k], of any common phase. The verb fixes that. */
  left?: Numbers[] | undefined;
  right?: Numbers[] | undefined;
  /** From an iterative method: the residual of each triplet, and the number of matrix-vector products. */
  residuals?: Float64Array | undefined;
  products?: number | undefined;
  /** Set if `maxIterations` was reached: the message for `NO_CONVERGENCE`. The rest is then what did converge. */
  failure?: string | undefined;
}

/**
 * One family's way to singular values; it returns undefined to leave the problem to the next. The selection is 'all' or
 * 'largest', with a count of at least 1, and the vectors of a guess are right vectors.
 */
export type Route = (problem: SingularProblem, request: Request) => SingularSolution | undefined;
