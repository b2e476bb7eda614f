import {
  VEC,
  choose,
  equal,
  larger,
  less,
  loadVec,
  magnitude,
  minus,
  plusProduct,
  splat,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, NOT_SYMMETRIC, entry, flag } from '../batch/group';

/**
 * Replaces each entry and its mirror by `lowerWeight` of the lower one and the rest of the upper one. It is a fault if
 * they differ by more than `tolerance` times the largest entry.
 */
export function symmetrize(work: usize, n: i32, a: usize, lowerWeight: f64, tolerance: f64): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let largest = splat(0);
    let gap = splat(0);
    for (let i = 0; i < n; i++) {
      largest = larger(largest, magnitude(loadVec(entry(a, i * n + i) + g)));
      for (let j = 0; j < i; j++) {
        const lower = loadVec(entry(a, i * n + j) + g);
        const upper = loadVec(entry(a, j * n + i) + g);
        largest = larger(largest, larger(magnitude(lower), magnitude(upper)));
        gap = larger(gap, magnitude(minus(lower, upper)));
        const mean = plusProduct(times(splat(lowerWeight), lower), splat(1 - lowerWeight), upper);
        // Halving would round a subnormal number.
        const merged = choose(equal(lower, upper), lower, mean);
        storeVec(entry(a, i * n + j) + g, merged);
        storeVec(entry(a, j * n + i) + g, merged);
      }
    }
    flag(work, g, less(times(splat(tolerance), largest), gap), NOT_SYMMETRIC);
  }
}
