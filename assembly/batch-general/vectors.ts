// Eigenvectors of a real Schur form T in lock step. The lanes' blocks lie in different places, so T − λI is treated as a
// Hessenberg matrix: elimination with partial pivoting makes its leading rows triangular, with a last pivot of zero.
// A complex number is a bundle of real parts and then one of imaginary parts.
import {
  VEC,
  Vec,
  choose,
  keep,
  larger,
  less,
  loadVec,
  magnitude,
  minus,
  negated,
  not,
  over,
  plus,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, entry, fill } from '../batch/group';
import { productIm, productRe, squaredModulus } from '../shared/complex';
import { EPSILON } from '../shared/numbers';
import { cell } from './reflect';

/** A smaller pivot is raised to this, or to ε|λ|. To order 8, the square of a vector's length then cannot overflow. */
const LEAST_PIVOT: f64 = 1e-18;


@inline
function sizeOf(re: Vec, im: Vec): Vec {
  return plus(magnitude(re), magnitude(im));
}


@inline
function storeComplex(address: usize, re: Vec, im: Vec): void {
  storeVec(address, re);
  storeVec(address + BUNDLE, im);
}

/** Eliminates between row i of U and row i + 1 of T − λI, up to column `last`. The pivot is stored as its reciprocal. */
@inline
function eliminate(n: i32, t: usize, u: usize, i: i32, last: i32, valueRe: Vec, valueIm: Vec): void {
  const corner = entry(u, 2 * i * (n + 1)),
    link = loadVec(cell(t, n, i + 1, i));
  const keptRe = loadVec(corner),
    keptIm = loadVec(corner + BUNDLE);
  const swap = less(sizeOf(keptRe, keptIm), magnitude(link));
  const floor = larger(times(splat(EPSILON), sizeOf(valueRe, valueIm)), splat(LEAST_PIVOT));
  const pivotIm = keep(not(swap), keptIm);
  let pivotRe = choose(swap, link, keptRe);
  pivotRe = choose(less(sizeOf(pivotRe, pivotIm), floor), floor, pivotRe);
  const weight = over(splat(1), squaredModulus(pivotRe, pivotIm));
  const inverseRe = times(pivotRe, weight),
    inverseIm = negated(times(pivotIm, weight));
  storeComplex(corner, inverseRe, inverseIm);
  const otherRe = choose(swap, keptRe, link),
    otherIm = keep(swap, keptIm);
  const mRe = productRe(otherRe, otherIm, inverseRe, inverseIm),
    mIm = productIm(otherRe, otherIm, inverseRe, inverseIm);
  for (let j = i + 1; j <= last; j++) {
    const place = entry(u, 2 * (i * n + j));
    const aRe = loadVec(place),
      aIm = loadVec(place + BUNDLE);
    let bRe = loadVec(cell(t, n, i + 1, j)),
      bIm = splat(0);
    if (j == i + 1) {
      bRe = minus(bRe, valueRe);
      bIm = negated(valueIm);
    }
    const topRe = choose(swap, bRe, aRe),
      topIm = choose(swap, bIm, aIm);
    storeComplex(place, topRe, topIm);
    storeComplex(
      entry(place, 2 * n),
      minus(choose(swap, aRe, bRe), productRe(mRe, mIm, topRe, topIm)),
      minus(choose(swap, aIm, bIm), productIm(mRe, mIm, topRe, topIm)),
    );
  }
}

/** xᵢ = −(Σ uᵢⱼ·xⱼ)/uᵢᵢ, over j from i + 1 to `last`. */
@inline
function substitute(n: i32, u: usize, x: usize, i: i32, last: i32): void {
  let re = splat(0),
    im = re;
  for (let j = last; j > i; j--) {
    const a = entry(u, 2 * (i * n + j)),
      b = entry(x, 2 * j);
    re = minus(re, productRe(loadVec(a), loadVec(a + BUNDLE), loadVec(b), loadVec(b + BUNDLE)));
    im = minus(im, productIm(loadVec(a), loadVec(a + BUNDLE), loadVec(b), loadVec(b + BUNDLE)));
  }
  const inverse = entry(u, 2 * i * (n + 1));
  const inverseRe = loadVec(inverse),
    inverseIm = loadVec(inverse + BUNDLE);
  storeComplex(entry(x, 2 * i), productRe(re, im, inverseRe, inverseIm), productIm(re, im, inverseRe, inverseIm));
}

/** Writes Z·x at length 1, as n real and n imaginary parts. Where `height` is positive, it conjugates the next vector instead. */
@inline
function transformBack(n: i32, z: usize, x: usize, last: i32, height: Vec, y: usize): void {
  let square = splat(0);
  for (let i = 0; i < n; i++) {
    let re = splat(0),
      im = re;
    for (let j = 0; j <= last; j++) {
      re = plusProduct(re, loadVec(cell(z, n, i, j)), loadVec(entry(x, 2 * j)));
      im = plusProduct(im, loadVec(cell(z, n, i, j)), loadVec(entry(x, 2 * j + 1)));
    }
    storeVec(entry(y, i), re);
    storeVec(entry(y, n + i), im);
    square = plus(square, squaredModulus(re, im));
  }
  const scale = over(splat(1), squareRoot(square)),
    upper = less(splat(0), height);
  for (let i = 0; i < 2 * n; i++) {
    const twin = loadVec(entry(y, 2 * n + i));
    storeVec(entry(y, i), choose(upper, i < n ? twin : negated(twin), times(scale, loadVec(entry(y, i)))));
  }
}

/** `values` has n real and n imaginary parts, and so gets each vector. 2n(n + 1) bundles of scratch follow the vectors. */
export function findVectors(n: i32, t: usize, z: usize, values: usize, vectors: usize): void {
  const u = entry(vectors, 2 * n * n),
    x = entry(u, 2 * n * n);
  for (let k = n - 1; k >= 0; k--) {
    const re = entry(values, k),
      im = entry(values, n + k);
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      storeComplex(u + g, minus(loadVec(t + g), loadVec(re + g)), negated(loadVec(im + g)));
      for (let j = 1; j <= k; j++) storeComplex(entry(u, 2 * j) + g, loadVec(entry(t, j) + g), splat(0));
    }
    for (let i = 0; i < k; i++)
      for (let g: usize = 0; g < BUNDLE; g += VEC) eliminate(n, t + g, u + g, i, k, loadVec(re + g), loadVec(im + g));
    fill(entry(x, 2 * k), 1, 1);
    fill(entry(x, 2 * k + 1), 1, 0);
    for (let i = k - 1; i >= 0; i--) for (let g: usize = 0; g < BUNDLE; g += VEC) substitute(n, u + g, x + g, i, k);
    for (let g: usize = 0; g < BUNDLE; g += VEC)
      transformBack(n, z + g, x + g, k, loadVec(im + g), entry(vectors, 2 * n * k) + g);
  }
}
