// The differential qd algorithm with shifts (Fernando and Parlett). It works on the squares q and e of the entries of
// a bidiagonal B, of order 1 at most, and each transform lowers every eigenvalue of BBᵀ by its shift. The shifts are
// proven lower bounds, so a transform fails by rounding alone. `totals` holds, for the last row of each block, the sum
// of the block's shifts as two doubles.
import { scaleVector } from '../linear/vector';
import { at, get, set } from '../shared/memory';
import { EPSILON } from '../shared/numbers';

/** The relative change in an eigenvalue that one neglected quantity may cause. */
const TOLERANCE: f64 = 0.5 * EPSILON;

/** Laguerre's upper bound on n positive numbers, from their sum and the sum of their squares. */
@inline
function laguerreBound(n: f64, sum: f64, squares: f64): f64 {
  return (sum + sqrt((n - 1) * max(n * squares - sum * sum, EPSILON * sum * sum))) / n;
}

/** Zeroes the negligible entries of e and returns −1 if there were any; otherwise a lower bound on the eigenvalues. */
function survey(n: i32, q: usize, e: usize, totals: usize): f64 {
  const total = get(totals, 2 * n - 2);
  const negligible = TOLERANCE * total * TOLERANCE * total;
  // M = (BBᵀ)⁻¹ grows by a row at a time: `corner` is its last diagonal entry and `border` the sum of squares beside
  // that. `sum` and `squares` are the traces of M and M² without that row.
  let corner = 1 / get(q, 0),
    border = 0.0,
    sum = 0.0,
    squares = 0.0,
    split = false;
  for (let i = 0; i < n - 1; i++) {
    const coupling = get(e, i),
      next = get(q, i + 1);
    if (coupling * corner <= TOLERANCE * TOLERANCE || coupling * (coupling + next) <= negligible) {
      set(e, i, 0);
      set(totals, 2 * i, total);
      set(totals, 2 * i + 1, get(totals, 2 * n - 1));
      split = true;
    }
    const reciprocal = 1 / next;
    const ratio = coupling * reciprocal;
    sum += corner;
    squares += corner * corner + 2 * border;
    border = ratio * (border + corner * corner);
    corner = reciprocal + ratio * corner;
  }
  if (split) return -1;
  // ‖M‖ is at most the norm of the 2×2 matrix of the norms of its blocks, which is sharp once the last row converges.
  const leading = laguerreBound(n - 1, sum, squares);
  const half = 0.5 * (leading - corner);
  const bordered = 0.5 * (leading + corner) + sqrt(half * half + border);
  const bound = 1 / min(bordered, laguerreBound(n, sum + corner, squares + corner * corner + 2 * border));
  // A singular B leaves NaN here.
  return bound > 0 ? bound : 0;
}

/**
 * One transform into `nextQ` and `nextE`; false if the shift was too large. A pivot within `noise` of zero becomes
 * zero, which lets an eigenvalue that was found far from the last row leave at once.
 */
function transform(n: i32, q: usize, e: usize, shift: f64, noise: f64, nextQ: usize, nextE: usize): bool {
  let pivot = get(q, 0) - shift;
  for (let i = 0; ; i++) {
    if (pivot < noise) {
      if (pivot < -noise) return false;
      pivot = 0;
    }
    if (i == n - 1) break;
    const sum = pivot + get(e, i);
    const ratio = get(q, i + 1) / sum;
    set(nextQ, i, sum);
    set(nextE, i, get(e, i) * ratio);
    pivot = pivot * ratio - shift;
  }
  set(nextQ, n - 1, pivot);
  return true;
}

function reverse(n: i32, x: usize): void {
  for (let i = 0, j = n - 1; i < j; i++, j--) {
    const kept = get(x, i);
    set(x, i, get(x, j));
    set(x, j, kept);
  }
}

/** Transforms an unreduced block until it splits; false if the cap was hit. */
function splitBlock(n: i32, q: usize, e: usize, totals: usize, spare: usize, cap: i32): bool {
  const total = at(totals, 2 * n - 2);
  // A shift covers at least 1/√n of the way to the least eigenvalue.
  for (let transforms = 0; transforms <= cap; transforms++) {
    const bound = survey(n, q, e, totals);
    if (bound < 0) return true;
    if (transforms == min(cap, 1000 + 10 * n)) break;
    if (transforms == 0 && 2 * get(q, 0) < get(q, n - 1)) {
      reverse(n, q);
      reverse(n - 1, e);
    }
    const before = get(total, 0);
    const noise = TOLERANCE * before;
    let shift = 0.0;
    // The margin grows until the shift is zero, which cannot fail.
    for (let margin = 4 * EPSILON * n; ; margin *= 256) {
      shift = bound * (1 - margin);
      if (!(shift > noise)) shift = 0;
      if (transform(n, q, e, shift, noise, spare, at(spare, n))) break;
    }
    scaleVector(n, 1, spare, q);
    scaleVector(n - 1, 1, at(spare, n), e);
    set(total, 0, before + shift);
    set(total, 1, get(total, 1) + (min(before, shift) - (get(total, 0) - max(before, shift))));
  }
  return false;
}

/**
 * Splits the last unreduced block of the leading n rows or, if that is a single row, replaces its q by the singular
 * value. `totals` starts as 2n zeros, and `spare` has room for 2n doubles.
 * Returns how many leading rows are unfinished, or −1 if the cap was hit.
 */
export function splitByDqds(n: i32, q: usize, e: usize, totals: usize, spare: usize, cap: i32): i32 {
  let top = n - 1;
  while (top > 0 && get(e, top - 1) != 0) top--;
  if (top < n - 1) return splitBlock(n - top, at(q, top), at(e, top), at(totals, 2 * top), spare, cap) ? n : -1;
  set(q, top, sqrt(get(q, top) + get(totals, 2 * top + 1) + get(totals, 2 * top)));
  return top;
}
