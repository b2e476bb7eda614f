// A Hermitian pencil: the inner product of B, and counts of eigenvalues by Sylvester's law of inertia.
import { EigenError, notDefinite } from '../../core/errors.js';
import { powerOfTwo } from '../../core/scaling.js';
import type { Checked, Stored } from '../../matrix/checked.js';
import type { Analysis } from '../../operators/sparse/analysis.js';
import { countInertia } from '../../operators/sparse/factor.js';
import { checkSelfAdjoint } from './adjoints.js';
import type { Metric } from './basis.js';
import type { Product } from './linear-map.js';
import { analyzeMass, conjugateGradients, emptyRows, invertMass, nullRemover } from './mass.js';
import { Pencil } from './pencil.js';
import type { Work } from './work.js';

/** The bookkeeping of a factorisation, as the flops that would take as long. */
const FLOPS_PER_ROW = 3000;

export class HermitianPencil extends Pencil {
  /** How many eigenvalues are finite. */
  readonly size: number;
  readonly metric: Metric | undefined;
  /** Whether B is singular. */
  readonly singular: boolean = false;
  private readonly massAnalysis: Analysis | undefined;
  /** Every finite eigenvalue is smaller than this in modulus. */
  readonly horizon: number = Infinity;
  /** The negative eigenvalues that A − σB has however low σ is. */
  private readonly offset: number = 0;
  private readonly counts = new Map<number, number>();

  constructor(a: Checked, b: Checked | undefined, tolerance: number, work: Work) {
    super(a, b, true, work);
    checkSelfAdjoint(this.a, 'a', tolerance);
    this.size = this.n;
    if (!this.b) return;
    checkSelfAdjoint(this.b, 'b', tolerance);
    this.massAnalysis = analyzeMass(this.b, true);
    const { negative, zero } = this.massAnalysis ? countInertia(this.massAnalysis, 0) : { negative: 0, zero: 0 };
    if (negative > 0) throw notDefinite(`has ${negative} negative eigenvalue${negative > 1 ? 's' : ''}`);
    const massless = zero > 0 ? emptyRows(b as Stored) : [];
    if (zero > 0) {
      this.singular = true;
      this.size -= zero;
      this.requireInverse('a singular b');
      // Unless the null space is that of empty rows, the rounding errors of σB swamp A on it beyond about 2³³.
      this.horizon = this.norm * powerOfTwo(massless.length === zero ? 80 : 33);
    }
    if (zero > 0 && this.analysis) {
      const [low, high] = [countInertia(this.analysis, -this.horizon), countInertia(this.analysis, this.horizon)];
      if (low.zero > 0 && high.zero > 0) {
        const message = 'a and b share a null vector, so every number is an eigenvalue; remove that degree of freedom';
        throw new EigenError('SINGULAR_PENCIL', message);
      }
      this.offset = low.negative;
      this.size = high.negative - low.negative;
    }
    const clear =
      zero > 0
        ? nullRemover(this.massAnalysis as Analysis, massless.length === zero ? massless : undefined, work)
        : undefined;
    this.metric = { apply: this.b.apply, rank: this.n - zero, clear };
  }

  /** Whether a factorisation has been prepared, so that `countBelow` may be called. */
  get counting(): boolean {
    return !!this.analysis;
  }

  /** The flops of one count. */
  get countingFlops(): number {
    return (this.analysis?.flops ?? Infinity) + FLOPS_PER_ROW * this.n;
  }

  /** How many finite eigenvalues are below a shift at which A − σB has so many negative ones. */
  positionOf(negative: number): number {
    return Math.max(0, Math.min(negative - this.offset, this.size));
  }

  countBelow(x: number): number {
    if (Math.abs(x) >= this.horizon) return x < 0 ? 0 : this.size;
    const count = this.counts.get(x) ?? this.positionOf(countInertia(this.analysis as Analysis, x).negative);
    this.counts.set(x, count);
    return count;
  }

  /** Allocates B⁻¹, for a B that is not singular. */
  invertMass(): Product | undefined {
    return this.b && (invertMass(this.b, this.massAnalysis, this.work) ?? conjugateGradients(this.b));
  }

  /** Gershgorin's bound on sign·λ from above, where there is one. */
  ceiling(sign: number): number {
    if (this.b || !this.discs) return Infinity;
    return sign < 0 ? -this.discs.low : this.discs.high;
  }
}
