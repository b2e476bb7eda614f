// An eigenvector of a Schur form S, or of a pair (S, T): back substitution in M = βS − αT, with T = I if it has no rows.
import { LANES, VEC, loadVec, minusProduct, splat, storeVec } from 'lanes';
import { addMultiple, scaleVector } from '../linear/vector';
import { EPSILON } from '../shared/numbers';
import { Matrix, exchange } from './matrix';

// With entries of M near 1, pivots above the first and a vector kept below the second, nothing can overflow.
const LEAST_PIVOT: f64 = 1e-270;
const GREATEST_ENTRY: f64 = 1e10;

/** Rows 0 to `count` − 1 of x gain (re + i·im) times column j of m. */
export function addColumn(x: Matrix, count: i32, re: f64, im: f64, m: Matrix, j: i32): void {
  const column = m.address(0, j);
  addMultiple(count, re, column, x.start);
  if (!x.toImaginary) return;
  addMultiple(count, im, column, x.start + x.toImaginary);
  if (!m.toImaginary) return;
  addMultiple(count, -im, column + m.toImaginary, x.start);
  addMultiple(count, re, column + m.toImaginary, x.start + x.toImaginary);
}

/** The commonest case of `addColumn` in one pass: a complex x loses its entries k and k + 1 times those real columns. */
function subtractPair(x: Matrix, k: i32, m: Matrix): void {
  // prettier-ignore
  const re0 = splat(x.re(k, 0)), im0 = splat(x.im(k, 0)), re1 = splat(x.re(k + 1, 0)), im1 = splat(x.im(k + 1, 0));
  // prettier-ignore
  const stride = m.stride, toImaginary = x.toImaginary, odd = k & (LANES - 1);
  for (let j = k; odd && j < k + 2; j++) addColumn(x, 1, -x.re(j, 0), -x.im(j, 0), m, j);
  let column = m.address(odd, k);
  for (let re = x.address(odd, 0), end = x.address(k, 0); re != end; re += VEC, column += VEC) {
    const first = loadVec(column);
    const second = loadVec(column + stride);
    storeVec(re, minusProduct(minusProduct(loadVec(re), re0, first), re1, second));
    storeVec(re + toImaginary, minusProduct(minusProduct(loadVec(re + toImaginary), im0, first), im1, second));
  }
}

/** Entry (i, j) of m becomes its quotient by the pivot (k, k), which is raised to `floor` if it is smaller. */
function divideByPivot(m: Matrix, i: i32, j: i32, k: i32, floor: f64): void {
  if (m.size(k, k) < floor) m.put(k, k, floor, 0);
  const scale = 1 / m.size(k, k);
  const re = scale * m.re(k, k),
    im = scale * m.im(k, k);
  const factor = scale / (re * re + im * im);
  m.put(i, j, factor * (m.re(i, j) * re + m.im(i, j) * im), factor * (m.im(i, j) * re - m.re(i, j) * im));
}

/** Entry (i, j) of m loses the product of entries (i, k) and (k, j). */
function subtractProduct(m: Matrix, i: i32, j: i32, k: i32): void {
  const re = m.re(i, k) * m.re(k, j) - m.im(i, k) * m.im(k, j);
  const im = m.re(i, k) * m.im(k, j) + m.im(i, k) * m.re(k, j);
  m.put(i, j, m.re(i, j) - re, m.im(i, j) - im);
}

/**
 * Solves a system of order 1 or 2, whose right side is column 2, in place and with complete pivoting.
 * If it is `singular`, finds a null vector instead.
 */
function solveBlock(m: Matrix, order: i32, singular: bool, floor: f64): void {
  if (order == 1) {
    if (singular) m.put(0, 2, 1, 0);
    else divideByPivot(m, 0, 2, 0, floor);
    return;
  }
  let best = 0;
  for (let k = 1; k < 4; k++) if (m.size(k & 1, k >> 1) > m.size(best & 1, best >> 1)) best = k;
  if (best & 1) for (let j = 0; j < 3; j++) exchange(m, 0, j, 1, j);
  if (best & 2) for (let i = 0; i < 2; i++) exchange(m, i, 0, i, 1);
  if (singular) m.put(1, 2, 1, 0);
  else {
    divideByPivot(m, 1, 0, 0, floor);
    for (let j = 1; j < 3; j++) subtractProduct(m, 1, j, 0);
    divideByPivot(m, 1, 2, 1, floor);
  }
  subtractProduct(m, 0, 2, 1);
  divideByPivot(m, 0, 2, 0, singular ? LEAST_PIVOT : floor);
  if (best & 2) exchange(m, 0, 2, 1, 2);
}

/**
 * Writes into the column x, which starts as zero, the eigenvector for α/β of the diagonal block that ends before
 * row `length`. A repeated eigenvalue is moved by a rounding error. `block` is complex scratch of 2×3 entries.
 */
export function substitute(
  s: Matrix,
  t: Matrix,
  length: i32,
  alphaRe: f64,
  alphaIm: f64,
  beta: f64,
  x: Matrix,
  block: Matrix,
): void {
  const pencil = t.rows > 0;
  const floor = max(EPSILON * (abs(alphaRe) + abs(alphaIm)) * (pencil ? beta : 1), LEAST_PIVOT);
  for (let end = length; end > 0;) {
    const order = s.blockBefore(end);
    const k = end - order;
    for (let i = 0; i < order; i++) {
      for (let j = 0; j < order; j++) {
        // The diagonal blocks of T are real.
        const weight = pencil ? t.re(k + i, k + j) : i == j ? 1.0 : 0.0;
        block.put(i, j, beta * s.re(k + i, k + j) - alphaRe * weight, beta * s.im(k + i, k + j) - alphaIm * weight);
      }
      block.put(i, 2, x.re(k + i, 0), x.im(k + i, 0));
    }
    solveBlock(block, order, end == length, floor);
    for (let i = 0; i < order; i++) x.put(k + i, 0, block.re(i, 2), block.im(i, 2));
    const size = x.size(k, 0) + x.size(end - 1, 0);
    if (size > GREATEST_ENTRY) {
      scaleVector(length, 1 / size, x.start, x.start);
      if (x.toImaginary) scaleVector(length, 1 / size, x.start + x.toImaginary, x.start + x.toImaginary);
    }
    if (order == 2 && !pencil && x.toImaginary) subtractPair(x, k, s);
    else
      for (let j = k; j < end && k > 0; j++) {
        const re = x.re(j, 0),
          im = x.im(j, 0);
        addColumn(x, k, -beta * re, -beta * im, s, j);
        if (pencil) addColumn(x, k, alphaRe * re - alphaIm * im, alphaRe * im + alphaIm * re, t, j);
      }
    end = k;
  }
}
