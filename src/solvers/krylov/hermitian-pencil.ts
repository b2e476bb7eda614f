// A Hermitian pencil: the inner product of B, and counts of eigenvalues by Sylvester's law of inertia.
import { notDefinite, singularPencil } from '../../core/errors.js';
import { powerOfTwo } from '../../core/scaling.js';
import { type Stored, isStored } from '../../matrix/checked.js';
import { discBound, lineSums } from '../../matrix/lines.js';
import type { Problem } from '../../matrix/problem.js';
import { checkSelfAdjoint } from '../../operators/adjoints.js';
import type { Factorization, Factors } from '../../operators/operator.js';
import type { Metric } from './basis.js';
import { conjugateGradients, emptyRows, invertMass, massSpread, nullRemover, prepareMass } from './mass.js';
import { KrylovPencil } from './pencil.js';
import type { Work } from './work.js';

/**
 * Beyond this many times the norm, the rounding errors of σB swamp A on the null space of B: at 2³³ they leave it six
 * digits. Empty rows have no such errors, and the second bound only keeps the counts in range.
 */
const HORIZON = powerOfTwo(33);
const EXACT_HORIZON = powerOfTwo(80);

export class HermitianPencil extends KrylovPencil {
  /** How many eigenvalues are finite. */
  readonly finite: number;
  readonly metric: Metric | undefined;
  /** Whether B is singular. */
  readonly singular: boolean = false;
  /** Every finite eigenvalue is smaller than this in modulus. */
  readonly horizon: number = Infinity;
  readonly #mass: Factorization | undefined;
  /** The negative eigenvalues that A − σB has however low σ is. */
  readonly #offset: number = 0;
  readonly #counts = new Map<number, number>();

  constructor(problem: Problem, work: Work) {
    super(problem, true, work);
    const { tolerance = 0 } = work.request;
    checkSelfAdjoint(this.a, 'a', tolerance);
    this.finite = this.size;
    if (!this.b) return;
    checkSelfAdjoint(this.b, 'b', tolerance);
    this.#mass = prepareMass(this.b, true);
    const { negative, zero } = this.#mass?.inertia(0) ?? { negative: 0, zero: 0 };
    if (negative > 0) throw notDefinite(`has ${negative} negative eigenvalue${negative > 1 ? 's' : ''}`);
    this.metric = { apply: this.b.apply, rank: this.size - zero, unproven: !this.#mass, clear: undefined };
    if (!this.#mass || zero === 0) return;

    const rows = emptyRows(problem.b as Stored);
    const massless = rows.length === zero ? rows : undefined;
    this.singular = true;
    this.finite -= zero;
    this.requireFactors('a singular b');
    this.horizon = this.norm * (massless ? Math.min(EXACT_HORIZON * massSpread(this.b), 1e250) : HORIZON);
    if (this.factorization) {
      const [low, high] = [this.factorization.inertia(-this.horizon), this.factorization.inertia(this.horizon)];
      if (low.zero > 0 && high.zero > 0) throw singularPencil();
      this.#offset = low.negative;
      this.finite = high.negative - low.negative;
    }
    this.metric.clear = nullRemover(this.#mass, massless, work);
  }

  /** Whether a factorisation has been prepared, so that `countBelow` may be called. */
  get counting(): boolean {
    return this.factorization !== undefined;
  }

  /** How many finite eigenvalues are below a shift at which A − σB has so many negative ones. */
  positionOf(negative: number): number {
    return Math.max(0, Math.min(negative - this.#offset, this.finite));
  }

  countBelow(x: number): number {
    if (Math.abs(x) >= this.horizon) return x < 0 ? 0 : this.finite;
    let count = this.#counts.get(x);
    if (count === undefined) {
      const { inertia, cost } = this.factorization as Factorization;
      this.work.spent += cost;
      this.#counts.set(x, (count = this.positionOf(inertia(x).negative)));
    }
    return count;
  }

  /** Allocates B⁻¹, for a B that is not singular. */
  invertMass(): Factors | undefined {
    return this.b && (invertMass(this.b, this.#mass, this.work) ?? conjugateGradients(this.b));
  }

  /** Gershgorin's bound on sign·λ from above, where there is one. */
  ceiling(sign: number): number {
    if (this.b || !isStored(this.a.source)) return Infinity;
    const { centres, rows } = lineSums(this.a.source, this.a.unit);
    return discBound(centres, rows, sign);
  }
}
