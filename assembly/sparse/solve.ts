// Solves L·D·Mᴴ·x = b with saved panels. A table gives four integers for each: size, pivots, and where L and M are.
// The imaginary parts of b, x and the scratch vector t lie `plane` bytes on; with `plane` = 0 all is real.
import { LANES, VEC, loadVec, plusProduct, splat, sumLanes } from 'lanes';
import { addFour, addMatrixVector, addTransposeVector } from '../linear/matrix-vector';
import { at, get, getInteger, set } from '../shared/memory';

/** target[i] = scales[i]·source[variables[i]]. */
export function gatherScaled(n: i32, variables: usize, scales: usize, source: usize, target: usize): void {
  for (let i = 0; i < n; i++) set(target, i, get(scales, i) * get(source, getInteger(variables, i)));
}

/** target[variables[i]] = scales[i]·source[i]. */
export function scatterScaled(n: i32, variables: usize, scales: usize, source: usize, target: usize): void {
  for (let i = 0; i < n; i++) set(target, getInteger(variables, i), get(scales, i) * get(source, i));
}


@inline
function gather(n: i32, variables: usize, source: usize, target: usize): void {
  for (let i = 0; i < n; i++) set(target, i, get(source, getInteger(variables, i)));
}


@inline
function scatter(first: i32, end: i32, variables: usize, source: usize, target: usize): void {
  for (let i = first; i < end; i++) set(target, getInteger(variables, i), get(source, i));
}

/**
 * Reads one word from each cache line of a panel, and leaves their sum in t, where it is overwritten. WebAssembly has no
 * prefetch; these loads all wait for memory at once, where those of the short loops below would wait in turn.
 */
function fetchPanel(panel: usize, length: i32, t: usize): void {
  let sum = 0;
  for (const end = at(panel, length); panel < end; panel += 64) sum += getInteger(panel, 0);
  set(t, 0, <f64>sum);
}

// Most panels are so small that the ends of loops, which the processor cannot foresee, take more time than the arithmetic.
// So four columns go together, their triangle in registers. A last group of fewer repeats its first column, to no effect.

function forwardReal(size: i32, pivots: i32, l: usize, m: usize, b: usize, x: usize, t: usize): void {
  // prettier-ignore
  const rows = at(l, size * pivots), cols = at(m, size * pivots), gap = (<usize>size) << 3, end = at(t, size);
  fetchPanel(l, size * pivots, t);
  gather(size, rows, b, t);
  for (let j = 0; j < pivots; j += 4) {
    const count = min(pivots - j, 4);
    // prettier-ignore
    const y = at(t, j), p = at(l, j * size + j), x0 = get(y, 0);
    // prettier-ignore
    let q = p, r = p, s = p, x1 = 0.0, x2 = 0.0, x3 = 0.0;
    if (count > 1) {
      q += gap;
      set(y, 1, (x1 = get(y, 1) - x0 * get(p, 1)));
    }
    if (count > 2) {
      r += 2 * gap;
      set(y, 2, (x2 = get(y, 2) - x0 * get(p, 2) - x1 * get(q, 2)));
    }
    if (count > 3) {
      s += 3 * gap;
      set(y, 3, (x3 = get(y, 3) - x0 * get(p, 3) - x1 * get(q, 3) - x2 * get(r, 3)));
    }
    let k = (<usize>count) << 3;
    if ((size - j - count) % LANES) {
      set(
        y + k,
        0,
        get(y + k, 0) - (x0 * get(p + k, 0) + x1 * get(q + k, 0) + x2 * get(r + k, 0) + x3 * get(s + k, 0)),
      );
      k += 8;
    }
    // prettier-ignore
    for (const v0 = splat(-x0), v1 = splat(-x1), v2 = splat(-x2), v3 = splat(-x3); y + k != end; k += VEC)
      addFour(y + k, v0, v1, v2, v3, loadVec(p + k), loadVec(q + k), loadVec(r + k), loadVec(s + k));
  }
  for (let j = 0, diagonal = l; j < pivots; j++, diagonal += gap + 8) {
    let scaled = get(t, j) * get(diagonal, 0);
    if (j > 0) scaled += get(t, j - 1) * get(diagonal, -1);
    if (j + 1 < pivots) scaled += get(t, j + 1) * get(diagonal + gap, 0);
    set(x, getInteger(cols, j), scaled);
  }
  scatter(pivots, size, rows, t, b);
}

function backwardReal(size: i32, pivots: i32, m: usize, x: usize, t: usize): void {
  // prettier-ignore
  const cols = at(m, size * pivots), gap = (<usize>size) << 3;
  fetchPanel(m, size * pivots, t);
  gather(size, cols, x, t);
  for (let j = (pivots - 1) & -4; j >= 0; j -= 4) {
    const count = min(pivots - j, 4);
    // prettier-ignore
    const y = at(t, j), p = at(m, j * size + j), q = count > 1 ? p + gap : p, r = count > 2 ? q + gap : p, s = count > 3 ? r + gap : p;
    // prettier-ignore
    let k = (<usize>(size - j)) << 3, s0 = splat(0), s1 = s0, s2 = s0, s3 = s0;
    const first = (<usize>count) << 3;
    // From the bottom up, since the top rows have only just been written.
    while (k >= first + VEC) {
      k -= VEC;
      const v = loadVec(y + k);
      s0 = plusProduct(s0, v, loadVec(p + k));
      s1 = plusProduct(s1, v, loadVec(q + k));
      s2 = plusProduct(s2, v, loadVec(r + k));
      s3 = plusProduct(s3, v, loadVec(s + k));
    }
    // prettier-ignore
    let t0 = sumLanes(s0), t1 = sumLanes(s1), t2 = sumLanes(s2), t3 = sumLanes(s3);
    if (k > first) {
      const v = get(y, count);
      t0 += v * get(p, count);
      t1 += v * get(q, count);
      t2 += v * get(r, count);
      t3 += v * get(s, count);
    }
    if (count > 3) {
      const v = settle(y, 3, t3);
      t0 += v * get(p, 3);
      t1 += v * get(q, 3);
      t2 += v * get(r, 3);
    }
    if (count > 2) {
      const v = settle(y, 2, t2);
      t0 += v * get(p, 2);
      t1 += v * get(q, 2);
    }
    if (count > 1) t0 += settle(y, 1, t1) * get(p, 1);
    settle(y, 0, t0);
  }
  scatter(0, pivots, cols, t, x);
}

/** Takes a sum from y[i], and returns what is left. */
@inline
function settle(y: usize, i: i32, sum: f64): f64 {
  const value = get(y, i) - sum;
  set(y, i, value);
  return value;
}

/** y += a·x for single complex numbers, with a given by its parts. */
function addTerm(y: usize, re: f64, im: f64, x: usize, plane: usize): void {
  set(y, 0, get(y, 0) + re * get(x, 0) - im * get(x + plane, 0));
  set(y + plane, 0, get(y + plane, 0) + re * get(x + plane, 0) + im * get(x, 0));
}

function forwardComplex(size: i32, pivots: i32, l: usize, m: usize, b: usize, x: usize, t: usize, plane: usize): void {
  const im = at(l, size * pivots),
    rows = at(im, size * pivots),
    cols = at(m, 2 * size * pivots);
  gather(size, rows, b, t);
  gather(size, rows, b + plane, t + plane);
  for (let j = 0; j < pivots; j++) {
    const k = j * size,
      target = at(x, getInteger(cols, j));
    for (let i = j + 1; i < pivots; i++) addTerm(at(t, i), -get(l, k + i), -get(im, k + i), at(t, j), plane);
    set(target, 0, 0);
    set(target + plane, 0, 0);
    addTerm(target, get(l, k + j), get(im, k + j), at(t, j), plane);
    if (j > 0) addTerm(target, get(l, k + j - 1), -get(im, k + j - 1), at(t, j - 1), plane);
    if (j + 1 < pivots) addTerm(target, get(l, k + size + j), get(im, k + size + j), at(t, j + 1), plane);
  }
  const below = size - pivots,
    tail = at(t, pivots);
  addMatrixVector(below, pivots, -1, at(l, pivots), size, t, 1, tail);
  addMatrixVector(below, pivots, 1, at(im, pivots), size, t + plane, 1, tail);
  addMatrixVector(below, pivots, -1, at(l, pivots), size, t + plane, 1, tail + plane);
  addMatrixVector(below, pivots, -1, at(im, pivots), size, t, 1, tail + plane);
  scatter(pivots, size, rows, t, b);
  scatter(pivots, size, rows, t + plane, b + plane);
}

function backwardComplex(size: i32, pivots: i32, m: usize, x: usize, t: usize, plane: usize): void {
  const im = at(m, size * pivots),
    cols = at(im, size * pivots);
  gather(size, cols, x, t);
  gather(size, cols, x + plane, t + plane);
  const below = size - pivots,
    tail = at(t, pivots);
  addTransposeVector(below, pivots, -1, at(m, pivots), size, tail, t, 1);
  addTransposeVector(below, pivots, -1, at(im, pivots), size, tail + plane, t, 1);
  addTransposeVector(below, pivots, -1, at(m, pivots), size, tail + plane, t + plane, 1);
  addTransposeVector(below, pivots, 1, at(im, pivots), size, tail, t + plane, 1);
  for (let j = pivots - 1; j > 0; j--) {
    for (let i = 0; i < j; i++) addTerm(at(t, i), -get(m, i * size + j), get(im, i * size + j), at(t, j), plane);
  }
  scatter(0, pivots, cols, t, x);
  scatter(0, pivots, cols, t + plane, x + plane);
}

/** Overwrites b. For the adjoint system, L and M change places. */
export function solvePanels(count: i32, table: usize, adjoint: bool, b: usize, x: usize, t: usize, plane: usize): void {
  const left = adjoint ? 3 : 2,
    right = 5 - left;
  for (let k = 0; k < count; k++, table += 16) {
    const size = getInteger(table, 0),
      pivots = getInteger(table, 1);
    const l = <usize>getInteger(table, left),
      m = <usize>getInteger(table, right);
    if (plane) forwardComplex(size, pivots, l, m, b, x, t, plane);
    else forwardReal(size, pivots, l, m, b, x, t);
  }
  for (let k = 0; k < count; k++) {
    table -= 16;
    const size = getInteger(table, 0),
      pivots = getInteger(table, 1),
      m = <usize>getInteger(table, right);
    if (plane) backwardComplex(size, pivots, m, x, t, plane);
    else backwardReal(size, pivots, m, x, t);
  }
}
