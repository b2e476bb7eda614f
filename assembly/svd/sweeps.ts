// The implicit QR iteration on an upper bidiagonal matrix, with the zero shifts and the splitting rule of Demmel and
// Kahan, which keep small singular values relatively accurate. A sweep walks d and e `step` = ±1 entries at a time:
// walking backwards is a sweep on the transpose, so the two sets of vectors then change places.
import { rotatePair } from '../linear/vector';
import { at, get, set } from '../shared/memory';
import { EPSILON, SMALLEST, hypotenuse } from '../shared/numbers';

/** The relative change in the singular values that dropping one off-diagonal entry may cause. */
const TOLERANCE: f64 = 4 * EPSILON;
/** A shifted sweep errs by ε·σmax, so it is used only while σmax/σmin is below this many times the order. */
const SHIFTED_CONDITION: f64 = 20;
/** A length below this may have lost bits to underflow. */
const TINY_LENGTH: f64 = 1e-290;

/** f/√(f² + g²) for a tiny pair, or `fallback` for two zeros. */
function tinyShare(f: f64, g: f64, fallback: f64): f64 {
  return f == 0 && g == 0 ? fallback : f / TINY_LENGTH / hypotenuse(f / TINY_LENGTH, g / TINY_LENGTH);
}


@inline
function cosineOf(f: f64, g: f64, length: f64): f64 {
  return length > TINY_LENGTH ? f / length : tinyShare(f, g, 1);
}


@inline
function sineOf(f: f64, g: f64, length: f64): f64 {
  return length > TINY_LENGTH ? g / length : tinyShare(g, f, 0);
}


@inline
function rotate(vectors: usize, height: i32, stride: i32, i: i32, j: i32, c: f64, s: f64): void {
  if (height > 0) rotatePair(height, at(vectors, i * stride), at(vectors, j * stride), c, s);
}

/** A sweep from entry 0 to entry `last` that subtracts nothing. */
function sweepUnshifted(last: i32, step: i32, d: usize, e: usize, u: usize, v: usize, height: i32, stride: i32): void {
  let rightCosine = 1.0,
    leftCosine = 1.0,
    leftSine = 0.0;
  for (let i = 0; i != last; i += step) {
    const f = get(d, i) * rightCosine,
      g = get(e, i);
    const length = hypotenuse(f, g);
    const rightSine = sineOf(f, g, length);
    rightCosine = cosineOf(f, g, length);
    if (i != 0) set(e, i - step, leftSine * length);
    const pivot = leftCosine * length,
      bulge = get(d, i + step) * rightSine;
    const diagonal = hypotenuse(pivot, bulge);
    leftCosine = cosineOf(pivot, bulge, diagonal);
    leftSine = sineOf(pivot, bulge, diagonal);
    set(d, i, diagonal);
    rotate(v, height, stride, i, i + step, rightCosine, rightSine);
    rotate(u, height, stride, i, i + step, leftCosine, leftSine);
  }
  const corner = get(d, last) * rightCosine;
  set(d, last, corner * leftCosine);
  set(e, last - step, corner * leftSine);
}

/** The smaller singular value of [f g; 0 h], for f, h ≥ 0 and g ≠ 0. */
function smallerValue(f: f64, g: f64, h: f64): f64 {
  return f * (h / (0.5 * (hypotenuse(f + h, g) + hypotenuse(f - h, g))));
}

/** A sweep shifted by the smaller singular value of the last two rows. No diagonal entry is zero. */
function sweepShifted(last: i32, step: i32, d: usize, e: usize, u: usize, v: usize, height: i32, stride: i32): void {
  const shift = smallerValue(abs(get(d, last - step)), get(e, last - step), abs(get(d, last)));
  let diagonal = get(d, 0),
    beside = get(e, 0);
  // The first column of BᵀB − shift², divided by d₀.
  let pivot = (abs(diagonal) - shift) * ((abs(diagonal) + shift) / diagonal),
    bulge = beside;
  for (let i = 0; i != last; i += step) {
    let length = hypotenuse(pivot, bulge);
    let c = cosineOf(pivot, bulge, length),
      s = sineOf(pivot, bulge, length);
    if (i != 0) set(e, i - step, length);
    rotate(v, height, stride, i, i + step, c, s);
    const upper = c * beside - s * diagonal,
      lower = c * get(d, i + step);
    pivot = c * diagonal + s * beside;
    bulge = s * get(d, i + step);

    length = hypotenuse(pivot, bulge);
    c = cosineOf(pivot, bulge, length);
    s = sineOf(pivot, bulge, length);
    set(d, i, length);
    rotate(u, height, stride, i, i + step, c, s);
    const next = i + step == last ? 0 : get(e, i + step);
    pivot = c * upper + s * lower;
    diagonal = c * lower - s * upper;
    bulge = s * next;
    beside = c * next;
  }
  set(d, last, diagonal);
  set(e, last - step, pivot);
}

/** Zeroes the negligible entries of e and returns −1 if there were any; otherwise an estimate of σmin/σmax. */
function survey(last: i32, step: i32, d: usize, e: usize): f64 {
  if (abs(get(e, last - step)) <= TOLERANCE * abs(get(d, last))) {
    set(e, last - step, 0);
    return -1;
  }
  // 1/μ is the 1-norm of the current column of B⁻¹.
  let mu = abs(get(d, 0));
  let least = mu,
    largest = mu,
    split = false;
  for (let i = 0; i != last; i += step) {
    const beside = abs(get(e, i)),
      next = abs(get(d, i + step));
    if (beside <= TOLERANCE * mu + SMALLEST) {
      set(e, i, 0);
      split = true;
      mu = next;
    } else mu = next * (mu / (mu + beside));
    if (mu < least) least = mu;
    if (beside > largest) largest = beside;
    if (next > largest) largest = next;
  }
  return split ? -1 : least / largest;
}

/**
 * Sweeps the last unreduced block of the leading n rows until it splits, rotating the columns of U and V along, which
 * have `height` entries, possibly 0. A block with σmin/σmax above `enough`, or of one row, counts as finished.
 * Returns how many leading rows are unfinished, or −1 if there was no split within `cap` sweeps.
 */
export function splitBySweeps(
  n: i32,
  d: usize,
  e: usize,
  u: usize,
  v: usize,
  height: i32,
  stride: i32,
  enough: f64,
  cap: i32,
): i32 {
  let top = n - 1;
  while (top > 0 && get(e, top - 1) != 0) top--;
  const size = n - top;
  if (size == 1) return top;
  // Small values gather where the sweeps end, so they start at the larger end.
  const down = abs(get(d, top)) >= abs(get(d, n - 1));
  const start = down ? top : n - 1,
    step = down ? 1 : -1;
  const last = step * (size - 1);
  const diag = at(d, start),
    offDiag = at(e, down ? start : start - 1);
  const left = at(down ? u : v, start * stride),
    right = at(down ? v : u, start * stride);
  // Without shifts some pair of neighbours parts within about 6·size sweeps, since σmax/σmin is then large.
  for (let sweeps = 0; sweeps <= cap; sweeps++) {
    const ratio = survey(last, step, diag, offDiag);
    if (ratio < 0) return n;
    if (ratio > enough) return top;
    if (sweeps == min(cap, 300 + 30 * size)) break;
    if (ratio * SHIFTED_CONDITION * size > 1) sweepShifted(last, step, diag, offDiag, left, right, height, stride);
    else sweepUnshifted(last, step, diag, offDiag, left, right, height, stride);
  }
  return -1;
}

/** Makes the last column of an n × (n + 1) upper bidiagonal matrix zero by rotations, which act on V too. */
export function dropLastColumn(n: i32, d: usize, e: usize, v: usize, stride: i32): void {
  let bulge = get(e, n - 1);
  for (let i = n - 1; i >= 0; i--) {
    const pivot = get(d, i);
    const length = hypotenuse(pivot, bulge);
    const c = cosineOf(pivot, bulge, length),
      s = sineOf(pivot, bulge, length);
    set(d, i, length);
    rotate(v, n + 1, stride, i, n, c, s);
    if (i == 0) break;
    bulge = -s * get(e, i - 1);
    set(e, i - 1, c * get(e, i - 1));
  }
}
