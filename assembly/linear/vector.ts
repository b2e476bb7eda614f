// Operations on contiguous real vectors.
import {
  LANES,
  VEC,
  larger,
  largestLane,
  loadVec,
  magnitude,
  minusProduct,
  plus,
  plusProduct,
  splat,
  storeVec,
  sumLanes,
  times,
} from 'lanes';
import { at, get, set } from '../shared/memory';

export function dotProduct(n: i32, x: usize, y: usize): f64 {
  let s0 = splat(0),
    s1 = s0,
    s2 = s0,
    s3 = s0;
  let i = 0;
  for (; i + 4 * LANES <= n; i += 4 * LANES) {
    const p = at(x, i),
      q = at(y, i);
    s0 = plusProduct(s0, loadVec(p), loadVec(q));
    s1 = plusProduct(s1, loadVec(p + VEC), loadVec(q + VEC));
    s2 = plusProduct(s2, loadVec(p + 2 * VEC), loadVec(q + 2 * VEC));
    s3 = plusProduct(s3, loadVec(p + 3 * VEC), loadVec(q + 3 * VEC));
  }
  let sum = sumLanes(plus(plus(s0, s1), plus(s2, s3)));
  for (; i < n; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** y += α·x. */
export function addMultiple(n: i32, alpha: f64, x: usize, y: usize): void {
  const factor = splat(alpha);
  let i = 0;
  for (; i + 2 * LANES <= n; i += 2 * LANES) {
    const p = at(x, i),
      q = at(y, i);
    storeVec(q, plusProduct(loadVec(q), factor, loadVec(p)));
    storeVec(q + VEC, plusProduct(loadVec(q + VEC), factor, loadVec(p + VEC)));
  }
  for (; i < n; i++) set(y, i, get(y, i) + alpha * get(x, i));
}

/** y = α·x; the two may be the same vector. */
export function scaleVector(n: i32, alpha: f64, x: usize, y: usize): void {
  const factor = splat(alpha);
  let i = 0;
  for (; i + LANES <= n; i += LANES) storeVec(at(y, i), times(factor, loadVec(at(x, i))));
  for (; i < n; i++) set(y, i, alpha * get(x, i));
}

export function largestMagnitude(n: i32, x: usize): f64 {
  let lanes = splat(0);
  let i = 0;
  for (; i + LANES <= n; i += LANES) lanes = larger(lanes, magnitude(loadVec(at(x, i))));
  let largest = largestLane(lanes);
  for (; i < n; i++) largest = max(largest, abs(get(x, i)));
  return largest;
}

/** ‖x‖₂ at any scale. */
export function euclideanLength(n: i32, x: usize): f64 {
  const squares = dotProduct(n, x, x);
  if (squares > 1e-280 && squares < 1e280) return sqrt(squares);
  const largest = largestMagnitude(n, x);
  // Only zeros, or NaN, which no comparison finds.
  if (largest == 0) return squares;
  let scaled = 0.0;
  for (let i = 0; i < n; i++) {
    const ratio = get(x, i) / largest;
    scaled += ratio * ratio;
  }
  return largest * sqrt(scaled);
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rotatePair(n: i32, x: usize, y: usize, c: f64, s: f64): void {
  const cosine = splat(c),
    sine = splat(s);
  let i = 0;
  for (; i + LANES <= n; i += LANES) {
    const u = loadVec(at(x, i)),
      v = loadVec(at(y, i));
    storeVec(at(x, i), plusProduct(times(cosine, u), sine, v));
    storeVec(at(y, i), minusProduct(times(cosine, v), sine, u));
  }
  for (; i < n; i++) {
    const u = get(x, i),
      v = get(y, i);
    set(x, i, c * u + s * v);
    set(y, i, c * v - s * u);
  }
}
