// Bisection on the doubles: by Sturm counts until a root stands alone, and then by the polynomial's sign.
import { badInput } from '../../core/errors.js';
import { timesPowerOfTwo } from '../../core/scaling.js';
import { type Dyadic, medianDouble, midpoint, signOf, toDyadic } from './dyadic.js';
import { degreeOf, leading, rootExponents, signAt } from './integer.js';
import { type Factor, countAbove } from './sturm-chain.js';

/** One real root, or one cluster of roots, from `realRoots`. */
export interface RealRoot {
  /** The double nearest to the root, or the mean of a cluster. */
  value: number;
  multiplicity: number;
  /** low ≤ root ≤ high: equal if the root is a double, and neighbouring doubles if not. For a cluster, its extent. */
  low: number;
  high: number;
}

/** A double, and how many roots exceed it. */
interface Mark {
  x: number;
  above: number;
}

/** The roots in low ≤ x < high of a factor in x/2^unit, ascending. Zero must not be one. */
export function isolateRoots({ chain, multiplicity }: Factor, unit: number, low: number, high: number): RealRoot[] {
  const p = chain[0];
  const scaled = ({ integer, exponent }: Dyadic): Dyadic => ({ integer, exponent: exponent - unit });
  const sign = (x: number): number => signAt(p, scaled(toDyadic(x)));
  const mark = (x: number): Mark => ({ x, above: countAbove(chain, scaled(toDyadic(x))) });
  const roots: RealRoot[] = [];
  const add = (value: number, from: number, to: number): number =>
    roots.push({ value: value + 0, multiplicity, low: from + 0, high: to + 0 });

  /** Between two roots, the sign of p tells how many lie above. */
  const aboveBySign = (x: Dyadic, { above }: Mark): number =>
    signAt(p, scaled(x)) * signOf(leading(p)) * (above % 2 ? -1 : 1) < 0 ? above + 1 : above;
  const aboveWithin = (x: Dyadic, left: Mark, right: Mark): number =>
    left.above - right.above === 1 ? aboveBySign(x, right) : countAbove(chain, scaled(x));

  /** Finds the roots in left < x ≤ right. */
  const search = (left: Mark, right: Mark): void => {
    if (left.above === right.above) return;
    const x = medianDouble(left.x, right.x);
    if (x !== left.x) {
      const middle = { x, above: aboveWithin(toDyadic(x), left, right) };
      search(left, middle);
      return search(middle, right);
    }
    const exact = sign(right.x) === 0 ? 1 : 0;
    const upper = aboveWithin(midpoint(left.x, right.x), left, right);
    for (let k = left.above; k > right.above + exact; k--) add(k > upper ? left.x : right.x, left.x, right.x);
    if (exact && right.x < high) add(right.x, right.x, right.x);
  };

  // Keeping to the moduli that roots can have keeps the integers short.
  const exponents = rootExponents(p);
  const inner = Math.min(timesPowerOfTwo(1, unit + Math.floor(exponents[0]) - 3), Number.MAX_VALUE);
  const outerExponent = Math.ceil(exponents[degreeOf(p) - 1]) + 3;
  const outer = Math.max(Number.MIN_VALUE, Math.min(timesPowerOfTwo(1, unit + outerExponent), Number.MAX_VALUE));
  const beyondBelow = (): boolean =>
    countAbove(chain, { integer: -1n, exponent: outerExponent }) > mark(-outer).above + (sign(-outer) ? 0 : 1);
  if (
    outer === Number.MAX_VALUE &&
    low < high &&
    ((high > outer && mark(outer).above > 0) || (low < -outer && beyondBelow()))
  ) {
    throw badInput('a root exceeds the largest double, 1.8e308; give finite ends in between');
  }
  for (const [start, end] of [
    [-outer, -inner],
    [inner, outer],
  ]) {
    const [from, to] = [Math.max(low, start), Math.min(high, end)];
    if (from > to || from === high) continue;
    if (sign(from) === 0) add(from, from, from);
    search(mark(from), mark(to));
  }
  return roots;
}
