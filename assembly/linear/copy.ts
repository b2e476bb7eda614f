// Copying and scaling of matrices stored by columns. A stride is the distance between columns, in doubles.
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
  for (let top = 0; top < rows; top += BAND) {
    const bottom = min(top + BAND, rows);
    for (let j = 0; j < cols; j++) {
      for (let i = top; i < bottom; i++) set(c, j * cStride + i, alpha * get(a, i * aStride + j));
    }
  }
}

/** C ← α·C. With α = 0, C is not read. */
export function scaleMatrix(rows: i32, cols: i32, alpha: f64, c: usize, stride: i32): void {
  for (let j = 0; j < cols; j++) {
    const column = at(c, j * stride);
    if (alpha != 0) scaleVector(rows, alpha, column, column);
    else for (let i = 0; i < rows; i++) set(column, i, 0);
  }
}
