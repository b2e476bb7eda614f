import { checkFinite, checkOptions } from '../core/checks.js';
import { badInput } from '../core/errors.js';
import { badEntry, checkList } from '../matrix/numbers.js';
import type { RealRoot } from '../solvers/real-roots/isolate.js';
import { findRealRoots } from '../solvers/real-roots/real-roots.js';
import { readBetween } from './options.js';

/** The options of `realRoots`. */
export interface RealRootOptions {
  /** Only the roots with low ≤ x < high. Either end may be infinite. */
  between?: readonly [low: number, high: number];
  /** Roots nearer to each other than this, complex ones included, count as one multiple root at their mean. */
  cluster?: number;
}

/** Zeros at either end cost nothing, but a list longer than this is not read. */
const MAX_LENGTH = 1e6;

function readCoefficients(value: unknown): (number | bigint)[] {
  const list = checkList(value, 'coefficients');
  if (list.length > MAX_LENGTH)
    throw badInput(`coefficients must have at most ${MAX_LENGTH} entries, but has ${list.length}`);
  return Array.from(list, (c, i) => {
    if (typeof c === 'bigint' || (typeof c === 'number' && Number.isFinite(c))) return c;
    throw badEntry(`coefficients[${i}]`, c);
  });
}

/**
 * The distinct real roots of c₀ + c₁x + …, ascending, with their multiplicities. The arithmetic is exact, so no root
 * is missed or invented however close they lie. Coefficients are numbers or BigInts, and the degree is at most 100.
 *
 * @example
 * realRoots([2, -3, 0, 1]); // −2, and 1 with multiplicity 2
 * realRoots([0.09, -0.6, 1]); // none: these doubles are not quite a square
 * realRoots([0.09, -0.6, 1], { cluster: 1e-6 }); // 0.3, with multiplicity 2
 */
export function realRoots(coefficients: ArrayLike<number | bigint>, options?: RealRootOptions): RealRoot[] {
  const { between = [-Infinity, Infinity], cluster = 0 } = checkOptions(options, 'realRoots', ['between', 'cluster']);
  const { low, high } = readBetween(between);
  return findRealRoots(readCoefficients(coefficients), low, high, checkFinite(cluster, 'cluster', 0));
}
