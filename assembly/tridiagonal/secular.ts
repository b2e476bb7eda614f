// The roots of the secular equation f(λ) = 1/ρ + Σ wᵢ/(pᵢ − λ) = 0, with ρ > 0, wᵢ > 0 and ascending poles.
// Root j lies right of pole j and is kept as anchor + offset, the anchor being the nearer pole.
import {
  LANES,
  Vec,
  anyLane,
  atMost,
  both,
  choose,
  either,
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
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { at, get, getInteger, set } from '../shared/memory';
import { chargePoles, seriesOf, spreadFields } from './multipole';
import { Box, MAX_LEAF, ORDER, Tree, boxAt } from './tree';

/** The arrays have an even length: an odd count is filled up with a distant pole of weight 0. */
@unmanaged
export class Secular {
  rho: f64;
  count: i32;
  poles: usize;
  weights: usize;
  anchors: usize;
  offsets: usize;
  tree: Tree;
  scratch: usize;
}

// The scratch area holds one vector of each of these for the roots in hand.
/** The distance between the root's two poles, negative if the anchor is the right one. */
const GAP = 0;
/** Bounds on |offset|. LOW is negative once the root has converged. */
const LOW = MAX_LEAF;
const HIGH = 2 * MAX_LEAF;
/** f, f′ and f″/2 at the current point. */
const VALUE = 3 * MAX_LEAF;
const SLOPE = 4 * MAX_LEAF;
const BEND = 5 * MAX_LEAF;
const ANCHOR_WEIGHT = 6 * MAX_LEAF;
/** After them come the series of the far field's slope and bend. */
const SERIES = 7 * MAX_LEAF;
export const SECULAR_SCRATCH: i32 = SERIES + 2 * ORDER;

/** Convergence is cubic, so after a relative step this small the error is below ε/8. */
const LAST_STEP: f64 = 3e-6;
const MAX_ROUNDS: i32 = 200;

/** The position from which roots are summed directly: the last root lies in no box, and lanes go in pairs. */
@inline
export function tailStart(count: i32): i32 {
  return (count - 1) & ~1;
}

/** The Chebyshev series of `scale` times the derivative. */
function differentiate(series: usize, scale: f64, derivative: usize): void {
  let next = 0.0,
    afterNext = 0.0;
  set(derivative, ORDER - 1, 0);
  for (let k = ORDER - 1; k > 0; k--) {
    const coefficient = afterNext + <f64>(2 * k) * scale * get(series, k);
    set(derivative, k - 1, k == 1 ? 0.5 * coefficient : coefficient);
    afterNext = next;
    next = coefficient;
  }
}

/** Evaluates f and its derivatives for the lanes at root j: by the series of box b, and directly for what is near. */
function evaluate(problem: Secular, b: i32, j: i32, state: usize): void {
  const tree = problem.tree,
    box = boxAt(tree, b),
    one = splat(1);
  const anchor = loadVec(at(problem.anchors, j)),
    offset = loadVec(at(problem.offsets, j));
  let value = splat(0),
    slope = value,
    bend = value;
  if (b > 1) {
    const series = seriesOf(tree, b, 0),
      derived = at(problem.scratch, SERIES);
    const x = minus(over(plus(minus(anchor, splat(box.low)), offset), splat(box.half)), one);
    // Even and odd polynomials make two independent chains: T_k+2 = 2·T₂·T_k − T_k−2.
    const second = minus(times(plus(x, x), x), one),
      twice = plus(second, second);
    let even = one,
      odd = x,
      evenBefore = second,
      oddBefore = x;
    for (let k = 0; k < ORDER; k += 2) {
      const c = at(series, k),
        d = at(derived, k),
        e = at(d, ORDER);
      value = plus(value, plusProduct(times(loadSplat(c), even), loadSplat(c + 8), odd));
      slope = plus(slope, plusProduct(times(loadSplat(d), even), loadSplat(d + 8), odd));
      bend = plus(bend, plusProduct(times(loadSplat(e), even), loadSplat(e + 8), odd));
      const evenNext = minus(times(twice, even), evenBefore),
        oddNext = minus(times(twice, odd), oddBefore);
      evenBefore = even;
      oddBefore = odd;
      even = evenNext;
      odd = oddNext;
    }
  }
  const poles = problem.poles,
    weights = problem.weights;
  for (let k = box.nearStart; k < box.nearEnd; k++) {
    const source = boxAt(tree, getInteger(tree.near, k));
    for (let i = at(0, source.begin), end = at(0, source.end); i < end; i += 16) {
      const a = minus(minus(loadSplat(poles + i), anchor), offset);
      const c = minus(minus(loadSplat(poles + i + 8), anchor), offset);
      const shared = over(one, times(a, c)),
        overA = times(shared, c),
        overC = times(shared, a);
      const termA = times(loadSplat(weights + i), overA),
        termC = times(loadSplat(weights + i + 8), overC);
      const slopeA = times(termA, overA),
        slopeC = times(termC, overC);
      value = plus(value, plus(termA, termC));
      slope = plus(slope, plus(slopeA, slopeC));
      bend = plus(bend, plusProduct(times(slopeA, overA), slopeC, overC));
    }
  }
  storeVec(at(state, VALUE), plus(value, splat(1 / problem.rho)));
  storeVec(at(state, SLOPE), slope);
  storeVec(at(state, BEND), bend);
}

/**
 * The zero in (0, gap) of a model with poles at 0 and gap that matches f, f′ and f″ at t (Gragg):
 * −s/x + r₀ + r₁·(x − t)(gap − t)/(gap − x). Written so, it gives the zero to full relative accuracy however small.
 */
@inline
function modelZero(t: Vec, gap: Vec, value: Vec, slope: Vec, bend: Vec, weight: Vec): Vec {
  const zero = splat(0),
    rest = minus(gap, t),
    shared = over(splat(1), times(t, gap)),
    overT = times(shared, gap);
  const square = times(t, t);
  let s = larger(weight, times(times(times(square, square), shared), minusProduct(slope, rest, bend)));
  // A light anchor with no other zero in sight has its root very close by, where only its true weight matters.
  const light = less(plus(weight, weight), s);
  const close = less(times(slope, t), plusProduct(value, plus(weight, weight), overT));
  s = choose(both(light, close), weight, s);
  const pull = times(s, overT),
    r0 = plus(value, pull),
    r1 = times(larger(zero, minusProduct(slope, pull, overT)), rest);
  // a·x² + b·x − c = 0
  const a = minus(r1, r0),
    b = minusProduct(plusProduct(s, r0, gap), r1, t),
    c = times(s, gap);
  const q = times(
    splat(0.5),
    plus(magnitude(b), squareRoot(magnitude(plusProduct(times(b, b), splat(4), times(a, c))))),
  );
  const positive = less(zero, b);
  return over(choose(positive, c, q), choose(positive, q, a));
}

/** One bracketed step, in coordinates mirrored so that the offset is positive. Returns whether a lane is still open. */
@inline
function step(offsets: usize, state: usize): bool {
  const zero = splat(0),
    signedGap = loadVec(at(state, GAP)),
    sign = choose(less(signedGap, zero), splat(-1), splat(1));
  const t = magnitude(loadVec(offsets)),
    value = times(sign, loadVec(at(state, VALUE)));
  const bend = times(sign, loadVec(at(state, BEND)));
  const x = modelZero(
    t,
    magnitude(signedGap),
    value,
    loadVec(at(state, SLOPE)),
    bend,
    loadVec(at(state, ANCHOR_WEIGHT)),
  );

  const wasDone = less(loadVec(at(state, LOW)), zero),
    below = less(value, zero);
  const low = choose(below, t, loadVec(at(state, LOW))),
    high = choose(below, loadVec(at(state, HIGH)), t);
  const tolerance = times(splat(LAST_STEP), t),
    converged = atMost(magnitude(minus(x, t)), tolerance);
  const usable = either(converged, both(less(low, x), less(x, high)));
  // A step that leaves so narrow a bracket shows that f is down to its rounding errors.
  const done = either(either(wasDone, converged), both(not(usable), atMost(minus(high, low), tolerance)));
  const next = choose(wasDone, t, choose(usable, x, times(splat(0.5), plus(low, high))));
  storeVec(offsets, times(sign, next));
  storeVec(at(state, LOW), choose(done, negated(splat(1)), low));
  storeVec(at(state, HIGH), high);
  return anyLane(not(done));
}

/** Starts each root in the middle of its interval; the last one lies within `reach` of the last pole. */
function startRoots(problem: Secular, begin: i32, end: i32, reach: f64): void {
  for (let j = begin; j < end; j++) {
    const state = at(problem.scratch, j - begin),
      pole = get(problem.poles, j);
    const gap = j + 1 < problem.count ? get(problem.poles, j + 1) - pole : 2 * reach;
    set(problem.anchors, j, pole);
    set(problem.offsets, j, 0.5 * gap);
    set(state, GAP, gap);
    set(state, LOW, j < problem.count ? 0 : -1);
    set(state, HIGH, 0.5 * gap);
    set(state, ANCHOR_WEIGHT, get(problem.weights, j));
  }
}

/** A root that the first evaluation puts in the right half of its interval is measured from the right pole. */
function chooseAnchors(problem: Secular, begin: i32, end: i32): void {
  for (let j = begin; j < min(end, problem.count - 1); j++) {
    const state = at(problem.scratch, j - begin),
      right = <i32>(get(state, VALUE) < 0),
      sign = <f64>(1 - 2 * right);
    set(problem.anchors, j, get(problem.poles, j + right));
    set(problem.offsets, j, sign * get(problem.offsets, j));
    set(state, GAP, sign * get(state, GAP));
    set(state, ANCHOR_WEIGHT, get(problem.weights, j + right));
  }
}

/** Finds roots `begin` to `end` − 1 of box b in lock step. */
function solveGroup(problem: Secular, b: i32, begin: i32, end: i32, reach: f64): bool {
  startRoots(problem, begin, end, reach);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (let j = begin; j < end; j += LANES) {
      const state = at(problem.scratch, j - begin);
      if (anyLane(atMost(splat(0), loadVec(at(state, LOW))))) evaluate(problem, b, j, state);
    }
    if (round == 0) chooseAnchors(problem, begin, end);
    let open = false;
    for (let j = begin; j < end; j += LANES) {
      const state = at(problem.scratch, j - begin);
      if (anyLane(atMost(splat(0), loadVec(at(state, LOW)))) && step(at(problem.offsets, j), state)) open = true;
    }
    if (!open) return true;
  }
  return false;
}

/** Fills `anchors` and `offsets`. The last root is less than `reach` right of its pole. False if a cap was hit. */
export function findRoots(problem: Secular, reach: f64): bool {
  const tree = problem.tree,
    derived = at(problem.scratch, SERIES),
    total = boxAt(tree, 1).end;
  let solved = 0;
  if (tree.leaves > 1) {
    chargePoles(tree, problem.poles, problem.weights, 0, 1);
    spreadFields(tree, 1);
    for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
      const box: Box = boxAt(tree, b);
      differentiate(seriesOf(tree, b, 0), 1 / box.half, derived);
      differentiate(derived, 0.5 / box.half, at(derived, ORDER));
      solved = min(box.end, tailStart(problem.count));
      if (!solveGroup(problem, b, box.begin, solved, reach)) return false;
    }
  }
  // The root box is near itself, so under it every sum is direct.
  for (; solved < total; solved += MAX_LEAF) {
    if (!solveGroup(problem, 1, solved, min(solved + MAX_LEAF, total), reach)) return false;
  }
  return true;
}
