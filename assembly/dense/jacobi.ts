// Jacobi rotations on a Hermitian matrix stored in full. Its columns have `height` entries: n of the matrix, and then
// those of the vectors, if they are wanted. `im` is 0 for a real matrix.
import { rotatePair } from '../linear/vector';
import { at, get, set } from '../shared/memory';
import { EPSILON, hypotenuse } from '../shared/numbers';
import { sortWithColumns } from '../tridiagonal/sweep';

/** Row j becomes the conjugate of column j. */
@inline
function mirrorColumn(n: i32, height: i32, re: usize, im: usize, j: i32): void {
  for (let i = 0; i < n; i++) set(re, i * height + j, get(re, j * height + i));
  if (im) for (let i = 0; i < n; i++) set(im, i * height + j, -get(im, j * height + i));
}

/** |a_qp|, or 0 if it is negligible. The test against √|a_pp·a_qq| is what keeps tiny eigenvalues accurate. */
@inline
function coupling(height: i32, re: usize, im: usize, p: i32, q: i32, floor: f64): f64 {
  const k = p * height + q;
  const size = im ? hypotenuse(get(re, k), get(im, k)) : abs(get(re, k));
  const limit = 0.5 * EPSILON * sqrt(abs(get(re, p * height + p))) * sqrt(abs(get(re, q * height + q)));
  return size > limit && size > floor ? size : 0;
}

/** Rotates column p against each later one. Returns how many rotations that took. */
function sweepColumn(n: i32, height: i32, re: usize, im: usize, p: i32, floor: f64): i32 {
  const pRe = at(re, p * height);
  const pIm = at(im, p * height);
  let rotations = 0;
  for (let q = p + 1; q < n; q++) {
    let off = coupling(height, re, im, p, q, floor);
    if (off == 0) continue;
    const qRe = at(re, q * height);
    const qIm = at(im, q * height);
    const first = get(pRe, p);
    const second = get(qRe, q);
    // Turning column q by the phase of a_qp makes that entry real, and the rotation with it.
    if (im) rotatePair(height, qRe, qIm, get(pRe, q) / off, -get(pIm, q) / off);
    else off = get(pRe, q);
    const half = 0.5 * (first - second);
    // In the last sweeps the angle's square is below rounding, and the roots can be spared.
    const slight = abs(off) < 1e-8 * abs(half);
    const radius = slight ? half : copysign(hypotenuse(half, off), half);
    const tangent = off / (half + radius);
    const cosine = slight ? 1 : sqrt(0.5 + (0.5 * half) / radius);
    rotatePair(height, pRe, qRe, cosine, tangent * cosine);
    setPair(pRe, qRe, p, q, first + tangent * off, second - tangent * off);
    if (im) {
      rotatePair(height, pIm, qIm, cosine, tangent * cosine);
      setPair(pIm, qIm, p, q, 0, 0);
    }
    mirrorColumn(n, height, re, im, q);
    rotations++;
  }
  // Row p can wait until now, since each rotation replaces the only entries of it that it meets.
  if (rotations) mirrorColumn(n, height, re, im, p);
  return rotations;
}

/** Takes `count` columns in cyclic order from `start`, and returns for how many in a row nothing has been rotated. */
export function sweepColumns(
  n: i32,
  height: i32,
  re: usize,
  im: usize,
  start: i32,
  count: i32,
  quiet: i32,
  floor: f64,
): i32 {
  for (let p = start; count > 0 && quiet < n - 1; count--, p = p < n - 2 ? p + 1 : 0) {
    quiet = sweepColumn(n, height, re, im, p, floor) ? 0 : quiet + 1;
  }
  return quiet;
}

/** Makes the 2×2 submatrix of rows and columns p and q diagonal. */
@inline
function setPair(pColumn: usize, qColumn: usize, p: i32, q: i32, first: f64, second: f64): void {
  set(pColumn, p, first);
  set(pColumn, q, 0);
  set(qColumn, p, 0);
  set(qColumn, q, second);
}

/** Whether all of column p is negligible but for its diagonal entry. */
export function isSettled(n: i32, height: i32, re: usize, im: usize, p: i32, floor: f64): bool {
  for (let q = 0; q < n; q++) if (q != p && coupling(height, re, im, p, q, floor) != 0) return false;
  return true;
}

/**
 * Fills one plane of the working matrix from the lower triangle of α·A, mirrored with the given sign, above the
 * identity for the real plane (sign 1) or zeros for the imaginary one (sign −1).
 */
export function startJacobi(n: i32, height: i32, alpha: f64, sign: f64, a: usize, stride: i32, plane: usize): void {
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const x = i == j && sign < 0 ? 0 : alpha * get(a, j * stride + i);
      set(plane, i * height + j, sign * x);
      set(plane, j * height + i, x);
    }
    for (let i = n; i < height; i++) set(plane, j * height + i, i == n + j && sign > 0 ? 1 : 0);
  }
}

/** Writes `unit` times the diagonal into `values`, ascending, and brings the columns of one plane into that order. */
export function sortJacobi(n: i32, height: i32, re: usize, plane: usize, unit: f64, values: usize): void {
  for (let j = 0; j < n; j++) set(values, j, unit * get(re, j * height + j));
  sortWithColumns(n, values, plane, height);
}
