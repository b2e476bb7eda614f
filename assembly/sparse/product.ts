// Products of a real matrix in compressed rows with a vector.
import { at, get, getInteger, set } from '../shared/memory';

/** y = α·A·x + β·y. With β = 0, y is not read. `rowStart` may point to any row of a larger matrix. */
export function multiplyRows(
  rows: i32,
  rowStart: usize,
  col: usize,
  value: usize,
  alpha: f64,
  x: usize,
  beta: f64,
  y: usize,
): void {
  col += (<usize>getInteger(rowStart, 0)) << 2;
  value = at(value, getInteger(rowStart, 0));
  for (let i = 0; i < rows; i++) {
    const end = col + ((<usize>(getInteger(rowStart, i + 1) - getInteger(rowStart, i))) << 2);
    let even = 0.0,
      odd = 0.0;
    for (; col + 4 < end; col += 8, value += 16) {
      even += get(value, 0) * get(x, getInteger(col, 0));
      odd += get(value, 1) * get(x, getInteger(col, 1));
    }
    if (col < end) {
      even += get(value, 0) * get(x, getInteger(col, 0));
      col += 4;
      value += 8;
    }
    const sum = alpha * (even + odd);
    if (beta == 0) set(y, i, sum);
    else set(y, i, sum + beta * get(y, i));
  }
}

/** y += α·Aᵀ·x. */
export function addTransposedRows(
  rows: i32,
  rowStart: usize,
  col: usize,
  value: usize,
  alpha: f64,
  x: usize,
  y: usize,
): void {
  let k = 0;
  for (let i = 0; i < rows; i++) {
    const factor = alpha * get(x, i);
    for (const end = getInteger(rowStart, i + 1); k < end; k++) {
      const j = getInteger(col, k);
      set(y, j, get(y, j) + factor * get(value, k));
    }
  }
}
