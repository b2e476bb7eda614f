// Band LU with partial pivoting. A row has 2·lower + upper + 2 places. At first they hold its entries from column
// i − lower on, and zeros; in the end, the multipliers of step i, row i of U, and the reciprocal of its pivot.
import { at, get, getInteger, set, setInteger } from '../shared/memory';
import { imaginary, planeOf, put, putProduct, sizeAt, subtractDot, subtractMultiple, swapRuns } from './planes';


@inline
function putReciprocal(target: usize, source: usize, plane: usize): void {
  const inverse = 1 / sizeAt(source, plane);
  if (plane) {
    const re = load<f64>(source) * inverse,
      im = load<f64>(source + plane) * inverse,
      scale = inverse / (re * re + im * im);
    put(target, plane, re * scale, -im * scale);
  } else store<f64>(target, copysign(inverse, load<f64>(source)));
}

/** The derivative of one elimination: l′ = (v′₀ − l·u′₀)/u₀, and v′ −= l·u′ + l′·u. Derivatives lie `tangent` bytes on. */
function eliminateTangent(
  count: i32,
  multiplier: usize,
  inverse: usize,
  u: usize,
  v: usize,
  plane: usize,
  tangent: usize,
): void {
  subtractMultiple(count + 1, multiplier, u + tangent, plane, v + tangent, plane);
  putProduct(v + tangent, plane, load<f64>(inverse), imaginary(inverse, plane), v + tangent, plane);
  subtractMultiple(count, v + tangent, u + 8, plane, v + 8 + tangent, plane);
}

/** Rescaling multiplies a row by 2²⁵⁶. */
const RESCALING: f64 = 1.157920892373162e77;

/** A row that is never the pivot can shrink geometrically, as under a bidiagonal. Returns whether it was rescaled. */
function rescaleIfTiny(count: i32, row: usize, plane: usize, tangent: usize): bool {
  for (let j = 0; j < count; j++) if (sizeAt(at(row, j), plane) > 1 / RESCALING) return false;
  for (const end = at(row, count); row < end; row += 8) {
    putProduct(row, plane, RESCALING, 0, row, plane);
    putProduct(row + tangent, plane, RESCALING, 0, row + tangent, plane);
  }
  return true;
}

/**
 * Factors in place, and notes how far below each row its pivot was found. A pivot smaller than `least` becomes
 * `least`; the number of those is returned. Unless `derivative` is 0, the aim is the determinant: the rows there are
 * differentiated along, and pivots[n] grows by the exponent of the factor that rescaling has put into it.
 */
export function factorRows(
  n: i32,
  lower: i32,
  upper: i32,
  lu: usize,
  luIm: usize,
  derivative: usize,
  least: f64,
  pivots: usize,
): i32 {
  const stride = 2 * lower + upper + 2,
    plane = planeOf(lu, luIm),
    tangent = planeOf(lu, derivative);
  let replaced = 0;
  // The last column that the pivot rows so far reach.
  let reach = 0;
  for (let k = 0; k < n; k++) {
    const row = at(lu, k * stride),
      pivot = at(row, lower),
      inverse = at(row, stride - 1),
      below = min(lower, n - 1 - k);
    let best = 0,
      largest = sizeAt(pivot, plane);
    for (let i = 1; i <= below; i++) {
      const size = sizeAt(at(pivot, i * (stride - 1)), plane);
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    setInteger(pivots, k, best);
    reach = max(reach, min(k + best + upper, n - 1));
    if (best > 0) {
      const other = at(pivot, best * (stride - 1));
      swapRuns(reach - k + 1, pivot, other, plane);
      if (tangent) swapRuns(reach - k + 1, pivot + tangent, other + tangent, plane);
    }
    if (largest < least) {
      put(pivot, plane, least, 0);
      replaced++;
    }
    putReciprocal(inverse, pivot, plane);
    for (let i = 1; i <= below; i++) {
      const target = at(pivot, i * (stride - 1)),
        multiplier = at(row, i - 1);
      // A real quotient is rounded once, so that equal rows cancel exactly.
      if (plane) putProduct(multiplier, plane, load<f64>(inverse), load<f64>(inverse + plane), target, plane);
      else store<f64>(multiplier, load<f64>(target) / load<f64>(pivot));
      subtractMultiple(reach - k, multiplier, pivot + 8, plane, target + 8, plane);
      if (!tangent) continue;
      eliminateTangent(reach - k, multiplier, inverse, pivot, target, plane, tangent);
      if (rescaleIfTiny(lower + upper, target + 8, plane, tangent)) setInteger(pivots, n, getInteger(pivots, n) + 256);
    }
  }
  return replaced;
}

/** The real solve for lower = upper = 1. Each step waits for the one before, so their results stay in registers. */
function solveThreeDiagonals(n: i32, row: usize, pivots: usize, x: usize): void {
  let last = get(x, 0);
  for (let k = 0; k < n - 1; k++, row += 40) {
    const next = get(x, k + 1),
      swapped = getInteger(pivots, k) > 0;
    set(x, k, swapped ? next : last);
    last = swapped ? last - next * get(row, 0) : next - last * get(row, 0);
  }
  set(x, n - 1, (last *= get(row, 4)));
  for (let k = n - 2, before = 0.0; k >= 0; k--) {
    row -= 40;
    const value = (get(x, k) - get(row, 3) * before - get(row, 2) * last) * get(row, 4);
    before = last;
    set(x, k, (last = value));
  }
}

/** x ← A⁻¹x, or A⁻ᵀx if `transpose`. If the factors are complex, so is x. */
export function solveRows(
  n: i32,
  lower: i32,
  upper: i32,
  lu: usize,
  luIm: usize,
  pivots: usize,
  transpose: bool,
  x: usize,
  xIm: usize,
): void {
  const stride = 2 * lower + upper + 2,
    plane = planeOf(lu, luIm),
    xPlane = planeOf(x, xIm);
  if (n > 0 && lower == 1 && upper == 1 && !xPlane && !transpose) return solveThreeDiagonals(n, lu, pivots, x);
  for (let k = 0; k < n; k++) {
    const row = at(lu, k * stride),
      inverse = at(row, stride - 1),
      entry = at(x, k),
      step = getInteger(pivots, k);
    if (transpose) putProduct(entry, xPlane, load<f64>(inverse), imaginary(inverse, plane), entry, xPlane);
    else if (step > 0) swapRuns(1, entry, at(entry, step), xPlane);
    const count = min(transpose ? lower + upper : lower, n - 1 - k);
    subtractMultiple(count, entry, transpose ? at(row, lower + 1) : row, plane, entry + 8, xPlane);
  }
  for (let k = n - 1; k >= 0; k--) {
    const row = at(lu, k * stride),
      inverse = at(row, stride - 1),
      entry = at(x, k),
      step = getInteger(pivots, k);
    const count = min(transpose ? lower : lower + upper, n - 1 - k);
    subtractDot(count, transpose ? row : at(row, lower + 1), plane, entry + 8, xPlane, entry, xPlane);
    if (!transpose) putProduct(entry, xPlane, load<f64>(inverse), imaginary(inverse, plane), entry, xPlane);
    else if (step > 0) swapRuns(1, entry, at(entry, step), xPlane);
  }
}
