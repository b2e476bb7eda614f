// Copying and scaling of matrices stored by columns. A stride is the distance between columns, in doubles.
import { LANES, gather, splat, storeVec, times } from 'lanes';
import { at, get, set } from '../shared/memory';
import { scaleVector } from './vector';

/** Rows copied at a time when transposing, so that both matrices are walked within cache. */
const BAND: i32 = 32;

/** C = α·A, or α·Aᵀ if `transpose`. C has the given shape. */
export function copyMatrix(
  rows: i32,
  cols: i32,
  alpha: f64,
  a: usize,
  aStride: i32,
  transpose: bool,
  c: usize,
  cStride: i32,
): void {
  if (!transpose) {
    for (let j = 0; j < cols; j++) scaleVector(rows, alpha, at(a, j * aStride), at(c, j * cStride));
    return;
  }
  const factor = splat(alpha);
  const step = (<usize>aStride) << 3;
  for (let top = 0; top < rows; top += BAND) {
    const bottom = min(top + BAND, rows);
    for (let j = 0; j < cols; j++) {
      const to = at(c, j * cStride);
      let from = at(a, top * aStride + j);
      let i = top;
      for (; i + LANES <= bottom; i += LANES, from += LANES * step)
        storeVec(at(to, i), times(factor, gather(from, step)));
      if (i < bottom) set(to, i, alpha * get(from, 0));
    }
  }
}

function clearVector(n: i32, x: usize): void {
  let i = 0;
  for (; i + LANES <= n; i += LANES) storeVec(at(x, i), splat(0));
  if (i < n) set(x, i, 0);
}

/** C ← α·C. With α = 0, C is not read. */
export function scaleMatrix(rows: i32, cols: i32, alpha: f64, c: usize, stride: i32): void {
  for (let j = 0; j < cols; j++) {
    const column = at(c, j * stride);
    if (alpha != 0) scaleVector(rows, alpha, column, column);
    else clearVector(rows, column);
  }
}
