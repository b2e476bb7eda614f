// Upkeep of the list of brackets for bisection (Lessig), whatever structure supplies the counts.
// A round is: plan the shifts, let the structure sample them, absorb the samples into a new, compacted list.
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
  /** Shifts planned in this round. */
  points: f64;
  /** The interpolated root, or NaN. */
  estimate: f64;
}

const SAMPLE: usize = 32;
const INTERVAL: usize = 4 * SAMPLE;


@inline
function lowOf(interval: usize): Sample {
  return changetype<Sample>(interval);
}


@inline
function highOf(interval: usize): Sample {
  return changetype<Sample>(interval + SAMPLE);
}

/** The nearest earlier sample outside the interval with no eigenvalue in between. */
@inline
function outerOf(interval: usize): Sample {
  return changetype<Sample>(interval + 2 * SAMPLE);
}


@inline
function stepsOf(interval: usize): Steps {
  return changetype<Steps>(interval + 3 * SAMPLE);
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
  steps.estimate = NaN;
}

/** |det| of a sample over 2^exponent, kept well inside the range of doubles. */
@inline
function sizeOf(sample: Sample, exponent: f64): f64 {
  const difference = sample.exponent - exponent;
  const shift = difference > 300 ? 300 : difference < -300 ? -300 : <i32>difference;
  return sample.mantissa * reinterpret<f64>((<u64>(shift + 1023)) << 52);
}


@inline
function isIsolated(low: Sample, high: Sample): bool {
  return high.count - low.count == 1 && low.mantissa >= 0 && high.mantissa >= 0;
}


@inline
function toleranceAt(low: f64, high: f64, absolute: f64, relative: f64): f64 {
  const scaled = relative * (high > -low ? high : -low);
  return scaled > absolute ? scaled : absolute;
}

/**
 * The zero of the hyperbola (x − λ)/(p + qx) through the three samples, or NaN where bisection is the better step.
 * Chandrupatla's test decides: the samples must be near enough to a line for a parabola through them to be monotone.
 */
function interpolate(interval: usize, tolerance: f64): f64 {
  const low = lowOf(interval),
    high = highOf(interval),
    outer = outerOf(interval);
  if (!isIsolated(low, high) || outer.mantissa < 0) return NaN;
  const near = outer.x < low.x ? low : high,
    far = outer.x < low.x ? high : low;
  const fNear = near.mantissa,
    fOuter = sizeOf(outer, near.exponent),
    fFar = -sizeOf(far, near.exponent);
  const position = (near.x - far.x) / (outer.x - far.x),
    rise = (fNear - fFar) / (fOuter - fFar);
  if (!(rise * rise <= position && (1 - rise) * (1 - rise) <= 1 - position)) return NaN;

  const across = far.x - near.x,
    back = outer.x - near.x;
  const step =
    (fNear * (fOuter - fFar) * across * back) / (fFar * (fOuter - fNear) * across - fOuter * (fFar - fNear) * back);
  const share = step / across;
  if (!(share >= 0 && share <= 1)) return NaN;
  const length = abs(share < 0.5 ? step : across - step);
  const steps = stepsOf(interval);
  if (length > 0.5 * steps.before || steps.before <= tolerance) return NaN;
  steps.before = steps.last;
  steps.last = length;
  // Staying most of a tolerance inside the ends closes the bracket as soon as one end is that near the root.
  const margin = min(0.75 * tolerance, 0.5 * (high.x - low.x)),
    x = near.x + step;
  return x < low.x + margin ? low.x + margin : x > high.x - margin ? high.x - margin : x;
}

/** Writes the shifts of the next round and returns their number. Lanes left over in a `batch` cut intervals finer. */
export function planShifts(list: usize, count: i32, batch: i32, absolute: f64, relative: f64, shifts: usize): i32 {
  const end = list + <usize>count * INTERVAL;
  let uncertain = 0;
  for (let interval = list; interval < end; interval += INTERVAL) {
    const estimate = interpolate(interval, toleranceAt(lowOf(interval).x, highOf(interval).x, absolute, relative));
    stepsOf(interval).estimate = estimate;
    if (isNaN(estimate)) uncertain++;
  }
  let spare = (batch - (count % batch)) % batch;
  let total = 0;
  for (let interval = list; interval < end; interval += INTERVAL) {
    const steps = stepsOf(interval);
    if (!isNaN(steps.estimate)) {
      steps.points = 1;
      set(shifts, total++, steps.estimate);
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

/** The best single number for the eigenvalues of a narrow interval [low, high). */
function settle(low: Sample, high: Sample, relative: f64): f64 {
  if (isIsolated(low, high)) {
    const sum = low.mantissa + sizeOf(high, low.exponent);
    if (sum > 0) return low.x + (high.x - low.x) * (low.mantissa / sum);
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
      const middle = low.x + 0.5 * (top.x - low.x);
      if (
        wanted &&
        (top.x - low.x <= toleranceAt(low.x, top.x, absolute, relative) || middle <= low.x || middle >= top.x)
      ) {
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
        stepsOf(piece).last = steps.last;
        stepsOf(piece).before = steps.before;
        kept++;
      }
      copy(outer, low);
      copy(low, top);
    }
    first = last;
  }
  return kept;
}
