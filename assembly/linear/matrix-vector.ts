// Products of a matrix, stored by columns, with contiguous vectors. Four columns share each load of a vector.
import { LANES, loadVec, plus, plusProduct, splat, storeVec, sumLanes, times } from 'lanes';
import { at, get, set } from '../shared/memory';
import { addMultiple, dotProduct } from './vector';

/** y += α·A·x, with the entries of x `step` doubles apart. */
export function addMatrixVector(
  rows: i32,
  cols: i32,
  alpha: f64,
  a: usize,
  stride: i32,
  x: usize,
  step: i32,
  y: usize,
): void {
  let j = 0;
  for (; j + 4 <= cols; j += 4) {
    const a0 = at(a, j * stride),
      a1 = at(a0, stride),
      a2 = at(a1, stride),
      a3 = at(a2, stride);
    const x0 = alpha * get(x, j * step),
      x1 = alpha * get(x, (j + 1) * step);
    const x2 = alpha * get(x, (j + 2) * step),
      x3 = alpha * get(x, (j + 3) * step);
    const v0 = splat(x0),
      v1 = splat(x1),
      v2 = splat(x2),
      v3 = splat(x3);
    let i = 0;
    for (; i + LANES <= rows; i += LANES) {
      const first = plusProduct(times(v0, loadVec(at(a0, i))), v1, loadVec(at(a1, i)));
      const second = plusProduct(times(v2, loadVec(at(a2, i))), v3, loadVec(at(a3, i)));
      storeVec(at(y, i), plus(loadVec(at(y, i)), plus(first, second)));
    }
    for (; i < rows; i++)
      set(y, i, get(y, i) + (x0 * get(a0, i) + x1 * get(a1, i) + (x2 * get(a2, i) + x3 * get(a3, i))));
  }
  for (; j < cols; j++) addMultiple(rows, alpha * get(x, j * step), at(a, j * stride), y);
}

/** y += α·Aᵀ·x, with the entries of y `step` doubles apart. */
export function addTransposeVector(
  rows: i32,
  cols: i32,
  alpha: f64,
  a: usize,
  stride: i32,
  x: usize,
  y: usize,
  step: i32,
): void {
  let j = 0;
  for (; j + 4 <= cols; j += 4) {
    const a0 = at(a, j * stride),
      a1 = at(a0, stride),
      a2 = at(a1, stride),
      a3 = at(a2, stride);
    let s0 = splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0;
    let i = 0;
    for (; i + LANES <= rows; i += LANES) {
      const v = loadVec(at(x, i));
      s0 = plusProduct(s0, v, loadVec(at(a0, i)));
      s1 = plusProduct(s1, v, loadVec(at(a1, i)));
      s2 = plusProduct(s2, v, loadVec(at(a2, i)));
      s3 = plusProduct(s3, v, loadVec(at(a3, i)));
    }
    let t0 = sumLanes(s0),
      t1 = sumLanes(s1),
      t2 = sumLanes(s2),
      t3 = sumLanes(s3);
    for (; i < rows; i++) {
      const v = get(x, i);
      t0 += v * get(a0, i);
      t1 += v * get(a1, i);
      t2 += v * get(a2, i);
      t3 += v * get(a3, i);
    }
    const target = at(y, j * step);
    set(target, 0, get(target, 0) + alpha * t0);
    set(target, step, get(target, step) + alpha * t1);
    set(target, 2 * step, get(target, 2 * step) + alpha * t2);
    set(target, 3 * step, get(target, 3 * step) + alpha * t3);
  }
  for (; j < cols; j++) set(y, j * step, get(y, j * step) + alpha * dotProduct(rows, at(a, j * stride), x));
}

/** A += α·x·yᵀ, with the entries of y `step` doubles apart. */
export function addOuterProduct(
  rows: i32,
  cols: i32,
  alpha: f64,
  x: usize,
  y: usize,
  step: i32,
  a: usize,
  stride: i32,
): void {
  for (let j = 0; j < cols; j++) addMultiple(rows, alpha * get(y, j * step), x, at(a, j * stride));
}
