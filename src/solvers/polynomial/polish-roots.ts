// Aberth's iteration, for roots that the companion matrix left with few digits because others are far larger.
// It moves only those, one at a time, and needs no kernel, so it does not share the loop of solvers/aberth.
import {
  type Complex,
  type ComplexArray,
  type Numbers,
  conjugate,
  modulus,
  product,
  quotient,
  reciprocal,
} from '../../core/complex.js';
import { EPSILON, SMALLEST, hypotenuse, timesPowerOfTwo } from '../../core/scaling.js';
import type { Edge } from './newton-polygon.js';

/** A root is good if it is exact for coefficients that differ by this share times the degree. */
const GOOD = 2 * EPSILON;
/** Roots within this factor of good are left alone: together they are the roots of one nearby polynomial. */
const LENIENCE = 16;
const MAX_SWEEPS = 80;
/** Turns the starts off the real axis, so that two real roots can become a pair. */
const TILT = { re: 1, im: 1e-6 };
/** The golden angle: any run of its multiples is spread around the circle. */
const GOLDEN_TURN = { re: -0.7373688780783197, im: 0.6754902942615238 };
const ONE = { re: 1, im: 0 };

/** The backward error |p(z)| / Σ|cₖ||z|ᵏ, and z·p′(z)/p(z). Outside the unit circle, Horner's rule runs on 1/z. */
function evaluate(c: Numbers, z: Complex): { error: number; slope: Complex } {
  const degree = c.re.length - 1;
  const outside = modulus(z) > 1;
  const w = outside ? reciprocal(z) : z;
  const radius = modulus(w);
  let [value, weighted, bound] = [{ re: 0, im: 0 }, { re: 0, im: 0 }, 0];
  for (let step = 0; step <= degree; step++) {
    const k = outside ? step : degree - step;
    const [re, im] = [c.re[k], c.im?.[k] ?? 0];
    const [v, d] = [product(value, w), product(weighted, w)];
    value = { re: v.re + re, im: v.im + im };
    weighted = { re: d.re + k * re, im: d.im + k * im };
    bound = bound * radius + hypotenuse(re, im);
  }
  return { error: modulus(value) / bound, slope: quotient(weighted, value) };
}

/** z·(p′/p − Σ 1/(z − zⱼ)) from `slope` = z·p′/p. Aberth's step is −z over this; the factor z keeps all in range. */
export function deflatedSlope(z: Complex, slope: Complex, roots: Complex[]): Complex {
  const pull = { ...slope };
  for (const other of roots) {
    if (other.re === z.re && other.im === z.im) continue;
    const term = quotient(z, { re: z.re - other.re, im: z.im - other.im });
    pull.re -= term.re;
    pull.im -= term.im;
  }
  return pull;
}

function aberthStep(roots: Complex[], k: number, slope: Complex): Complex {
  const z = roots[k];
  const step = quotient(z, deflatedSlope(z, slope, roots));
  return { re: z.re - step.re, im: z.im - step.im };
}

/** Each root takes the one nearest to its mirror image as its conjugate, or becomes real if that is itself. */
function pairUp(roots: Complex[]): Complex[] {
  const paired: Complex[] = [];
  const waiting = new Set(roots);
  for (const z of waiting) {
    const distance = (other: Complex): number => hypotenuse(other.re - z.re, other.im + z.im);
    let partner = z;
    for (const other of waiting) if (distance(other) < distance(partner)) partner = other;
    waiting.delete(z);
    waiting.delete(partner);
    paired.push(...(partner === z ? [{ re: z.re, im: 0 }] : [z, conjugate(z)]));
  }
  return paired;
}

/** Points on the circles where the Newton polygon expects the roots (Bini). */
function pointsOnCircles(edges: Edge[]): Complex[] {
  let direction = ONE;
  return edges.flatMap(({ from, to, exponent }) => {
    const radius = { re: timesPowerOfTwo(1, Math.round(exponent)), im: 0 };
    return Array.from({ length: to - from }, () => product((direction = product(direction, GOLDEN_TURN)), radius));
  });
}

/** Moves the roots that are not `good`, in place, until they are or the sweeps run out. */
function iterate(c: Numbers, roots: Complex[], good: number): void {
  let moving = [...roots.keys()].filter((k) => !(evaluate(c, roots[k]).error <= good));
  for (const k of moving) roots[k] = product(roots[k], TILT);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    moving = moving.filter((k) => {
      const { error, slope } = evaluate(c, roots[k]);
      if (error > good) roots[k] = aberthStep(roots, k, slope);
      return error > good;
    });
  }
}

/**
 * Improves all the roots of a polynomial without a root at zero, in place, or leaves them as they are. If the small
 * ones have no right digit to build on, it starts afresh from the `edges` of the polygon.
 */
export function polishRoots(c: Numbers, { re, im }: ComplexArray, edges: Edge[]): void {
  const good = GOOD * re.length;
  // A root below the normal range has fewer digits to give.
  const acceptable = (z: Complex): boolean =>
    evaluate(c, z).error <= LENIENCE * good || (modulus(z) < SMALLEST && edges[0].exponent < -1020);
  const given = Array.from(re, (x, k) => ({ re: x, im: im[k] }));
  if (given.every(acceptable)) return;
  for (const starts of [given, pointsOnCircles(edges)]) {
    iterate(c, starts, good);
    const roots = c.im ? starts : pairUp(starts);
    if (!roots.every(acceptable)) continue;
    roots.forEach((z, k) => ([re[k], im[k]] = [z.re + 0, z.im + 0]));
    return;
  }
}
