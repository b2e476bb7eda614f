// The searches of a Hermitian problem, each of which ends in pairs that belong to the caller.
import { type Complex, type Numbers, real } from '../../core/complex.js';
import { type Request, plainRequest } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  columns,
  loadColumns,
  readColumn,
  zeroBlock,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { orthonormalizeColumns } from '../../linear/orthogonalize.js';
import { weightingOf } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { hermitianPairs } from '../hermitian/hermitian.js';
import { Basis, rotate } from './basis.js';
import { type HermitianSide, searchEnd } from './ends.js';
import { HermitianPencil } from './hermitian-pencil.js';
import { searchNearest } from './nearest.js';
import { settingsFor } from './pencil.js';
import { projectHermitian } from './projectors.js';
import { type Goal, Search } from './search.js';
import { directTransform, factorNear, nearestTransform } from './transforms.js';
import { LARGE_RESIDUALS, toleranceFor } from './work.js';

/** In the units of the pencil. The vector is B-normalised. */
export interface HermitianPair {
  value: number;
  vector: Numbers;
  residual: number;
}

/** Ascending. */
export interface HermitianPairs {
  pairs: HermitianPair[];
  complete: boolean;
  failure: string | undefined;
}

/** The rounding error of an eigenvalue, in units of ‖A‖·‖x‖² + |λ|. */
const ROUNDING = 16 * EPSILON;
/** Up to this many vectors, Jacobi's method on their nearly diagonal projection costs nothing, and keeps small values exact. */
const JACOBI_COUNT = 200;

export class HermitianSearches {
  private readonly side: HermitianSide;

  constructor(
    private readonly pencil: HermitianPencil,
    private readonly request: Request,
  ) {
    this.side = { pencil, project: projectHermitian, mirrored: false };
  }

  /** Values this close to each other near x are a tie. */
  tie(x: number): number {
    return 2 * ROUNDING * (this.pencil.resolution + Math.abs(x));
  }

  /** The share of itself by which the tolerance lets one of the largest values err. Within that, λ ties with −λ. */
  share(count: number): number {
    return toleranceFor(this.request, count);
  }

  /** The highest values, or the lowest for a sign of −1. */
  end(count: number, sign: number): HermitianPairs {
    const { pencil } = this;
    const countAbove = (level: number, cost: number): number | undefined => {
      if (!pencil.canFactorWithin(cost)) return undefined;
      return sign < 0 ? pencil.countBelow(-level) : pencil.finite - pencil.countBelow(level);
    };
    return this.#find({ count, merit: (value) => sign * value.re, countAbove }, (search) =>
      searchEnd(this.side, search, sign),
    );
  }

  /** By products alone. If a factorisation would be quicker, returns the sign of the largest value instead. */
  largest(count: number): HermitianPairs | number {
    const { pencil } = this;
    const bias = 2 * ROUNDING * pencil.norm;
    const tilt = this.share(count) / 2;
    const merit = (value: Complex): number => Math.abs(value.re + bias) + tilt * value.re;
    const countAbove = (level: number, cost: number): number | undefined =>
      pencil.canFactorWithin(cost / 2)
        ? pencil.countBelow((-level - bias) / (1 - tilt)) +
          pencil.finite -
          pencil.countBelow((level - bias) / (1 + tilt))
        : undefined;
    let sign = 0;
    const pairs = this.#find({ count, merit, countAbove }, (search) => {
      const transform = directTransform(this.side, pencil.invertMass(), merit);
      const ritz = search.run(transform, pencil.stored ? pencil.favoursFactoring(transform) : undefined);
      if (ritz) sign = (search.values[0] ?? ritz.values[0]).re < 0 ? -1 : 1;
    });
    return sign || pairs;
  }

  /** A tie goes to the side of `to` on which `centre` lies. */
  nearest(count: number, to: number, centre: number, isComplete?: Goal['isComplete']): HermitianPairs {
    const { pencil, side } = this;
    const countAbove = (level: number): number | undefined => {
      if (!pencil.counting) return undefined;
      return level < 0 ? pencil.countBelow(centre - level) - pencil.countBelow(centre + level) : 0;
    };
    return this.#find({ count, merit: (value) => -Math.abs(value.re - centre), countAbove, isComplete }, (search) => {
      const { factors, shift } = factorNear(side, real(pencil.stored ? centre : to));
      searchNearest(side, search, nearestTransform(side, factors, shift, real(centre)));
    });
  }

  /**
   * The pairs of several searches as one result. Vectors found apart overlap by residual/gap, so they are made
   * orthonormal, which adds no more than that residual again, and are measured anew.
   */
  join(...parts: HermitianPairs[]): HermitianPairs {
    const pairs = parts.flatMap((found) => found.pairs).sort((p, q) => p.value - q.value);
    const joined = {
      pairs,
      complete: parts.every(({ complete }) => complete),
      failure: parts.find(({ failure }) => failure)?.failure,
    };
    if (parts.filter((found) => found.pairs.length > 0).length < 2) return joined;
    return scoped(() => {
      const vectors = loadColumns(pairs.map(({ vector }) => vector));
      // A vector that loses half its length was found twice.
      const independent = orthonormalizeColumns(vectors, 1, weightingOf(this.pencil)) > 0.5;
      const measured = this.#measure(
        vectors,
        pairs.map(({ value }) => value),
        0,
      );
      return {
        ...joined,
        pairs: measured,
        failure: joined.failure ?? (independent && measured.length === pairs.length ? undefined : LARGE_RESIDUALS),
      };
    });
  }

  #find(goal: Omit<Goal, 'rounding'>, run: (search: Search) => void): HermitianPairs {
    const { pencil } = this;
    if (goal.count === 0) return { pairs: [], complete: true, failure: undefined };
    const rounding = (value: Complex, length: number): number =>
      ROUNDING * (pencil.resolution * (pencil.b?.norm ?? 1) * length * length + Math.abs(value.re));
    return scoped(() => {
      const basis = new Basis(pencil.work, pencil, goal.count, pencil.metric);
      const search = new Search(basis, { ...goal, rounding }, settingsFor(pencil, this.request, goal.count));
      scoped(() => run(search));
      search.trim();
      const { locked, complete, failure, radius } = search;
      const pairs = this.#measure(locked, this.#rayleighRitz(locked), radius);
      return { pairs, complete, failure: failure ?? (pairs.length < locked.cols ? LARGE_RESIDUALS : undefined) };
    });
  }

  /** A last Rayleigh-Ritz step with A itself. Rotates the vectors, and returns their ascending values. */
  #rayleighRitz(v: Block): number[] {
    const { pencil } = this;
    if (v.cols === 0) return [];
    const [h, image] = [zeroBlock(v.cols, v.cols, pencil.complex), allocateBlock(v.rows, 1, pencil.complex)];
    for (let j = 0; j < v.cols; j++) {
      pencil.a.apply(image, column(v, j));
      multiply(column(h, j, j), adjoint(columns(v, j)), image);
    }
    const jacobi = pencil.work.request.resolution !== undefined && v.cols <= JACOBI_COUNT;
    const { values, vectors } = hermitianPairs(h, plainRequest({ method: jacobi ? 'jacobi' : 'auto' }));
    rotate(v, vectors);
    return Array.from(values);
  }

  /** The pairs whose true residuals are within the tolerance. */
  #measure(vectors: Block, values: number[], radius: number): HermitianPair[] {
    return values.flatMap((value, j) => {
      const { residual, accepted } = this.pencil.measure(column(vectors, j), real(value), radius);
      return accepted ? [{ value, vector: readColumn(vectors, j), residual }] : [];
    });
  }
}
