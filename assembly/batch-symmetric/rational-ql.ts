// The QL iteration in lock step, on the squares b of the off-diagonal entries, as in Reinsch's rational form. With q the
// pivots of T − σI from the bottom, and c and s the squares of a rotation's cosine and sine, a step is
//   p = c·q²,  r = p + bᵢ,  bᵢ₊₁ ← s·r,  q′ = dᵢ − σ − bᵢ/q,  c′ = p/r,  s′ = bᵢ/r,  dᵢ₊₁ ← c·q + dᵢ − c′·q′.
// Only the vectors need square roots. It keeps A = ZᵀTZ, with no negative entry off T's diagonal.
//
// Unlike in ql.ts, each lane deflates at its own pace. That saves a third of the sweeps, but takes scalar work for each.
// A lane's finished values are set aside, and the row above its first unfinished one is zero.
// A sweep ends on that row of the slowest lane, and can only change the signs of finished vectors.
import {
  VEC,
  Vec,
  choose,
  larger,
  less,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  over,
  plus,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, COSINE, FAULT, NO_CONVERGENCE, SCRATCH, SINE, entry, fill } from '../batch/group';
import { rotate } from '../batch/rotation';
import { get, getInteger, set, setInteger } from '../shared/memory';
import { EPSILON } from '../shared/numbers';
import { MAX_SWEEPS, NEGLIGIBLE } from './ql';
import { flipped } from '../shared/signs';

/** Floors under |q| and p. Each changes an entry by 1e-30 at most. */
const LEAST_PIVOT: f64 = 1e-30;
const LEAST_SQUARE: f64 = 1e-120;

const SHIFT: usize = SCRATCH;
const PIVOT: usize = SCRATCH + BUNDLE;
const SQUARED_COSINE: usize = SCRATCH + 2 * BUNDLE;
/** The sign of the product of the pivots so far, which is that of the next cosine. */
const SIGN: usize = SCRATCH + 3 * BUNDLE;
/** Two integers for each matrix: its first unfinished row, and the sweeps spent on that. */
const COUNTERS: usize = SCRATCH + 4 * BUNDLE;

/**
 * For the matrix at offset `lane`: sets converged values aside, and takes Wilkinson's shift for the next.
 * Returns its first unfinished row, or n. In the last row b is 0.
 */
@inline
function deflate(work: usize, lane: usize, n: i32, diag: usize, squares: usize, values: usize): i32 {
  const counters = work + COUNTERS + lane;
  let top = getInteger(counters, 0),
    sweeps = getInteger(counters, 1);
  for (; top < n; top++, sweeps = 0) {
    const row = entry(lane, top);
    const d = get(diag + row, 0),
      below = get(diag + row + BUNDLE, 0),
      b = get(squares + row, 0);
    // A shift resolves no gap below a rounding error of the diagonal.
    const bar = NEGLIGIBLE + EPSILON * (abs(d) + abs(below));
    if (b > bar * bar) {
      if (sweeps < MAX_SWEEPS) {
        const half = 0.5 * (below - d);
        set(work + SHIFT + lane, 0, d - b / (half + copysign(sqrt(half * half + b), half)));
        set(diag + row - BUNDLE, 0, 0);
        break;
      }
      set(work + FAULT + lane, 0, max(get(work + FAULT + lane, 0), NO_CONVERGENCE));
    }
    set(values + row, 0, d);
    set(squares + row, 0, 0);
  }
  setInteger(counters, 0, top);
  setInteger(counters, 1, sweeps + 1);
  return top;
}


@inline
function storePivot(work: usize, g: usize, q: Vec): Vec {
  const pivot = choose(less(magnitude(q), splat(LEAST_PIVOT)), splat(LEAST_PIVOT), q);
  storeVec(work + PIVOT + g, pivot);
  return pivot;
}

/** The step for the row at `d` and `b`. It leaves s in the place of b, where the next step finds it as `bBelow`. */
@inline
function advance(work: usize, g: usize, d: usize, b: usize, bBelow: usize): void {
  const pivot = loadVec(work + PIVOT + g),
    diagonal = loadVec(d + g),
    square = loadVec(b + g);
  const carried = times(loadVec(work + SQUARED_COSINE + g), pivot);
  const p = larger(times(carried, pivot), splat(LEAST_SQUARE));
  const r = plus(p, square);
  const reciprocal = over(splat(1), r);
  const c = times(p, reciprocal);
  const next = storePivot(work, g, minus(minus(diagonal, loadVec(work + SHIFT + g)), over(square, pivot)));
  storeVec(work + SQUARED_COSINE + g, c);
  storeVec(bBelow + g, times(loadVec(bBelow + g), r));
  storeVec(b + g, times(square, reciprocal));
  storeVec(d + BUNDLE + g, plus(carried, minusProduct(diagonal, c, next)));
}

/** Sets the rotation of the step just taken. Without a coupling it is exactly ±I. */
@inline
function setRotation(work: usize, b: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const s = loadVec(b + g),
      sign = loadVec(work + SIGN + g);
    const cosine = choose(less(splat(0), s), squareRoot(loadVec(work + SQUARED_COSINE + g)), splat(1));
    storeVec(work + COSINE + g, times(sign, cosine));
    storeVec(work + SINE + g, squareRoot(s));
    storeVec(work + SIGN + g, flipped(sign, loadVec(work + PIVOT + g)));
  }
}

function scaleRow(n: i32, x: usize, sign: Vec): void {
  for (const end = entry(x, n); x < end; x += BUNDLE) storeVec(x, times(sign, loadVec(x)));
}

function sweep(work: usize, n: i32, top: i32, diag: usize, squares: usize, z: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const pivot = storePivot(work, g, minus(loadVec(entry(diag, n - 1) + g), loadVec(work + SHIFT + g)));
    storeVec(work + SQUARED_COSINE + g, splat(1));
    storeVec(work + SIGN + g, flipped(splat(1), pivot));
  }
  for (let i = n - 2; i >= top - 1; i--) {
    const d = entry(diag, i),
      bBelow = entry(squares, i + 1);
    const b = i < 0 ? d : bBelow - BUNDLE;
    advance(work, 0, d, b, bBelow);
    advance(work, VEC, d, b, bBelow);
    advance(work, 2 * VEC, d, b, bBelow);
    advance(work, 3 * VEC, d, b, bBelow);
    if (!z || i < top) continue;
    setRotation(work, b);
    rotate(work, n, entry(z, i * n), entry(z, (i + 1) * n));
  }
  for (let g: usize = 0; z && g < BUNDLE; g += VEC) scaleRow(n, entry(z, top * n) + g, loadVec(work + SIGN + g));
}

/** Squares the entries off the diagonal, whose signs go into the rows of Z. */
function squareOffDiagonal(n: i32, offDiag: usize, z: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let sign = splat(1);
    for (let i = 0; i < n - 1; i++) {
      const e = loadVec(entry(offDiag, i) + g);
      storeVec(entry(offDiag, i) + g, times(e, e));
      if (!z) continue;
      sign = flipped(sign, e);
      scaleRow(n, entry(z, (i + 1) * n) + g, sign);
    }
  }
}

/** Does what `iterateQl` does. The bundle before `diag` is spare, and so are the n at `values`. */
export function iterateRationalQl(work: usize, n: i32, diag: usize, offDiag: usize, z: usize, values: usize): void {
  squareOffDiagonal(n, offDiag, z);
  fill(entry(offDiag, n - 1), 1, 0);
  fill(diag - BUNDLE, 1, 0);
  fill(work + SHIFT, 1, 0);
  fill(work + COUNTERS, 1, 0);
  for (;;) {
    let top = n;
    for (let lane: usize = 0; lane < BUNDLE; lane += 8) top = min(top, deflate(work, lane, n, diag, offDiag, values));
    if (top == n) break;
    sweep(work, n, top, diag, offDiag, z);
  }
  for (let k: usize = 0; k < entry(0, n); k += VEC) storeVec(diag + k, loadVec(values + k));
}
