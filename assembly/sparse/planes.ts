// Real or complex columns. An imaginary part lies `plane` bytes past its real part; with `plane` = 0 there is none.
import { addMatrixVector } from '../linear/matrix-vector';
import { findLargest } from '../linear/substitute';
import { addMultiple, largestMagnitude, scaleVector } from '../linear/vector';
import { at, get, set } from '../shared/memory';


@inline
export function getImaginary(x: usize, plane: usize, i: i32): f64 {
  return plane ? get(x + plane, i) : 0;
}

export function setComplex(x: usize, plane: usize, i: i32, re: f64, im: f64): void {
  set(x, i, re);
  if (plane) set(x + plane, i, im);
}

/** The larger part of entry i, which stands in for its modulus. */
@inline
export function sizeOf(x: usize, plane: usize, i: i32): f64 {
  return max(abs(get(x, i)), abs(get(x + plane, i)));
}

export function largestSize(n: i32, x: usize, plane: usize): f64 {
  const re = largestMagnitude(n, x);
  return plane ? max(re, largestMagnitude(n, x + plane)) : re;
}

/** The position of the largest of entries `first` to `end` − 1. */
export function largestPosition(first: i32, end: i32, x: usize, plane: usize): i32 {
  return first + findLargest(end - first, at(x, first), plane ? at(x + plane, first) : 0);
}

/** y = (re + i·im)·x, or y += that if `add`. */
export function putMultiple(n: i32, re: f64, im: f64, x: usize, y: usize, plane: usize, add: bool): void {
  if (add) addMultiple(n, re, x, y);
  else scaleVector(n, re, x, y);
  if (!plane) return;
  if (add) addMultiple(n, re, x + plane, y + plane);
  else scaleVector(n, re, x + plane, y + plane);
  if (im == 0) return;
  addMultiple(n, -im, x + plane, y);
  addMultiple(n, im, x, y + plane);
}

/** y −= A·xᴴ, where x is a row of a matrix with the stride of A. */
export function subtractProduct(rows: i32, cols: i32, a: usize, x: usize, stride: i32, y: usize, plane: usize): void {
  addMatrixVector(rows, cols, -1, a, stride, x, stride, y);
  if (!plane) return;
  addMatrixVector(rows, cols, -1, a + plane, stride, x + plane, stride, y);
  addMatrixVector(rows, cols, -1, a + plane, stride, x, stride, y + plane);
  addMatrixVector(rows, cols, 1, a, stride, x + plane, stride, y + plane);
}

/** Exchanges two lines whose entries lie `xStep` and `yStep` doubles apart, conjugating both if `sign` is −1. */
export function exchange(n: i32, x: usize, xStep: i32, y: usize, yStep: i32, plane: usize, sign: f64): void {
  for (let i = 0; i < n; i++, x = at(x, xStep), y = at(y, yStep)) {
    const re = get(x, 0),
      im = getImaginary(x, plane, 0);
    setComplex(x, plane, 0, get(y, 0), sign * getImaginary(y, plane, 0));
    setComplex(y, plane, 0, re, sign * im);
  }
}
