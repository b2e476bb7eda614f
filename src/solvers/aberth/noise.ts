// Tests of whether rounding has drowned p at a point, which is then as near to an eigenvalue as p can tell.
import { type Complex, modulus, product } from '../../core/complex.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';

/** A step below this, relative to the largest entry, is rounding. */
export const ROUNDING = 2 * EPSILON;

/** p′/p at any number of points. */
export type Evaluate = (points: Complex[]) => Complex[];

/** A point, p′/p there, and a distance within which p should have no root. */
export interface Probe {
  z: Complex;
  ratio: Complex;
  reach: number;
}

/** Four directions at right angles, off the axes along which exact data can hide rounding. */
export const CROSS: Complex[] = [
  { re: 0.8, im: 0.6 },
  { re: -0.6, im: 0.8 },
  { re: -0.8, im: -0.6 },
  { re: 0.6, im: -0.8 },
];

export function along(z: Complex, direction: Complex, distance: number): Complex {
  return { re: z.re + distance * direction.re, im: z.im + distance * direction.im };
}

/** The probes at which p′/p changes grossly when z moves by far too little for that. */
export function discontinuous<P extends Probe>(evaluate: Evaluate, probes: P[]): P[] {
  const nudged = evaluate(
    probes.map(({ z, reach }) => along(z, CROSS[0], Math.max(1.4 * ROUNDING * Math.max(1, modulus(z)), 1e-7 * reach))),
  );
  return probes.filter(
    ({ ratio }, i) => hypotenuse(nudged[i].re - ratio.re, nudged[i].im - ratio.im) > modulus(ratio) / 4,
  );
}

/** The probes around which Σ d·f(z + h·d), over the cross, is above `limit`·|f|. For an analytic f it is O(h³). */
function nonAnalytic<P extends Probe>(evaluate: Evaluate, probes: P[], share: number, limit: number): P[] {
  const ratios = evaluate(probes.flatMap(({ z, reach }) => CROSS.map((d) => along(z, d, share * reach))));
  return probes.filter(({ ratio }, i) => {
    const sum = CROSS.reduce((total, d, k) => along(total, product(d, ratios[4 * i + k]), 1), { re: 0, im: 0 });
    return modulus(sum) > limit * modulus(ratio);
  });
}

/**
 * With small integers for entries, rounding can drop the same term everywhere near a multiple root, so that p′/p is
 * smooth but not analytic. The wide circle shows that the fault is gross, and the narrow one that no root caused it.
 */
export function notAnalytic<P extends Probe>(evaluate: Evaluate, probes: P[]): P[] {
  return nonAnalytic(evaluate, nonAnalytic(evaluate, probes, 1 / 8, 1 / 8), 1 / 8192, 1e-5);
}
