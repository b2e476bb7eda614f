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

/** Logarithms of doubles differ by less than 2¹¹, so this many halvings bring two of them within rounding. */
const HALVINGS = 64;

/** At least xᵅ·y¹⁻ᵅ, for x, y ≥ 0 and 0 ≤ α ≤ 1. Each step halves the interval of exponents, and keeps that mean. */
export function geometricMeanUp(x: number, y: number, alpha: number): number {
  for (let step = 0; step < HALVINGS && alpha > 0 && alpha < 1 && x !== y; step++) {
    const middle = productUp(productUp(Math.sqrt(x), Math.sqrt(y)), 1 + 2 * EPSILON);
    if (middle === 0) return 0;
    if (alpha < 0.5) [x, alpha] = [middle, 2 * alpha];
    else [y, alpha] = [middle, 2 * alpha - 1];
  }
  return alpha === 0 ? y : alpha === 1 ? x : Math.max(x, y);
}

/** At least x·unit, for a power of two: the product is inexact only at the ends of the range. */
export function scaledUp(x: number, unit: number): number {
  const scaled = x * unit;
  return scaled / unit >= x ? scaled : above(scaled);
}
