// What the solvers know of a pencil A − λB in linear memory, whatever its structure.
import { type Complex, modulus } from '../core/complex.js';
import { EPSILON } from '../core/scaling.js';
import { type Block, allocateBlock, isComplex } from '../linear/block.js';
import type { Weighting } from '../linear/orthogonalize.js';
import { addScaled, vectorLength } from '../linear/vector.js';
import { scoped } from '../runtime/memory.js';

/** Writes a matrix times the column x, or its adjoint times x, into another column y. */
export type Product = (y: Block, x: Block, withAdjoint?: boolean) => void;

/** One matrix, scaled so that its norm is of order 1. */
export interface LinearMap {
  apply: Product;
  norm: number;
}

export interface Inertia {
  /** For a Hermitian pencil, the eigenvalues of A − σB that are below zero by more than rounding error. */
  negative: number;
  /** The pivots that are zero to within rounding error: the nullity, or for a hub with hundreds of leaves one more. */
  zero: number;
}

/** The factors of A − σB. Zero pivots are raised to rounding level, so a solve is then huge along the null vectors, but finite. */
export interface Factors {
  /** Overwrites the column x with (A − σB)⁻¹x, or (A − σB)⁻ᴴx. If A, B or σ is complex, so is x. */
  solve(x: Block, withAdjoint?: boolean): void;
  /** Absent if the caller's own function does the solves. */
  inertia?: Inertia | undefined;
}

export interface Operator {
  size: number;
  complex: boolean;
  a: LinearMap;
  /** I if absent. */
  b: LinearMap | undefined;
  /** Allocates the factors in the current scope. Earlier ones may become invalid. */
  factor(shift: Complex): Factors;
  /**
   * Only with B = I: sets column k of x to (A − values[k]·I)⁻²·start, at length 1, faster than one by one. Returns the
   * residuals less their parts along the columns, which are only the errors of the values.
   */
  draft?(values: Float64Array, start: Block, x: Block): Float64Array;
}

/** One structure's way to factor A − σB at any σ. It holds no linear memory between calls. */
export interface Factorization {
  /** Estimated nanoseconds, at a real shift. */
  cost: number;
  solveCost: number;
  factor(shift: Complex): Factors;
  /** Of a Hermitian A − σB, without keeping the factors. */
  inertia(shift: number): Inertia;
}

type Maps = Pick<Operator, 'a' | 'b'>;

/** ‖A‖ + |σ|·‖B‖, the scale of rounding errors in A − σB. */
export function normAt({ a, b }: Maps, shift: Complex): number {
  return a.norm + modulus(shift) * (b?.norm ?? 1);
}

/** What stands in for a zero pivot: well below the rounding errors of the others. */
export function leastPivot(maps: Maps, shift: Complex): number {
  return (EPSILON / 16) * (normAt(maps, shift) || 1);
}

/** y = (A − σB)·x, or the same with the adjoint of that matrix. */
export function applyShifted({ a, b }: Maps, y: Block, x: Block, shift: Complex, withAdjoint = false): void {
  const im = withAdjoint ? shift.im : -shift.im;
  a.apply(y, x, withAdjoint);
  if (!b) return addScaled(y, x, -shift.re, im);
  scoped(() => {
    const weighted = allocateBlock(x.rows, 1, isComplex(x));
    b.apply(weighted, x, withAdjoint);
    addScaled(y, weighted, -shift.re, im);
  });
}

/** ‖Ax − λBx‖, or the same of a left vector. */
export function residualOf(maps: Maps, x: Block, value: Complex, left = false): number {
  return scoped(() => {
    const y = allocateBlock(x.rows, 1, isComplex(x));
    applyShifted(maps, y, x, value, left);
    return vectorLength(y);
  });
}

/** Allocates a column for the inner product of B; undefined for B = I. */
export function weightingOf({ size, complex, b }: Pick<Operator, 'size' | 'complex' | 'b'>): Weighting | undefined {
  if (!b) return undefined;
  const weighted = allocateBlock(size, 1, complex);
  return (x) => (b.apply(weighted, x), weighted);
}

/** The relative rounding error of a measured residual of length n. */
export function residualNoise(n: number): number {
  return 2 * EPSILON * (6 + Math.sqrt(n));
}

/** The larger of ‖Av − σu‖ and, if `bothSides`, ‖Aᴴu − σv‖. */
export function tripletResidual(apply: Product, u: Block, v: Block, value: number, bothSides = true): number {
  const side = (x: Block, other: Block, withAdjoint: boolean): number =>
    scoped(() => {
      const y = allocateBlock(x.rows, 1, isComplex(x));
      apply(y, other, withAdjoint);
      addScaled(y, x, -value);
      return vectorLength(y);
    });
  return Math.max(side(u, v, false), bothSides ? side(v, u, true) : 0);
}
