// The rotation nearest A = UΣVᵀ is UDVᵀ, where D is the identity but for det(UVᵀ) beside the least singular value.
import {
  VEC,
  Vec,
  both,
  choose,
  equal,
  less,
  loadVec,
  minusProduct,
  negated,
  plus,
  plusProduct,
  scatter,
  splat,
  times,
} from 'lanes';
import { BUNDLE, entry } from '../batch/group';
import { at } from '../shared/memory';

/** The minor of entries i and j of the columns x and y. */
@inline
function minor(x: usize, y: usize, i: i32, j: i32): Vec {
  return minusProduct(times(loadVec(entry(x, i)), loadVec(entry(y, j))), loadVec(entry(x, j)), loadVec(entry(y, i)));
}

/** Of order 2 or 3. */
@inline
function determinant(n: i32, u: usize): Vec {
  const second = entry(u, n);
  if (n == 2) return minor(u, second, 0, 1);
  let sum = splat(0);
  for (let i = 0; i < 3; i++)
    sum = plusProduct(sum, loadVec(entry(u, 6 + i)), minor(u, second, (i + 1) % 3, (i + 2) % 3));
  return sum;
}

/** Stores UDVᵀ by rows. V is a product of rotations, so its determinant is 1. */
export function storeRotations(n: i32, u: usize, v: usize, ranks: usize, target: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const reflects = less(determinant(n, u + g), splat(0));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let sum = splat(0);
        for (let k = 0; k < n; k++) {
          const term = times(loadVec(entry(u, k * n + i) + g), loadVec(entry(v, k * n + j) + g));
          const flipped = both(reflects, equal(loadVec(entry(ranks, k) + g), splat(n - 1)));
          sum = plus(sum, choose(flipped, negated(term), term));
        }
        scatter(at(target + g * n * n, i * n + j), at(0, n * n), sum);
      }
    }
  }
}
