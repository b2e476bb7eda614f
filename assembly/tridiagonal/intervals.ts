// Upkeep of the list of brackets for bisection (Lessig), whatever structure supplies the counts.
// A round is: plan the shifts, let the structure sample them, absorb the samples into a new, compacted list.
import {
  LANES,
  Vec,
  atMost,
  both,
  choose,
  equal,
  gather,
  larger,
  less,
  magnitude,
  minus,
  minusProduct,
  negated,
  over,
  plus,
  powerOfTwo,
  scatter,
  smaller,
  splat,
  times,
  anyLane,
  squareRoot,
  firstLane,
} from 'lanes';
import { get, set } from '../shared/memory';

/** A shift with the number of eigenvalues below it and |det(A − xB)| = mantissa·2^exponent; mantissa < 0 if unknown. */
@unmanaged
class Sample {
  x: f64;
  count: f64;
  mantissa: f64;
  exponent: f64;
}

/** An interval is three samples and these fields. It holds the eigenvalues low.count to high.count − 1. */
@unmanaged
class Steps {
  /** The lengths of the last two steps, for the guard against slow interpolation. */
  last: f64;
  before: f64;
  /** Shifts planned in this round; 0 if the estimate is final. */
  points: f64;
  /** The interpolated root, or NaN. */
  estimate: f64;
  /** Earlier ends, between which lie the same eigenvalues. */
  floor: f64;
  ceiling: f64;
}

const SAMPLE: usize = 32;
const HIGH: usize = SAMPLE;
const OUTER: usize = 2 * SAMPLE;
const STEPS: usize = 3 * SAMPLE;
const INTERVAL: usize = STEPS + offsetof<Steps>();


@inline
function lowOf(interval: usize): Sample {
  return changetype<Sample>(interval);
}


@inline
function highOf(interval: usize): Sample {
  return changetype<Sample>(interval + HIGH);
}

/** The nearest earlier sample outside the interval with no eigenvalue in between. */
@inline
function outerOf(interval: usize): Sample {
  return changetype<Sample>(interval + OUTER);
}


@inline
function stepsOf(interval: usize): Steps {
  return changetype<Steps>(interval + STEPS);
}


@inline
function fill(sample: Sample, x: f64, count: f64, mantissa: f64, exponent: f64): void {
  sample.x = x;
  sample.count = count;
  sample.mantissa = mantissa;
  sample.exponent = exponent;
}


@inline
function copy(target: Sample, source: Sample): void {
  fill(target, source.x, source.count, source.mantissa, source.exponent);
}


@inline
function handOn(steps: Steps, next: Steps, floor: f64, ceiling: f64): void {
  next.last = steps.last;
  next.before = steps.before;
  next.floor = floor;
  next.ceiling = ceiling;
}

/** Doubles in one interval. */
export function intervalSize(): i32 {
  return <i32>(INTERVAL / 8);
}

/** Starts a list with one interval that holds all `size` eigenvalues, to be cut at `points` shifts. */
export function startIntervals(list: usize, low: f64, high: f64, size: i32, points: i32): void {
  fill(lowOf(list), low, 0, -1, 0);
  fill(highOf(list), high, <f64>size, -1, 0);
  fill(outerOf(list), low, 0, -1, 0);
  const steps = stepsOf(list);
  steps.last = steps.before = Infinity;
  steps.points = <f64>points;
  steps.floor = low;
  steps.ceiling = high;
}

/** A field of the sample or steps at `address`, from one interval in each lane. */
@inline
function across(address: usize, field: usize): Vec {
  return gather(address + field, INTERVAL);
}

/** 2^shift, kept well inside the range of doubles. */
@inline
function ratioOf(shift: Vec): Vec {
  return powerOfTwo(larger(splat(-300), smaller(splat(300), shift)));
}

/** A size above this is not one that `ratioOf` has raised. */
const UNCLAMPED: f64 = 1e-60;

/** |det| of the samples at `address` over 2^exponent. */
@inline
function sizeOf(address: usize, exponent: Vec): Vec {
  const shift = minus(across(address, offsetof<Sample>('exponent')), exponent);
  return times(across(address, offsetof<Sample>('mantissa')), ratioOf(shift));
}

/**
 * Sets the estimate, for one interval in each lane, to the zero of the hyperbola (x − λ)/(p + qx) through the three
 * samples, or to NaN where bisection is the better step. Chandrupatla's test decides: the samples must be near enough to
 * a line for a parabola through them to be monotone. Sets `points` to 1, or to 0 where no further sample is needed.
 */
@inline
function interpolate(interval: usize, absolute: f64, relative: f64, degree: f64): void {
  const zero = splat(0),
    one = splat(1),
    half = splat(0.5),
    steps = interval + STEPS;
  const low = across(interval, 0),
    high = across(interval + HIGH, 0),
    outer = across(interval + OUTER, 0);
  const exponent = across(interval + OUTER, offsetof<Sample>('exponent'));
  let fLow = sizeOf(interval, exponent),
    fHigh = sizeOf(interval + HIGH, exponent),
    fOuter = across(interval + OUTER, offsetof<Sample>('mantissa'));
  const held = minus(across(interval + HIGH, offsetof<Sample>('count')), across(interval, offsetof<Sample>('count')));
  let usable = both(atMost(held, splat(2)), atMost(zero, smaller(fOuter, smaller(fLow, fHigh))));
  // Two close values look like a double root, which √|det| has as a simple one.
  const double = both(usable, less(one, held));
  if (anyLane(double)) {
    fLow = choose(double, squareRoot(fLow), fLow);
    fHigh = choose(double, squareRoot(fHigh), fHigh);
    fOuter = choose(double, squareRoot(fOuter), fOuter);
  }

  const fromBelow = less(outer, low);
  const near = choose(fromBelow, low, high),
    far = choose(fromBelow, high, low);
  const fNear = choose(fromBelow, fLow, fHigh),
    fFar = choose(fromBelow, fHigh, fLow);
  const width = minus(far, near),
    back = minus(outer, near);
  const inner = plus(fNear, fFar),
    whole = plus(fOuter, fFar);
  // (inner/whole)² ≤ |width|/total and (fall/whole)² ≤ |back|/total, multiplied out.
  const fall = minus(fOuter, fNear),
    total = magnitude(minus(far, outer)),
    wholeSquared = times(whole, whole);
  usable = both(usable, atMost(times(times(inner, inner), total), times(wholeSquared, magnitude(width))));
  usable = both(usable, atMost(times(times(fall, fall), total), times(wholeSquared, magnitude(back))));

  const share = over(
    times(times(fNear, whole), back),
    minusProduct(times(times(fOuter, inner), back), times(fFar, fall), width),
  );
  const rest = minus(one, share),
    length = times(smaller(share, rest), magnitude(width));
  const tolerance = larger(splat(absolute), times(splat(relative), larger(high, negated(low))));
  const before = across(steps, offsetof<Steps>('before'));
  usable = both(both(usable, less(tolerance, before)), both(atMost(zero, length), atMost(length, times(half, before))));
  scatter(steps + offsetof<Steps>('before'), INTERVAL, across(steps, offsetof<Steps>('last')));
  scatter(steps + offsetof<Steps>('last'), INTERVAL, length);
  // Staying most of a tolerance inside the ends closes the bracket as soon as one end is that near the root.
  const margin = smaller(times(splat(0.75), tolerance), times(half, magnitude(width)));
  const x = larger(plus(low, margin), smaller(minus(high, margin), plus(near, times(share, width))));
  let estimate = choose(usable, x, splat(NaN)),
    points = one;
  if (degree > 0 && anyLane(both(usable, less(times(length, length), tolerance)))) {
    // The determinant is (x − λ)·h(x), and |h′/h| ≤ degree/room where the other roots are `room` away. So between two
    // samples `span` apart h changes by a share of about span·degree/room at most, and their secant's step errs by as much.
    const outward = less(magnitude(back), magnitude(width));
    const span = choose(outward, back, width),
      fOther = choose(outward, fOuter, negated(fFar));
    const step = over(times(span, fNear), minus(fNear, fOther)),
      root = plus(near, step);
    const room = smaller(
      minus(near, across(steps, offsetof<Steps>('floor'))),
      minus(across(steps, offsetof<Steps>('ceiling')), near),
    );
    const drift = times(splat(16 * degree), magnitude(span));
    let final = both(
      both(usable, equal(held, one)),
      both(less(drift, room), less(splat(UNCLAMPED), magnitude(fOther))),
    );
    final = both(final, both(atMost(low, root), atMost(root, high)));
    final = both(final, atMost(times(splat(4), magnitude(step)), magnitude(span)));
    final = both(final, atMost(times(magnitude(step), drift), times(tolerance, room)));
    estimate = choose(final, root, estimate);
    points = choose(final, zero, one);
  }
  scatter(steps + offsetof<Steps>('estimate'), INTERVAL, estimate);
  scatter(steps + offsetof<Steps>('points'), INTERVAL, points);
}

/**
 * Writes the shifts of the next round and returns their number. Lanes left over in a `batch` cut intervals finer.
 * `degree` is that of the determinant as a polynomial, or 0 if every bracket is to be closed by counts.
 */
export function planShifts(
  list: usize,
  count: i32,
  batch: i32,
  absolute: f64,
  relative: f64,
  degree: f64,
  shifts: usize,
): i32 {
  const end = list + <usize>count * INTERVAL;
  for (let interval = list; interval < end; interval += <usize>LANES * INTERVAL)
    interpolate(interval, absolute, relative, degree);
  let uncertain = 0;
  for (let interval = list; interval < end; interval += INTERVAL) {
    uncertain += <i32>isNaN(stepsOf(interval).estimate);
    count -= <i32>(stepsOf(interval).points == 0);
  }
  let spare = (batch - (count % batch)) % batch;
  let total = 0;
  for (let interval = list; interval < end; interval += INTERVAL) {
    const steps = stepsOf(interval);
    if (!isNaN(steps.estimate)) {
      set(shifts, total, steps.estimate);
      total += <i32>steps.points;
      continue;
    }
    const extra = spare < uncertain ? 0 : spare / uncertain;
    spare -= extra;
    uncertain--;
    const low = lowOf(interval).x,
      spacing = (highOf(interval).x - low) / <f64>(extra + 2);
    steps.points = <f64>(extra + 1);
    steps.last = steps.before = Infinity;
    for (let k = 1; k <= extra + 1; k++) set(shifts, total++, low + <f64>k * spacing);
  }
  return total;
}

/** Whether the interval between a and b, in either order, is done. */
@inline
function isNarrow(a: f64, b: f64, absolute: f64, relative: f64): bool {
  const width = abs(b - a),
    middle = a + 0.5 * (b - a);
  return width <= absolute || width <= relative * abs(middle) || middle == a || middle == b;
}

/** The best single number for the eigenvalues of a narrow interval [low, high). */
function settle(low: Sample, high: Sample, relative: f64): f64 {
  if (high.count - low.count == 1 && low.mantissa >= 0 && high.mantissa >= 0) {
    const sum = low.mantissa + high.mantissa * firstLane(ratioOf(splat(high.exponent - low.exponent)));
    const root = low.x + (high.x - low.x) * (low.mantissa / sum);
    // Where the ends cancel to within their rounding, the value is zero.
    if (sum > 0) return abs(root) < -1e-14 * low.x ? 0 : root;
  }
  if (low.x <= 0 && high.x > 0) return 0;
  const middle = low.x + 0.5 * (high.x - low.x);
  return middle == high.x || relative == 0 ? low.x : middle;
}

/**
 * Cuts each interval at its samples. Pieces that hold wanted eigenvalues go to `next`, or, once narrow, to `values`.
 * Wanted are the positions from `start` to `end` − 1, less those from `gapStart` to `gapEnd` − 1.
 * Returns the length of `next`, which needs room for one interval more than there are wanted values.
 */
export function absorbSamples(
  list: usize,
  count: i32,
  shifts: usize,
  counts: usize,
  mantissas: usize,
  exponents: usize,
  absolute: f64,
  relative: f64,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  values: usize,
  next: usize,
): i32 {
  let kept = 0;
  let first = 0;
  for (let index = 0; index < count; index++) {
    const interval = list + <usize>index * INTERVAL,
      steps = stepsOf(interval);
    // `low` moves up through the samples, and `outer` follows it.
    const low = lowOf(interval),
      high = highOf(interval),
      outer = outerOf(interval);
    const last = first + <i32>steps.points;
    if (last == first) {
      const i = <i32>low.count;
      set(values, i - start - (i < gapEnd ? 0 : gapEnd - gapStart), steps.estimate);
      continue;
    }
    if (last == first + 1) {
      // Nearly always, one sample only moves an end. Addresses choose which, because a branch would be a toss-up.
      const x = get(shifts, first),
        counted = get(counts, first),
        piece = next + <usize>kept * INTERVAL;
      const moved = <usize>(counted >= high.count) * HIGH;
      const old = changetype<Sample>(interval + moved),
        other = changetype<Sample>(interval + HIGH - moved);
      if (((<usize>(counted <= low.count)) | moved) != 0 && !isNarrow(x, other.x, absolute, relative)) {
        fill(changetype<Sample>(piece + moved), x, old.count, get(mantissas, first), get(exponents, first));
        copy(changetype<Sample>(piece + HIGH - moved), other);
        copy(outerOf(piece), old);
        handOn(steps, stepsOf(piece), steps.floor, steps.ceiling);
        kept++;
        first++;
        continue;
      }
    }
    for (let k = first; k <= last; k++) {
      const piece = next + <usize>kept * INTERVAL,
        top = highOf(piece);
      if (k == last) copy(top, high);
      else {
        // Rounding can make counts stray; clamped, they still account for every eigenvalue exactly once.
        const counted = get(counts, k),
          clamped = counted < low.count ? low.count : counted > high.count ? high.count : counted;
        fill(top, get(shifts, k), clamped, get(mantissas, k), get(exponents, k));
      }
      const from = max(<i32>low.count, start),
        to = min(<i32>top.count, end);
      const wanted = from < to && (from < gapStart || to > gapEnd);
      if (wanted && isNarrow(low.x, top.x, absolute, relative)) {
        const value = settle(low, top, relative);
        for (let i = from; i < min(to, gapStart); i++) set(values, i - start, value);
        for (let i = max(from, gapEnd); i < to; i++) set(values, i - start - (gapEnd - gapStart), value);
      } else if (wanted) {
        copy(lowOf(piece), low);
        const beyond = outerOf(piece);
        if (k > first && outer.count == low.count) copy(beyond, outer);
        else if (k + 1 == last) copy(beyond, high);
        else if (k < last)
          fill(beyond, get(shifts, k + 1), get(counts, k + 1), get(mantissas, k + 1), get(exponents, k + 1));
        else beyond.mantissa = -1;
        if (beyond.count != (beyond.x < low.x ? low.count : top.count)) beyond.mantissa = -1;
        handOn(steps, stepsOf(piece), low.x, top.x);
        kept++;
      }
      copy(outer, low);
      copy(low, top);
    }
    first = last;
  }
  return kept;
}
