// A − λB in linear memory, both scaled to a norm near 1: its products, its shifted inverses and its residuals.
import { type Complex, modulus } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import type { Selection } from '../../core/request.js';
import { exponentOf, timesPowerOfTwo } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, isComplex, scaleBlock } from '../../linear/block.js';
import { addScaled, fillRandom, vectorLength } from '../../linear/vector.js';
import { type Checked, type MatrixFree, type Stored, isStored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import { type Analysis, analyze } from '../../operators/sparse/analysis.js';
import { factorShifted, solveFactored } from '../../operators/sparse/factor.js';
import type { Inertia } from '../../operators/sparse/multifrontal.js';
import { type SparseBlock, loadSparse } from '../../operators/sparse/sparse-block.js';
import { scoped } from '../../runtime/memory.js';
import { type Discs, PENALTY, measureDiscs } from './discs.js';
import { type LinearMap, type Product, loadMap, throughCallback } from './linear-map.js';
import type { Work } from './work.js';

/** Products with the inverse of a matrix, and its inertia if it was factored. */
export interface Inverse {
  solve: Product;
  inertia?: Inertia;
}

/** No scaled shift needs to be larger, and products with this one cannot overflow. */
const LARGEST_SHIFT = 1e100;
/** How far a user's solve may miss, relative to ‖A − σB‖·‖y‖, before it is taken for the solve of something else. */
const SOLVE_MISMATCH = 1e-3;

export function hasSolve(a: Checked): a is MatrixFree & { solve: NonNullable<MatrixFree['solve']> } {
  return a.kind === 'operator' && !!a.solve;
}

export function sparseOf({ sparse, source, unit }: LinearMap): SparseBlock {
  return sparse ?? loadSparse(toSparse(source as Stored), 1 / unit);
}

/** Allocates the factors. */
export function factoredInverse(analysis: Analysis, shift: Complex, work: Work): Required<Inverse> {
  const factors = factorShifted(analysis, shift);
  const solve: Product = (y, x, withAdjoint) => {
    work.products++;
    copyBlock(y, x);
    solveFactored(factors, y, withAdjoint);
  };
  return { solve, inertia: factors };
}

/** The `solve` of an operator, at a shift in the user's units. */
export function callbackInverse({ source, unit }: LinearMap, shift: Complex, work: Work): Product {
  return (y, x, withAdjoint) => {
    if (withAdjoint || !hasSolve(source))
      throw badInput(
        "left vectors need solves with the adjoint, which an operator's solve does not give; pass a sparse matrix",
      );
    work.products++;
    throughCallback(y, x, source.complex, (from, to) => source.solve({ ...shift }, from, to));
    scaleBlock(y, unit);
  };
}

export class Pencil {
  readonly a: LinearMap;
  readonly b: LinearMap | undefined;
  readonly n: number;
  readonly complex: boolean;
  readonly hermitian: boolean;
  readonly work: Work;
  /** Whether both matrices have entries to factor. */
  readonly stored: boolean;
  /** The size of a typical large eigenvalue. */
  readonly norm: number;
  /** What the errors of small eigenvalues are relative to, if they come from a factorisation: the norm without penalties. */
  readonly grain: number;
  /** Of a sparse A. */
  protected readonly discs: Discs | undefined;
  protected analysis: Analysis | undefined;
  /** The user's eigenvalues are these times 2^exponent. */
  private readonly exponent: number;

  /** Loads both matrices into the current scope. */
  constructor(a: Checked, b: Checked | undefined, hermitian: boolean, work: Work) {
    this.a = loadMap(a, work);
    this.b = b && loadMap(b, work);
    this.n = a.rows;
    this.complex = a.complex || !!b?.complex;
    this.hermitian = hermitian;
    this.work = work;
    this.stored = isStored(a) && (!b || isStored(b));
    this.norm = this.a.norm / (this.b?.norm ?? 1);
    this.discs = this.a.sparse && measureDiscs(a as Stored, this.a.unit);
    const share = (this.discs?.coupling ?? 0) / this.a.norm;
    this.grain = share > 0 && PENALTY * share < 1 ? Math.max(share, 1 / LARGEST_SHIFT) * this.norm : this.norm;
    this.exponent = exponentOf(this.a.unit) - exponentOf(this.b?.unit ?? 1);
  }

  scale(x: number): number {
    return Number.isFinite(x)
      ? Math.max(-LARGEST_SHIFT, Math.min(timesPowerOfTwo(x, -this.exponent), LARGEST_SHIFT))
      : x;
  }

  unscale(x: number): number {
    return timesPowerOfTwo(x, this.exponent) + 0;
  }

  scaleSelection(selection: Selection): Selection {
    if (selection.kind === 'between')
      return { ...selection, low: this.scale(selection.low), high: this.scale(selection.high) };
    if (selection.kind !== 'nearest') return selection;
    return { ...selection, to: { re: this.scale(selection.to.re), im: this.scale(selection.to.im) } };
  }

  /** A bound on ‖A − σB‖, as far as the norms are known. */
  normAt(shift: Complex): number {
    return this.a.norm + modulus(shift) * (this.b?.norm ?? 1);
  }

  /** The same without penalties. */
  grainAt(shift: Complex): number {
    return (this.grain + modulus(shift)) * (this.b?.norm ?? 1);
  }

  /** Whether shifted inverses can be had, for at most `maxFlops` each. */
  canInvert(maxFlops = Infinity): boolean {
    if (!this.stored) return hasSolve(this.a.source);
    this.analysis ??= scoped(() => analyze(sparseOf(this.a), this.b && sparseOf(this.b), this.hermitian, maxFlops));
    return !!this.analysis;
  }

  /** Refuses a job that cannot do without shifted inverses, if there are none. */
  requireInverse(job: string): void {
    if (this.canInvert()) return;
    const advice = 'values at an end of the spectrum need none';
    if (!this.stored)
      throw badInput(
        `${job} needs solves with A − σB: give the operator a solve(σ, x, y), or pass sparse matrices; ${advice}`,
      );
    throw new EigenError(
      'TOO_LARGE',
      `${job} needs a sparse factorisation of order ${this.n}, which would not fit in memory; ${advice}`,
    );
  }

  /** Allocates (A − σB)⁻¹. */
  invert(shift: Complex): Inverse {
    if (this.analysis) return factoredInverse(this.analysis, shift, this.work);
    const solve = callbackInverse(this.a, { re: this.unscale(shift.re), im: this.unscale(shift.im) }, this.work);
    scoped(() => {
      const [x, y, back] = [0, 1, 2].map(() => allocateBlock(this.n, 1, this.complex));
      fillRandom(x, seededRandom(3));
      solve(y, x);
      this.applyShifted(back, y, shift);
      addScaled(back, x, -1);
      if (vectorLength(back) <= SOLVE_MISMATCH * this.normAt(shift) * vectorLength(y)) return;
      throw badInput(
        `a.solve must write (A − σB)⁻¹·x into y, but at σ = ${this.unscale(shift.re)} (A − σB)·y is far from x`,
      );
    });
    return { solve };
  }

  /** y = (A − σB)·x, or the same with the adjoint of that matrix. */
  applyShifted(y: Block, x: Block, shift: Complex, withAdjoint = false): void {
    this.a.apply(y, x, withAdjoint);
    scoped(() => {
      const weighted = this.b ? allocateBlock(this.n, 1, isComplex(x)) : x;
      this.b?.apply(weighted, x, withAdjoint);
      addScaled(y, weighted, -shift.re, withAdjoint ? shift.im : -shift.im);
    });
  }

  /** ‖Ax − λBx‖, and whether it is small enough to call the pair converged. */
  residual(x: Block, value: Complex, tolerance: number, withAdjoint = false): { length: number; sound: boolean } {
    return scoped(() => {
      const y = allocateBlock(this.n, 1, isComplex(x));
      this.applyShifted(y, x, value, withAdjoint);
      const length = vectorLength(y);
      return { length, sound: length <= residualLimit(tolerance) * this.normAt(value) * vectorLength(x) };
    });
  }
}

/** A measured residual above this, relative to the norm, shows that the iteration was misled by inexact products. */
export function residualLimit(tolerance: number): number {
  return Math.max(1e-8, 30 * tolerance);
}
