// Householder's reduction to tridiagonal form in lock step: A = ZᵀTZ. Only the upper triangle of A is read.
import {
  VEC,
  choose,
  keep,
  less,
  loadVec,
  minus,
  minusProduct,
  negated,
  over,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, entry } from '../batch/group';
import { dot, subtractMultiple } from '../batch/vector';
import { flipped } from '../shared/signs';

/** A sum of squares below this may have lost digits to underflow, and its entries are negligible. */
const LEAST_SQUARES: f64 = 1e-280;

/** Turns x into the v for which (I − vvᵀ)·x = β·e₁, and stores β. If x has that form already, v is zero. */
@inline
function findReflector(count: i32, x: usize, beta: usize): void {
  const head = loadVec(x);
  const tail = dot(count - 1, x + BUNDLE, x + BUNDLE);
  const active = less(splat(LEAST_SQUARES), tail);
  const length = squareRoot(plusProduct(tail, head, head));
  const image = flipped(negated(length), head);
  storeVec(beta, choose(active, image, head));
  storeVec(x, minus(head, image));
  const scale = keep(active, over(splat(1), squareRoot(times(image, minus(image, head)))));
  for (let i = 0; i < count; i++) storeVec(entry(x, i), times(scale, loadVec(entry(x, i))));
}

/** B ← B − vwᵀ − wvᵀ with w = Bv − (vᵀBv/2)·v, which reflects both sides of B. Its rows are n apart. */
@inline
function reflectBothSides(n: i32, count: i32, b: usize, v: usize, w: usize): void {
  for (let i = 0; i < count; i++) storeVec(entry(w, i), splat(0));
  for (let i = 0; i < count; i++) {
    const row = entry(b, i * n);
    const vi = loadVec(entry(v, i));
    let sum = plusProduct(loadVec(entry(w, i)), loadVec(entry(row, i)), vi);
    for (let j = i + 1; j < count; j++) {
      const x = loadVec(entry(row, j));
      sum = plusProduct(sum, x, loadVec(entry(v, j)));
      storeVec(entry(w, j), plusProduct(loadVec(entry(w, j)), x, vi));
    }
    storeVec(entry(w, i), sum);
  }
  subtractMultiple(count, times(splat(0.5), dot(count, v, w)), v, w);
  for (let i = 0; i < count; i++) {
    const row = entry(b, i * n);
    const vi = loadVec(entry(v, i));
    const wi = loadVec(entry(w, i));
    for (let j = i; j < count; j++) {
      const x = minusProduct(loadVec(entry(row, j)), vi, loadVec(entry(w, j)));
      storeVec(entry(row, j), minusProduct(x, wi, loadVec(entry(v, j))));
    }
  }
}

/** Leaves T's diagonal on that of `a`, and writes its off-diagonal. `z` is the identity, or 0. `spare` has n bundles. */
export function tridiagonalize(n: i32, a: usize, offDiag: usize, z: usize, spare: usize): void {
  for (let k = 0; k < n - 1; k++) {
    const v = entry(a, k * n + k + 1);
    for (let g: usize = 0; g < BUNDLE; g += VEC) findReflector(n - k - 1, v + g, entry(offDiag, k) + g);
    if (k == n - 2) break;
    for (let g: usize = 0; g < BUNDLE; g += VEC) reflectBothSides(n, n - k - 1, entry(v, n) + g, v + g, spare + g);
  }
  // From the last reflector back, each meets only the trailing block of Z.
  for (let k = n - 3; z && k >= 0; k--) {
    const v = entry(a, k * n + k + 1);
    for (let i = k + 1; i < n; i++) {
      const row = entry(z, i * n + k + 1);
      for (let g: usize = 0; g < BUNDLE; g += VEC)
        subtractMultiple(n - k - 1, dot(n - k - 1, v + g, row + g), v + g, row + g);
    }
  }
}
