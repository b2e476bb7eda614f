// The roots of the secular equation f(λ) = 1/ρ + Σ wᵢ/(pᵢ − λ) = 0, with ρ > 0, wᵢ > 0 and ascending poles.
// Root j lies right of pole j and is kept as anchor + offset, the anchor being the nearer pole.
import {
  VEC,
  both,
  choose,
  larger,
  less,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  over,
  plus,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { at, get, getInteger, set } from '../shared/memory';
import { RECIPROCALS, addFields } from './cauchy';
import { FOCUS_SCRATCH, focus } from './focus';
import { chargePoles, clear, spreadFields, sumSeries } from './multipole';
import { MAX_LEAF, Tree, boxAt } from './tree';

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

// The scratch area holds one vector of each of these, with the roots that are still open at its front.
const POSITION = 0;
const ANCHOR = MAX_LEAF;
const ANCHOR_WEIGHT = 2 * MAX_LEAF;
/** The distance between the root's two poles. */
const GAP = 3 * MAX_LEAF;
/** The offset, and bounds on it. */
const OFFSET = 4 * MAX_LEAF;
const LOW = 5 * MAX_LEAF;
const HIGH = 6 * MAX_LEAF;
/** f − 1/ρ, f′ and f″/2 at the offset. */
const VALUE = 7 * MAX_LEAF;
const SLOPE = 8 * MAX_LEAF;
const BEND = 9 * MAX_LEAF;
/** The next offset, and the factor of its relative error; see `fitModels`. */
const NEXT = 10 * MAX_LEAF;
const MISFIT = 11 * MAX_LEAF;
const SPARE = 12 * MAX_LEAF;
export const SECULAR_SCRATCH: i32 = SPARE + max(RECIPROCALS, FOCUS_SCRATCH);

/** A root is done when its relative error is below this, which is ε/8. */
const LAST_ERROR: f64 = 2.7e-17;
/** The least misfit believed. It keeps the last relative step below 3e-3. */
const LEAST_MISFIT: f64 = 1e-9;
/** A step that leaves a bracket this narrow, relative to the offset, shows that f is down to its rounding errors. */
const NARROW: f64 = 3e-6;
const MAX_ROUNDS: i32 = 200;
/** The most roots under one focus, and the fewest poles for which a focus pays. Both are measured. */
const FOCUS_ROOTS: i32 = 22;
const FOCUS_FROM: i32 = 90;

/** The position from which roots are summed directly: the last root lies in no box, and lanes go in pairs. */
@inline
export function tailStart(count: i32): i32 {
  return (count - 1) & ~1;
}

/** Sets the sums of `addFields` at an even number of points in box b: by its series, and directly for what is near. */
export function sumInBox(
  problem: Secular,
  b: i32,
  count: i32,
  anchors: usize,
  offsets: usize,
  charges: usize,
  chargeStride: i32,
  sums: usize,
  sumStride: i32,
): void {
  const tree = problem.tree,
    box = boxAt(tree, b),
    channels = chargeStride ? tree.channels : 3,
    spare = at(problem.scratch, SPARE);
  for (let channel = 0; channel < channels; channel++) {
    const out = at(sums, channel * sumStride);
    if (b == 1) clear(count, out);
    else if (channel % 3 == 0) sumSeries(tree, b, channel, count, anchors, offsets, out, sumStride);
  }
  for (let k = box.nearStart; k < box.nearEnd; k++) {
    const first = boxAt(tree, getInteger(tree.near, k)).begin;
    // Neighbouring leaves make one run.
    while (k + 1 < box.nearEnd && getInteger(tree.near, k + 1) == getInteger(tree.near, k) + 1) k++;
    const run = boxAt(tree, getInteger(tree.near, k)).end - first,
      poles = at(problem.poles, first);
    addFields(channels, count, anchors, offsets, run, poles, at(charges, first), chargeStride, sums, sumStride, spare);
  }
}

/**
 * Finds the zeros in (0, gap) of models with poles at 0 and gap that match f, f′ and f″ at t (Gragg), in coordinates
 * mirrored so that t > 0: −s/x + r₀ + r₁·(x − t)(gap − t)/(gap − x). Written so, a zero has full relative accuracy however
 * small. The anchor's own term is exact, and the rest of the model has a third derivative at least that of the rest
 * of f. So a relative step δ leaves a relative error below misfit·δ³, where the misfit is at most 1.
 */
function fitModels(count: i32, scratch: usize, constant: f64): void {
  const zero = splat(0),
    end = at(scratch, count);
  for (let state = scratch; state < end; state += VEC) {
    const offset = loadVec(at(state, OFFSET)),
      t = magnitude(offset),
      gap = loadVec(at(state, GAP));
    const sign = choose(less(offset, zero), splat(-1), splat(1)),
      weight = loadVec(at(state, ANCHOR_WEIGHT));
    const value = times(sign, plus(loadVec(at(state, VALUE)), splat(constant))),
      slope = loadVec(at(state, SLOPE));
    const rest = minus(gap, t),
      shared = over(splat(1), times(t, gap)),
      overT = times(shared, gap),
      square = times(t, t);
    const fitted = larger(
      weight,
      times(times(times(square, square), shared), minusProduct(slope, rest, times(sign, loadVec(at(state, BEND))))),
    );
    // A light anchor with no other zero in sight has its root very close by, where only its true weight matters.
    const light = less(plus(weight, weight), fitted);
    const close = less(times(slope, t), plusProduct(value, plus(weight, weight), overT));
    const s = choose(both(light, close), weight, fitted);
    const pull = times(s, overT),
      r0 = plus(value, pull),
      farSlope = larger(zero, minusProduct(slope, pull, overT)),
      r1 = times(farSlope, rest);
    // a·x² + b·x − c = 0, whose coefficients wait in the place of the derivatives.
    storeVec(at(state, SLOPE), minus(r1, r0));
    storeVec(at(state, BEND), minusProduct(plusProduct(s, r0, gap), r1, t));
    storeVec(at(state, NEXT), times(s, gap));
    const restSquared = times(rest, rest);
    const third = plusProduct(times(minus(fitted, weight), restSquared), farSlope, times(square, square));
    storeVec(at(state, MISFIT), over(third, times(times(slope, square), restSquared)));
  }
  for (let state = scratch; state < end; state += VEC) {
    const a = loadVec(at(state, SLOPE)),
      b = loadVec(at(state, BEND)),
      c = loadVec(at(state, NEXT));
    const q = times(
      splat(0.5),
      plus(magnitude(b), squareRoot(magnitude(plusProduct(times(b, b), splat(4), times(a, c))))),
    );
    const positive = less(zero, b);
    storeVec(at(state, NEXT), over(choose(positive, c, q), choose(positive, q, a)));
  }
}

/** Takes a bracketed step for each of `count` roots, moves those that stay open to the front, and returns their number. */
function step(problem: Secular, count: i32, constant: f64): i32 {
  let open = 0;
  for (let k = 0; k < count; k++) {
    const state = at(problem.scratch, k),
      offset = get(state, OFFSET),
      t = abs(offset);
    let next = get(state, NEXT) * copysign(1.0, offset);
    const change = abs(next - offset);
    let done = change * change * change * (get(state, MISFIT) + LEAST_MISFIT) <= LAST_ERROR * t * t * t;
    if (!done) {
      set(state, HIGH - <i32>(get(state, VALUE) < -constant) * MAX_LEAF, offset);
      const low = get(state, LOW),
        high = get(state, HIGH);
      if (!(low < next && next < high)) {
        next = 0.5 * (low + high);
        done = high - low <= NARROW * t;
      }
    }
    if (done) {
      const j = <i32>get(state, POSITION);
      set(problem.anchors, j, get(state, ANCHOR));
      set(problem.offsets, j, next);
      continue;
    }
    set(state, OFFSET, next);
    const place = at(problem.scratch, open++);
    if (place != state) for (let field = 0; field < VALUE; field += MAX_LEAF) set(place, field, get(state, field));
  }
  return open;
}

/** Finds roots `begin` to `end` − 1 of box b in lock step. The last root lies within `reach` of the last pole. */
function solveGroup(problem: Secular, b: i32, begin: i32, end: i32, reach: f64): bool {
  const scratch = problem.scratch,
    poles = problem.poles,
    last = problem.count - 1,
    constant = 1 / problem.rho;
  let open = end - begin;
  // Each root starts in the middle of its interval.
  for (let j = begin; j < end; j++) {
    set(scratch, ANCHOR + j - begin, get(poles, j));
    set(scratch, OFFSET + j - begin, j < last ? 0.5 * (get(poles, j + 1) - get(poles, j)) : reach);
  }
  for (let round = 0; open > 0; round++) {
    if (round == MAX_ROUNDS) return false;
    const even = (open + 1) & ~1;
    // An odd root has itself as a partner.
    if (even > open)
      for (let field = 0; field < VALUE; field += MAX_LEAF) set(scratch, field + open, get(scratch, field + open - 1));
    sumInBox(
      problem,
      b,
      even,
      at(scratch, ANCHOR),
      at(scratch, OFFSET),
      problem.weights,
      0,
      at(scratch, VALUE),
      MAX_LEAF,
    );
    // One that turns out to lie in the right half is measured from the right pole.
    for (let j = begin; round == 0 && j < end; j++) {
      const state = at(scratch, j - begin),
        right = (<i32>(get(state, VALUE) < -constant)) & (<i32>(j < last));
      const half = get(state, OFFSET),
        offset = <f64>(1 - 2 * right) * half;
      set(state, POSITION, <f64>j);
      set(state, ANCHOR, get(poles, j + right));
      set(state, ANCHOR_WEIGHT, get(problem.weights, j + right));
      set(state, GAP, 2 * half);
      set(state, OFFSET, offset);
      set(state, LOW, 0.5 * (offset - half));
      set(state, HIGH, 0.5 * (offset + half));
    }
    fitModels(open, scratch, constant);
    open = step(problem, open, constant);
  }
  return true;
}

/** Fills `anchors` and `offsets`. The last root is less than `reach` right of its pole. False if a cap was hit. */
export function findRoots(problem: Secular, reach: f64): bool {
  const tree = problem.tree,
    count = problem.count;
  let solved = 0;
  if (tree.leaves > 1) {
    chargePoles(tree, problem.poles, problem.weights, 0, 1);
    spreadFields(tree, 1);
  }
  if (tree.leaves > 1 || count >= FOCUS_FROM) {
    for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
      const end = min(boxAt(tree, b).end, tailStart(count));
      for (let groups = (end - solved + FOCUS_ROOTS - 1) / FOCUS_ROOTS; groups > 0; groups--) {
        const begin = solved;
        solved += ((end - begin) / groups) & ~1;
        focus(tree, b, begin, solved, problem.poles, problem.weights, at(problem.scratch, SPARE));
        if (!solveGroup(problem, 0, begin, solved, reach)) return false;
      }
    }
  }
  // The root box is near itself, so under it every sum is direct.
  for (; solved < count; solved += MAX_LEAF) {
    if (!solveGroup(problem, 1, solved, min(solved + MAX_LEAF, count), reach)) return false;
  }
  // The pole that fills up an odd count has a root too, which no one reads.
  set(problem.anchors, count, get(problem.poles, count));
  set(problem.offsets, count, reach);
  return true;
}
