// det(A − zB) of a band and its logarithmic derivative, one z per lane: elimination with partial pivoting
// in a window that slides down the diagonal, each entry carrying its derivative in z.
import {
  LANES,
  Mask,
  VEC,
  Vec,
  anyLane,
  choose,
  equal,
  exponentOf,
  keep,
  larger,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  negated,
  not,
  over,
  plus,
  powerOfTwo,
  smaller,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { productIm, productRe, squaredModulus } from './complex';

/** Bytes in an entry of the window: its real and imaginary part, then those of its derivative. */
const CELL: usize = 4 * VEC;


@inline
function sizeOf(cell: usize): Vec {
  return larger(magnitude(loadVec(cell)), magnitude(loadVec(cell + VEC)));
}

/** A plane that is absent holds zeros. */
@inline
function planeEntry(plane: usize, k: i32): Vec {
  return plane ? loadSplat(at(plane, k)) : splat(0);
}

/** Writes the entry a − z·b, with z = x + iy, and its derivative −b. */
@inline
function storeCell(cell: usize, aRe: Vec, aIm: Vec, bRe: Vec, bIm: Vec, x: Vec, y: Vec): void {
  storeVec(cell, minus(aRe, productRe(x, y, bRe, bIm)));
  storeVec(cell + VEC, minus(aIm, productIm(x, y, bRe, bIm)));
  storeVec(cell + 2 * VEC, negated(bRe));
  storeVec(cell + 3 * VEC, negated(bIm));
}


@inline
function clearCell(cell: usize): void {
  const zero = splat(0);
  storeVec(cell, zero);
  storeVec(cell + VEC, zero);
  storeVec(cell + 2 * VEC, zero);
  storeVec(cell + 3 * VEC, zero);
}


@inline
function exchangeRows(first: usize, second: usize, bytes: usize, mask: Mask): void {
  for (let offset: usize = 0; offset < bytes; offset += VEC) {
    const u = loadVec(first + offset),
      v = loadVec(second + offset);
    storeVec(first + offset, choose(mask, v, u));
    storeVec(second + offset, choose(mask, u, v));
  }
}

/** row ← row − m·pivotRow with m = row[0]/pivot, moved one place to the left. s is pivot′/pivot. */
@inline
function eliminate(
  row: usize,
  pivotRow: usize,
  bytes: usize,
  inverseRe: Vec,
  inverseIm: Vec,
  sRe: Vec,
  sIm: Vec,
): void {
  const headRe = loadVec(row),
    headIm = loadVec(row + VEC),
    slopeRe = loadVec(row + 2 * VEC),
    slopeIm = loadVec(row + 3 * VEC);
  const mRe = productRe(headRe, headIm, inverseRe, inverseIm),
    mIm = productIm(headRe, headIm, inverseRe, inverseIm);
  const dmRe = minus(productRe(slopeRe, slopeIm, inverseRe, inverseIm), productRe(mRe, mIm, sRe, sIm));
  const dmIm = minus(productIm(slopeRe, slopeIm, inverseRe, inverseIm), productIm(mRe, mIm, sRe, sIm));
  for (const end = row + bytes - CELL; row < end; row += CELL) {
    pivotRow += CELL;
    const uRe = loadVec(pivotRow),
      uIm = loadVec(pivotRow + VEC),
      duRe = loadVec(pivotRow + 2 * VEC),
      duIm = loadVec(pivotRow + 3 * VEC);
    storeVec(row, minus(loadVec(row + CELL), productRe(mRe, mIm, uRe, uIm)));
    storeVec(row + VEC, minus(loadVec(row + CELL + VEC), productIm(mRe, mIm, uRe, uIm)));
    storeVec(
      row + 2 * VEC,
      minus(loadVec(row + CELL + 2 * VEC), plus(productRe(mRe, mIm, duRe, duIm), productRe(dmRe, dmIm, uRe, uIm))),
    );
    storeVec(
      row + 3 * VEC,
      minus(loadVec(row + CELL + 3 * VEC), plus(productIm(mRe, mIm, duRe, duIm), productIm(dmRe, dmIm, uRe, uIm))),
    );
  }
  clearCell(row);
}

/** The exponent of a size, within the range where both its power of two and the reciprocal exist. */
@inline
function boundedExponent(size: Vec): Vec {
  return smaller(larger(exponentOf(size), splat(-1022)), splat(1022));
}

/**
 * Row i of each plane holds columns i − lower to i + upper; those outside the n×n matrix are not read. B is I if `bRe` is 0.
 * For `count` points, a multiple of LANES, writes five arrays `stride` doubles apart from `out`: p′/p and the mantissa
 * of p, two parts each, and its exponent. A pivot below `floor` is replaced by it; a zero one makes the mantissa 0.
 * `window` has room for (lower + 1)·(lower + upper + 1) entries of 4·LANES doubles.
 */
export function bandDeterminants(
  n: i32,
  lower: i32,
  upper: i32,
  aRe: usize,
  aIm: usize,
  bRe: usize,
  bIm: usize,
  floor: f64,
  count: i32,
  zRe: usize,
  zIm: usize,
  out: usize,
  stride: i32,
  window: usize,
): void {
  const width = lower + upper + 1,
    bytes = <usize>width * CELL;
  const windowEnd = window + <usize>(lower + 1) * bytes;
  for (let point = 0; point < count; point += LANES) {
    const x = loadVec(at(zRe, point)),
      y = loadVec(at(zIm, point));
    let sumRe = splat(0),
      sumIm = sumRe,
      detRe = splat(1),
      detIm = sumRe,
      exponent = sumRe;
    // The window's rows form a ring: the next row of the matrix takes the place of the last pivot row.
    let pivotRow = window;
    for (let i = 0; i < n + lower; i++) {
      const k = i - lower,
        first = max(k, 0);
      const present = min(i + upper + 1, n) - first;
      for (let j = 0, cell = pivotRow; j < width && i < n; j++, cell += CELL) {
        const e = i * width + first - k + j;
        if (j >= present) clearCell(cell);
        else
          storeCell(
            cell,
            loadSplat(at(aRe, e)),
            planeEntry(aIm, e),
            bRe ? loadSplat(at(bRe, e)) : splat(first + j == i ? 1 : 0),
            planeEntry(bIm, e),
            x,
            y,
          );
      }
      pivotRow = pivotRow + bytes == windowEnd ? window : pivotRow + bytes;
      if (k < 0) continue;
      const below = min(lower, n - 1 - k),
        used = <usize>min(width, n - k) * CELL;
      for (let r = 0, row = pivotRow; r < below; r++) {
        row = row + bytes == windowEnd ? window : row + bytes;
        const better = less(sizeOf(pivotRow), sizeOf(row));
        if (!anyLane(better)) continue;
        exchangeRows(pivotRow, row, used, better);
        detRe = choose(better, negated(detRe), detRe);
        detIm = choose(better, negated(detIm), detIm);
      }
      const size = sizeOf(pivotRow),
        power = boundedExponent(larger(size, splat(floor))),
        scale = powerOfTwo(negated(power));
      const pivotRe = times(choose(less(size, splat(floor)), splat(floor), loadVec(pivotRow)), scale),
        pivotIm = times(loadVec(pivotRow + VEC), scale);
      const square = squaredModulus(pivotRe, pivotIm);
      const weight = keep(not(equal(square, splat(0))), over(scale, square));
      const inverseRe = times(pivotRe, weight),
        inverseIm = times(negated(pivotIm), weight);
      const slopeRe = loadVec(pivotRow + 2 * VEC),
        slopeIm = loadVec(pivotRow + 3 * VEC);
      const sRe = productRe(slopeRe, slopeIm, inverseRe, inverseIm),
        sIm = productIm(slopeRe, slopeIm, inverseRe, inverseIm);
      sumRe = plus(sumRe, sRe);
      sumIm = plus(sumIm, sIm);
      const nextRe = productRe(detRe, detIm, pivotRe, pivotIm),
        nextIm = productIm(detRe, detIm, pivotRe, pivotIm);
      const growth = boundedExponent(larger(magnitude(nextRe), magnitude(nextIm)));
      detRe = times(nextRe, powerOfTwo(negated(growth)));
      detIm = times(nextIm, powerOfTwo(negated(growth)));
      exponent = plus(exponent, plus(power, growth));
      for (let r = 0, row = pivotRow; r < below; r++) {
        row = row + bytes == windowEnd ? window : row + bytes;
        eliminate(row, pivotRow, used, inverseRe, inverseIm, sRe, sIm);
      }
    }
    storeVec(at(out, point), sumRe);
    storeVec(at(out, stride + point), sumIm);
    storeVec(at(out, 2 * stride + point), detRe);
    storeVec(at(out, 3 * stride + point), detIm);
    storeVec(at(out, 4 * stride + point), exponent);
  }
}
