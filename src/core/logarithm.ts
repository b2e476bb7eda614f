import { exponentOf, timesPowerOfTwo } from './scaling.js';

/** ln(x·2ᵏ) for a finite x ≥ 0, with the same bits on every engine. */
export function logarithm(x: number, k = 0): number {
  if (x === 0) return -Infinity;
  let exponent = exponentOf(x);
  if (timesPowerOfTwo(x, -exponent) > Math.SQRT2) exponent++;
  const mantissa = timesPowerOfTwo(x, -exponent);
  // ln m = 2·artanh s, and s² < 0.03, so eleven terms reach rounding level.
  const s = (mantissa - 1) / (mantissa + 1);
  let sum = 0;
  for (let odd = 21; odd > 0; odd -= 2) sum = sum * s * s + 1 / odd;
  return 2 * s * sum + (exponent + k) * Math.LN2;
}
