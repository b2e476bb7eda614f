// Balancing: a permutation that isolates eigenvalues, and a diagonal similarity that evens out rows and columns.
import { exchangeIntegers, get, getInteger, set, setInteger } from '../shared/memory';
import { Matrix, exchange } from './matrix';

/** Each scale factor stays within 2⁵⁰⁰ of 1, so that scaling a vector cannot overflow. */
const FACTOR_LIMIT: f64 = 3.273390607896142e150;
export const UNEVEN: f64 = 8;
const MAX_PASSES: i32 = 200;

function links(a: Matrix, rows: bool, line: i32, k: i32): i32 {
  return i32(line != k && (rows ? a.size(line, k) : a.size(k, line)) != 0);
}

/**
 * Within the leading block of order `high`, moves rows that are zero off the diagonal to the end, or such columns
 * to the front, until none is left. Returns how many. `origins` is permuted along; `counts` is scratch.
 */
export function isolate(a: Matrix, rows: bool, high: i32, origins: usize, counts: usize): i32 {
  let low = 0;
  const total = high;
  // Most matrices have nothing to isolate, which the first entries of each line show.
  let found = false;
  for (let i = 0; i < high && !found; i++) {
    let k = 0;
    while (k < high && !links(a, rows, i, k)) k++;
    found = k == high;
  }
  if (!found) return 0;
  for (let i = 0; i < high; i++) {
    let count = 0;
    for (let k = 0; k < high; k++) count += links(a, rows, i, k);
    setInteger(counts, i, count);
  }
  for (let tried = 0; tried < high - low; tried++) {
    const i = rows ? high - 1 - tried : low + tried;
    if (getInteger(counts, i) > 0) continue;
    const place = rows ? --high : low++;
    for (let k = 0; k < a.rows; k++) exchange(a, k, i, k, place);
    for (let k = 0; k < a.rows; k++) exchange(a, i, k, place, k);
    exchangeIntegers(origins, i, place);
    exchangeIntegers(counts, i, place);
    for (let k = low; k < high; k++) setInteger(counts, k, getInteger(counts, k) - links(a, rows, k, place));
    tried = -1;
  }
  return total - (high - low);
}

/** The length of `count` entries `gap` bytes apart, at any scale; call it with `scale` = 1. */
function lineLength(a: Matrix, first: usize, gap: usize, count: i32, scale: f64): f64 {
  let squares = 0.0;
  for (let k = 0, entry = first; k < count; k++, entry += gap) {
    const re = scale * load<f64>(entry),
      im = a.toImaginary ? scale * load<f64>(entry + a.toImaginary) : 0;
    squares += re * re + im * im;
  }
  if (scale != 1 || (squares > 1e-280 && squares < 1e280)) return sqrt(squares) / scale;
  return lineLength(a, first, gap, count, squares < 1 ? 1e170 : 1e-170);
}

/** Whether some row and its column differ enough in length for scaling to gain a digit. */
export function isUneven(a: Matrix, low: i32, high: i32): bool {
  for (let i = low; i < high; i++) {
    const column = lineLength(a, a.address(low, i), 8, high - low, 1);
    const row = lineLength(a, a.address(i, low), a.stride, high - low, 1);
    if (max(row, column) > UNEVEN * min(row, column)) return true;
  }
  return false;
}

/**
 * A ← D⁻¹AD with powers of two in places `low` to `high` − 1 of D, which `factors` gathers. Lengths include the
 * diagonal entry, as James, Langou and Lowery propose: a nearly triangular matrix is then left alone.
 * No entry may exceed 1e301. Returns whether anything changed.
 */
export function evenOut(a: Matrix, low: i32, high: i32, factors: usize): bool {
  if (!isUneven(a, low, high)) return false;
  let pass = 0;
  for (; pass < MAX_PASSES; pass++) {
    let changed = false;
    for (let i = low; i < high; i++) {
      const column = lineLength(a, a.address(low, i), 8, high - low, 1);
      const row = lineLength(a, a.address(i, low), a.stride, high - low, 1);
      const gathered = get(factors, i);
      let f = 1.0;
      while (2 * column * f < row / f && gathered * f < FACTOR_LIMIT) f *= 2;
      while (column * f > (2 * row) / f && gathered * f > 1 / FACTOR_LIMIT) f /= 2;
      if (!(column * f + row / f < 0.95 * (column + row))) continue;
      // Entries beside the isolated eigenvalues are scaled too, and must stay in range.
      const growing =
        f > 1
          ? lineLength(a, a.address(0, i), 8, low, 1) * f
          : lineLength(a, a.address(i, high), a.stride, a.rows - high, 1) / f;
      if (growing > 1e303) continue;
      changed = true;
      set(factors, i, gathered * f);
      for (let k = 0; k < a.rows; k++) {
        if (k == i) continue;
        a.put(k, i, a.re(k, i) * f, a.im(k, i) * f);
        a.put(i, k, a.re(i, k) / f, a.im(i, k) / f);
      }
    }
    if (!changed) break;
  }
  return pass > 0;
}
