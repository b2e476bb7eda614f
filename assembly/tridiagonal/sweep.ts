// The implicit QR iteration with Wilkinson's shift, on a symmetric tridiagonal matrix with entries of order 1 at most.
// Values converge at the bottom; a block graded the other way is reversed first, which makes it the QL iteration.
import { LANES, loadVec, minusProduct, plusProduct, splat, storeVec, times } from 'lanes';
import { at, get, set } from '../shared/memory';
import { EPSILON, hypotenuse } from '../shared/numbers';

/** An off-diagonal this small is dropped whatever its neighbours, because the bulge would underflow beside it. */
const NEGLIGIBLE: f64 = 1e-100;


@inline
function isNegligible(d: usize, e: usize, i: i32): bool {
  const square = get(e, i) * get(e, i);
  return square <= 0.25 * EPSILON * EPSILON * abs(get(d, i) * get(d, i + 1)) + NEGLIGIBLE * NEGLIGIBLE;
}


@inline
function swap(a: usize, b: usize): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

function swapColumns(z: usize, height: i32, i: i32, j: i32): void {
  for (let k = 0; k < height; k++) swap(at(z, i * height + k), at(z, j * height + k));
}

function reverse(d: usize, e: usize, z: usize, height: i32, top: i32, bottom: i32): void {
  for (let i = top, j = bottom; i < j; i++, j--) {
    swap(at(d, i), at(d, j));
    swap(at(e, i), at(e, j - 1));
    swapColumns(z, height, i, j);
  }
}


@inline
function rotateColumns(z: usize, height: i32, i: i32, c: f64, s: f64): void {
  const cosine = splat(c),
    sine = splat(s),
    left = at(z, i * height),
    right = at(left, height);
  for (let k = 0; k < height; k += LANES) {
    const u = loadVec(at(left, k)),
      v = loadVec(at(right, k));
    storeVec(at(left, k), plusProduct(times(cosine, u), sine, v));
    storeVec(at(right, k), minusProduct(times(cosine, v), sine, u));
  }
}

/** Diagonalises rows i and i + 1 by the smaller of the two rotations that do it. */
function solvePair(d: usize, e: usize, z: usize, height: i32, i: i32): void {
  const corner = get(e, i),
    half = 0.5 * (get(d, i) - get(d, i + 1)),
    radius = hypotenuse(half, corner);
  const tangent = corner / (half < 0 ? half - radius : half + radius),
    c = sqrt(1 / (1 + tangent * tangent));
  set(d, i, get(d, i) + tangent * corner);
  set(d, i + 1, get(d, i + 1) - tangent * corner);
  set(e, i, 0);
  rotateColumns(z, height, i, c, c * tangent);
}

/** One Givens sweep down rows `top` to `bottom`. The rotations also act on the columns of Z. */
function sweep(d: usize, e: usize, z: usize, height: i32, top: i32, bottom: i32): void {
  const corner = get(e, bottom - 1),
    half = 0.5 * (get(d, bottom - 1) - get(d, bottom));
  const radius = hypotenuse(half, corner);
  const shift = get(d, bottom) - corner * (corner / (half < 0 ? half - radius : half + radius));
  // (pivot, bulge) is the pair to rotate; `moved` is what the last rotation took from the next diagonal entry.
  let pivot = get(d, top) - shift,
    c = 1.0,
    s = 1.0,
    moved = 0.0;
  for (let i = top; i < bottom; i++) {
    const bulge = s * get(e, i),
      coupling = c * get(e, i);
    const length = hypotenuse(pivot, bulge);
    if (i > top) set(e, i - 1, length);
    c = length == 0 ? 1 : pivot / length;
    s = length == 0 ? 0 : bulge / length;
    const upper = get(d, i) - moved;
    const turn = (get(d, i + 1) - upper) * s + 2 * c * coupling;
    moved = s * turn;
    set(d, i, upper + moved);
    pivot = c * turn - coupling;
    rotateColumns(z, height, i, c, s);
  }
  set(d, bottom, get(d, bottom) - moved);
  set(e, bottom - 1, pivot);
}

/**
 * Iterates on the leading n rows until at most `goal` of them are unconverged, and returns how many are, or −1 if one
 * eigenvalue needed more than `cap` sweeps. Z has n contiguous columns of `height` entries, a multiple of the lanes, possibly 0.
 */
export function iterateQR(n: i32, goal: i32, d: usize, e: usize, z: usize, height: i32, cap: i32): i32 {
  let bottom = n - 1,
    oriented = n,
    sweeps = 0;
  while (bottom >= goal) {
    let top = bottom;
    while (top > 0 && !isNegligible(d, e, top - 1)) top--;
    if (top > 0) set(e, top - 1, 0);
    if (top == bottom) {
      bottom--;
      sweeps = 0;
      continue;
    }
    if (sweeps++ == cap) return -1;
    if (top + 1 == bottom) {
      solvePair(d, e, z, height, top);
      continue;
    }
    if (top < oriented) {
      oriented = top;
      const topSize = abs(get(d, top)) + abs(get(e, top)),
        bottomSize = abs(get(d, bottom)) + abs(get(e, bottom - 1));
      if (2 * topSize < bottomSize) reverse(d, e, z, height, top, bottom);
    }
    sweep(d, e, z, height, top, bottom);
  }
  return bottom + 1;
}

/** Sorts d ascending by selection, which moves each column of Z at most once. */
export function sortWithColumns(n: i32, d: usize, z: usize, height: i32): void {
  for (let i = 0; i < n - 1; i++) {
    let least = i;
    for (let j = i + 1; j < n; j++) least = get(d, j) < get(d, least) ? j : least;
    if (least == i) continue;
    swap(at(d, i), at(d, least));
    swapColumns(z, height, i, least);
  }
}
