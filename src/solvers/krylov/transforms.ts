// The operators that the iterations work on, and how their eigenvalues θ stand for those of the pencil.
import { type Complex, conjugate, modulus, product, quotient, real } from '../../core/complex.js';
import { unless } from '../../core/errors.js';
import { hypotenuse } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, isComplex, scaleBlock } from '../../linear/block.js';
import type { Factors, LinearMap, Product } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import type { Projection, Transform } from './iteration.js';
import { KrylovPencil } from './pencil.js';

/** How much a value is wanted: the more, the higher. */
export type Merit = (value: Complex) => number;
/** Decomposes a small matrix, in the current scope, with its values in descending order of merit. */
export type Projector = (h: Block, merit: Merit) => Projection;

/** The positions of the values, the best first. */
export function byMerit(values: Complex[], merit: Merit): number[] {
  const merits = values.map(merit);
  return values.map((_, j) => j).sort((i, j) => merits[j] - merits[i] || 0);
}

/** The products and solves of a pencil, or of its adjoint, whose vectors are the left ones. */
export interface Side {
  pencil: KrylovPencil;
  project: Projector;
  mirrored: boolean;
}

/** sign·M⁻¹·N, where either factor may be absent, but not both. On the mirrored side both stand for their adjoints. */
function compose({ mirrored }: Side, factors: Factors | undefined, map: LinearMap | undefined, sign: number): Product {
  return (y, x, withAdjoint = false) => {
    if (withAdjoint && factors && map) {
      scoped(() => {
        const between = allocateBlock(x.rows, 1, isComplex(x));
        copyBlock(between, x);
        factors.solve(between, !mirrored);
        map.apply(y, between, !mirrored);
      });
    } else {
      if (map) map.apply(y, x, withAdjoint !== mirrored);
      else copyBlock(y, x);
      factors?.solve(y, withAdjoint !== mirrored);
    }
    if (sign < 0) scaleBlock(y, -1);
  };
}

/** sign·B⁻¹A, whose values are scored by their merit. */
export function directTransform(side: Side, mass: Factors | undefined, merit: Merit, sign = 1): Transform {
  const { pencil, project } = side;
  const valueAt = (theta: Complex): Complex => ({ re: sign * theta.re, im: sign * theta.im });
  const score = (theta: Complex): number => merit(valueAt(theta));
  return {
    apply: compose(side, mass, pencil.a, sign),
    hermitian: pencil.hermitian,
    score,
    valueAt,
    scoreAt: (level) => level,
    project: (h) => project(h, score),
    norm: pencil.b ? 0 : pencil.a.norm,
  };
}

/** sign·(A − σB)⁻¹B, for which λ = σ + sign/θ. */
export function inverseTransform(
  side: Side,
  factors: Factors,
  shift: Complex,
  sign: number,
  score: Merit,
): Omit<Transform, 'scoreAt'> {
  const { pencil, project } = side;
  return {
    apply: compose(side, factors, pencil.b, sign),
    hermitian: pencil.hermitian,
    score,
    valueAt(theta) {
      // A zero θ stands for an infinite value, and any huge one will do.
      const offset = quotient(real(sign), theta.re === 0 && theta.im === 0 ? real(1e-200) : theta);
      return { re: shift.re + offset.re, im: shift.im + offset.im };
    },
    project: (h) => project(h, score),
    inverseOf: pencil.resolution + modulus(shift),
    norm: 0,
  };
}

/** For the merit sign·λ, with σ beyond every value that is still to be found: all θ are then positive. */
export function endTransform(side: Side, factors: Factors, shift: number, sign: number): Transform {
  return {
    ...inverseTransform(side, factors, real(shift), -sign, (theta) => theta.re),
    scoreAt: (level) => (level < sign * shift ? 1 / (sign * shift - level) : Infinity),
    bottom: () => 0,
  };
}

/** For the merit −|λ − to|, with σ at or near `to`. The score is 1/|λ − to|. */
export function nearestTransform(side: Side, factors: Factors, shift: Complex, to: Complex): Transform {
  const offset = { re: shift.re - to.re, im: shift.im - to.im };
  const score = (theta: Complex): number => {
    const { re, im } = product(offset, theta);
    const ratio = hypotenuse(1 + re, im);
    // Lanczos must take a θ that dwarfs the rest first, even where rounding says that another is nearer.
    return modulus(theta) / (side.pencil.hermitian ? Math.max(0.5, Math.min(ratio, 2)) : Math.max(ratio, 1e-100));
  };
  return {
    ...inverseTransform(side, factors, shift, 1, score),
    scoreAt: (level) => (level < 0 ? -1 / level : Infinity),
  };
}

/** A user's solve that fails on an eigenvalue is tried again this far away, relative to the norm: some thousands of rounding errors. */
const SIDESTEP = 1e-12;

/** Allocates the factors at `shift`, or at a shift close by if a user's solve fails there. */
export function factorNear({ pencil, mirrored }: Side, shift: Complex): { factors: Factors; shift: Complex } {
  const at = (sigma: Complex): { factors: Factors; shift: Complex } => ({
    factors: pencil.factor(mirrored ? conjugate(sigma) : sigma),
    shift: sigma,
  });
  if (pencil.stored) return at(shift);
  return (
    unless('BAD_INPUT', () => at(shift)) ??
    at({ re: shift.re - SIDESTEP * (pencil.norm + modulus(shift)), im: shift.im })
  );
}
