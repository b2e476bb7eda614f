// The check that a converged iteration has lost no eigenvalue and found none twice.
import { type Complex, type ComplexArray, modulus, product, toComplexArray } from '../../core/complex.js';
import { hypotenuse } from '../../core/scaling.js';
import { part, readColumn } from '../../linear/block.js';
import { copyOut } from '../../runtime/arrays.js';
import { Corrector } from './aberth.js';
import type { Span } from './determinant.js';
import { type Discs, groupDiscs } from './disc-groups.js';
import { CROSS, ROUNDING, along } from './noise.js';

const PROBES = 16;
/** cos and sin of 2π/PROBES. */
const TURN: Complex = { re: 0.9238795325112867, im: 0.3826834323650898 };

/** Eigenvalues less approximations within a circle around a group: the contour integral of p′/p − Σ 1/(z − zⱼ). */
function surplusAround(corrector: Corrector, block: Span, { re, im, radii }: Discs, group: number[]): number {
  const mean = (part: Float64Array): number => group.reduce((sum, k) => sum + part[k], 0) / group.length;
  const centre = { re: mean(re), im: mean(im) };
  const extent = group.reduce(
    (most, k) => Math.max(most, hypotenuse(re[k] - centre.re, im[k] - centre.im) + radii[k]),
    0,
  );
  const spokes = [{ re: 2 * extent, im: 0 }];
  while (spokes.length < PROBES) spokes.push(product(spokes[spokes.length - 1], TURN));
  const points = spokes.map((spoke) => ({ re: centre.re + spoke.re, im: centre.im + spoke.im }));
  const terms = corrector
    .evaluate(block, points)
    .map((ratio, i) => product(corrector.deflate(block, points[i], ratio), spokes[i]).re);
  return terms.reduce((sum, term) => sum + term) / PROBES;
}

function matchesTrace(diag: ComplexArray, { start }: Span, { re, im, radii }: Discs): boolean {
  let [offRe, offIm, allowed] = [0, 0, 0];
  radii.forEach((radius, k) => {
    offRe += re[k] - diag.re[start + k];
    offIm += im[k] - diag.im[start + k];
    allowed += radius;
  });
  return hypotenuse(offRe, offIm) <= allowed;
}

/** The values of a block, each with a radius that is a generous estimate of its error. */
export function discsOf(corrector: Corrector, { start, size }: Span): Discs {
  const radii = copyOut(corrector.steps + 8 * start, size).map((step) => 8 * (step + ROUNDING * corrector.matrix.norm));
  return { ...toComplexArray(readColumn(part(corrector.values, start, 0, size), 0)), radii };
}

/** Eigenvalues less approximations within a circle, if p′/p shows a root there and the same count from all sides. */
function clearSurplus(corrector: Corrector, block: Span, centre: Complex, radius: number, ratios: Complex[]): number {
  const terms = CROSS.map((d, i) =>
    product(corrector.deflate(block, along(centre, d, radius), ratios[i]), { re: radius * d.re, im: radius * d.im }),
  );
  const count = Math.round(terms[0].re);
  const clear = terms.every(({ re, im }, i) => hypotenuse(re - count, im) < 0.25 && radius * modulus(ratios[i]) > 0.5);
  return clear ? count : NaN;
}

/**
 * In the noise around an ill-conditioned eigenvalue a step says little about the error. So a circle grows around each
 * value until it is clear of the noise and the count is even, or it is uneven on two circles running.
 */
function balancesBeyondNoise(corrector: Corrector, block: Span, { re, im, radii }: Discs): boolean {
  let open = Array.from(radii, (radius, k) => ({ centre: { re: re[k], im: im[k] }, radius, surplus: NaN }));
  while (open.length > 0) {
    const ratios = corrector.evaluate(
      block,
      open.flatMap(({ centre, radius }) => CROSS.map((d) => along(centre, d, radius))),
    );
    const next: typeof open = [];
    for (const [i, { centre, radius, surplus: before }] of open.entries()) {
      const surplus = clearSurplus(corrector, block, centre, radius, ratios.slice(4 * i, 4 * i + 4));
      if (surplus === 0) continue;
      if (surplus === before || !(radius < corrector.matrix.norm)) return false;
      next.push({ centre, radius: 3 * radius, surplus });
    }
    open = next;
  }
  return true;
}

/** A disc on its own holds an eigenvalue of its own. Where discs overlap, the eigenvalues among them are counted. */
export function isComplete(corrector: Corrector, block: Span, discs: Discs): boolean {
  const isEven = (group: number[]): boolean =>
    group.length === 1 || Math.abs(surplusAround(corrector, block, discs, group)) < 0.5;
  return (
    (matchesTrace(corrector.matrix.diag, block, discs) && groupDiscs(discs).every(isEven)) ||
    balancesBeyondNoise(corrector, block, discs)
  );
}
