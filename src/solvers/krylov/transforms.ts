// The operators that the iterations work on, and how their eigenvalues θ stand for those of the pencil.
import { type Complex, modulus, product, quotient } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { hypotenuse } from '../../core/scaling.js';
import { type Block, allocateBlock, isComplex, scaleBlock } from '../../linear/block.js';
import { scoped } from '../../runtime/memory.js';
import type { Projection, Transform } from './iteration.js';
import type { Product } from './linear-map.js';
import { type Inverse, Pencil } from './pencil.js';

/** How much a value is wanted: the more, the higher. */
export type Merit = (value: Complex) => number;
/** Decomposes a small matrix, in the current scope, with its values in descending order of merit. */
export type Projector = (h: Block, merit: Merit) => Projection;

export const real = (re: number): Complex => ({ re, im: 0 });

/** The positions of the values, the best first. */
export function byMerit(values: Complex[], merit: Merit): number[] {
  const merits = values.map(merit);
  return values.map((_, j) => j).sort((i, j) => merits[j] - merits[i] || 0);
}

/** sign·M⁻¹·N, where either factor may be absent, but not both. Its adjoint is Nᴴ·M⁻ᴴ. */
function compose(solve: Product | undefined, apply: Product | undefined, sign: number): Product {
  return (y, x, withAdjoint) => {
    if (solve && apply) {
      scoped(() => {
        const between = allocateBlock(x.rows, 1, isComplex(x));
        (withAdjoint ? solve : apply)(between, x, withAdjoint);
        (withAdjoint ? apply : solve)(y, between, withAdjoint);
      });
    } else (solve ?? apply)?.(y, x, withAdjoint);
    if (sign < 0) scaleBlock(y, -1);
  };
}

/** The products and solves of a pencil, or of its adjoint, whose vectors are the left ones. */
export interface Side {
  pencil: Pencil;
  project: Projector;
  mirrored: boolean;
}

export function facing(product: Product | undefined, { mirrored }: Side): Product | undefined {
  return product && mirrored ? (y, x, withAdjoint) => product(y, x, !withAdjoint) : product;
}

/** sign·B⁻¹A, whose values are scored by their merit. */
export function directTransform(side: Side, solveMass: Product | undefined, merit: Merit, sign = 1): Transform {
  const { pencil, project } = side;
  const valueAt = (theta: Complex): Complex => ({ re: sign * theta.re, im: sign * theta.im });
  const score = (theta: Complex): number => merit(valueAt(theta));
  return {
    apply: compose(facing(solveMass, side), facing(pencil.a.apply, side), sign),
    hermitian: pencil.hermitian,
    score,
    valueAt,
    scoreAt: (level) => level,
    project: (h) => project(h, score),
    norm: pencil.b ? 0 : pencil.a.norm,
  };
}

/** sign·(A − σB)⁻¹B, for which λ = σ + sign/θ. */
function inverseTransform(
  side: Side,
  { solve }: Inverse,
  shift: Complex,
  sign: number,
  score: Merit,
): Omit<Transform, 'scoreAt'> {
  const { pencil, project } = side;
  return {
    apply: compose(facing(solve, side), facing(pencil.b?.apply, side), sign),
    hermitian: pencil.hermitian,
    score,
    valueAt(theta) {
      const offset = quotient(real(sign), theta.re === 0 && theta.im === 0 ? real(1e-200) : theta);
      return { re: shift.re + offset.re, im: shift.im + offset.im };
    },
    project: (h) => project(h, score),
    inverseOf: pencil.grain + modulus(shift),
    norm: 0,
  };
}

/** For the merit sign·λ, with σ beyond every value that is still to be found: all θ are then positive. */
export function endTransform(side: Side, inverse: Inverse, shift: number, sign: number): Transform {
  return {
    ...inverseTransform(side, inverse, real(shift), -sign, (theta) => theta.re),
    scoreAt: (level) => 1 / (sign * shift - level),
    bottom: () => 0,
  };
}

/** For the merit −|λ − to|, with σ at or near `to`. The score is 1/|λ − to|. */
export function nearestTransform(side: Side, inverse: Inverse, shift: Complex, to: Complex): Transform {
  const offset = { re: shift.re - to.re, im: shift.im - to.im };
  const score = (theta: Complex): number => {
    const { re, im } = product(offset, theta);
    const ratio = hypotenuse(1 + re, im);
    // Lanczos must take a θ that dwarfs the rest first, even where rounding says that another is nearer.
    return modulus(theta) / (side.pencil.hermitian ? Math.max(0.5, Math.min(ratio, 2)) : Math.max(ratio, 1e-100));
  };
  return {
    ...inverseTransform(side, inverse, shift, 1, score),
    scoreAt: (level) => (level < 0 ? -1 / level : Infinity),
  };
}

/** Allocates the inverse at `shift`; if a user's solve fails there, as it may on an eigenvalue, at a shift close by. */
export function invertNear({ pencil, mirrored }: Side, shift: Complex): { inverse: Inverse; shift: Complex } {
  const at = (sigma: Complex): { inverse: Inverse; shift: Complex } => ({
    inverse: pencil.invert(mirrored ? { re: sigma.re, im: -sigma.im } : sigma),
    shift: sigma,
  });
  try {
    return at(shift);
  } catch (error) {
    if (!(error instanceof EigenError && error.code === 'BAD_INPUT')) throw error;
    return at({ re: shift.re - 1e-12 * (pencil.norm + modulus(shift)), im: shift.im });
  }
}
