// Deflation for diag(values) + ρ·zzᵀ: a pole with a negligible weight is an eigenvalue already, and of two nearly equal
// poles a rotation leaves one without weight. Lists hold 32-bit positions in `values`.
import { at, get, getInteger, set, setInteger } from '../shared/memory';

/** Merges two lists that each put `values` in ascending order. */
export function mergeLists(
  values: usize,
  left: usize,
  leftCount: i32,
  right: usize,
  rightCount: i32,
  merged: usize,
): void {
  let i = 0,
    j = 0;
  while (i < leftCount && j < rightCount) {
    const a = getInteger(left, i),
      b = getInteger(right, j),
      takeRight = <i32>(get(values, b) < get(values, a));
    setInteger(merged, i + j, a + takeRight * (b - a));
    j += takeRight;
    i += 1 - takeRight;
  }
  for (; i < leftCount; i++) setInteger(merged, i + j, getInteger(left, i));
  for (; j < rightCount; j++) setInteger(merged, i + j, getInteger(right, j));
}

/** Appends a position to an ascending list. A rotation may have moved its value past a few others. */
@inline
function insert(values: usize, list: usize, count: i32, position: i32): void {
  let k = count;
  for (; k > 0 && get(values, getInteger(list, k - 1)) > get(values, position); k--)
    setInteger(list, k, getInteger(list, k - 1));
  setInteger(list, k, position);
}

/**
 * Sorts the n positions of the ascending list `order` into the ascending lists `live` and `settled`, and returns the
 * number of live ones. `rotations` gets the number of rotations and then (i, j, c, s) for each, all as doubles:
 * vectors i and j are to become c·i − s·j and s·i + c·j.
 */
export function deflate(
  n: i32,
  values: usize,
  z: usize,
  rho: f64,
  tolerance: f64,
  order: usize,
  live: usize,
  settled: usize,
  rotations: usize,
): i32 {
  let liveCount = 0,
    settledCount = 0,
    rotationCount = 0;
  for (let k = 0; k < n; k++) {
    const j = getInteger(order, k),
      weight = get(z, j);
    if (rho * abs(weight) <= tolerance) {
      insert(values, settled, settledCount++, j);
      continue;
    }
    if (liveCount > 0) {
      const i = getInteger(live, liveCount - 1),
        other = get(z, i),
        gap = get(values, j) - get(values, i);
      const squares = weight * weight + other * other;
      // The rotation leaves gap·c·s off the diagonal.
      if (abs(gap * weight * other) <= tolerance * squares) {
        const length = sqrt(squares),
          c = weight / length,
          s = other / length,
          record = at(rotations, 1 + 4 * rotationCount++);
        set(record, 0, <f64>i);
        set(record, 1, <f64>j);
        set(record, 2, c);
        set(record, 3, s);
        set(values, i, get(values, i) + s * s * gap);
        set(values, j, get(values, j) - s * s * gap);
        set(z, j, length);
        insert(values, settled, settledCount++, i);
        liveCount--;
      }
    }
    setInteger(live, liveCount++, j);
  }
  set(rotations, 0, <f64>rotationCount);
  return liveCount;
}

/** target[k] = source[list[k]]. */
export function pick(count: i32, list: usize, source: usize, target: usize): void {
  for (let k = 0; k < count; k++) set(target, k, get(source, getInteger(list, k)));
}

/** values[list[k]] = anchors[k] + offsets[k]. */
export function placeRoots(count: i32, list: usize, anchors: usize, offsets: usize, values: usize): void {
  for (let k = 0; k < count; k++) set(values, getInteger(list, k), get(anchors, k) + get(offsets, k));
}
