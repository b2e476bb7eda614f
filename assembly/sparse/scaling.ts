// Shifts and equilibrates a matrix in coordinates. What belongs to the columns lies `toColumns` bytes past the rows' share.
import { exponentOf, firstLane, powerOfTwo, splat } from 'lanes';
import { get, getInteger, set } from '../shared/memory';
import { SMALLEST } from '../shared/numbers';

/** Multiplies the flagged entries by −σ. `im` is 0 if all is real. */
export function shiftEntries(count: i32, flags: usize, shiftRe: f64, shiftIm: f64, re: usize, im: usize): void {
  for (let k = 0; k < count; k++) {
    if (!getInteger(flags, k)) continue;
    const x = get(re, k),
      y = im ? get(im, k) : 0;
    set(re, k, shiftIm * y - shiftRe * x);
    if (im) set(im, k, -shiftIm * x - shiftRe * y);
  }
}

/** Raises `largest` to the largest scaled entry of each row and column. */
export function findLargestInLines(
  count: i32,
  row: usize,
  col: usize,
  value: usize,
  scales: usize,
  largest: usize,
  toColumns: usize,
): void {
  for (let k = 0; k < count; k++) {
    const i = getInteger(row, k),
      j = getInteger(col, k);
    const size = abs(get(value, k)) * get(scales, i) * get(scales + toColumns, j);
    if (size > get(largest, i)) set(largest, i, size);
    if (size > get(largest + toColumns, j)) set(largest + toColumns, j, size);
  }
}

/** Divides each scale by about the root of its line's largest entry, or of `fallback`. Returns whether any changed. */
export function rescaleLines(lines: i32, scales: usize, largest: usize, fallback: f64): bool {
  let changed = false;
  for (let i = 0; i < lines; i++) {
    const size = get(largest, i) > 0 ? get(largest, i) : fallback;
    if (size >= 0.5 && size < 2) continue;
    const half = floor((firstLane(exponentOf(splat(max(size, SMALLEST)))) + 1) / 2);
    set(scales, i, get(scales, i) * firstLane(powerOfTwo(splat(-half))));
    changed = true;
  }
  return changed;
}

export function scaleEntries(count: i32, row: usize, col: usize, value: usize, scales: usize, toColumns: usize): void {
  for (let k = 0; k < count; k++) {
    set(value, k, get(value, k) * get(scales, getInteger(row, k)) * get(scales + toColumns, getInteger(col, k)));
  }
}
