import type { ComplexArray, Numbers } from './complex.js';
import { EigenError } from './errors.js';

/**
 * A solver's answer, in arrays of its own. Real eigenvalues ascend, complex ones are sorted as by `selectPositions`,
 * and singular values descend.
 */
export interface Solution<Values extends Float64Array | ComplexArray = Float64Array> {
  values: Values;
  /** Right vectors, if asked for: of unit length (xᴴBx = 1 in a Hermitian pencil) and any phase. No two share an array. */
  vectors?: Numbers[] | undefined;
  /** Likewise, with yᴴA = λ·yᴴB, or with A·vectors[k] = σₖ·leftVectors[k]. */
  leftVectors?: Numbers[] | undefined;
  /** From an iterative method: the residual of each pair, and the number of products and solves. */
  residuals?: Float64Array | undefined;
  products?: number | undefined;
  /** From an iterative method: whether a count or a theorem proves that no wanted value was missed. */
  complete?: boolean | undefined;
  /** The message for `NO_CONVERGENCE`, if the solver fell short. The rest is then what did converge. */
  failure?: string | undefined;
}

export type GeneralSolution = Solution<ComplexArray>;

/** Thrown by a solver that cannot go on and has nothing to show. The driver catches it and tries the next one. */
export class Breakdown extends EigenError {
  constructor(message: string) {
    super('NO_CONVERGENCE', message);
  }
}
