// Solving with T − σI by Gaussian elimination with partial pivoting, one shift per lane. offDiag[n − 1] is 0.
import {
  LANES,
  VEC,
  choose,
  gather,
  keep,
  larger,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  negated,
  over,
  plusProduct,
  scatter,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at, get, set } from '../shared/memory';

// A row of the factors holds 1/uᵢᵢ, uᵢ,ᵢ₊₁/uᵢᵢ, the multiplier, and 1 if rows were swapped.
const INVERSE: usize = 0;
const UPPER: usize = VEC;
const MULTIPLIER: usize = 2 * VEC;
const SWAPPED: usize = 3 * VEC;
const ROW: usize = 4 * VEC;

/** How many shifts are factored at once. Each takes four doubles a row. */
export function shiftedLanes(): i32 {
  return LANES;
}

export function factorShifted(
  n: i32,
  diag: usize,
  offDiag: usize,
  shifts: usize,
  leastPivot: f64,
  factors: usize,
): void {
  const shift = loadVec(shifts),
    one = splat(1),
    least = splat(leastPivot);
  // (head, tail) are the two entries of the row under elimination.
  let head = minus(loadSplat(diag), shift),
    tail = loadSplat(offDiag);
  for (let i = 0, row = factors; i < n; i++, row += ROW) {
    const following = min(i + 1, n - 1);
    const below = loadSplat(at(offDiag, i)),
      next = minus(loadSplat(at(diag, following)), shift),
      beyond = loadSplat(at(offDiag, following));
    const size = magnitude(head),
      swap = less(larger(size, least), magnitude(below));
    const inverse = over(one, choose(swap, below, choose(less(size, least), least, head)));
    const multiplier = times(choose(swap, head, below), inverse),
      right = choose(swap, next, tail);
    storeVec(row + INVERSE, inverse);
    storeVec(row + UPPER, times(right, inverse));
    storeVec(row + MULTIPLIER, multiplier);
    storeVec(row + SWAPPED, keep(swap, one));
    head = minusProduct(choose(swap, tail, next), multiplier, right);
    tail = times(choose(swap, negated(multiplier), one), beyond);
  }
}

/** Overwrites each lane's vector with (T − σI)⁻¹ times it. They lie `stride` doubles apart from x on. */
export function solveShifted(n: i32, offDiag: usize, factors: usize, x: usize, stride: i32): void {
  const step = at(0, stride),
    zero = splat(0);
  let carried = gather(x, step),
    row = factors;
  for (let i = 0; i < n - 1; i++, row += ROW) {
    const next = gather(at(x, i + 1), step),
      swap = less(zero, loadVec(row + SWAPPED)),
      factor = negated(loadVec(row + MULTIPLIER));
    scatter(at(x, i), step, choose(swap, next, carried));
    carried = plusProduct(times(choose(swap, factor, splat(1)), next), choose(swap, splat(1), factor), carried);
  }
  let after = times(carried, loadVec(row + INVERSE)),
    afterNext = zero;
  scatter(at(x, n - 1), step, after);
  for (let i = n - 2; i >= 0; i--) {
    row -= ROW;
    // A swapped row of U reaches one entry further.
    const beyond = times(loadVec(row + SWAPPED), loadSplat(at(offDiag, i + 1)));
    const rest = times(minusProduct(gather(at(x, i), step), beyond, afterNext), loadVec(row + INVERSE));
    afterNext = after;
    after = minusProduct(rest, loadVec(row + UPPER), after);
    scatter(at(x, i), step, after);
  }
}

function rowTimes(n: i32, diag: usize, offDiag: usize, x: usize, i: i32): f64 {
  const fromAbove = i > 0 ? get(offDiag, i - 1) * get(x, i - 1) : 0;
  return fromAbove + get(diag, i) * get(x, i) + (i + 1 < n ? get(offDiag, i) * get(x, i + 1) : 0);
}

/** y = T·x, for n ≥ 1. */
export function multiplyTridiagonal(n: i32, diag: usize, offDiag: usize, x: usize, y: usize): void {
  set(y, 0, rowTimes(n, diag, offDiag, x, 0));
  let i = 1;
  for (; i + LANES < n; i += LANES) {
    const e = at(offDiag, i),
      entry = at(x, i);
    const sum = plusProduct(times(loadVec(e - 8), loadVec(entry - 8)), loadVec(at(diag, i)), loadVec(entry));
    storeVec(at(y, i), plusProduct(sum, loadVec(e), loadVec(entry + 8)));
  }
  for (; i < n; i++) set(y, i, rowTimes(n, diag, offDiag, x, i));
}
