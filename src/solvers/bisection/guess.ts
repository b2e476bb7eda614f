// Turns guessed eigenvalues into shifts for bisection to try first. Counts decide the result, so no guess can harm it.
import { copyIn, copyOut } from '../../runtime/arrays.js';
import { allocate, scoped } from '../../runtime/memory.js';
import type { Countable } from './find-eigenvalues.js';

/** Radii tried around one guess, each this many times the next: from 2e-3 of the spectrum's width down to 1e-12. */
const RADII = 8;
const RATIO = 21;
/** Other guesses may be worse than the one that was tried. */
const MARGIN = 4;

/** The least radius on the ladder within which x has an eigenvalue; ∞ if there is none. */
function errorOf({ low, high, batch, sample }: Countable, x: number): number {
  const radii = [(high - low) / RATIO / RATIO];
  while (radii.length < RADII) radii.unshift(radii[0] / RATIO);
  const count = Math.ceil((2 * RADII) / batch) * batch;
  const shifts = new Float64Array(count).fill(x);
  shifts.set(radii.flatMap((radius) => [Math.max(x - radius, low), Math.min(x + radius, high)]));
  const counts = scoped(() => {
    const [below, mantissas, exponents] = [allocate(count), allocate(count), allocate(count)];
    sample(count, copyIn(shifts), below, mantissas, exponents);
    return copyOut(below, count);
  });
  return radii.find((_, k) => counts[2 * k + 1] > counts[2 * k]) ?? Infinity;
}

/** Each guess, and a shift on either side that should bracket its eigenvalue. Undefined if the guess is no help. */
export function hintsFrom(problem: Countable, guess: Float64Array, wanted: number): Float64Array | undefined {
  const sorted = guess.filter((x) => x > problem.low && x < problem.high).sort();
  // Bisection from nothing takes about twelve samples a value, and a guess takes three, wanted or not.
  if (sorted.length === 0 || sorted.length > 3 * wanted) return undefined;
  const reach = MARGIN * errorOf(problem, sorted[sorted.length >> 1]);
  if (reach === Infinity) return undefined;
  const hints = new Float64Array(3 * sorted.length);
  sorted.forEach((x, k) => {
    const [before, after] = [x - (sorted[k - 1] ?? -Infinity), (sorted[k + 1] ?? Infinity) - x];
    hints.set([x - Math.min(reach, before / 3), x, x + Math.min(reach, after / 3)], 3 * k);
  });
  return hints;
}
