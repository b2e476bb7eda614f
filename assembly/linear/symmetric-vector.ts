// The product of a symmetric or skew-symmetric matrix with a vector, reading each entry of its lower triangle once.
import { LANES, VEC, Vec, loadVec, plusProduct, splat, sumLanes } from 'lanes';
import { at, get, set } from '../shared/memory';
import { addFour } from './matrix-vector';

/** For the four columns P that lie below a 4×4 diagonal block: y[4…] += α·P·x[0…3] and y[0…3] += β·Pᵀ·x[4…]. */
function addPanel(rows: i32, alpha: f64, beta: f64, a: usize, stride: i32, x: usize, y: usize): void {
  const gap = (<usize>stride) << 3;
  const v0 = splat(alpha * get(x, 0));
  const v1 = splat(alpha * get(x, 1));
  const v2 = splat(alpha * get(x, 2));
  const v3 = splat(alpha * get(x, 3));
  // prettier-ignore
  let s0 = splat(0), s1 = s0, s2 = s0, s3 = s0, from = at(x, 4), to = at(y, 4);
  let a0: Vec, a1: Vec, a2: Vec, a3: Vec, v: Vec;
  // Three steps share the addressing. As in the matrix product, the exits keep their loads apart.
  do {
    // prettier-ignore
    const b = a + gap, c = b + gap, d = c + gap;
    a0 = loadVec(a);
    a1 = loadVec(b);
    a2 = loadVec(c);
    a3 = loadVec(d);
    v = loadVec(from);
    addFour(to, v0, v1, v2, v3, a0, a1, a2, a3);
    s0 = plusProduct(s0, v, a0);
    s1 = plusProduct(s1, v, a1);
    s2 = plusProduct(s2, v, a2);
    s3 = plusProduct(s3, v, a3);
    if (rows == LANES) break;
    a0 = loadVec(a + VEC);
    a1 = loadVec(b + VEC);
    a2 = loadVec(c + VEC);
    a3 = loadVec(d + VEC);
    v = loadVec(from + VEC);
    addFour(to + VEC, v0, v1, v2, v3, a0, a1, a2, a3);
    s0 = plusProduct(s0, v, a0);
    s1 = plusProduct(s1, v, a1);
    s2 = plusProduct(s2, v, a2);
    s3 = plusProduct(s3, v, a3);
    if (rows == 2 * LANES) break;
    a0 = loadVec(a + 2 * VEC);
    a1 = loadVec(b + 2 * VEC);
    a2 = loadVec(c + 2 * VEC);
    a3 = loadVec(d + 2 * VEC);
    v = loadVec(from + 2 * VEC);
    addFour(to + 2 * VEC, v0, v1, v2, v3, a0, a1, a2, a3);
    s0 = plusProduct(s0, v, a0);
    s1 = plusProduct(s1, v, a1);
    s2 = plusProduct(s2, v, a2);
    s3 = plusProduct(s3, v, a3);
    from += 3 * VEC;
    to += 3 * VEC;
    a += 3 * VEC;
    rows -= 3 * LANES;
  } while (rows);
  set(y, 0, get(y, 0) + beta * sumLanes(s0));
  set(y, 1, get(y, 1) + beta * sumLanes(s1));
  set(y, 2, get(y, 2) + beta * sumLanes(s2));
  set(y, 3, get(y, 3) + beta * sumLanes(s3));
}

/** The share of one column, from its diagonal entry down through `rows` entries. */
@inline
function addColumn(rows: i32, alpha: f64, beta: f64, a: usize, x: usize, y: usize): void {
  const factor = alpha * get(x, 0);
  let sum = alpha == beta ? get(a, 0) * get(x, 0) : 0;
  for (let i = 1; i < rows; i++) {
    sum += get(a, i) * get(x, i);
    set(y, i, get(y, i) + factor * get(a, i));
  }
  set(y, 0, get(y, 0) + beta * sum);
}

/**
 * y += α·A·x, where Aᵀ = mirror·A and `mirror` is 1 or −1. The diagonal of a skew matrix is not read.
 * Only the first `cols` columns of the triangle, and their mirror image, are taken; n − cols is a multiple of 4.
 */
export function addSymmetricVector(
  n: i32,
  cols: i32,
  alpha: f64,
  mirror: f64,
  a: usize,
  stride: i32,
  x: usize,
  y: usize,
): void {
  const beta = mirror * alpha;
  // Leading columns go singly until the rest has whole vectors below each block.
  let j = 0;
  for (; (n - j) % (cols < n ? 4 : LANES); j++)
    addColumn(n - j, alpha, beta, at(a, j * stride + j), at(x, j), at(y, j));
  for (; j < cols; j += 4) {
    const end = min(j + 4, n);
    for (let k = j; k < end; k++) addColumn(end - k, alpha, beta, at(a, k * stride + k), at(x, k), at(y, k));
    if (end < n) addPanel(n - end, alpha, beta, at(a, j * stride + end), stride, at(x, j), at(y, j));
  }
}
