// A real or complex matrix as the kernels of this module take it: a pointer to a small record.
import { at } from '../shared/memory';


@unmanaged
export class Matrix {
  /** The first entry; the rest follow by columns. */
  start: usize;
  /** The distance in bytes from an entry to its imaginary part; 0 if the matrix is real. */
  toImaginary: usize;
  /** The distance in bytes between columns. */
  stride: usize;
  rows: i32;

  /** With a private constructor, a record crosses to TypeScript as its address, and needs no runtime. */
  private constructor() {}


  @inline
  address(i: i32, j: i32): usize {
    return at(this.start, i) + this.stride * j;
  }

  re(i: i32, j: i32): f64 {
    return load<f64>(this.address(i, j));
  }

  im(i: i32, j: i32): f64 {
    return this.toImaginary ? load<f64>(this.address(i, j) + this.toImaginary) : 0;
  }

  /** |re| + |im|, which is within √2 of the modulus. */
  size(i: i32, j: i32): f64 {
    const entry = this.address(i, j);
    return abs(load<f64>(entry)) + (this.toImaginary ? abs(load<f64>(entry + this.toImaginary)) : 0);
  }

  /** A real matrix keeps `re` alone, which is written last. */
  put(i: i32, j: i32, re: f64, im: f64): void {
    const entry = this.address(i, j);
    store<f64>(entry + this.toImaginary, im);
    store<f64>(entry, re);
  }

  /** The order, 1 or 2, of the diagonal block of a Schur form that ends before row `end`. */
  blockBefore(end: i32): i32 {
    return end > 1 && this.re(end - 1, end - 2) != 0 ? 2 : 1;
  }
}

/** Fills in a record of two doubles. `im` is 0 for a real matrix, and `stride` counts doubles. */
export function describeMatrix(m: Matrix, re: usize, im: usize, stride: i32, rows: i32): void {
  m.start = re;
  m.toImaginary = im ? im - re : 0;
  m.stride = stride << 3;
  m.rows = rows;
}

/** √|bc| for the block [a b; c a] at row k, at any scale: the imaginary part of its eigenvalue. */
export function heightOfPair(m: Matrix, k: i32): f64 {
  const b = abs(m.re(k, k + 1)),
    c = abs(m.re(k + 1, k));
  return b * c > 1e-290 && b * c < 1e290 ? sqrt(b * c) : sqrt(b) * sqrt(c);
}

/** The largest real or imaginary part in a square matrix. */
export function largestPart(m: Matrix): f64 {
  let largest = 0.0;
  for (let j = 0; j < m.rows; j++) {
    for (let i = 0; i < m.rows; i++) {
      const entry = m.address(i, j);
      if (abs(load<f64>(entry)) > largest) largest = abs(load<f64>(entry));
      if (abs(load<f64>(entry + m.toImaginary)) > largest) largest = abs(load<f64>(entry + m.toImaginary));
    }
  }
  return largest;
}

/** Exchanges entries (i, j) and (k, l). */
export function exchange(m: Matrix, i: i32, j: i32, k: i32, l: i32): void {
  const re = m.re(i, j),
    im = m.im(i, j);
  m.put(i, j, m.re(k, l), m.im(k, l));
  m.put(k, l, re, im);
}

/** Replaces a square M by its adjoint with rows and columns reversed, which keeps a Schur form upper triangular. */
export function flipAdjoint(m: Matrix): void {
  const last = m.rows - 1;
  for (let j = 0; j <= last; j++) {
    for (let i = 0; i + j < last; i++) exchange(m, i, j, last - j, last - i);
  }
  for (let j = 0; j <= last; j++) for (let i = 0; i <= last; i++) m.put(i, j, m.re(i, j), -m.im(i, j));
}
