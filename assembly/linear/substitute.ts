// The scalar parts of triangular solves and of elimination.
import { at, get, getInteger, set } from '../shared/memory';

/**
 * Forward substitution on `count` vectors, `across` doubles apart, whose entries are `along` apart. Entry (i, k) of the
 * lower triangle is t[i·down + k·right]. Negative steps turn an upper triangle into a lower one.
 */
export function substitute(
  n: i32,
  t: usize,
  down: i32,
  right: i32,
  unit: bool,
  count: i32,
  x: usize,
  along: i32,
  across: i32,
): void {
  // Two vectors share each entry of the triangle. The last of an odd number is solved twice over.
  for (let c = 0; c < count; c += 2) {
    const first = at(x, c * across);
    const second = c + 1 < count ? at(first, across) : first;
    for (let i = 0; i < n; i++) {
      const row = at(t, i * down);
      let u = get(first, i * along);
      let v = get(second, i * along);
      for (let k = 0; k < i; k++) {
        const factor = get(row, k * right);
        u -= factor * get(first, k * along);
        v -= factor * get(second, k * along);
      }
      const pivot = unit ? 1 : get(row, i * right);
      set(first, i * along, u / pivot);
      set(second, i * along, v / pivot);
    }
  }
}

/** The same for a complex triangle, conjugated if `sign` is −1. */
export function substituteComplex(
  n: i32,
  tRe: usize,
  tIm: usize,
  sign: f64,
  down: i32,
  right: i32,
  unit: bool,
  count: i32,
  xRe: usize,
  xIm: usize,
  along: i32,
  across: i32,
): void {
  for (let i = 0; i < n; i++) {
    // The pivot is size·(p + i·q), so that dividing by it squares nothing large or small.
    let p = unit ? 1 : get(tRe, i * (down + right));
    let q = unit ? 0 : sign * get(tIm, i * (down + right));
    const size = max(abs(p), abs(q));
    p /= size;
    q /= size;
    const divisor = size * (p * p + q * q);
    for (let c = 0; c < count; c++) {
      const target = c * across + i * along;
      let re = get(xRe, target);
      let im = get(xIm, target);
      for (let k = 0; k < i; k++) {
        const a = get(tRe, i * down + k * right);
        const b = sign * get(tIm, i * down + k * right);
        const u = get(xRe, c * across + k * along);
        const v = get(xIm, c * across + k * along);
        re -= a * u - b * v;
        im -= a * v + b * u;
      }
      set(xRe, target, (re * p + im * q) / divisor);
      set(xIm, target, (im * p - re * q) / divisor);
    }
  }
}

/** The position of the first largest |re| + |im|. `im` is 0 for a real vector. */
export function findLargest(n: i32, re: usize, im: usize): i32 {
  let position = 0;
  let largest = 0.0;
  for (let i = 0; i < n; i++) {
    const size = abs(get(re, i)) + (im ? abs(get(im, i)) : 0);
    if (size > largest) {
      largest = size;
      position = i;
    }
  }
  return position;
}

/** Exchanges row i with row i + jumps[i], for i from 0 to count − 1, or the other way round if `backwards`. */
export function swapRows(cols: i32, a: usize, stride: i32, count: i32, jumps: usize, backwards: bool): void {
  for (let j = 0; j < cols; j++) {
    const column = at(a, j * stride);
    for (let step = 0; step < count; step++) {
      const i = backwards ? count - 1 - step : step;
      const other = i + getInteger(jumps, i);
      const kept = get(column, i);
      set(column, i, get(column, other));
      set(column, other, kept);
    }
  }
}
