// From matrices that lie one after another to bundles, checked and scaled.
import {
  VEC,
  equal,
  exponentOf,
  gather,
  larger,
  loadVec,
  magnitude,
  minus,
  negated,
  not,
  plus,
  powerOfTwo,
  smaller,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { BUNDLE, NOT_FINITE, UNIT, entry, flag } from './group';

/** 2ᵏ and 2⁻ᵏ are both normal numbers up to this k. */
const EXPONENT_LIMIT: f64 = 1022;

/** Loads `count` entries, `step` apart, of matrices that are `size` apart. */
export function loadEntries(work: usize, source: usize, size: i32, step: i32, count: i32, target: usize): void {
  const apart = at(0, size);
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const first = source + g * size;
    // x − x is 0 for a finite x, and NaN for any other.
    let probe = splat(0);
    for (let k = 0; k < count; k++) {
      const x = gather(at(first, k * step), apart);
      probe = plus(probe, minus(x, x));
      storeVec(entry(target, k) + g, x);
    }
    flag(work, g, not(equal(probe, splat(0))), NOT_FINITE);
  }
}

/** Divides each matrix by the power of two that brings its largest entry near 1, so that squares are safe. */
export function normalize(work: usize, matrix: usize, count: i32): void {
  const end = entry(matrix, count);
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let largest = splat(0);
    for (let x = matrix + g; x < end; x += BUNDLE) largest = larger(largest, magnitude(loadVec(x)));
    const exponent = smaller(larger(exponentOf(largest), splat(-EXPONENT_LIMIT)), splat(EXPONENT_LIMIT));
    const factor = powerOfTwo(negated(exponent));
    storeVec(work + UNIT + g, powerOfTwo(exponent));
    for (let x = matrix + g; x < end; x += BUNDLE) storeVec(x, times(factor, loadVec(x)));
  }
}
