// The real roots of a polynomial, exact for the coefficients given.
import { type Member, realClusters } from './cluster.js';
import { upperRoots } from './complex-roots.js';
import { toExact } from './exact.js';
import { type RealRoot, isolateRoots } from './isolate.js';
import { type Factor, squareFreeFactors } from './sturm-chain.js';

const ascending = (a: RealRoot, b: RealRoot): number => a.value - b.value || a.low - b.low || a.high - b.high;

function allRoots(factor: Factor, unit: number): Member[] {
  const { chain, multiplicity } = factor;
  const reals = isolateRoots(factor, unit, -Infinity, Infinity);
  const others = upperRoots(
    chain[0],
    unit,
    reals.map((root) => root.value),
  );
  return [
    ...reals.map((root) => ({ ...root, im: 0 })),
    ...others.map(({ re, im }) => ({ value: re, multiplicity, low: re, high: re, im })),
  ];
}

/** The roots in low ≤ x < high, ascending; with a positive `tolerance`, the clusters whose means lie there. */
export function findRealRoots(
  coefficients: (number | bigint)[],
  low: number,
  high: number,
  tolerance: number,
): RealRoot[] {
  const { p, unit, zeros } = toExact(coefficients);
  const factors = squareFreeFactors(p);
  const origin = zeros > 0 ? [{ value: 0, multiplicity: zeros, low: 0, high: 0 }] : [];
  const wanted = ({ value }: RealRoot): boolean => low <= value && value < high;
  if (tolerance === 0) {
    return [...origin.filter(wanted), ...factors.flatMap((factor) => isolateRoots(factor, unit, low, high))].sort(
      ascending,
    );
  }
  const members = [
    ...origin.map((root) => ({ ...root, im: 0 })),
    ...factors.flatMap((factor) => allRoots(factor, unit)),
  ];
  return realClusters(members, tolerance).filter(wanted).sort(ascending);
}
