import { type Characteristic, characteristicAt } from '../analysis/characteristic.js';
import { checkComplex, checkOptions } from '../core/checks.js';
import type { Complex } from '../core/complex.js';
import { checkPartner, checkSquare } from '../matrix/read.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../matrix/types.js';

/**
 * The characteristic polynomial det(A − xB) at one point, with its logarithmic derivative. It never overflows, and
 * costs O(n) for tridiagonal, band and quasiseparable matrices. The result is complex if A, B or x is.
 *
 * @example
 * const { mantissa, exponent, logDerivative } = characteristic(tridiagonal([2, 2, 2], [-1, -1]), 0);
 * mantissa * 2 ** exponent; // 4
 * -1 / logDerivative; // 0.4, Newton's step towards the lowest eigenvalue
 */
export function characteristic(a: RealMatrix, x: number, options?: { b?: RealMatrix }): Characteristic;
export function characteristic(a: Matrix, x: Complex, options?: { b?: Matrix }): Characteristic<Complex>;
export function characteristic(a: ComplexMatrix, x: number, options?: { b?: Matrix }): Characteristic<Complex>;
export function characteristic(
  a: Matrix,
  x: number | Complex,
  options?: { b?: Matrix },
): Characteristic<number | Complex>;
export function characteristic(
  a: Matrix,
  x: number | Complex,
  options?: { b?: Matrix },
): Characteristic<number | Complex> {
  const given = checkOptions(options, 'characteristic', ['b']);
  const matrix = checkSquare(a);
  const mass = given.b === undefined ? undefined : checkPartner(given.b, matrix.rows);
  const result = characteristicAt({ a: matrix, b: mass }, checkComplex(x, 'x'));
  if (matrix.complex || mass?.complex || typeof x !== 'number') return result;
  return { mantissa: result.mantissa.re, exponent: result.exponent, logDerivative: result.logDerivative.re };
}
