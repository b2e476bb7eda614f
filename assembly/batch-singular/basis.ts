// From the orthogonal columns of W to their lengths, and to the orthonormal columns of U.
import {
  Mask,
  VEC,
  anyLane,
  choose,
  equal,
  keep,
  less,
  loadVec,
  not,
  over,
  plusProduct,
  smaller,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, entry } from '../batch/group';
import { dot, subtractMultiple } from '../batch/vector';
import { NULL_SQUARE } from './jacobi';

/** Writes the lengths, and divides the columns by them. One that counts as zero becomes zero. Returns whether any does. */
export function normalizeColumns(m: i32, n: i32, w: usize, lengths: usize): bool {
  let deficient = false;
  for (let k = 0; k < n; k++) {
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const column = entry(w, k * m) + g;
      const square = dot(m, column, column);
      const length = squareRoot(square);
      const sound = less(splat(NULL_SQUARE), square);
      const scale = keep(sound, over(splat(1), length));
      storeVec(entry(lengths, k) + g, length);
      for (let i = 0; i < m; i++) storeVec(entry(column, i), times(scale, loadVec(entry(column, i))));
      if (anyLane(not(sound))) deficient = true;
    }
  }
  return deficient;
}

/** Writes the unit vector of U's shortest row. At least 1/m of its square lies outside the span of the columns. */
function chooseAxis(m: i32, n: i32, u: usize, axis: usize): void {
  let least = splat(Infinity);
  let place = splat(0);
  for (let i = 0; i < m; i++) {
    let square = splat(0);
    for (let j = 0; j < n; j++)
      square = plusProduct(square, loadVec(entry(u, j * m + i)), loadVec(entry(u, j * m + i)));
    place = choose(less(square, least), splat(i), place);
    least = smaller(least, square);
  }
  for (let i = 0; i < m; i++) storeVec(entry(axis, i), keep(equal(place, splat(i)), splat(1)));
}

/** Replaces each zero column by a unit vector orthogonal to the others. `spare` has m bundles. */
export function completeBasis(m: i32, n: i32, u: usize, spare: usize): void {
  for (let k = 0; k < n; k++) {
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const column = entry(u, k * m) + g;
      const missing: Mask = equal(dot(m, column, column), splat(0));
      if (!anyLane(missing)) continue;
      const x = spare + g;
      chooseAxis(m, n, u + g, x);
      // Gram-Schmidt, twice.
      for (let j = 0; j < 2 * n; j++) {
        const other = entry(u, (j % n) * m) + g;
        subtractMultiple(m, dot(m, other, x), other, x);
      }
      const length = squareRoot(dot(m, x, x));
      for (let i = 0; i < m; i++) {
        storeVec(entry(column, i), choose(missing, over(loadVec(entry(x, i)), length), loadVec(entry(column, i))));
      }
    }
  }
}
