// Counts the negative eigenvalues of a Hermitian band A − σB by the signs of its leading minors, one shift per lane.
// Rows are admitted one at a time, with pivoting only among those admitted, which keeps the minors (Peters, Wilkinson).
//
// With m off-diagonals, a window holds the m pivot rows that can still change, each from its diagonal on, in slots 1
// to m, and the new row in slot m + 1. Each step moves a pivot row up one slot, and slot 0 takes the one that is final.
// The window starts as the identity, so the first rows need no special case.
import {
  LANES,
  Mask,
  VEC,
  Vec,
  anyLane,
  both,
  choose,
  differ,
  either,
  equal,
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
  not,
  over,
  plus,
  plusProduct,
  powerOfTwo,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { SMALLEST } from '../shared/numbers';
import { planeOf } from './planes';

/** Windows in flight, to hide the latency of each one's divisions. */
const WINDOWS: i32 = 2;

// A window is preceded by these running figures.
const SHIFT: usize = 0;
const COUNT: usize = VEC;
const MANTISSA: usize = 2 * VEC;
const EXPONENT: usize = 3 * VEC;
const DOUBTS: usize = 4 * VEC;
/** Complex only: the phase of the final pivots' product (two places), and the real part of the last minor's phase. */
const PHASE: usize = 5 * VEC;
const SIGN: usize = 7 * VEC;
const SLOTS: usize = 8 * VEC;

export function bandBatch(): i32 {
  return WINDOWS * LANES;
}

/** Bytes in one plane of a window. */
@inline
function planeBytes(m: i32): usize {
  return SLOTS + <usize>((m + 2) * (2 * m + 1)) * VEC;
}

/** Doubles of workspace for `countRows`. */
export function countWorkspace(m: i32): i32 {
  return WINDOWS * 2 * <i32>(planeBytes(m) / 8);
}


@inline
function addTo(address: usize, amount: Vec): void {
  storeVec(address, plus(loadVec(address), amount));
}

/** Multiplies the determinant by `size`, and rescales it once it strays far from 1. */
@inline
function absorbPivot(window: usize, size: Vec): void {
  let mantissa = times(loadVec(window + MANTISSA), size);
  if (anyLane(either(less(mantissa, splat(1e-25)), less(splat(1e25), mantissa)))) {
    const k = exponentOf(mantissa);
    addTo(window + EXPONENT, k);
    mantissa = times(mantissa, powerOfTwo(negated(k)));
  }
  storeVec(window + MANTISSA, mantissa);
}

/** Writes one plane of a row of A − σB; `b` is 0 for the identity, whose part the caller adds. */
@inline
function loadRow(slotBytes: usize, a: usize, b: usize, shift: Vec, v: usize): void {
  const end = v + slotBytes;
  if (b) for (; v < end; v += VEC, a += 8, b += 8) storeVec(v, minusProduct(loadSplat(a), shift, loadSplat(b)));
  else for (; v < end; v += VEC, a += 8) storeVec(v, loadSplat(a));
}

/** Where a swap, which replaces the factor u₀ of the minor by −v₀, changes its sign. */
@inline
function flipOf(swap: Mask, u0: Vec, v0: Vec): Mask {
  return both(swap, not(differ(less(u0, splat(0)), less(v0, splat(0)))));
}

/** The multiple of the pivot row to take from the other; 0 if both start with zero. */
@inline
function factorOf(swap: Mask, u0: Vec, v0: Vec, pivot: Vec): Vec {
  return over(choose(swap, u0, v0), plus(pivot, keep(equal(pivot, splat(0)), splat(1))));
}

/** What elimination leaves of the entries u and v in one column. */
@inline
function remainder(swap: Mask, factor: Vec, u: Vec, v: Vec): Vec {
  return minusProduct(choose(swap, u, v), factor, choose(swap, v, u));
}

/** Eliminates the new row. Returns where the new minor differs in sign from the last; zero counts as positive. */
@inline
function admitReal(m: i32, window: usize, slotBytes: usize): Mask {
  const zero = splat(0),
    one = splat(1);
  let above = window + SLOTS,
    v = above + <usize>(m + 1) * slotBytes;
  const end = v + slotBytes;
  let flip = less(one, zero);
  for (let step = 0; step < m; step++, v += VEC, above += slotBytes) {
    const u = above + slotBytes,
      u0 = loadVec(u),
      v0 = loadVec(v);
    const swap = less(magnitude(u0), magnitude(v0)),
      pivot = choose(swap, v0, u0);
    flip = differ(flip, flipOf(swap, u0, v0));
    const factor = negated(factorOf(swap, u0, v0, pivot));
    const ofU = choose(swap, one, factor),
      ofV = choose(swap, factor, one);
    storeVec(above, pivot);
    for (let k = VEC; v + k < end; k += VEC) {
      const x = loadVec(u + k),
        y = loadVec(v + k);
      storeVec(above + k, choose(swap, y, x));
      storeVec(v + k, plusProduct(times(ofU, x), ofV, y));
    }
  }
  for (let k: usize = 0; v + k < end; k += VEC) storeVec(above + k, loadVec(v + k));
  return differ(flip, less(loadVec(v), zero));
}

/** All the work on one row of a real pentadiagonal matrix, where loops would cost more than the arithmetic. */
@inline
function admitFive(window: usize, a: usize, b: usize, raise: Vec, doubtful: Vec): void {
  const shift = loadVec(window + SHIFT),
    first = window + SLOTS + 5 * VEC,
    second = first + 5 * VEC;
  let v0 = loadSplat(a),
    v1 = loadSplat(a + 8),
    v2 = loadSplat(a + 16),
    v3 = loadSplat(a + 24),
    v4 = loadSplat(a + 32);
  if (b) {
    v0 = minusProduct(v0, shift, loadSplat(b));
    v1 = minusProduct(v1, shift, loadSplat(b + 8));
    v2 = minusProduct(v2, shift, loadSplat(b + 16));
    v3 = minusProduct(v3, shift, loadSplat(b + 24));
    v4 = minusProduct(v4, shift, loadSplat(b + 32));
  } else v2 = minus(v2, shift);

  let u0 = loadVec(first),
    swap = less(magnitude(u0), magnitude(v0)),
    pivot = choose(swap, v0, u0),
    factor = factorOf(swap, u0, v0, pivot);
  const flip = flipOf(swap, u0, v0),
    settled = magnitude(pivot);
  v1 = remainder(swap, factor, loadVec(first + VEC), v1);
  v2 = remainder(swap, factor, loadVec(first + 2 * VEC), plus(v2, raise));
  v3 = remainder(swap, factor, loadVec(first + 3 * VEC), v3);
  v4 = choose(swap, times(negated(factor), v4), v4);

  u0 = loadVec(second);
  swap = less(magnitude(u0), magnitude(v1));
  pivot = choose(swap, v1, u0);
  factor = factorOf(swap, u0, v1, pivot);
  const u1 = loadVec(second + VEC),
    u2 = loadVec(second + 2 * VEC),
    last = remainder(swap, factor, u1, v2);
  storeVec(first, pivot);
  storeVec(first + VEC, choose(swap, v2, u1));
  storeVec(first + 2 * VEC, choose(swap, v3, u2));
  storeVec(first + 3 * VEC, keep(swap, v4));
  storeVec(second, last);
  storeVec(second + VEC, remainder(swap, factor, u2, v3));
  storeVec(second + 2 * VEC, choose(swap, times(negated(factor), v4), v4));
  addTo(window + COUNT, keep(differ(differ(flip, flipOf(swap, u0, v1)), less(last, splat(0))), splat(1)));
  addTo(window + DOUBTS, keep(less(magnitude(last), doubtful), splat(1)));
  absorbPivot(window, settled);
}

function modulusAt(address: usize, plane: usize): Vec {
  const re = loadVec(address),
    im = loadVec(address + plane);
  const size = plus(magnitude(re), magnitude(im)),
    inverse = over(splat(1), larger(size, splat(SMALLEST)));
  const x = times(re, inverse),
    y = times(im, inverse);
  return times(larger(size, splat(SMALLEST)), squareRoot(plusProduct(times(x, x), y, y)));
}

/** The same for complex rows. A minor is the product of the pivots, and real: its sign is read off their phases. */
function admitComplex(m: i32, window: usize, slotBytes: usize, plane: usize): Mask {
  const zero = splat(0),
    one = splat(1);
  let above = window + SLOTS,
    v = above + <usize>(m + 1) * slotBytes;
  const end = v + slotBytes;
  let phaseRe = loadVec(window + PHASE),
    phaseIm = loadVec(window + PHASE + VEC),
    parity = one;
  for (let step = 0; step <= m; step++, v += VEC, above += slotBytes) {
    // The last step only moves what is left of the new row into slot m.
    const u = step < m ? above + slotBytes : v,
      uSize = modulusAt(u, plane),
      vSize = modulusAt(v, plane);
    const swap = less(uSize, vSize),
      absent = keep(equal(larger(uSize, vSize), zero), one);
    const inverse = over(one, larger(plus(larger(uSize, vSize), absent), splat(SMALLEST)));
    const uRe = times(loadVec(u), inverse),
      uIm = times(loadVec(u + plane), inverse);
    const vRe = times(loadVec(v), inverse),
      vIm = times(loadVec(v + plane), inverse);
    const re = plus(choose(swap, vRe, uRe), absent),
      im = choose(swap, vIm, uIm);
    const otherRe = choose(swap, uRe, vRe),
      otherIm = choose(swap, uIm, vIm);
    const factorRe = plusProduct(times(otherRe, re), otherIm, im),
      factorIm = minusProduct(times(otherIm, re), otherRe, im);
    for (let k: usize = 0; v + k < end; k += VEC) {
      const xRe = loadVec(u + k),
        xIm = loadVec(u + k + plane),
        yRe = loadVec(v + k),
        yIm = loadVec(v + k + plane);
      const pRe = choose(swap, yRe, xRe),
        pIm = choose(swap, yIm, xIm);
      storeVec(above + k, pRe);
      storeVec(above + k + plane, pIm);
      storeVec(v + k, minus(choose(swap, xRe, yRe), minusProduct(times(factorRe, pRe), factorIm, pIm)));
      storeVec(v + k + plane, minus(choose(swap, xIm, yIm), plusProduct(times(factorRe, pIm), factorIm, pRe)));
    }
    parity = choose(swap, negated(parity), parity);
    const turned = minusProduct(times(phaseRe, re), phaseIm, im);
    phaseIm = plusProduct(times(phaseRe, im), phaseIm, re);
    phaseRe = turned;
    if (step > 0) continue;
    storeVec(window + PHASE, phaseRe);
    storeVec(window + PHASE + VEC, phaseIm);
  }
  storeVec(window + PHASE, times(parity, loadVec(window + PHASE)));
  storeVec(window + PHASE + VEC, times(parity, loadVec(window + PHASE + VEC)));
  const before = loadVec(window + SIGN),
    sign = times(parity, phaseRe);
  storeVec(window + SIGN, sign);
  return differ(less(sign, zero), less(before, zero));
}


@inline
function pivotSize(address: usize, plane: usize): Vec {
  return plane ? modulusAt(address, plane) : magnitude(loadVec(address));
}

/**
 * Counts for one batch of shifts, and gives |det| = mantissa·2^exponent. `a` and `b` are stored by rows of 2m + 1
 * entries, both real or both complex. `sizes` holds the sums of moduli in each row of A and of B, in pairs; their
 * combination sᵢ = sum of A + |σ|·sum of B is the scale of rounding errors in pivot i. The diagonal is raised by
 * nudge·sᵢ, and `doubts` receives how many of the first `watched` pivots were below noise·sᵢ.
 */
export function countRows(
  n: i32,
  m: i32,
  a: usize,
  aIm: usize,
  b: usize,
  bIm: usize,
  sizes: usize,
  nudge: f64,
  noise: f64,
  watched: i32,
  work: usize,
  shifts: usize,
  counts: usize,
  mantissas: usize,
  exponents: usize,
  doubts: usize,
): void {
  const width = 2 * m + 1,
    slotBytes = <usize>width * VEC,
    one = splat(1);
  const plane = aIm ? planeBytes(m) : 0,
    windowBytes = planeBytes(m) + plane,
    end = work + <usize>WINDOWS * windowBytes;
  for (let address = work; address < end; address += VEC) storeVec(address, splat(0));
  for (let window = work, lane: usize = 0; window < end; window += windowBytes, lane += VEC) {
    storeVec(window + SHIFT, loadVec(shifts + lane));
    storeVec(window + MANTISSA, one);
    storeVec(window + PHASE, one);
    for (let slot = 1; slot <= m; slot++) storeVec(window + SLOTS + <usize>slot * slotBytes, one);
  }
  for (let i = 0; i < n; i++) {
    const row = at(a, i * width),
      massRow = b ? at(b, i * width) : 0;
    for (let window = work; window < end; window += windowBytes) {
      const shift = loadVec(window + SHIFT),
        last = window + SLOTS + <usize>m * slotBytes,
        v = last + slotBytes;
      const scale = plusProduct(loadSplat(at(sizes, 2 * i)), magnitude(shift), loadSplat(at(sizes, 2 * i + 1)));
      if (m == 2 && !plane) {
        admitFive(window, row, massRow, times(splat(nudge), scale), times(splat(i < watched ? noise : 0), scale));
        continue;
      }
      loadRow(slotBytes, row, massRow, shift, v);
      if (plane) loadRow(slotBytes, row + planeOf(a, aIm), massRow + planeOf(b, bIm), shift, v + plane);
      if (!b) addTo(v + <usize>m * VEC, negated(shift));
      if (nudge != 0) addTo(v + <usize>m * VEC, times(splat(nudge), scale));
      const flip = plane ? admitComplex(m, window, slotBytes, plane) : admitReal(m, window, slotBytes);
      addTo(window + COUNT, keep(flip, one));
      if (i < watched) addTo(window + DOUBTS, keep(less(pivotSize(last, plane), times(splat(noise), scale)), one));
      absorbPivot(window, pivotSize(window + SLOTS, plane));
    }
  }
  for (let window = work, lane: usize = 0; window < end; window += windowBytes, lane += VEC) {
    for (let slot = 1; slot <= m; slot++)
      absorbPivot(window, pivotSize(window + SLOTS + <usize>slot * slotBytes, plane));
    storeVec(counts + lane, loadVec(window + COUNT));
    storeVec(mantissas + lane, loadVec(window + MANTISSA));
    storeVec(exponents + lane, loadVec(window + EXPONENT));
    storeVec(doubts + lane, loadVec(window + DOUBTS));
  }
}
