// Sturm counts of a symmetric tridiagonal matrix with entries below 2 in modulus, one shift per lane.
// `rows` holds the pairs (dᵢ, eᵢ₋₁²). Four vectors are in flight, to hide the latency of each one's chain.
import {
  LANES,
  Mask,
  VEC,
  Vec,
  choose,
  emptyTally,
  exponentOf,
  larger,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  negated,
  over,
  plus,
  powerOfTwo,
  splat,
  storeVec,
  tallyIf,
  bookChanges,
  countChanges,
  noSigns,
  signsOf,
  tallyValue,
  times,
} from 'lanes';
import { at, get, getInteger, set } from '../shared/memory';
import { SMALLEST } from '../shared/numbers';

const BATCH: i32 = 4 * LANES;

export function sturmBatch(): i32 {
  return BATCH;
}

/** Writes the pairs (dᵢ, eᵢ₋₁²), raising each square to at least `floor`. Returns the least square, or 1. */
export function packSturmRows(n: i32, diag: usize, offDiag: usize, floor: f64, rows: usize): f64 {
  let least = 1.0;
  set(rows, 0, get(diag, 0));
  set(rows, 1, 0);
  for (let i = 1; i < n; i++) {
    const e = get(offDiag, i - 1),
      square = e * e < floor ? floor : e * e;
    set(rows, 2 * i, get(diag, i));
    set(rows, 2 * i + 1, square);
    if (square < least) least = square;
  }
  return least;
}

/** Squares are below 4, so none overflows when divided by this. */
const LEAST_PIVOT: f64 = 4 * SMALLEST;

/** A tiny pivot keeps its sign, and zero counts as positive: the count is of eigenvalues strictly below the shift. */
@inline
function awayFromZero(pivot: Vec, negative: Mask): Vec {
  const size = larger(magnitude(pivot), splat(LEAST_PIVOT));
  return choose(negative, negated(size), size);
}

/** Counts the negative pivots qᵢ = (dᵢ − x) − eᵢ₋₁²/qᵢ₋₁. In IEEE arithmetic this count never decreases with x. */
export function countByPivots(n: i32, rows: usize, shifts: usize, counts: usize): void {
  let q0 = splat(1),
    q1 = q0,
    q2 = q0,
    q3 = q0;
  let c0 = emptyTally(),
    c1 = c0,
    c2 = c0,
    c3 = c0;
  const zero = splat(0);
  for (let row = rows, end = at(rows, 2 * n); row < end; row += 16) {
    const d = loadSplat(row),
      square = loadSplat(row + 8);
    q0 = minus(minus(d, loadVec(shifts)), over(square, q0));
    q1 = minus(minus(d, loadVec(shifts + VEC)), over(square, q1));
    q2 = minus(minus(d, loadVec(shifts + 2 * VEC)), over(square, q2));
    q3 = minus(minus(d, loadVec(shifts + 3 * VEC)), over(square, q3));
    const n0 = less(q0, zero),
      n1 = less(q1, zero),
      n2 = less(q2, zero),
      n3 = less(q3, zero);
    c0 = tallyIf(c0, n0);
    c1 = tallyIf(c1, n1);
    c2 = tallyIf(c2, n2);
    c3 = tallyIf(c3, n3);
    q0 = awayFromZero(q0, n0);
    q1 = awayFromZero(q1, n1);
    q2 = awayFromZero(q2, n2);
    q3 = awayFromZero(q3, n3);
  }
  storeVec(counts, tallyValue(c0));
  storeVec(counts + VEC, tallyValue(c1));
  storeVec(counts + 2 * VEC, tallyValue(c2));
  storeVec(counts + 3 * VEC, tallyValue(c3));
}

/** The power of two that brings the larger of p and q into [1, 2). Its exponent is booked at `exponent`. */
@inline
function normalizer(p: Vec, q: Vec, exponent: usize): Vec {
  const k = exponentOf(larger(magnitude(p), magnitude(q)));
  storeVec(exponent, plus(loadVec(exponent), k));
  return powerOfTwo(negated(k));
}

/** The minor that follows `last` and `before`, at the shifts stored at `x`. */
@inline
function nextMinor(d: Vec, square: Vec, x: usize, last: Vec, before: Vec): Vec {
  return minusProduct(times(minus(d, loadVec(x)), last), square, before);
}

/**
 * Counts the sign changes of the minors pᵢ = (dᵢ − x)·pᵢ₋₁ − eᵢ₋₁²·pᵢ₋₂, without a division (Zhang).
 * Also gives |pₙ| = mantissa·2^exponent, but for a factor that does not depend on x.
 * The minors are rescaled after every `run` rows, an even number below 128.
 */
export function countByMinors(
  n: i32,
  rows: usize,
  run: i32,
  shifts: usize,
  counts: usize,
  mantissas: usize,
  exponents: usize,
): void {
  // prettier-ignore
  let p0 = splat(1), p1 = p0, p2 = p0, p3 = p0, q0 = splat(0), q1 = q0, q2 = q0, q3 = q0;
  let signs = noSigns();
  for (let k = 0; k < BATCH; k++) {
    set(exponents, k, 0);
    set(counts, k, 0);
  }
  for (let left = n, row = rows; left > 0; left -= run) {
    // A row grows the minors by less than 2⁴.
    const headroom = powerOfTwo(splat(<f64>(1020 - 4 * run)));
    p0 = times(p0, headroom);
    q0 = times(q0, headroom);
    p1 = times(p1, headroom);
    q1 = times(q1, headroom);
    p2 = times(p2, headroom);
    q2 = times(q2, headroom);
    p3 = times(p3, headroom);
    q3 = times(q3, headroom);
    let changes = noSigns();
    // Two rows to a turn, so that p and q change roles without being moved.
    const end = at(row, 2 * min(left, run));
    do {
      let d = loadSplat(row),
        square = loadSplat(row + 8);
      q0 = nextMinor(d, square, shifts, p0, q0);
      q1 = nextMinor(d, square, shifts + VEC, p1, q1);
      q2 = nextMinor(d, square, shifts + 2 * VEC, p2, q2);
      q3 = nextMinor(d, square, shifts + 3 * VEC, p3, q3);
      const between = signsOf(q0, q1, q2, q3);
      changes = countChanges(changes, between, signs);
      if (row + 16 == end) {
        // Only the last run can be odd, and after it only p is read.
        p0 = q0;
        p1 = q1;
        p2 = q2;
        p3 = q3;
        break;
      }
      d = loadSplat(row + 16);
      square = loadSplat(row + 24);
      p0 = nextMinor(d, square, shifts, q0, p0);
      p1 = nextMinor(d, square, shifts + VEC, q1, p1);
      p2 = nextMinor(d, square, shifts + 2 * VEC, q2, p2);
      p3 = nextMinor(d, square, shifts + 3 * VEC, q3, p3);
      signs = signsOf(p0, p1, p2, p3);
      changes = countChanges(changes, signs, between);
      row += 32;
    } while (row != end);
    bookChanges(counts, changes);
    const s0 = normalizer(p0, q0, exponents),
      s1 = normalizer(p1, q1, exponents + VEC);
    const s2 = normalizer(p2, q2, exponents + 2 * VEC),
      s3 = normalizer(p3, q3, exponents + 3 * VEC);
    p0 = times(p0, s0);
    q0 = times(q0, s0);
    p1 = times(p1, s1);
    q1 = times(q1, s1);
    p2 = times(p2, s2);
    q2 = times(q2, s2);
    p3 = times(p3, s3);
    q3 = times(q3, s3);
  }
  for (let k = BATCH - 1; k >= 0; k--) set(counts, k, <f64>getInteger(counts, k));
  storeVec(mantissas, magnitude(p0));
  storeVec(mantissas + VEC, magnitude(p1));
  storeVec(mantissas + 2 * VEC, magnitude(p2));
  storeVec(mantissas + 3 * VEC, magnitude(p3));
}

/** The low (side = −1) or high (side = 1) end of Gershgorin's interval. The last entry of `offDiag` is 0. */
export function gershgorinEnd(n: i32, diag: usize, offDiag: usize, side: f64): f64 {
  let end = -Infinity,
    before = 0.0;
  for (let i = 0; i < n; i++) {
    const after = abs(get(offDiag, i)),
      reach = side * get(diag, i) + before + after;
    if (reach > end) end = reach;
    before = after;
  }
  return side * end;
}
