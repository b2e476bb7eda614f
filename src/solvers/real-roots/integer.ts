// Polynomials with integer coefficients, in exact arithmetic.
import { upperHull } from '../polynomial/newton-polygon.js';
import { type Dyadic, absolute, bitLength, signOf } from './dyadic.js';

/** Constant term first. The last coefficient is not zero. */
export type Polynomial = bigint[];

export const degreeOf = (p: Polynomial): number => p.length - 1;
export const leading = (p: Polynomial): bigint => p[p.length - 1];
export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((c, i) => c * BigInt(i + 1));

function commonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** p divided by the greatest common divisor of its coefficients. */
export function primitivePart(p: Polynomial): Polynomial {
  const content = p.reduce((divisor, c) => commonDivisor(c, divisor), 0n);
  return p.map((c) => c / content);
}

/** a/b, for a primitive b that divides a. */
export function exactQuotient(a: Polynomial, b: Polynomial): Polynomial {
  const rest = a.slice();
  const result: Polynomial = [];
  for (let k = a.length - b.length; k >= 0; k--) {
    const factor = rest[k + degreeOf(b)] / leading(b);
    b.forEach((c, i) => (rest[k + i] -= factor * c));
    result.unshift(factor);
  }
  return result;
}

/** The remainder of |lead b|^(deg a − deg b + 1)·a by b, which has integer coefficients. Zero is the empty list. */
export function pseudoRemainder(a: Polynomial, b: Polynomial): Polynomial {
  const size = absolute(leading(b));
  let rest = a;
  for (let k = a.length - b.length; k >= 0; k--) {
    const factor = leading(b) < 0n ? -leading(rest) : leading(rest);
    rest = rest.slice(0, -1).map((c, i) => (i < k ? size * c : size * c - factor * b[i - k]));
  }
  while (leading(rest) === 0n) rest.pop();
  return rest;
}

export function signAt(p: Polynomial, { integer, exponent }: Dyadic): number {
  // Horner's rule, multiplied through by the power of two that clears the fractions.
  const x = integer << BigInt(Math.max(exponent, 0));
  const step = BigInt(Math.max(-exponent, 0));
  let sum = 0n;
  for (let i = degreeOf(p), shift = 0n; i >= 0; i--, shift += step) sum = sum * x + (p[i] << shift);
  return signOf(sum);
}

/**
 * Estimates of log₂ of the moduli of the roots, ascending, from the upper convex hull of the points (i, log₂|cᵢ|).
 * By Fujiwara's bound, no root lies more than 2 beyond either end. Zero must not be a root.
 */
export function rootExponents(p: Polynomial): number[] {
  const bits = p.map((c) => (c === 0n ? -Infinity : bitLength(c)));
  return upperHull(bits).flatMap(({ from, to, exponent }) => Array<number>(to - from).fill(exponent));
}
