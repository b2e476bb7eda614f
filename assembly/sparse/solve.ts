// Solves L·D·Mᴴ·x = b with saved panels. A table gives four integers for each: size, pivots, and where L and M are.
// The imaginary parts of b, x and the scratch vector t lie `plane` bytes on; with `plane` = 0 all is real.
import { addMatrixVector, addTransposeVector } from '../linear/matrix-vector';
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

function forwardReal(size: i32, pivots: i32, l: usize, m: usize, b: usize, x: usize, t: usize): void {
  const rows = at(l, size * pivots),
    cols = at(m, size * pivots);
  fetchPanel(l, size * pivots, t);
  gather(size, rows, b, t);
  for (let j = 0, column = l; j < pivots; j++, column = at(column, size)) {
    const value = get(t, j);
    for (let i = j + 1; i < pivots; i++) set(t, i, get(t, i) - value * get(column, i));
    let scaled = value * get(column, j);
    if (j > 0) scaled += get(t, j - 1) * get(column, j - 1);
    if (j + 1 < pivots) scaled += get(t, j + 1) * get(column, size + j);
    set(x, getInteger(cols, j), scaled);
  }
  addMatrixVector(size - pivots, pivots, -1, at(l, pivots), size, t, 1, at(t, pivots));
  scatter(pivots, size, rows, t, b);
}

function backwardReal(size: i32, pivots: i32, m: usize, x: usize, t: usize): void {
  const cols = at(m, size * pivots);
  fetchPanel(m, size * pivots, t);
  gather(size, cols, x, t);
  addTransposeVector(size - pivots, pivots, -1, at(m, pivots), size, at(t, pivots), t, 1);
  for (let j = pivots - 1; j > 0; j--) {
    const value = get(t, j);
    for (let i = 0; i < j; i++) set(t, i, get(t, i) - value * get(m, i * size + j));
  }
  scatter(0, pivots, cols, t, x);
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
