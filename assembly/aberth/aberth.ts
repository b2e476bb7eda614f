// One step of the Ehrlich–Aberth iteration for a batch of points. Σ 1/(z − zⱼ) is taken in two parts: over the values
// outside the batch's rows, which stand still, so that threads can share the points; and over the others, each point
// seeing the steps of those before it.
import { LANES, loadVec, minus, minusProduct, over, plus, plusProduct, splat, sumLanes } from 'lanes';
import { at, get, set } from '../shared/memory';
import { EPSILON, hypotenuse } from '../shared/numbers';
import { squaredModulus } from '../shared/complex';

/** Added to each squared distance, so that equal points give a huge crowding and not NaN. */
const SOFTENING: f64 = 1e-200;
/** A step below this, relative to the largest entry, is rounding. */
const ROUNDING: f64 = 2 * EPSILON;
/** An isolated value whose steps no longer shrink is creeping through rounding, if they are below this. */
const CREEP: f64 = 64 * ROUNDING;
/** From this sweep on, values that have stopped converging are tested for having reached the noise in p. */
const FIRST_NOISE_TEST: i32 = 3;

// The outcomes of a step, as src/solvers/aberth/aberth.ts names them.
const CONVERGED: f64 = 0;
const OPEN: f64 = 1;
const STALLED: f64 = 2;

/** A point of a batch, which fills a cache line. */
@unmanaged
class Point {
  /** Σ 1/(z − zⱼ) and Σ 1/|z − zⱼ|². */
  sumRe: f64;
  sumIm: f64;
  crowding: f64;
  /** The value that it is, within the block. */
  row: f64;
  /** Random numbers in (−1, 1), in case it has to be scattered. */
  randomRe: f64;
  randomIm: f64;
  outcome: f64;
  /** Of a stalled point: a distance within which p should have no root. */
  reach: f64;

  private constructor() {}
}


@inline
function pointAt(points: usize, i: i32): Point {
  return changetype<Point>(points + i * offsetof<Point>());
}

/** Adds the terms of values `from` to `to` − 1 to a point's sums. */
function addRepulsion(point: Point, zRe: f64, zIm: f64, re: usize, im: usize, from: i32, to: i32): void {
  const x = splat(zRe),
    y = splat(zIm);
  let lanesRe = splat(0),
    lanesIm = lanesRe,
    lanesCrowding = lanesRe;
  let j = from;
  for (; j + LANES <= to; j += LANES) {
    const dx = minus(x, loadVec(at(re, j))),
      dy = minus(y, loadVec(at(im, j)));
    const weight = over(splat(1), plus(squaredModulus(dx, dy), splat(SOFTENING)));
    lanesRe = plusProduct(lanesRe, dx, weight);
    lanesIm = minusProduct(lanesIm, dy, weight);
    lanesCrowding = plus(lanesCrowding, weight);
  }
  point.sumRe += sumLanes(lanesRe);
  point.sumIm += sumLanes(lanesIm);
  point.crowding += sumLanes(lanesCrowding);
  if (j >= to) return;
  const dx = zRe - get(re, j),
    dy = zIm - get(im, j);
  const weight = 1 / (dx * dx + dy * dy + SOFTENING);
  point.sumRe += dx * weight;
  point.sumIm -= dy * weight;
  point.crowding += weight;
}

/** Sets the sums of `count` points z over the n values of a block, leaving out values `from` to `to` − 1. */
export function repel(
  count: i32,
  points: usize,
  zRe: usize,
  zIm: usize,
  n: i32,
  re: usize,
  im: usize,
  from: i32,
  to: i32,
): void {
  for (let i = 0; i < count; i++) {
    const point = pointAt(points, i);
    point.sumRe = point.sumIm = point.crowding = 0;
    if (from > 0) addRepulsion(point, get(zRe, i), get(zIm, i), re, im, 0, from);
    if (to < n) addRepulsion(point, get(zRe, i), get(zIm, i), re, im, to, n);
  }
}

/**
 * Steps the values of `count` points in ascending rows, from p′/p at each and from `repel`'s sums, which left out the
 * first of those rows to the last. `steps` has the length of each value's last step, and no root is larger than `norm`.
 * With `rough`, a value that converges fast needs no step to confirm it.
 */
export function correct(
  count: i32,
  points: usize,
  ratioRe: usize,
  ratioIm: usize,
  n: i32,
  re: usize,
  im: usize,
  steps: usize,
  norm: f64,
  sweep: i32,
  tolerance: f64,
  rough: bool,
): void {
  const from = <i32>pointAt(points, 0).row,
    to = <i32>pointAt(points, count - 1).row + 1;
  for (let i = 0; i < count; i++) {
    const point = pointAt(points, i),
      k = <i32>point.row;
    const zRe = get(re, k),
      zIm = get(im, k);
    addRepulsion(point, zRe, zIm, re, im, from, k);
    addRepulsion(point, zRe, zIm, re, im, k + 1, to);
    const crowding = sqrt(point.crowding);
    // The step is 1/d, for d = p′/p − Σ 1/(z − zⱼ).
    const dRe = get(ratioRe, i) - point.sumRe,
      dIm = get(ratioIm, i) - point.sumIm;
    const step = 1 / hypotenuse(dRe, dIm),
      newton = 1 / hypotenuse(get(ratioRe, i), get(ratioIm, i));
    let nextRe = step == 0 ? zRe : zRe - dRe * step * step,
      nextIm = step == 0 ? zIm : zIm + dIm * step * step;

    const length = max(step, min(newton, 4 * step));
    const isolation = max(length, newton) * crowding;
    const slow = sweep >= FIRST_NOISE_TEST && length > get(steps, k) / 2;
    const small = max(length, newton) <= (slow && isolation < 1e-3 ? max(CREEP, tolerance) : tolerance);
    // Starts that coincide would pass for converged together, so those must first be parted.
    const parted = tolerance * crowding < 0.01;
    const homing = isolation < 1e-4 && parted;
    const lost = !(hypotenuse(nextRe, nextIm) <= 2 * norm);
    const done = (small && (sweep > 0 || parted)) || (rough && homing);
    if (!done && (lost || (sweep == 0 && !homing))) {
      // A little way off in a random direction: a real or symmetric set would never leave its symmetry.
      if (lost) {
        nextRe = zRe;
        nextIm = zIm;
      }
      const distance = lost ? norm : min(newton * min(1, isolation), norm);
      const spread = min(distance, (0.1 * max(hypotenuse(nextRe, nextIm), distance)) / n);
      const radius = spread > 16 * ROUNDING ? spread : 16 * ROUNDING;
      nextRe += radius * point.randomRe;
      nextIm += radius * point.randomIm;
    }
    set(re, k, nextRe);
    set(im, k, nextIm);
    set(steps, k, length);
    // A step much longer than Newton's means that the root nearby is another value's.
    point.outcome = done ? CONVERGED : slow && length < 2 * newton ? STALLED : OPEN;
    point.reach = min(min(step, newton), 1 / crowding);
  }
}
