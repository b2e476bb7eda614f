// A small bidiagonal matrix in one call. At these sizes the arithmetic costs less than passing between its stages.
import { exponentOf, firstLane, powerOfTwo, splat } from 'lanes';
import { largestMagnitude, scaleVector } from '../linear/vector';
import { at, get, set } from '../shared/memory';
import { SMALLEST } from '../shared/numbers';
import { splitByDqds } from './dqds';
import { splitBySweeps } from './sweeps';

/** Replaces d by the singular values, and destroys e. `work` has room for 4n doubles. */
function findValues(n: i32, d: usize, e: usize, enough: f64, cap: i32, work: usize): bool {
  let rows = n;
  while (rows > 0) rows = splitBySweeps(rows, d, e, 0, 0, 0, 0, enough, cap);
  for (let start = 0, end = 1; end <= n && rows == 0; end++) {
    if (end < n && get(e, end - 1) != 0) continue;
    if (end - start > 1) {
      const size = end - start,
        q = at(d, start),
        squares = at(e, start);
      const unit = squareBlock(size, q, squares, work);
      for (rows = size; rows > 0;) rows = splitByDqds(rows, q, squares, work, at(work, 2 * n), cap);
      scaleVector(size, unit, q, q);
    }
    start = end;
  }
  return rows == 0;
}

/** Readies a block for dqds: squares its entries in units of a power of two, which it returns, and zeroes `totals`. */
export function squareBlock(n: i32, d: usize, e: usize, totals: usize): f64 {
  const largest = max(SMALLEST, max(largestMagnitude(n, d), largestMagnitude(n - 1, e)));
  const unit = firstLane(powerOfTwo(exponentOf(splat(largest))));
  for (let i = 0; i < n; i++) {
    set(d, i, (get(d, i) / unit) * (get(d, i) / unit));
    if (i < n - 1) set(e, i, (get(e, i) / unit) * (get(e, i) / unit));
    set(totals, 2 * i, 0);
    set(totals, 2 * i + 1, 0);
  }
  return unit;
}

/** The position that |x[k]| has in descending order, where ties keep their order. */
function rankOf(n: i32, x: usize, k: i32): i32 {
  const size = abs(get(x, k));
  let rank = 0;
  for (let i = 0; i < k; i++) rank += <i32>(abs(get(x, i)) >= size);
  for (let i = k + 1; i < n; i++) rank += <i32>(abs(get(x, i)) > size);
  return rank;
}

/**
 * Writes the singular values, descending. QR sweeps split B, and leave blocks with σmin/σmax above `enough` to dqds.
 * `work` has room for 6n doubles. False if the cap was hit.
 */
export function smallValues(
  n: i32,
  diag: usize,
  upper: usize,
  enough: f64,
  cap: i32,
  values: usize,
  work: usize,
): bool {
  const d = work,
    e = at(d, n);
  scaleVector(n, 1, diag, d);
  scaleVector(n - 1, 1, upper, e);
  if (!findValues(n, d, e, enough, cap, at(e, n))) return false;
  for (let k = 0; k < n; k++) set(values, rankOf(n, d, k), abs(get(d, k)));
  return true;
}

/**
 * Writes the leading singular vectors, by QR sweeps, into the top n rows of `left` and `right`, and destroys B.
 * `work` has room for 2n(n + 1) doubles. False if the cap was hit.
 */
export function smallVectors(
  n: i32,
  d: usize,
  e: usize,
  cap: i32,
  left: usize,
  leftCount: i32,
  leftStride: i32,
  right: usize,
  rightCount: i32,
  rightStride: i32,
  work: usize,
): bool {
  // An even height leaves the rotations no odd entry.
  const height = n + (n & 1),
    u = work,
    v = at(u, n * height);
  for (let k = 0; k < 2 * n * height; k++) set(u, k, 0);
  for (let k = 0; k < n; k++) {
    set(u, k * (height + 1), 1);
    set(v, k * (height + 1), 1);
  }
  let rows = n;
  while (rows > 0) rows = splitBySweeps(rows, d, e, u, v, height, height, Infinity, cap);
  if (rows < 0) return false;
  for (let k = 0; k < n; k++) {
    const rank = rankOf(n, d, k);
    if (rank < leftCount) scaleVector(n, get(d, k) < 0 ? -1 : 1, at(u, k * height), at(left, rank * leftStride));
    if (rank < rightCount) scaleVector(n, 1, at(v, k * height), at(right, rank * rightStride));
  }
  return true;
}
