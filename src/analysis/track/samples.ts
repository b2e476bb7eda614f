// Spectra at single values of the parameter, with each branch kept at one index.
import type { Complex, ComplexArray } from '../../core/complex.js';
import { hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';

export interface Sample extends ComplexArray {
  t: number;
}

/** Where least squares cannot decide, as at a fold, this pairs the right branch with the upper one. */
const TIE_BREAK = 1e-4;
const EXCHANGE_PASSES = 30;

export function difference({ re, im }: ComplexArray, k: number, j: number): Complex {
  return { re: re[k] - re[j], im: im[k] - im[j] };
}

/** How far apart two samples have branch k. */
export function distanceAt(p: ComplexArray, q: ComplexArray, k: number): number {
  return hypotenuse(p.re[k] - q.re[k], p.im[k] - q.im[k]);
}

/** The distance from branch k to the nearest other one. */
export function gapAt({ re, im }: ComplexArray, k: number): number {
  let gap = Infinity;
  for (let j = 0; j < re.length; j++) if (j !== k) gap = Math.min(gap, hypotenuse(re[j] - re[k], im[j] - im[k]));
  return gap;
}

/** The polynomial through the samples, at t. It is formed from differences, so that a constant branch stays exact. */
export function interpolate(nodes: Sample[], t: number): Sample {
  const last = nodes[nodes.length - 1];
  const [re, im] = [last.re.slice(), last.im.slice()];
  for (const node of nodes.slice(0, -1)) {
    const weight = nodes.reduce(
      (product, other) => (other === node ? product : (product * (t - other.t)) / (node.t - other.t)),
      1,
    );
    for (let k = 0; k < re.length; k++) {
      re[k] += weight * (node.re[k] - last.re[k]);
      im[k] += weight * (node.im[k] - last.im[k]);
    }
  }
  return { t, re, im };
}

/** Labels two branches after a fold, in place: the right one becomes the upper one, and the upper one the right. */
export function orient(sample: Sample, k: number, j: number, before: Complex): void {
  const after = difference(sample, k, j);
  if (before.re * after.im + before.im * after.re >= 0) return;
  for (const part of [sample.re, sample.im]) [part[k], part[j]] = [part[j], part[k]];
}

function ascending(x: Float64Array): number[] {
  return Array.from(x, (_, k) => k).sort((j, k) => x[j] - x[k]);
}

/** Gives each expected value the nearest one that is left, and then exchanges any two that fit better crosswise. */
function assign(expected: ComplexArray, values: ComplexArray): number[] {
  const unit = unitFor(largestMagnitude(values.re, values.im));
  const [x, y, re, im] = [expected.re, expected.im, values.re, values.im].map((part) =>
    part.map((value) => value / unit),
  );
  const order = Array.from(re, (_, k) => k);
  const exchange = (k: number, j: number): void => void ([order[k], order[j]] = [order[j], order[k]]);
  for (let k = 0; k < order.length; k++) {
    let [nearest, least] = [k, Infinity];
    for (let j = k; j < order.length; j++) {
      const distance = Math.abs(re[order[j]] - x[k]) + Math.abs(im[order[j]] - y[k]);
      if (distance < least) [nearest, least] = [j, distance];
    }
    exchange(k, nearest);
  }
  for (let pass = 0, changed = true; changed && pass < EXCHANGE_PASSES; pass++) {
    changed = false;
    for (let k = 0; k < order.length; k++) {
      for (let j = 0; j < k; j++) {
        const across = re[order[k]] - re[order[j]];
        const up = im[order[k]] - im[order[j]];
        if ((x[k] - x[j]) * (across + TIE_BREAK * up) + (y[k] - y[j]) * (up + TIE_BREAK * across) >= 0) continue;
        exchange(k, j);
        changed = true;
      }
    }
  }
  return order;
}

/** The values in the order that fits `expected` by least squares, which an error common to two neighbours cannot upset. */
export function match(expected: Sample, values: ComplexArray): Sample {
  let order: number[] = [];
  if (largestMagnitude(expected.im, values.im) > 0) order = assign(expected, values);
  else {
    const ranks = ascending(values.re);
    ascending(expected.re).forEach((k, rank) => (order[k] = ranks[rank]));
  }
  return {
    t: expected.t,
    re: expected.re.map((_, k) => values.re[order[k]]),
    im: expected.im.map((_, k) => values.im[order[k]]),
  };
}
