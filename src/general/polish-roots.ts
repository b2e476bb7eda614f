// Aberth's iteration, for roots that the companion matrix left with few digits because others are far larger.
import {
  type Complex,
  type ComplexArray,
  type Numbers,
  conjugate,
  modulus,
  product,
  quotient,
} from '../common/complex.js';
import { EPSILON, hypotenuse } from '../common/scaling.js';

/** A root is good if it is exact for coefficients that differ by this share times the degree. */
const GOOD = 2 * EPSILON;
/** Roots within this factor of good are left alone: together they are the roots of one nearby polynomial. */
const LENIENCE = 16;
const MAX_SWEEPS = 80;
/** Turns the starts off the real axis, so that two real roots can become a pair. */
const TILT = { re: 1, im: 1e-6 };
const ONE = { re: 1, im: 0 };

/** The backward error |p(z)| / Σ|cₖ||z|ᵏ, and z·p′(z)/p(z). Outside the unit circle, Horner's rule runs on 1/z. */
function evaluate(c: Numbers, z: Complex): { error: number; slope: Complex } {
  const degree = c.re.length - 1;
  const outside = modulus(z) > 1;
  const w = outside ? quotient(ONE, z) : z;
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

/** zₖ − 1 / (p′/p − Σ 1/(zₖ − zⱼ)), with every term multiplied by zₖ to keep it in range. */
function aberthStep(roots: Complex[], k: number, slope: Complex): Complex {
  const z = roots[k];
  const pull = { ...slope };
  for (const other of roots) {
    if (other.re === z.re && other.im === z.im) continue;
    const term = quotient(z, { re: z.re - other.re, im: z.im - other.im });
    pull.re -= term.re;
    pull.im -= term.im;
  }
  const step = quotient(z, pull);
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

/**
 * Improves all the roots of a polynomial without a root at zero, in place, or leaves them as they are. `least` is the
 * expected modulus of the smallest.
 */
export function polishRoots(c: Numbers, { re, im }: ComplexArray, least: number): void {
  const good = GOOD * re.length;
  const acceptable = (z: Complex): boolean => evaluate(c, z).error <= LENIENCE * good;
  let roots = Array.from(re, (x, k) => ({ re: x, im: im[k] }));
  if (roots.every(acceptable)) return;
  let moving = [...roots.keys()].filter((k) => !(evaluate(c, roots[k]).error <= good));
  for (const k of moving) roots[k] = product(modulus(roots[k]) > 0 ? roots[k] : { re: least, im: k * least }, TILT);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    moving = moving.filter((k) => {
      const { error, slope } = evaluate(c, roots[k]);
      if (error > good) roots[k] = aberthStep(roots, k, slope);
      return error > good;
    });
  }
  if (!c.im) roots = pairUp(roots);
  if (roots.every(acceptable)) roots.forEach((z, k) => ([re[k], im[k]] = [z.re + 0, z.im + 0]));
}
