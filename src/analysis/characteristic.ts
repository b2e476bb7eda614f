import type { Complex } from '../core/complex.js';
import { exponentOf, timesPowerOfTwo } from '../core/scaling.js';
import { identityBand } from '../matrix/band.js';
import type { Checked } from '../matrix/checked.js';
import { toBand, toStored } from '../matrix/convert.js';
import type { Problem } from '../matrix/problem.js';
import { type Determinant, bandDeterminant } from '../operators/band/determinant.js';
import { quasiseparableDeterminant } from '../operators/quasiseparable/embed.js';

/** The result of `characteristic`: det(A − xB) = mantissa·2^exponent. */
export interface Characteristic<T extends number | Complex = number> {
  /** From 1 up to 2 in modulus (if complex, its larger part is), or 0 with an exponent of 0. */
  mantissa: T;
  exponent: number;
  /** f′(x)/f(x), so that Newton's step is −1/logDerivative. It is `Infinity` at a root. */
  logDerivative: T;
}

function determinantOf(a: Checked, b: Checked | undefined, x: Complex): Determinant {
  const mass = b ? toBand(toStored(b)) : identityBand(a.rows);
  if (a.kind === 'quasiseparable' && mass.lower.length <= a.rows / 8) return quasiseparableDeterminant(a, mass, x);
  return bandDeterminant(toBand(toStored(a)), mass, x);
}

function normalized({ mantissa: { re, im }, exponent, logDerivative }: Determinant): Characteristic<Complex> {
  const pole = { re: Infinity, im: 0 };
  if (re === 0 && im === 0) return { mantissa: { re: 0, im: 0 }, exponent: 0, logDerivative: pole };
  const k = exponentOf(Math.max(Math.abs(re), Math.abs(im)));
  // Adding zero turns −0 into 0. A NaN comes only of terms that overflowed, within underflow of a root.
  return {
    mantissa: { re: timesPowerOfTwo(re, -k) + 0, im: timesPowerOfTwo(im, -k) + 0 },
    exponent: exponent + k,
    logDerivative:
      Number.isNaN(logDerivative.re) || Number.isNaN(logDerivative.im)
        ? pole
        : { re: logDerivative.re + 0, im: logDerivative.im + 0 },
  };
}

export function characteristicAt({ a, b }: Problem, x: Complex): Characteristic<Complex> {
  return normalized(determinantOf(a, b, x));
}
