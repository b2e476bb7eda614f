import { sortedPositions, takeValues } from '../../core/complex-selection.js';
import type { ComplexArray } from '../../core/complex.js';
import type { GeneralSolution } from '../../core/solution.js';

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
