// The order of a complex spectrum, and selections from it.
import type { Complex, ComplexArray } from './complex.js';
import { badInput } from './errors.js';
import type { Selection } from './request.js';
import { EPSILON, hypotenuse, timesPowerOfTwo } from './scaling.js';
import { checkSelection } from './selection.js';

/** Up to this length, insertion beats the engine's sort. */
const SHORT_LIST = 12;

/** The positions of the values by ascending real part, and then imaginary part. Infinite values come last. */
export function sortedPositions({ re, im }: ComplexArray): number[] {
  const positions: number[] = new Array(re.length);
  const short = re.length <= SHORT_LIST;
  for (let k = 0; k < re.length; k++) {
    let place = k;
    for (; short && place > 0; place--) {
      const other = positions[place - 1];
      if (re[other] < re[k] || (re[other] === re[k] && im[other] <= im[k])) break;
      positions[place] = other;
    }
    positions[place] = k;
  }
  return short ? positions : positions.sort((j, k) => re[j] - re[k] || im[j] - im[k]);
}

/** How much a selection wants a value: the more, the higher. */
export function merit(selection: Selection, re: number, im: number): number {
  if (selection.kind === 'nearest') return -hypotenuse(re - selection.to.re, im - selection.to.im);
  return selection.kind === 'largest' ? hypotenuse(re, im) : re;
}

/** |σ| − |λ − σ|: it ranks as `merit` does, but still tells the values apart when σ is far from them all. */
function nearness(to: Complex, re: number, im: number): number {
  // The quarters keep sums in range.
  const [x, y] = [re / 4 - to.re / 4, im / 4 - to.im / 4];
  const sum = hypotenuse(x, y) + hypotenuse(to.re / 4, to.im / 4) || 1;
  return re === Infinity ? -re : re * ((to.re / 4 - x) / sum) + im * ((to.im / 4 - y) / sum);
}

/**
 * The positions of the values that `largest`, `rightmost` or `nearest` picks, or of all, in sorted order. A tie goes
 * to the value that sorts later. `slack` is the error of the values, if that is more than rounding.
 */
export function selectPositions(values: ComplexArray, selection: Selection, slack = 0): number[] {
  let sorted = sortedPositions(values);
  // An infinite value has no real part, and says nothing about stability.
  if (selection.kind === 'rightmost') {
    sorted = sorted.filter((k) => values.re[k] !== Infinity);
    checkSelection(selection, sorted.length);
  }
  if (!('count' in selection) || selection.count >= sorted.length) return sorted;
  if (selection.count === 0) return [];
  const { re, im } = values;
  const merits = re.map((x, k) =>
    selection.kind === 'nearest' ? nearness(selection.to, x, im[k]) : merit(selection, x, im[k]),
  );
  const last = [...sorted].sort((j, k) => merits[k] - merits[j] || 0)[selection.count - 1];
  const bar = merits[last];
  // Values tie if they differ by this share of their size, so that rounding does not decide.
  const tie = (32 + 4 * sorted.length) * EPSILON;
  const margin = Number.isFinite(bar) ? slack + hypotenuse(tie * re[last], tie * im[last]) : 0;
  const better = (k: number): boolean => merits[k] > bar + margin;
  const tied = sorted.filter((k) => !better(k) && merits[k] >= bar - margin);
  const taken = new Set(tied.slice(sorted.filter(better).length - selection.count));
  return sorted.filter((k) => better(k) || taken.has(k));
}

/** The values at the positions, as new arrays. */
export function takeValues({ re, im }: ComplexArray, positions: number[]): ComplexArray {
  const taken = { re: new Float64Array(positions.length), im: new Float64Array(positions.length) };
  for (let k = 0; k < positions.length; k++) {
    taken.re[k] = re[positions[k]];
    taken.im[k] = im[positions[k]];
  }
  return taken;
}

/** Multiplies values by 2^exponent, in place. A finite value must not pass for an infinite one. */
export function rescaleValues({ re, im }: ComplexArray, exponent: number): void {
  for (let k = 0; k < re.length; k++) {
    if (re[k] === Infinity) continue;
    re[k] = timesPowerOfTwo(re[k], exponent) + 0;
    im[k] = timesPowerOfTwo(im[k], exponent) + 0;
    if (!Number.isFinite(re[k]) || !Number.isFinite(im[k]))
      throw badInput('an eigenvalue exceeds the largest double, 1.8e308; rescale the problem');
  }
}
