// The count and the product of a Hermitian quasiseparable matrix of order one.
import {
  LANES,
  VEC,
  anyLane,
  atMost,
  choose,
  exponentOf,
  keep,
  larger,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  negated,
  over,
  plus,
  plusProduct,
  powerOfTwo,
  smaller,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at, get } from '../shared/memory';
import { EPSILON } from '../shared/numbers';
import { imaginary, planeOf, put } from './planes';

/** Vectors in flight, to hide the latency of each one's chain. */
const CHAINS: i32 = 4;
const BATCH: i32 = CHAINS * LANES;
/** τ: pivots stay between τ and about 1/τ in modulus, so a product of eight is a normal number. */
const LEAST_PIVOT: f64 = EPSILON * EPSILON;
const ROWS_PER_SCALING: i32 = 8;

// The state of a chain.
const SHIFT: usize = 0;
const CARRY: usize = VEC;
const COUNT: usize = 2 * VEC;
const PRODUCT: usize = 3 * VEC;
const EXPONENT: usize = 4 * VEC;
const STATE: usize = 5 * VEC;

export function generatorBatch(): i32 {
  return BATCH;
}

export function generatorWorkspace(): i32 {
  return (CHAINS * <i32>STATE) / 8;
}

/**
 * One row of LDLᴴ: with δ = d − x and t = |p|²f, the pivot is D = δ − t. The next f has two equal forms,
 * |a|²f + |q − a·p̄·f|²/D and ((δ|a|² − 2·Re(q·p·ā))·f + |q|²)/D. The first cancels after a tiny pivot and the second
 * at multiple eigenvalues, so |t| ≤ 2|δ| chooses between them, much as between 1×1 and 2×2 pivots.
 */
@inline
function advance(row: usize, state: usize): void {
  const f = loadVec(state + CARRY),
    t = times(loadSplat(at(row, 1)), f),
    aSquared = loadSplat(at(row, 2));
  let delta = minus(loadSplat(row), loadVec(state + SHIFT));
  let pivot = minus(delta, t);
  const tiny = less(magnitude(pivot), splat(LEAST_PIVOT));
  if (anyLane(tiny)) {
    pivot = choose(tiny, splat(LEAST_PIVOT), pivot);
    delta = choose(tiny, plus(t, pivot), delta);
  }
  const plain = atMost(magnitude(t), magnitude(plus(delta, delta)));
  const difference = minusProduct(loadSplat(at(row, 5)), loadSplat(at(row, 6)), f);
  const first = plusProduct(loadSplat(at(row, 7)), difference, difference);
  const second = plusProduct(loadSplat(at(row, 3)), minus(times(delta, aSquared), loadSplat(at(row, 4))), f);
  const next = plus(keep(plain, times(aSquared, f)), over(choose(plain, first, second), pivot));
  storeVec(state + CARRY, larger(smaller(next, splat(1 / LEAST_PIVOT)), splat(-1 / LEAST_PIVOT)));
  storeVec(state + COUNT, plus(loadVec(state + COUNT), keep(less(pivot, splat(0)), splat(1))));
  storeVec(state + PRODUCT, times(loadVec(state + PRODUCT), pivot));
}

/**
 * Counts the eigenvalues below one batch of shifts, and gives |det| = mantissa·2^exponent. The generators are
 * balanced, and scaled to a norm near 1. A row is d, |p|², |a|², |q|², 2·Re(q·p·ā), u, g and w², where
 * |q − a·p̄·f|² = (u − g·f)² + w².
 */
export function countGenerators(
  n: i32,
  rows: usize,
  work: usize,
  shifts: usize,
  counts: usize,
  mantissas: usize,
  exponents: usize,
): void {
  const end = work + <usize>CHAINS * STATE;
  for (let address = work; address < end; address += VEC) storeVec(address, splat(0));
  for (let state = work, lane: usize = 0; state < end; state += STATE, lane += VEC) {
    storeVec(state + SHIFT, loadVec(shifts + lane));
    storeVec(state + PRODUCT, splat(1));
  }
  for (let i = 0; i < n;) {
    for (const stop = min(n, i + ROWS_PER_SCALING); i < stop; i++) {
      for (let state = work; state < end; state += STATE) advance(at(rows, 8 * i), state);
    }
    for (let state = work; state < end; state += STATE) {
      const size = magnitude(loadVec(state + PRODUCT)),
        k = exponentOf(size);
      storeVec(state + PRODUCT, times(size, powerOfTwo(negated(k))));
      storeVec(state + EXPONENT, plus(loadVec(state + EXPONENT), k));
    }
  }
  for (let state = work, lane: usize = 0; state < end; state += STATE, lane += VEC) {
    storeVec(counts + lane, loadVec(state + COUNT));
    storeVec(mantissas + lane, loadVec(state + PRODUCT));
    storeVec(exponents + lane, loadVec(state + EXPONENT));
  }
}

/**
 * y = A·x, where the four columns of `g` are d, p, q and the transition a. Downwards, yᵢ = dᵢxᵢ + pᵢs and
 * s ← aᵢs + qᵢxᵢ; upwards, yᵢ += q̄ᵢs and s ← āᵢs + p̄ᵢxᵢ.
 */
export function multiplyGenerators(n: i32, g: usize, gIm: usize, x: usize, xIm: usize, y: usize, yIm: usize): void {
  const plane = planeOf(g, gIm),
    xPlane = planeOf(x, xIm),
    yPlane = planeOf(y, yIm);
  for (let sign = 1; sign >= -1; sign -= 2) {
    const down = sign > 0;
    let re = 0.0,
      im = 0.0;
    for (let i = down ? 0 : n - 1; i >= 0 && i < n; i += sign) {
      const out = at(g, (down ? n : 2 * n) + i),
        into = at(g, (down ? 2 * n : n) + i),
        across = at(g, 3 * n + i);
      const outRe = load<f64>(out),
        outIm = <f64>sign * imaginary(out, plane);
      const intoRe = load<f64>(into),
        intoIm = <f64>sign * imaginary(into, plane);
      const aRe = load<f64>(across),
        aIm = <f64>sign * imaginary(across, plane);
      const u = get(x, i),
        v = imaginary(at(x, i), xPlane);
      const baseRe = down ? get(g, i) * u : get(y, i),
        baseIm = down ? get(g, i) * v : imaginary(at(y, i), yPlane);
      put(at(y, i), yPlane, baseRe + (outRe * re - outIm * im), baseIm + (outRe * im + outIm * re));
      const next = aRe * re - aIm * im + (intoRe * u - intoIm * v);
      im = aRe * im + aIm * re + (intoRe * v + intoIm * u);
      re = next;
    }
  }
}
