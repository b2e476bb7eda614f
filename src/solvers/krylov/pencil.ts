// A pencil together with the request that an iteration on it serves.
import type { Complex } from '../../core/complex.js';
import { type Request, type Selection, isLoose } from '../../core/request.js';
import { Breakdown } from '../../core/solution.js';
import type { Block } from '../../linear/block.js';
import { vectorLength } from '../../linear/vector.js';
import type { Problem } from '../../matrix/problem.js';
import { BLOCKED_FLOP, orderingCost, productCost } from '../../operators/cost.js';
import { normAt, residualOf } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { middleLevel } from '../../operators/sparse/breadth.js';
import { krylovCrossovers } from './crossovers.js';
import type { Ritz, Transform } from './iteration.js';
import { krylovSchur } from './krylov-schur.js';
import { power } from './power.js';
import type { SearchSettings } from './search.js';
import { subspace } from './subspace.js';
import { FREE_TIME, type Work, residualLimit, timeLeft, toleranceFor } from './work.js';

/** A residual above this share of the norm after the first products marks a hard problem. */
const SLOW = 1e-3;
/** How many times longer to wait if the problem looks easy, or if the graph looks too tangled to order quickly. */
const EASY_DELAY = 6;
const TANGLED_DELAY = 60;
/** A dense solve is no cheaper than a product, so dense factors save less than sparse ones, and may cost only this share. */
const DENSE_WORTH = 1 / 24;
/** Lanczos' method takes about this many times 1/√gap products for each bit. On a mesh, 1/√gap is at least its length in levels. */
const PRODUCTS_PER_BIT = 0.6;
/** The share of one factorisation in the time of shift-invert, which also orders, solves and counts. */
const FACTOR_SHARE = 0.4;

export class KrylovPencil extends Pencil {
  readonly work: Work;
  /** What the errors of small values are relative to, if they come from a factorisation. At most `norm`. */
  readonly resolution: number;
  #breadth: number | undefined;

  constructor(problem: Problem, hermitian: boolean, work: Work) {
    super(problem, { hermitian, meter: work });
    this.work = work;
    this.pivotThreshold = work.request.pivotThreshold;
    this.resolution = Math.min(this.norm, this.scale(work.request.resolution ?? Infinity));
  }

  /** Factors that would overdraw the budget end the iteration. */
  override requireFactors(job: string): void {
    const left = timeLeft(this.work);
    if (left < Infinity && this.stored && !this.canFactor(2 * left))
      throw new Breakdown(`${job} needs a factorisation, which takes too long`);
    super.requireFactors(job);
  }

  /** Whether there is a B, beside which products blur the small values, and there is time for factors that do not. */
  canFactorWithMass(): boolean {
    return !!this.b && this.stored && this.canFactor(2 * timeLeft(this.work));
  }

  scaleSelection(selection: Selection): Selection {
    if (selection.kind === 'between')
      return { ...selection, low: this.scale(selection.low), high: this.scale(selection.high) };
    if (selection.kind !== 'nearest') return selection;
    return { ...selection, to: { re: this.scale(selection.to.re), im: this.scale(selection.to.im) } };
  }

  #middleLevel(): number {
    return (this.#breadth ??= this.a.sparse ? middleLevel(this.a.sparse) : 0);
  }

  /** Whether the graph has a level set, and so a separator, whose dense factors take no more than `cost`. */
  #looksSeparable(cost: number): boolean {
    const breadth = this.#middleLevel();
    return 4 * BLOCKED_FLOP * breadth * breadth * breadth <= cost;
  }

  /** Whether factors can be had for `cost`, their ordering included. Where they cannot, finding that out is cheap. */
  canFactorWithin(cost: number): boolean {
    if (!this.stored || this.factorization) return this.stored;
    const left = cost - (this.a.sparse ? orderingCost(this.size, this.a.sparse.entries) : 0);
    return left > 0 && this.#looksSeparable(left) && this.canFactor(left);
  }

  /**
   * The rule for leaving products for the shift-invert transformation. A factorisation is worth about as much as the
   * products still to come; their number is unknown, so it is taken as a multiple of those spent so far. Where a
   * polynomial can do the work, the `spread` of the wanted values and the length of the graph give an estimate.
   */
  favoursFactoring(transform: Transform): (ritz: Ritz, spread?: number, filter?: Transform) => boolean {
    const { work } = this;
    const { probeProducts, factorWorth } = krylovCrossovers;
    const [productsBefore, spentBefore] = [work.products, work.spent];
    let [next, width] = [probeProducts, 0];
    return ({ values, errors, targets, lacking }, spread, filter = transform) => {
      const products = work.products - productsBefore;
      // A shift of A changes its norm, but not the speed of Lanczos' method.
      if (filter === transform) width = Math.max(width, Math.abs(values[0].re - values[values.length - 1].re));
      const norm = spread === undefined ? transform.norm : Math.min(transform.norm, width);
      const easy = filter === transform && products < EASY_DELAY * probeProducts && errors[targets - 1] < SLOW * norm;
      if (products < next || easy) return false;
      let worth = factorWorth * (this.a.block ? DENSE_WORTH : 1) * (work.spent - spentBefore);
      if (spread !== undefined && this.a.sparse && !this.b) {
        const inverseGap = Math.sqrt(((targets + 1) * norm) / spread);
        const ahead = Math.max(
          products / 2,
          lacking * PRODUCTS_PER_BIT * Math.max(inverseGap, this.size / this.#middleLevel()),
        );
        worth = Math.min(worth, Math.max(FREE_TIME, FACTOR_SHARE * ahead * productCost(this.a.source)));
      }
      if (products < TANGLED_DELAY * probeProducts && !this.#looksSeparable(worth)) return false;
      next = (this.a.block ? 2 : 8) * products;
      return this.canFactor(Math.min(worth, timeLeft(work)));
    };
  }

  /** ‖Ax − λBx‖, and whether that is within the caller's tolerance. `seen` is a modulus that the iteration met in the spectrum. */
  measure(x: Block, value: Complex, seen: number, left = false): { residual: number; accepted: boolean } {
    const residual = residualOf(this, x, value, left);
    const norm = normAt(this, value) + (this.b ? 0 : Math.max(0, seen - this.a.norm));
    const limit = residualLimit(this.work.request, this.size, this.stored) * norm * vectorLength(x);
    return { residual, accepted: residual <= limit && limit > 0 };
  }
}

export function settingsFor(pencil: KrylovPencil, request: Request, count: number): SearchSettings {
  const { method, guess } = request;
  const iteration = method === 'subspace' ? subspace : method === 'power' ? power : krylovSchur;
  const guesses = (guess?.vectors ?? []).map((vector, j) => {
    const value = { re: pencil.scale(guess?.values.re[j] ?? 0), im: pencil.scale(guess?.values.im?.[j] ?? 0) };
    return { value, vector };
  });
  // The recurrences measure against the norm, but the small values of a graded problem go by its least rows.
  const share = isLoose(request) ? 1 : pencil.resolution / pencil.norm || 1;
  return {
    iteration,
    sequential: iteration === krylovSchur,
    tolerance: toleranceFor(request, count, share),
    guesses,
    work: pencil.work,
  };
}
