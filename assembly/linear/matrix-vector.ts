// Products of a matrix, stored by columns, with contiguous vectors. Four columns share each load of a vector.
import { LANES, VEC, Vec, firstLane, loadVec, plus, plusProduct, splat, storeVec, sumLanes, times } from 'lanes';
import { at, get, set } from '../shared/memory';
import { addMultiple, dotProduct } from './vector';

/** y += x₀·a₀ + x₁·a₁ + x₂·a₂ + x₃·a₃ in one vector's worth of rows. */
@inline
export function addFour(y: usize, x0: Vec, x1: Vec, x2: Vec, x3: Vec, a0: Vec, a1: Vec, a2: Vec, a3: Vec): void {
  storeVec(y, plus(plus(plusProduct(times(x0, a0), x1, a1), plusProduct(times(x2, a2), x3, a3)), loadVec(y)));
}

function addFourColumns(rows: i32, a: usize, stride: i32, x0: f64, x1: f64, x2: f64, x3: f64, y: usize): void {
  // prettier-ignore
  const v0 = splat(x0), v1 = splat(x1), v2 = splat(x2), v3 = splat(x3), gap = (<usize>stride) << 3;
  const last = at(y, rows);
  for (const end = at(y, rows & (-2 * LANES)); y != end; y += 2 * VEC, a += 2 * VEC) {
    // prettier-ignore
    const b = a + gap, c = b + gap, d = c + gap;
    addFour(y, v0, v1, v2, v3, loadVec(a), loadVec(b), loadVec(c), loadVec(d));
    addFour(y + VEC, v0, v1, v2, v3, loadVec(a + VEC), loadVec(b + VEC), loadVec(c + VEC), loadVec(d + VEC));
  }
  for (; y != last; y += 8, a += 8) {
    const first = firstLane(v0) * get(a, 0) + firstLane(v1) * get(a, stride);
    set(y, 0, first + (firstLane(v2) * get(a, 2 * stride) + firstLane(v3) * get(a, 3 * stride)) + get(y, 0));
  }
}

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
  for (; cols >= 4; cols -= 4, a = at(a, 4 * stride), x = at(x, 4 * step)) {
    // prettier-ignore
    const x0 = alpha * get(x, 0), x1 = alpha * get(x, step), x2 = alpha * get(x, 2 * step), x3 = alpha * get(x, 3 * step);
    addFourColumns(rows, a, stride, x0, x1, x2, x3, y);
  }
  for (let j = 0; j < cols; j++) addMultiple(rows, alpha * get(x, j * step), at(a, j * stride), y);
}

/** s + u·a[0] + v·a[1], counting in vectors. */
@inline
function plusTwo(s: Vec, u: Vec, v: Vec, a: usize): Vec {
  return plus(s, plusProduct(times(u, loadVec(a)), v, loadVec(a + VEC)));
}

function addFourProducts(rows: i32, alpha: f64, a: usize, stride: i32, x: usize, y: usize, step: i32): void {
  const gap = (<usize>stride) << 3;
  const last = at(x, rows);
  // prettier-ignore
  let s0 = splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (const end = at(x, rows & (-2 * LANES)); x != end; x += 2 * VEC, a += 2 * VEC) {
    const u = loadVec(x);
    const v = loadVec(x + VEC);
    s0 = plusTwo(s0, u, v, a);
    s1 = plusTwo(s1, u, v, a + gap);
    s2 = plusTwo(s2, u, v, a + 2 * gap);
    s3 = plusTwo(s3, u, v, a + 3 * gap);
  }
  // prettier-ignore
  let t0 = sumLanes(s0), t1 = sumLanes(s1), t2 = sumLanes(s2), t3 = sumLanes(s3);
  for (; x != last; x += 8, a += 8) {
    const v = get(x, 0);
    t0 += v * get(a, 0);
    t1 += v * get(a, stride);
    t2 += v * get(a, 2 * stride);
    t3 += v * get(a, 3 * stride);
  }
  set(y, 0, get(y, 0) + alpha * t0);
  set(y, step, get(y, step) + alpha * t1);
  set(y, 2 * step, get(y, 2 * step) + alpha * t2);
  set(y, 3 * step, get(y, 3 * step) + alpha * t3);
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
  for (; j + 4 <= cols; j += 4) addFourProducts(rows, alpha, at(a, j * stride), stride, x, at(y, j * step), step);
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
