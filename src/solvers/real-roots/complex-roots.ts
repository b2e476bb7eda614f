// The roots off the real axis of a square-free polynomial, each to full relative accuracy: Aberth's iteration on one of
// each conjugate pair, with the polynomial evaluated exactly so that its conditioning does not matter.
// That exact arithmetic is why it does not share the loop of solvers/aberth.
import { type Complex, conjugate, modulus, product, quotient, reciprocal, scaleComplex } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON, exponentOf, timesPowerOfTwo } from '../../core/scaling.js';
import { deflatedSlope } from '../polynomial/polish-roots.js';
import { bitLength } from './dyadic.js';
import { type Polynomial, degreeOf, rootExponents } from './integer.js';

/** A cluster of m roots is approached by a factor (m − 1)/(m + 1) a sweep. */
const MAX_SWEEPS = 2000;
/** Moduli within 2^±RANGE leave room for the iterates. */
const RANGE = 960;
/** Bits kept in passing between doubles and integers. */
const BITS = 56;

type Gaussian = [re: bigint, im: bigint];

function rounded([re, im]: Gaussian): Complex & { exponent: number } {
  const exponent = Math.max(bitLength(re), bitLength(im)) - BITS;
  return { re: Number(re >> BigInt(exponent)), im: Number(im >> BigInt(exponent)), exponent };
}

/** z·p′(z)/p(z) for p in z/2^unit, which has no scale. It is vast at a root. */
function elasticity(p: Polynomial, unit: number, z: Complex): Complex {
  const grid = exponentOf(modulus(z)) - BITS;
  const [x, y] = [z.re, z.im].map(
    (part) => BigInt(Math.round(timesPowerOfTwo(part, -grid))) << BigInt(Math.max(grid - unit, 0)),
  );
  const step = BigInt(Math.max(unit - grid, 0));
  const evaluate = (weight: (power: number) => bigint): Gaussian => {
    let [re, im] = [0n, 0n];
    for (let i = degreeOf(p), shift = 0n; i >= 0; i--, shift += step) {
      [re, im] = [re * x - im * y + ((weight(i) * p[i]) << shift), re * y + im * x];
    }
    return [re, im];
  };
  const [slope, value] = [rounded(evaluate(BigInt)), rounded(evaluate(() => 1n))];
  if (modulus(value) === 0) return { re: 1e300, im: 0 };
  const ratio = quotient(slope, value);
  const exponent = Math.min(slope.exponent - value.exponent, RANGE);
  return scaleComplex(ratio, exponent);
}

/** Points in random directions, at the estimated moduli that the real roots have not taken. */
function startingPoints(exponents: number[], reals: number[]): Complex[] {
  const left = exponents.slice();
  for (const x of reals) {
    const distances = left.map((exponent) => Math.abs(exponent - exponentOf(x)));
    left.splice(distances.indexOf(Math.min(...distances)), 1);
  }
  const random = seededRandom(exponents.length);
  return left
    .filter((_, k) => k % 2 === 0)
    .map((exponent) => {
      const [radius, t] = [timesPowerOfTwo(1 + random() / 4, Math.round(exponent)), random()];
      return { re: (2 * radius * t) / (1 + t * t), im: (radius * (1 - t * t)) / (1 + t * t) };
    });
}

/** The roots above the axis of p in z/2^unit, given all its real ones. */
export function upperRoots(p: Polynomial, unit: number, reals: number[]): Complex[] {
  if (reals.length === degreeOf(p)) return [];
  const exponents = rootExponents(p).map((exponent) => exponent + unit);
  if (exponents.some((exponent) => Math.abs(exponent) > RANGE)) {
    throw badInput('cluster needs all roots, real or not, between 1e-289 and 1e289 in modulus');
  }
  const points = startingPoints(exponents, reals);
  const fixed = reals.map((re) => ({ re, im: 0 }));
  /** Moves point k, and returns whether it is still on its way. */
  const move = (k: number): boolean => {
    const z = points[k];
    const pull = deflatedSlope(z, elasticity(p, unit, z), [...fixed, ...points, ...points.map(conjugate)]);
    const step = modulus(pull) > 0.01 ? reciprocal(pull) : { re: 0.5, im: 0.5 };
    const next = product(z, step.re === 1 ? { re: 0.5, im: -step.im } : { re: 1 - step.re, im: -step.im });
    // A point on the axis could never leave it.
    points[k] = { re: next.re, im: Math.max(Math.abs(next.im), (EPSILON / 4) * modulus(next)) };
    return !(modulus(step) <= 4 * EPSILON);
  };
  let active = [...points.keys()];
  for (let sweep = 0; sweep < MAX_SWEEPS && active.length > 0; sweep++) active = active.filter(move);
  if (active.length > 0)
    throw new EigenError('NO_CONVERGENCE', 'the complex roots did not converge; leave cluster out');
  return points;
}
