// The logarithmic derivative of det(A − zB) for a band, one z per lane: elimination with partial pivoting
// in a window that slides down the diagonal, each entry carrying its derivative in z.
import {
  LANES,
  Mask,
  VEC,
  Vec,
  anyLane,
  choose,
  larger,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  negated,
  over,
  plus,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { productIm, productRe, squaredModulus } from '../shared/complex';

/** Bytes in an entry of the window: its real and imaginary part, then those of its derivative. */
const CELL: usize = 4 * VEC;
/** Far from normal, a true pivot can be far below ε. The square of this one's reciprocal is still finite. */
const LEAST_PIVOT: f64 = 1e-140;


@inline
function sizeOf(cell: usize): Vec {
  return larger(magnitude(loadVec(cell)), magnitude(loadVec(cell + VEC)));
}


@inline
function storeCell(cell: usize, re: Vec, im: Vec, slope: f64): void {
  storeVec(cell, re);
  storeVec(cell + VEC, im);
  storeVec(cell + 2 * VEC, splat(slope));
  storeVec(cell + 3 * VEC, splat(0));
}


@inline
function clearCell(cell: usize): void {
  storeCell(cell, splat(0), splat(0), 0);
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

/**
 * Far from normal, a row that is never chosen as pivot shrinks at every step, and in a long band it would underflow.
 * Scaling a row leaves p′/p as it is, and 2¹⁰⁰ leaves this one far too small to be chosen.
 */
function liftIfTiny(row: usize, bytes: usize): void {
  let size = splat(0);
  for (let offset: usize = 0; offset < bytes; offset += CELL) size = larger(size, sizeOf(row + offset));
  const tiny = less(size, splat(1e-60));
  if (!anyLane(tiny)) return;
  const factor = choose(less(size, splat(LEAST_PIVOT)), splat(1), choose(tiny, splat(1.2676506002282294e30), splat(1)));
  for (let offset: usize = 0; offset < bytes; offset += VEC)
    storeVec(row + offset, times(loadVec(row + offset), factor));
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

/**
 * p′/p = Σ pivot′/pivot at `count` points, a multiple of LANES. Row i of each plane holds columns i − lower to
 * i + upper; those outside the n×n matrix are not read. `aIm` is 0 for a real matrix.
 * B has the layout of A, and is I if `bRe` is 0.
 * `window` has room for (lower + 1)·(lower + upper + 1) entries of 4·LANES doubles.
 */
export function bandRatios(
  n: i32,
  lower: i32,
  upper: i32,
  aRe: usize,
  aIm: usize,
  bRe: usize,
  bIm: usize,
  count: i32,
  zRe: usize,
  zIm: usize,
  outRe: usize,
  outIm: usize,
  window: usize,
): void {
  const width = lower + upper + 1,
    bytes = <usize>width * CELL;
  const windowEnd = window + <usize>(lower + 1) * bytes;
  for (let point = 0; point < count; point += LANES) {
    const x = loadVec(at(zRe, point)),
      y = loadVec(at(zIm, point));
    let sumRe = splat(0),
      sumIm = sumRe;
    // The window's rows form a ring: the next row of the matrix takes the place of the last pivot row.
    let pivotRow = window;
    for (let i = 0; i < n + lower; i++) {
      const k = i - lower,
        first = max(k, 0);
      const present = min(i + upper + 1, n) - first;
      for (let j = 0, cell = pivotRow; j < width && i < n; j++, cell += CELL) {
        const e = i * width + first - k + j;
        if (j >= present) {
          clearCell(cell);
          continue;
        }
        const re = loadSplat(at(aRe, e)),
          im = aIm ? loadSplat(at(aIm, e)) : splat(0);
        if (bRe) {
          const u = loadSplat(at(bRe, e)),
            v = bIm ? loadSplat(at(bIm, e)) : splat(0);
          storeVec(cell, minus(re, productRe(x, y, u, v)));
          storeVec(cell + VEC, minus(im, productIm(x, y, u, v)));
          storeVec(cell + 2 * VEC, negated(u));
          storeVec(cell + 3 * VEC, negated(v));
        } else if (first + j == i) storeCell(cell, minus(re, x), minus(im, y), -1);
        else storeCell(cell, re, im, 0);
      }
      pivotRow = pivotRow + bytes == windowEnd ? window : pivotRow + bytes;
      if (k < 0) continue;
      const below = min(lower, n - 1 - k),
        used = <usize>min(width, n - k) * CELL;
      for (let r = 0, row = pivotRow; r < below; r++) {
        row = row + bytes == windowEnd ? window : row + bytes;
        const better = less(sizeOf(pivotRow), sizeOf(row));
        if (anyLane(better)) exchangeRows(pivotRow, row, used, better);
      }
      const pivotRe = choose(less(sizeOf(pivotRow), splat(LEAST_PIVOT)), splat(LEAST_PIVOT), loadVec(pivotRow)),
        pivotIm = loadVec(pivotRow + VEC);
      const weight = over(splat(1), squaredModulus(pivotRe, pivotIm));
      const inverseRe = times(pivotRe, weight),
        inverseIm = times(negated(pivotIm), weight);
      const slopeRe = loadVec(pivotRow + 2 * VEC),
        slopeIm = loadVec(pivotRow + 3 * VEC);
      const sRe = productRe(slopeRe, slopeIm, inverseRe, inverseIm),
        sIm = productIm(slopeRe, slopeIm, inverseRe, inverseIm);
      sumRe = plus(sumRe, sRe);
      sumIm = plus(sumIm, sIm);
      for (let r = 0, row = pivotRow; r < below; r++) {
        row = row + bytes == windowEnd ? window : row + bytes;
        eliminate(row, pivotRow, used, inverseRe, inverseIm, sRe, sIm);
        if ((k & 7) == 7) liftIfTiny(row, used);
      }
    }
    storeVec(at(outRe, point), sumRe);
    storeVec(at(outIm, point), sumIm);
  }
}
