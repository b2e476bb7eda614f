// Exact passage between doubles and integers.
import { exponentOf, timesPowerOfTwo } from '../../core/scaling.js';

/** The number integer·2^exponent. */
export interface Dyadic {
  integer: bigint;
  exponent: number;
}

export const absolute = (x: bigint): bigint => (x < 0n ? -x : x);
export const signOf = (x: bigint): number => (x < 0n ? -1 : x > 0n ? 1 : 0);

/** ⌊log₂|x|⌋ + 1, and 0 for zero. */
export function bitLength(x: bigint): number {
  const digits = absolute(x).toString(16);
  return 4 * digits.length + 28 - Math.clz32(parseInt(digits[0], 16));
}

/** A finite number as an odd integer, or zero, times a power of two. */
export function toDyadic(x: number | bigint): Dyadic {
  if (!x) return { integer: 0n, exponent: 0 };
  const exponent = typeof x === 'number' ? exponentOf(x) - 52 : 0;
  const integer = typeof x === 'number' ? BigInt(timesPowerOfTwo(x, -exponent)) : x;
  const zeros = bitLength(integer & -integer) - 1;
  return { integer: integer >> BigInt(zeros), exponent: exponent + zeros };
}

export function midpoint(x: number, y: number): Dyadic {
  const [a, b] = [toDyadic(x), toDyadic(y)];
  const exponent = Math.min(a.exponent, b.exponent);
  const integer = (a.integer << BigInt(a.exponent - exponent)) + (b.integer << BigInt(b.exponent - exponent));
  return { integer, exponent: exponent - 1 };
}

/** The double that has as many doubles between it and `low` as between it and `high`; `low` if those are neighbours. */
export function medianDouble(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  // Doubles of one sign are ordered as their bit patterns are.
  const ends = Float64Array.of(Math.abs(low), Math.abs(high));
  const patterns = new BigUint64Array(ends.buffer);
  patterns[0] = (patterns[0] + patterns[1] + (low < 0 ? 1n : 0n)) >> 1n;
  return low < 0 ? -ends[0] : ends[0];
}
