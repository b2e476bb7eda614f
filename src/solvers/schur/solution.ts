import { sortedPositions, takeValues } from '../../core/complex-selection.js';
import type { ComplexArray, Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';

/** What `eig` and `eigvals` ask of a family. */
export interface GeneralRequest extends Request {
  /** Whether left vectors are wanted too; only with `vectors`. */
  left: boolean;
  /** Whether rows and columns may be rescaled first. */
  balance: boolean;
}

/** A family's answer to a general problem, in arrays of its own. */
export interface GeneralSolution {
  /** Selected and sorted, as by `selectPositions`. */
  values: ComplexArray;
  /** Present if asked for. Of unit length and any phase: the verb fixes that. No two share an array. */
  vectors?: Numbers[] | undefined;
  /** Likewise, with yᴴA = λ·yᴴB. The verb derives the condition numbers. */
  leftVectors?: Numbers[] | undefined;
  /** From an iterative method: ‖Ax − λBx‖ for each pair, and the number of matrix-vector products. */
  residuals?: Float64Array;
  products?: number;
  /** Set if `maxIterations` was reached: the message for `NO_CONVERGENCE`. The rest is then what did converge. */
  failure?: string | undefined;
}

export function failureMessage(method: 'QR' | 'QZ', found: number, total: number): string {
  return `the ${method} iteration reached maxIterations with ${found} of ${total} values found`;
}

/** The outcome of an iteration that left the first `unconverged` places of its diagonal unfinished. */
export function partialSolution(
  method: 'QR' | 'QZ',
  diagonal: ComplexArray,
  unconverged: number,
): GeneralSolution & { failure: string } {
  const converged = sortedPositions(diagonal).filter((k) => k >= unconverged);
  return {
    values: takeValues(diagonal, converged),
    failure: failureMessage(method, converged.length, diagonal.re.length),
  };
}
