// Arithmetic rounded away from the set that a bound describes. What is exact stays exact.
import { EPSILON, hypotenuse } from '../../core/scaling.js';

/** A double above x, by one or two units in the last place. */
function above(x: number): number {
  return x === -Infinity ? -Number.MAX_VALUE : x + Math.max(Math.abs(x) * EPSILON, Number.MIN_VALUE);
}

/** At least a + b. */
export function sumUp(a: number, b: number): number {
  const sum = a + b;
  const taken = sum - a;
  return a - (sum - taken) + (b - taken) <= 0 ? sum : above(sum);
}

/** At most a − b. */
export function differenceDown(a: number, b: number): number {
  return 0 - sumUp(-a, b);
}

/** At least a·b, for a, b ≥ 0. */
export function productUp(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : above(a * b);
}

/** At least |re + i·im|. */
export function modulusUp(re: number, im: number): number {
  return re === 0 || im === 0 ? Math.abs(re + im) : productUp(hypotenuse(re, im), 1 + 2 * EPSILON);
}

/** At least x·unit, for a power of two: the product is inexact only at the ends of the range. */
export function scaledUp(x: number, unit: number): number {
  const scaled = x * unit;
  return scaled / unit >= x ? scaled : above(scaled);
}
