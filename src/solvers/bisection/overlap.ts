// Which eigenvectors are orthogonal by themselves. Two with residuals ρ and ρ′, whose values lie a gap apart, overlap by
// at most (ρ + ρ′)/gap, and a residual's components along all the other vectors add up in squares to ρ².
import { EPSILON } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';

/** A value this many rounding errors from a neighbour, or fewer, is in a cluster. */
const CLUSTER = 64;

function followsClosely(values: Float64Array, k: number, norm: number): boolean {
  return k > 0 && k < values.length && values[k] - values[k - 1] <= CLUSTER * EPSILON * (norm + Math.abs(values[k]));
}

export function isClustered(values: Float64Array, k: number, norm: number): boolean {
  return followsClosely(values, k, norm) || followsClosely(values, k + 1, norm);
}

/** Where the chain of close values begins that reaches values[k]. */
export function firstInChain(values: Float64Array, k: number, norm: number): number {
  while (followsClosely(values, k, norm)) k--;
  return k;
}

/** The vectors of values further apart than this are orthogonal to √n·ε, at rounding-level residuals. */
export function overlapWindow(n: number, norm: number, value: number): number {
  return (2 * Math.max(norm, Math.abs(value))) / Math.sqrt(n);
}

/** The first position within that window below values[k]. */
export function firstInWindow(values: Float64Array, k: number, norm: number, n: number): number {
  return Math.min(k, countLess(values, values[k] - overlapWindow(n, norm, values[k])));
}

/**
 * Narrows that window by the known residuals, leaving out vectors whose overlaps sum to less than n·ε/2.
 * A residual is measured with rounding errors, and can even come out as 0, so a small one is not believed.
 */
export function firstOverlapping(
  values: Float64Array,
  residuals: Float64Array,
  k: number,
  norm: number,
  n: number,
): number {
  let allowed = (n * EPSILON * n * EPSILON) / 4;
  let first = firstInWindow(values, k, norm, n);
  for (; first < k; first++) {
    const overlap = Math.max(residuals[k] + residuals[first], (EPSILON * norm) / 2) / (values[k] - values[first]);
    allowed -= overlap * overlap;
    if (!(allowed > 0)) break;
  }
  return first;
}

/** Whether there is no cluster, and vectors are expected to overlap at most `most` earlier ones on average. */
export function areSeparated(values: Float64Array, norm: number, n: number, most: number): boolean {
  const residuals = new Float64Array(values.length).fill((EPSILON * norm) / 2);
  let left = most * values.length;
  return values.every(
    (_, k) => !isClustered(values, k, norm) && (left -= k - firstOverlapping(values, residuals, k, norm, n)) >= 0,
  );
}
