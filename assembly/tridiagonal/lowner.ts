// Löwner's formula: the vector z for which the computed roots are the exact eigenvalues of diag(p) + ρ·zzᵀ,
// ρ·zᵢ² = (λᵢ − pᵢ)·∏ⱼ≠ᵢ (λⱼ − pᵢ)/(pⱼ − pᵢ). With it the eigenvectors zᵢ/(pᵢ − λⱼ) are orthogonal to rounding level.
import {
  LANES,
  Vec,
  loadSplat,
  loadVec,
  minus,
  minusProduct,
  over,
  plus,
  plusProduct,
  powerOfTwo,
  roundedDown,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { at, get, getInteger, set } from '../shared/memory';
import { chargeSegments, spreadFields, sumSeries } from './multipole';
import { Secular } from './secular';
import { boxAt } from './tree';
import { flipped } from '../shared/signs';

/** 2⁻⁴⁰⁰ is added to every pⱼ − pᵢ. It vanishes beside a true gap, and stands in for the missing one at j = i. */
const STAND_IN: f64 = 3.8725919148493183e-121;

/** eˣ = 2ᵏ·eʳ with |r| ≤ ½ ln 2, by 14 terms of Taylor's series. ln 2 is split so that k times its head is exact. */
@inline
function exponential(x: Vec): Vec {
  const k = roundedDown(plusProduct(splat(0.5), x, splat(1.4426950408889634)));
  const r = minusProduct(minusProduct(x, k, splat(0.693145751953125)), k, splat(1.4286068203094173e-6));
  // Times 13!, the coefficients are whole numbers.
  let sum = splat(1),
    coefficient = 1.0;
  for (let term = 13.0; term > 0; term -= 1) sum = plusProduct(splat((coefficient *= term)), r, sum);
  return times(over(sum, splat(coefficient)), powerOfTwo(k));
}

/** The product over the roots in the leaves near leaf b, for a pole in each lane. The last offset is STAND_IN. */
function nearProduct(problem: Secular, b: i32, pole: Vec): Vec {
  const tree = problem.tree,
    box = boxAt(tree, b),
    standIn = loadSplat(at(problem.offsets, problem.count - 1));
  const poles = problem.poles,
    anchors = problem.anchors,
    offsets = problem.offsets;
  let product = splat(1);
  for (let k = box.nearStart; k < box.nearEnd; k++) {
    const source = boxAt(tree, getInteger(tree.near, k));
    for (let j = at(0, source.begin), end = at(0, source.end); j < end; j += 16) {
      const first = plus(minus(loadSplat(anchors + j), pole), loadSplat(offsets + j));
      const second = plus(minus(loadSplat(anchors + j + 8), pole), loadSplat(offsets + j + 8));
      const gaps = times(
        plus(minus(loadSplat(poles + j), pole), standIn),
        plus(minus(loadSplat(poles + j + 8), pole), standIn),
      );
      product = times(product, over(times(first, second), gaps));
    }
  }
  return product;
}

/** Replaces z by Löwner's vector, keeping its signs. */
export function recomputeVector(problem: Secular, z: usize): void {
  const tree = problem.tree,
    poles = problem.poles,
    last = problem.count - 1,
    logarithms = problem.scratch;
  // The last root lies in no box. It is set aside, and takes part in the sums with factors of exactly 1.
  const lastOffset = get(problem.offsets, last),
    lastPole = splat(get(poles, last)),
    standIn = splat(STAND_IN);
  for (let j = last; j < boxAt(tree, 1).end; j++) set(problem.offsets, j, STAND_IN);
  if (tree.leaves > 1) {
    chargeSegments(tree, poles, problem.anchors, problem.offsets);
    spreadFields(tree, 1);
  }
  for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
    const begin = boxAt(tree, b).begin,
      count = boxAt(tree, b).end - begin;
    if (b > 1) {
      sumSeries(tree, b, 0, count, at(poles, begin), 0, logarithms, 0);
      for (let i = 0; i < count; i += LANES) storeVec(at(logarithms, i), exponential(loadVec(at(logarithms, i))));
    }
    for (let i = 0; i < count; i += LANES) {
      const pole = loadVec(at(poles, begin + i)),
        distance = minus(lastPole, pole),
        target = at(z, begin + i);
      const lastFactor = over(plus(distance, splat(lastOffset)), times(plus(distance, standIn), splat(problem.rho)));
      let square = times(times(nearProduct(problem, b, pole), standIn), lastFactor);
      if (b > 1) square = times(square, loadVec(at(logarithms, i)));
      const size = squareRoot(square);
      storeVec(target, flipped(size, loadVec(target)));
    }
  }
  set(problem.offsets, last, lastOffset);
  if (problem.count & 1) {
    set(z, problem.count, 0);
    set(problem.offsets, problem.count, 1);
  }
}
