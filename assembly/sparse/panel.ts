// Eliminates a panel of pivots from a front F, whose first `summed` rows and columns may serve as pivots.
// The panel's columns of F become L, and a block W of the same stride receives the pivot rows, conjugated, so that
// the rest of the front is owed the update F −= L·Wᴴ. Until then, each candidate is brought up to date on its own.
// L has a unit diagonal, so its diagonal and superdiagonal hold the inverse of the block diagonal D instead.
import { at, exchangeIntegers, get, getInteger, setInteger } from '../shared/memory';
import { EPSILON } from '../shared/numbers';
import {
  exchange,
  getImaginary,
  largestPosition,
  largestSize,
  putMultiple,
  setComplex,
  sizeOf,
  subtractProduct,
} from './planes';

/** The matrix is equilibrated, so a smaller pivot is rounding error. It is raised to this size. */
const LEAST_PIVOT: f64 = EPSILON;

/** What the steps of an elimination share. */
@unmanaged
class Front {
  /** A pivot is at least this share of the largest entry in its column; 0 accepts any. */
  threshold: f64;
  /** A pivot up to this size counts as zero. */
  noise: f64;
  f: usize;
  w: usize;
  plane: usize;
  /** The variables of the rows and of the columns. A Hermitian front has one list, and only its lower triangle. */
  rows: usize;
  cols: usize;
  /** Two integers: the negative and the zero pivots so far. */
  tally: usize;
  size: i32;
  summed: i32;
  stride: i32;
}


@inline
function entryOf(front: Front, matrix: usize, i: i32, j: i32): usize {
  return at(matrix, j * front.stride + i);
}

/** Exchanges rows j and r of the first `count` columns of F or W. */
function exchangeRows(front: Front, matrix: usize, count: i32, j: i32, r: i32): void {
  exchange(count, at(matrix, j), front.stride, at(matrix, r), front.stride, front.plane, 1);
}

/** Exchanges variables j ≤ r, as rows and as columns. */
function exchangeVariables(front: Front, j: i32, r: i32): void {
  if (j == r) return;
  const f = front.f,
    plane = front.plane,
    hermitian = front.rows == front.cols;
  exchangeIntegers(front.rows, j, r);
  exchangeRows(front, front.w, j, j, r);
  exchangeRows(front, f, hermitian ? j : front.size, j, r);
  const top = hermitian ? r + 1 : j;
  exchange(front.size - top, entryOf(front, f, top, j), 1, entryOf(front, f, top, r), 1, plane, 1);
  if (!hermitian) {
    exchangeIntegers(front.cols, j, r);
    return;
  }
  exchange(1, entryOf(front, f, j, j), 1, entryOf(front, f, r, r), 1, plane, 1);
  exchange(r - j - 1, entryOf(front, f, j + 1, j), 1, entryOf(front, f, r, j + 1), front.stride, plane, -1);
  // Entry (r, j) changes places with itself, and so is conjugated.
  exchange(1, entryOf(front, f, r, j), 1, entryOf(front, f, r, j), 1, plane, -1);
}

/** Writes column j from the diagonal down, as it stands after `done` pivots, into column `slot` of W. */
function currentColumn(front: Front, j: i32, done: i32, slot: i32): usize {
  const target = entryOf(front, front.w, j, slot),
    length = front.size - j;
  putMultiple(length, 1, 0, entryOf(front, front.f, j, j), target, front.plane, false);
  subtractProduct(length, done, at(front.f, j), at(front.w, j), front.stride, target, front.plane);
  return target;
}

/** Writes the conjugate of row j, likewise, into column j of W. */
function currentRow(front: Front, j: i32): usize {
  const target = entryOf(front, front.w, j, j),
    source = entryOf(front, front.f, j, j),
    length = front.size - j,
    plane = front.plane;
  for (let i = 0; i < length; i++) {
    setComplex(target, plane, i, get(source, i * front.stride), -getImaginary(source, plane, i * front.stride));
  }
  subtractProduct(length, j, at(front.w, j), at(front.f, j), front.stride, target, plane);
  return target;
}

function countPivot(front: Front, value: f64): void {
  const slot = abs(value) <= front.noise ? 1 : 0;
  if (slot || value < 0) setInteger(front.tally, slot, getInteger(front.tally, slot) + 1);
}

/** Makes the head of `column` pivot j, and the rest of it column j of L. */
function takePivot(front: Front, j: i32, column: usize, re: f64, im: f64): void {
  const plane = front.plane,
    l = entryOf(front, front.f, j, j);
  if (max(abs(re), abs(im)) < LEAST_PIVOT) re = re < 0 ? -LEAST_PIVOT : LEAST_PIVOT;
  const squares = re * re + im * im;
  const inverseRe = im == 0 ? 1 / re : re / squares;
  putMultiple(front.size - j, inverseRe, -im / squares, column, l, plane, false);
  setComplex(l, plane, 0, inverseRe, -im / squares);
}

/** Tries variables j and j + 1 as the pivot [a ē; e c], whose columns are in W. */
function tryPair(front: Front, j: i32, first: usize, second: usize): bool {
  const plane = front.plane,
    below = front.size - j - 2;
  const a = get(first, 0),
    c = get(second, 0),
    re = get(first, 1),
    im = getImaginary(first, plane, 1);
  const squares = re * re + im * im,
    determinant = a * c - squares,
    e = sqrt(squares);
  const u = at(first, 2),
    v = at(second, 1);
  const largestU = largestSize(below, u, plane),
    largestV = largestSize(below, v, plane);
  const growth = max(abs(c) * largestU + e * largestV, e * largestU + abs(a) * largestV);
  // The first test keeps the determinant negative and free of cancellation; the second bounds L.
  if (2 * abs(a * c) >= squares || front.threshold * growth > -determinant) return false;
  const outer = abs(a + c) / 2 + sqrt(((a - c) * (a - c)) / 4 + squares);
  countPivot(front, copysign(outer, a + c));
  countPivot(front, determinant / copysign(outer, a + c));
  const left = entryOf(front, front.f, j, j),
    right = at(left, front.stride),
    inverse = 1 / determinant;
  putMultiple(below, c * inverse, 0, u, at(left, 2), plane, false);
  putMultiple(below, -re * inverse, -im * inverse, v, at(left, 2), plane, true);
  putMultiple(below, a * inverse, 0, v, at(right, 2), plane, false);
  putMultiple(below, -re * inverse, im * inverse, u, at(right, 2), plane, true);
  setComplex(left, plane, 0, c * inverse, 0);
  setComplex(left, plane, 1, 0, 0);
  setComplex(right, plane, 0, -re * inverse, im * inverse);
  setComplex(right, plane, 1, a * inverse, 0);
  return true;
}

/** Tries variable j alone, and then with its strongest neighbour. Returns the number of pivots taken. */
function tryHermitian(front: Front, j: i32): i32 {
  const column = currentColumn(front, j, j, j);
  const largest = largestSize(front.size - j, column, front.plane),
    diagonal = get(column, 0);
  if (largest <= LEAST_PIVOT || !(abs(diagonal) < front.threshold * largest)) {
    countPivot(front, diagonal);
    takePivot(front, j, column, diagonal, 0);
    return 1;
  }
  if (j + 1 == front.summed) return 0;
  const partner = j + largestPosition(1, front.summed - j, column, front.plane);
  if (sizeOf(column, front.plane, partner - j) == 0) return 0;
  exchangeVariables(front, j + 1, partner);
  if (tryPair(front, j, column, currentColumn(front, j + 1, j, j + 1))) return 2;
  exchangeVariables(front, j + 1, partner);
  return 0;
}

/** Tries column j with the largest of its entries that may serve. */
function tryGeneral(front: Front, j: i32): i32 {
  const plane = front.plane,
    length = front.size - j;
  const column = currentColumn(front, j, j, j + 1);
  const largest = largestSize(length, column, plane);
  if (largest > LEAST_PIVOT) {
    const best = largestPosition(0, front.summed - j, column, plane);
    if (sizeOf(column, plane, best) < front.threshold * largest) return 0;
    if (best > 0) {
      exchangeIntegers(front.rows, j, j + best);
      exchangeRows(front, front.f, front.size, j, j + best);
      exchange(1, column, 1, at(column, best), 1, plane, 1);
    }
  }
  const row = currentRow(front, j);
  // A null column waits for a null row: using up a sound one would leave the next column null as well.
  if (largest <= LEAST_PIVOT && front.threshold > 0 && largestSize(length, row, plane) > LEAST_PIVOT) return 0;
  countPivot(front, sizeOf(column, plane, 0));
  takePivot(front, j, column, get(column, 0), getImaginary(column, plane, 0));
  return 1;
}

/** The doubles that a description of a front takes. */
export function descriptionLength(): i32 {
  return (<i32>offsetof<Front>() + 7) >> 3;
}

/**
 * Takes `wanted` pivots, or one more to complete a pair, or fewer if no other is stable, and returns how many.
 * W needs `wanted` + 1 columns. `description` is scratch memory; the other parameters are the fields of `Front`.
 */
export function eliminatePanel(
  description: usize,
  size: i32,
  summed: i32,
  wanted: i32,
  f: usize,
  w: usize,
  stride: i32,
  plane: usize,
  rows: usize,
  cols: usize,
  threshold: f64,
  noise: f64,
  tally: usize,
): i32 {
  const front = changetype<Front>(description);
  front.size = size;
  front.summed = summed;
  front.f = f;
  front.w = w;
  front.stride = stride;
  front.plane = plane;
  front.rows = rows;
  front.cols = cols;
  front.threshold = threshold;
  front.noise = noise;
  front.tally = tally;
  let done = 0;
  // The candidates go round, so that one that failed comes up again only after all the others.
  for (let candidate = 0, failures = 0; done < wanted && failures <= summed - done;) {
    exchangeVariables(front, done, candidate);
    const taken = rows == cols ? tryHermitian(front, done) : tryGeneral(front, done);
    if (taken > 0 && done > 0) setComplex(entryOf(front, f, done - 1, done), plane, 0, 0, 0);
    failures = taken > 0 ? 0 : failures + 1;
    done += taken;
    candidate = candidate + 1 < summed ? max(candidate + 1, done) : done;
  }
  return done;
}

/** F −= L·Wᴴ for the rows and columns after the pivots, column by column: for fronts too small to repay packing. */
export function updateSmallFront(
  size: i32,
  pivots: i32,
  f: usize,
  w: usize,
  stride: i32,
  plane: usize,
  hermitian: bool,
): void {
  for (let j = pivots; j < size; j++) {
    const top = hermitian ? j : pivots;
    subtractProduct(size - top, pivots, at(f, top), at(w, j), stride, at(f, j * stride + top), plane);
  }
}
