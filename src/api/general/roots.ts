import { checkOptions } from '../../core/checks.js';
import type { ComplexArray } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import { largestMagnitude } from '../../core/scaling.js';
import { readNumbers } from '../../matrix/numbers.js';
import type { List } from '../../matrix/types.js';
import { polynomialRoots } from '../../solvers/polynomial/roots.js';
import { readGeneralRequest } from './eig.js';
import { ITERATION_KEYS, type IterationOptions } from './factors.js';

/**
 * The roots of c₀ + c₁x + c₂x² + …, with multiplicity, by ascending real and then imaginary part. The constant term
 * comes first, and zeros at the end of the list are ignored.
 *
 * @example
 * roots([2, -3, 1]); // x² − 3x + 2: { re: [1, 2], im: [0, 0] }
 */
export function roots(coefficients: List, options?: IterationOptions): ComplexArray {
  const request = readGeneralRequest(checkOptions(options, 'roots', ITERATION_KEYS), 0, false);
  const c = readNumbers(coefficients, 'coefficients');
  if (largestMagnitude(c.re, c.im) === 0)
    throw badInput('coefficients must have an entry that is not zero: every number is a root of the zero polynomial');

  const { values, failure } = polynomialRoots(c, request);
  if (failure) throw new EigenError('NO_CONVERGENCE', failure, values);
  request.progress(1);
  return values;
}
