// A − λB for matrices of any kind: the `Operator` of the iterative methods and of the analysis of results.
import type { Complex } from '../core/complex.js';
import { EigenError, badInput } from '../core/errors.js';
import { seededRandom } from '../core/random.js';
import { exponentOf, timesPowerOfTwo } from '../core/scaling.js';
import { allocateBlock, copyBlock, scaleBlock } from '../linear/block.js';
import { addScaled, fillRandom, vectorLength } from '../linear/vector.js';
import type { Checked, MatrixFree } from '../matrix/checked.js';
import { type Problem, hasEntries, isComplexProblem, problemWidths } from '../matrix/problem.js';
import type { Bandwidths } from '../matrix/structure.js';
import { scoped } from '../runtime/memory.js';
import { arithmetic, orderingCost, productCost } from './cost.js';
import { prepareFactorization } from './factorization.js';
import { type LoadedMap, type MapOptions, type Meter, charge, loadMap, throughCallback } from './linear-map.js';
import { type Factorization, type Factors, type Operator, applyShifted, normAt } from './operator.js';

/** No scaled shift needs to be larger, and products with this one cannot overflow. */
const LARGEST_SHIFT = 1e140;
/** How far a user's solve may miss, relative to ‖A − σB‖·‖y‖, before it is taken for the solve of something else. */
const SOLVE_MISMATCH = 1e-3;
/** Up to this many off-diagonals on a side, elimination within the band beats the sparse factorisation. */
const NARROW = 8;

export function hasSolve(a: Checked): a is MatrixFree & { solve: NonNullable<MatrixFree['solve']> } {
  return a.kind === 'operator' && !!a.solve;
}

/** The `solve` of an operator, at a shift in the user's units. */
export function callbackFactors({ source, unit }: LoadedMap, shift: Complex): Factors {
  return {
    solve(x, withAdjoint) {
      if (withAdjoint || !hasSolve(source))
        throw badInput(
          "left vectors need solves with the adjoint, which an operator's solve does not give; pass a sparse matrix",
        );
      throughCallback(x, x, source.complex, (from, to) => source.solve({ ...shift }, from, to));
      scaleBlock(x, unit);
    },
  };
}

/** If both matrices are `hermitian`, shifts must be real, and factors give the inertia. */
export type PencilOptions = Omit<MapOptions, 'widths'>;

/** Elimination within a wider band is still the leaner way for a sparse matrix that is factored at many shifts. */
const NARROW_FOR_MANY = 24;

/** The widths in which to hold and factor the pencil, if that is best done as a band. */
function bandWidths(problem: Problem, { bounded }: PencilOptions): Bandwidths | undefined {
  // The band LU does not equilibrate A − σB, which an iteration needs where B is graded or singular.
  if (!hasEntries(problem) || (problem.b && !bounded)) return undefined;
  const { lower, upper } = problemWidths(problem);
  const n = problem.a.rows;
  const narrow = bounded
    ? (lower <= 1 || 16 * lower * (lower + upper) <= n * n) && (problem.a.kind !== 'sparse' || lower <= NARROW_FOR_MANY)
    : Math.max(lower, upper) <= NARROW;
  return narrow ? { lower, upper } : undefined;
}

export class Pencil implements Operator {
  readonly a: LoadedMap;
  readonly b: LoadedMap | undefined;
  readonly size: number;
  readonly complex: boolean;
  readonly hermitian: boolean;
  /** Whether both matrices have entries to factor. */
  readonly stored: boolean;
  /** ‖A‖/‖B‖, the size of value at which the two matrices weigh alike. */
  readonly norm: number;
  /** The user's eigenvalues are those of this pencil times 2^exponent. */
  readonly exponent: number;
  readonly meter: Meter;
  /** Present once `canFactor` has succeeded on stored matrices. */
  factorization: Factorization | undefined;
  /** For a sparse factorisation; see `Request`. */
  pivotThreshold: number | undefined;

  /** Loads both matrices into the current scope. */
  constructor(problem: Problem, options: PencilOptions = {}) {
    this.meter = options.meter ?? { products: 0, spent: 0 };
    const settings = { ...options, meter: this.meter, widths: bandWidths(problem, options) };
    this.a = loadMap(problem.a, settings);
    this.b = problem.b && loadMap(problem.b, settings);
    this.size = problem.a.rows;
    this.complex = isComplexProblem(problem);
    this.hermitian = options.hermitian ?? false;
    this.stored = hasEntries(problem);
    this.norm = this.a.norm / (this.b?.norm ?? 1);
    this.exponent = exponentOf(this.a.unit) - exponentOf(this.b?.unit ?? 1);
  }

  /** A value of the user's in the units of this pencil. */
  scale(x: number): number {
    if (!Number.isFinite(x)) return x;
    return Math.max(-LARGEST_SHIFT, Math.min(timesPowerOfTwo(x, -this.exponent), LARGEST_SHIFT));
  }

  unscale(x: number): number {
    return timesPowerOfTwo(x, this.exponent) + 0;
  }

  /** Whether `factor` may be called, at a cost of at most `maxCost` each time. */
  canFactor(maxCost = Infinity): boolean {
    if (!this.stored) return hasSolve(this.a.source);
    if (this.factorization) return true;
    if (this.a.sparse) this.meter.spent += orderingCost(this.size, this.a.sparse.entries);
    this.factorization = prepareFactorization(this.a, this.b, this.hermitian, maxCost, this.pivotThreshold);
    return this.factorization !== undefined;
  }

  /** Refuses a job that cannot do without solves, if there are none. */
  requireFactors(job: string): void {
    if (this.canFactor()) return;
    const advice = 'values at an end of the spectrum need none';
    if (!this.stored)
      throw badInput(
        `${job} needs solves with A − σB: give the operator a solve(σ, x, y), or pass sparse matrices; ${advice}`,
      );
    const kind = this.a.block ? 'dense' : 'sparse';
    throw new EigenError(
      'TOO_LARGE',
      `${job} needs a ${kind} factorisation of order ${this.size}, which would not fit in memory; ${advice}`,
    );
  }

  factor(shift: Complex): Factors {
    this.requireFactors('this job');
    const { factorization, meter } = this;
    const weight = arithmetic(this.complex || shift.im !== 0);
    const { solve, inertia } = factorization ? factorization.factor(shift) : this.#checkedCallback(shift);
    const cost = factorization ? weight * factorization.solveCost : productCost(this.a.source);
    meter.spent += weight * (factorization?.cost ?? 0);
    return { inertia, solve: (x, withAdjoint) => (charge(meter, cost), solve(x, withAdjoint)) };
  }

  #checkedCallback(shift: Complex): Factors {
    const factors = callbackFactors(this.a, { re: this.unscale(shift.re), im: this.unscale(shift.im) });
    scoped(() => {
      const [x, y, back] = [0, 1, 2].map(() => allocateBlock(this.size, 1, this.complex));
      fillRandom(x, seededRandom(3));
      copyBlock(y, x);
      this.meter.products++;
      factors.solve(y);
      applyShifted(this, back, y, shift);
      addScaled(back, x, -1);
      if (vectorLength(back) <= SOLVE_MISMATCH * normAt(this, shift) * vectorLength(y)) return;
      throw badInput(
        `a.solve must write (A − σB)⁻¹·x into y, but at σ = ${this.unscale(shift.re)} (A − σB)·y is far from x`,
      );
    });
    return factors;
  }
}
