// Plane rotations, a different one in each lane. The current one is in the bundles COSINE and SINE.
import {
  Mask,
  VEC,
  Vec,
  choose,
  keep,
  less,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  negated,
  over,
  plus,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, COSINE, SINE } from './group';

/** Jacobi's methods converge quadratically, in 3 to 15 sweeps. */
export const MAX_SWEEPS: i32 = 60;

/**
 * Sets the rotation of at most 45° that diagonalises [x b; b y], or the identity outside the `active` lanes, and
 * returns what it moves from x to y. With d = y − x and r = √(d² + 4b²), its tangent is ±2b/(|d| + r).
 */
@inline
export function findJacobiRotation(work: usize, g: usize, active: Mask, x: Vec, y: Vec, b: Vec): Vec {
  const gap = minus(y, x);
  const falling = less(gap, splat(0));
  const opposite = plus(b, b);
  const square = times(opposite, opposite);
  const radius = squareRoot(plusProduct(square, gap, gap));
  const adjacent = plus(magnitude(gap), radius);
  const scale = over(splat(1), squareRoot(plusProduct(square, adjacent, adjacent)));
  const sine = keep(active, times(opposite, scale));
  storeVec(work + COSINE + g, choose(active, times(adjacent, scale), splat(1)));
  storeVec(work + SINE + g, choose(falling, negated(sine), sine));
  return times(times(sine, sine), choose(falling, negated(radius), radius));
}


@inline
function rotateVector(work: usize, g: usize, x: usize, y: usize): void {
  const cosine = loadVec(work + COSINE + g);
  const sine = loadVec(work + SINE + g);
  const first = loadVec(x + g);
  const second = loadVec(y + g);
  storeVec(x + g, minusProduct(times(cosine, first), sine, second));
  storeVec(y + g, plusProduct(times(cosine, second), sine, first));
}

/** (x, y) ← (c·x − s·y, s·x + c·y) for two runs of `count` bundles. */
export function rotate(work: usize, count: i32, x: usize, y: usize): void {
  for (; count > 0; count--, x += BUNDLE, y += BUNDLE) {
    rotateVector(work, 0, x, y);
    rotateVector(work, VEC, x, y);
    rotateVector(work, 2 * VEC, x, y);
    rotateVector(work, 3 * VEC, x, y);
  }
}
