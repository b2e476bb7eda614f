// A band stored by rows: row i is the lower + upper + 1 entries from column i − lower on, zero outside the matrix.
import { at, get, set } from '../shared/memory';
import { imaginary, planeOf, put, subtractComplex, subtractDot, subtractReal } from './planes';

/** Rows with fewer off-diagonals than this are too short for a loop of their own. */
const NARROW = 5;

/** A real y = A·x, one diagonal at a time. */
function multiplyDiagonals(n: i32, lower: i32, upper: i32, a: usize, x: usize, y: usize): void {
  const width = lower + upper + 1;
  memory.fill(y, 0, (<usize>n) << 3);
  for (let d = upper; d >= -lower; d--) {
    for (let i = max(0, -d), end = min(n, n - d); i < end; i++)
      set(y, i, get(y, i) + get(a, i * width + lower + d) * get(x, i + d));
  }
}

/** y = A·x. If A or x is complex, so is y. */
export function multiplyRows(
  n: i32,
  lower: i32,
  upper: i32,
  a: usize,
  aIm: usize,
  x: usize,
  xIm: usize,
  y: usize,
  yIm: usize,
): void {
  const plane = planeOf(y, yIm);
  if (!plane && lower + upper < NARROW) return multiplyDiagonals(n, lower, upper, a, x, y);
  for (let i = 0; i < n; i++) {
    const first = max(0, i - lower),
      row = at(a, i * (lower + upper) + lower + first),
      target = at(y, i);
    put(target, plane, 0, 0);
    subtractDot(min(n, i + upper + 1) - first, row, planeOf(a, aIm), at(x, first), planeOf(x, xIm), target, plane);
    put(target, plane, -load<f64>(target), -imaginary(target, plane));
  }
}

/** Writes the rows of A − (re + i·im)·B, each padded with zeros to `stride` entries. B = I if `b` is 0. */
export function shiftRows(
  n: i32,
  lower: i32,
  upper: i32,
  a: usize,
  aIm: usize,
  b: usize,
  bIm: usize,
  re: f64,
  im: f64,
  stride: i32,
  c: usize,
  cIm: usize,
): void {
  const width = lower + upper + 1,
    aPlane = planeOf(a, aIm),
    plane = planeOf(c, cIm);
  for (let i = 0; i < n; i++) {
    const source = at(a, i * width),
      row = at(c, i * stride),
      diagonal = at(row, lower);
    for (let k = 0; k < width; k++) put(at(row, k), plane, load<f64>(at(source, k)), imaginary(at(source, k), aPlane));
    for (let k = width; k < stride; k++) put(at(row, k), plane, 0, 0);
    if (!b) put(diagonal, plane, load<f64>(diagonal) - re, imaginary(diagonal, plane) - im);
    else if (plane) subtractComplex(width, re, im, at(b, i * width), planeOf(b, bIm), row, plane);
    else subtractReal(width, re, at(b, i * width), row);
  }
}
