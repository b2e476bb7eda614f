// The reduction A = Q·B·Pᴴ of a small matrix, and products with Q and P, one reflector H = I − τ·v·vᴴ at a time.
// Matrices are stored by columns, and `im` is 0 for a real one. Reflectors are stored as in src/linear/householder.ts.
import { LANES, VEC, firstLane, loadVec, plusProduct, splat, storeVec } from 'lanes';
import { addMatrixVector, addOuterProduct, addTransposeVector } from '../linear/matrix-vector';
import { euclideanLength, scaleVector } from '../linear/vector';
import { at, get, set } from '../shared/memory';
import { EPSILON, hypotenuse } from '../shared/numbers';

/** Below this length a column is scaled up first, by 2⁶⁰⁰: near underflow, τ and v would no longer make H unitary. */
const TINY_LENGTH: f64 = 1e-280;
const LIFT: f64 = 4.149515568880993e180;

function clear(n: i32, x: usize): void {
  for (let i = 0; i < n; i++) set(x, i, 0);
}

/** x ← (re + i·im)·x, where the imaginary parts of x are `apart` bytes further on. */
function scaleComplex(n: i32, re: f64, im: f64, x: usize, apart: usize): void {
  for (let i = 0; i < n; i++) {
    const a = get(x, i),
      b = get(x + apart, i);
    set(x, i, re * a - im * b);
    set(x + apart, i, re * b + im * a);
  }
}

/** A += α·x·yᵀ. Four columns share each load of x. */
function addOuter(rows: i32, cols: i32, alpha: f64, x: usize, y: usize, a: usize, stride: i32): void {
  const gap = (<usize>stride) << 3,
    whole = at(x, rows & -LANES);
  for (; cols >= 4; cols -= 4, a += 4 * gap, y += 32) {
    // prettier-ignore
    const y0 = splat(alpha * get(y, 0)), y1 = splat(alpha * get(y, 1)), y2 = splat(alpha * get(y, 2)), y3 = splat(alpha * get(y, 3));
    let p = a;
    for (let source = x; source != whole; source += VEC, p += VEC) {
      // prettier-ignore
      const v = loadVec(source), q = p + gap, r = q + gap, s = r + gap;
      storeVec(p, plusProduct(loadVec(p), y0, v));
      storeVec(q, plusProduct(loadVec(q), y1, v));
      storeVec(r, plusProduct(loadVec(r), y2, v));
      storeVec(s, plusProduct(loadVec(s), y3, v));
    }
    if (rows % LANES == 0) continue;
    const last = get(whole, 0);
    set(p, 0, get(p, 0) + firstLane(y0) * last);
    set(p, stride, get(p, stride) + firstLane(y1) * last);
    set(p, 2 * stride, get(p, 2 * stride) + firstLane(y2) * last);
    set(p, 3 * stride, get(p, 3 * stride) + firstLane(y3) * last);
  }
  addOuterProduct(rows, cols, alpha, x, y, 1, a, stride);
}

/** Finds H with Hᴴx = β·e₁, β real. Overwrites x with v, writes τ, and returns β. `apart` is 0 for a real x. */
function makeReflector(n: i32, x: usize, apart: usize, tau: usize, tauIm: usize): f64 {
  const re = get(x, 0),
    im = apart ? get(x + apart, 0) : 0;
  let tail = euclideanLength(n - 1, x + 8);
  if (apart) tail = hypotenuse(tail, euclideanLength(n - 1, x + apart + 8));
  const length = hypotenuse(apart ? hypotenuse(re, im) : re, tail);
  let beta = re < 0 ? length : -length;
  if (tail == 0 && im == 0) {
    beta = re;
    set(tau, 0, 0);
    if (apart) set(tauIm, 0, 0);
  } else if (length < TINY_LENGTH) {
    scaleVector(n, LIFT, x, x);
    if (apart) scaleVector(n, LIFT, x + apart, x + apart);
    return makeReflector(n, x, apart, tau, tauIm) / LIFT;
  } else {
    // |re − β| ≥ |im|, so Smith's quotient needs no other case.
    const head = re - beta;
    set(tau, 0, -head / beta);
    if (apart) {
      const ratio = im / head;
      const divisor = head + ratio * im;
      scaleComplex(n, 1 / divisor, -ratio / divisor, x, apart);
      set(tauIm, 0, -im / beta);
    } else scaleVector(n, 1 / head, x, x);
  }
  set(x + apart, 0, 0);
  set(x, 0, 1);
  return beta;
}

/** C ← H·C. `w` has room for 2·cols doubles. */
function reflectColumns(
  rows: i32,
  cols: i32,
  c: usize,
  cIm: usize,
  stride: i32,
  v: usize,
  vIm: usize,
  tau: f64,
  tauIm: f64,
  w: usize,
): void {
  if (tau == 0 && tauIm == 0) return;
  const wIm = at(w, cols);
  clear(cIm ? 2 * cols : cols, w);
  addTransposeVector(rows, cols, cIm ? 1 : tau, c, stride, v, w, 1);
  if (cIm) {
    addTransposeVector(rows, cols, 1, cIm, stride, vIm, w, 1);
    addTransposeVector(rows, cols, 1, cIm, stride, v, wIm, 1);
    addTransposeVector(rows, cols, -1, c, stride, vIm, wIm, 1);
    scaleComplex(cols, tau, tauIm, w, wIm - w);
    addOuter(rows, cols, 1, vIm, wIm, c, stride);
    addOuter(rows, cols, -1, v, wIm, cIm, stride);
    addOuter(rows, cols, -1, vIm, w, cIm, stride);
  }
  addOuter(rows, cols, -1, v, w, c, stride);
}

/** C ← C·H. `w` has room for 2·rows doubles. */
function reflectRows(
  rows: i32,
  cols: i32,
  c: usize,
  cIm: usize,
  stride: i32,
  v: usize,
  vIm: usize,
  tau: f64,
  tauIm: f64,
  w: usize,
): void {
  if (tau == 0 && tauIm == 0) return;
  const wIm = at(w, rows);
  clear(cIm ? 2 * rows : rows, w);
  addMatrixVector(rows, cols, cIm ? 1 : tau, c, stride, v, 1, w);
  if (cIm) {
    addMatrixVector(rows, cols, -1, cIm, stride, vIm, 1, w);
    addMatrixVector(rows, cols, 1, cIm, stride, v, 1, wIm);
    addMatrixVector(rows, cols, 1, c, stride, vIm, 1, wIm);
    scaleComplex(rows, tau, tauIm, w, wIm - w);
    addOuter(rows, cols, -1, wIm, vIm, c, stride);
    addOuter(rows, cols, -1, wIm, v, cIm, stride);
    addOuter(rows, cols, 1, w, vIm, cIm, stride);
  }
  addOuter(rows, cols, -1, w, v, c, stride);
}

/** Entry k of an imaginary plane, or 0 if there is no such plane. */
@inline
function within(plane: usize, k: i32): usize {
  return plane ? at(plane, k) : 0;
}

/**
 * Reduces an m × n matrix, m ≥ n, which then holds the reflectors of Q. Those of P go into the (n − 1)² entries at `p`.
 * The first entry of each is written out as 1. `w` has room for 2m doubles.
 */
export function reduceSmall(
  m: i32,
  n: i32,
  a: usize,
  aIm: usize,
  stride: i32,
  qTaus: usize,
  qTausIm: usize,
  p: usize,
  pIm: usize,
  pTaus: usize,
  pTausIm: usize,
  diag: usize,
  upper: usize,
  w: usize,
): void {
  for (let k = 0; k < n; k++) {
    const corner = k * (stride + 1),
      beside = corner + stride,
      rest = n - k - 1;
    set(diag, k, makeReflector(m - k, at(a, corner), aIm ? aIm - a : 0, at(qTaus, k), at(qTausIm, k)));
    if (rest == 0) return;
    reflectColumns(
      m - k,
      rest,
      at(a, beside),
      within(aIm, beside),
      stride,
      at(a, corner),
      at(aIm, corner),
      get(qTaus, k),
      aIm ? -get(qTausIm, k) : 0,
      w,
    );
    const v = at(p, k * n),
      vIm = at(pIm, k * n);
    for (let j = 0; j < rest; j++) {
      set(v, j, get(a, beside + j * stride));
      if (aIm) set(vIm, j, -get(aIm, beside + j * stride));
    }
    const beta = makeReflector(rest, v, aIm ? pIm - p : 0, at(pTaus, k), at(pTausIm, k));
    // Dropping a row this short changes no value by a digit. Its reflector would mix large columns into small ones.
    const dropped = abs(beta) < EPSILON * abs(get(diag, k));
    set(upper, k, dropped ? 0 : beta);
    if (dropped) set(pTaus, k, 0);
    if (dropped && aIm) set(pTausIm, k, 0);
    reflectRows(
      m - k - 1,
      rest,
      at(a, beside + 1),
      within(aIm, beside + 1),
      stride,
      v,
      vIm,
      get(pTaus, k),
      aIm ? get(pTausIm, k) : 0,
      w,
    );
  }
}

/** C ← H₀H₁⋯·C, for `count` reflectors from `reduceSmall`. `w` has room for 2·cols doubles. */
export function applySmall(
  rows: i32,
  cols: i32,
  c: usize,
  cIm: usize,
  stride: i32,
  count: i32,
  v: usize,
  vIm: usize,
  vStride: i32,
  taus: usize,
  tausIm: usize,
  w: usize,
): void {
  for (let k = count - 1; k >= 0; k--) {
    const corner = k * (vStride + 1);
    reflectColumns(
      rows - k,
      cols,
      at(c, k),
      within(cIm, k),
      stride,
      at(v, corner),
      at(vIm, corner),
      get(taus, k),
      cIm ? get(tausIm, k) : 0,
      w,
    );
  }
}
