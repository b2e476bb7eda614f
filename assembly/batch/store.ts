// From bundles to results that lie one after another, in the order and with the signs of the single verbs.
import {
  LANES,
  VEC,
  atMost,
  choose,
  emptyTally,
  larger,
  less,
  loadVec,
  magnitude,
  plus,
  scatter,
  splat,
  storeVec,
  tallyIf,
  tallyValue,
  times,
} from 'lanes';
import { at, get } from '../shared/memory';
import { BUNDLE, OVERFLOW, UNIT, entry, flag } from './group';

/** The place of each of n values when `direction` times them ascends. Equal values keep their order. */
export function findRanks(n: i32, values: usize, direction: f64, ranks: usize): void {
  const sign = splat(direction);
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    for (let k = 0; k < n; k++) {
      const value = times(sign, loadVec(entry(values, k) + g));
      let before = emptyTally();
      for (let j = 0; j < k; j++) before = tallyIf(before, atMost(times(sign, loadVec(entry(values, j) + g)), value));
      for (let j = k + 1; j < n; j++) before = tallyIf(before, less(times(sign, loadVec(entry(values, j) + g)), value));
      storeVec(entry(ranks, k) + g, tallyValue(before));
    }
  }
}

/** The sign of the first largest entry of each of n vectors. */
export function findSigns(n: i32, length: i32, vectors: usize, signs: usize): void {
  for (let k = 0; k < n; k++) {
    const end = entry(vectors, (k + 1) * length);
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      let lead = splat(0);
      for (let x = entry(vectors, k * length) + g; x < end; x += BUNDLE) {
        lead = choose(less(magnitude(lead), magnitude(loadVec(x))), loadVec(x), lead);
      }
      storeVec(entry(signs, k) + g, choose(less(lead, splat(0)), splat(-1), splat(1)));
    }
  }
}

/** Stores n vectors at their ranks, each times its factor. The factors are `factorStep` bundles apart. */
@inline
function storeRanked(
  n: i32,
  length: i32,
  vectors: usize,
  factors: usize,
  factorStep: i32,
  ranks: usize,
  target: usize,
): void {
  for (let k = 0; k < n; k++) {
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const first = <i32>get(entry(ranks, k) + g, 0);
      const last = <i32>get(entry(ranks, k) + g, LANES - 1);
      const start = at(target + g * n * length, first * length);
      const apart = at(0, (n + last - first) * length);
      const factor = loadVec(entry(factors, k * factorStep) + g);
      for (let i = 0; i < length; i++) {
        scatter(at(start, i), apart, plus(times(factor, loadVec(entry(vectors, k * length + i) + g)), splat(0)));
      }
    }
  }
}

export function storeVectors(n: i32, length: i32, vectors: usize, signs: usize, ranks: usize, target: usize): void {
  storeRanked(n, length, vectors, signs, 1, ranks, target);
}

/** Stores the values in the units of the matrix as given. One above `limit` is a fault. */
export function storeValues(work: usize, n: i32, values: usize, ranks: usize, limit: f64, target: usize): void {
  storeRanked(n, 1, values, work + UNIT, 0, ranks, target);
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let largest = splat(0);
    for (let k = 0; k < n; k++) largest = larger(largest, magnitude(loadVec(entry(values, k) + g)));
    flag(work, g, less(splat(limit), times(largest, loadVec(work + UNIT + g))), OVERFLOW);
  }
}
