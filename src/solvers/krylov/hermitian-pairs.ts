// The searches of a Hermitian problem, each of which ends in pairs that belong to the caller.
import type { Complex, Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { adjoint, allocateBlock, column, part, readColumn, scaleBlock } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { scoped } from '../../runtime/memory.js';
import { Basis, rotate } from './basis.js';
import { type HermitianSide, searchEnd } from './ends.js';
import { HermitianPencil } from './hermitian-pencil.js';
import { impatience } from './impatience.js';
import { searchNearest } from './nearest.js';
import { planFor } from './plan.js';
import { projectHermitian } from './projectors.js';
import { type Goal, Search } from './search.js';
import { directTransform, invertNear, nearestTransform, real } from './transforms.js';
import { UNSOUND } from './work.js';

/** The value is scaled like the pencil; the rest is in the user's units. */
export interface HermitianPair {
  value: number;
  vector: Numbers | undefined;
  residual: number;
}

/** Ascending. */
export interface HermitianPairs {
  pairs: HermitianPair[];
  failure: string | undefined;
}

/** The rounding error of an eigenvalue, in units of ‖A − λB‖·‖x‖². */
const ROUNDING = 16 * EPSILON;

export class HermitianSearches {
  private readonly pencil: HermitianPencil;
  private readonly request: Request;
  private readonly side: HermitianSide;

  constructor(pencil: HermitianPencil, request: Request) {
    this.pencil = pencil;
    this.request = request;
    this.side = { pencil, project: projectHermitian, mirrored: false };
  }

  /** Values this close to each other near x are a tie. */
  tie(x: number): number {
    return 2 * ROUNDING * (this.pencil.grain + Math.abs(x));
  }

  /** The highest values, or the lowest for a sign of −1. */
  end(count: number, sign: number): HermitianPairs {
    const { pencil } = this;
    const countAbove = (level: number): number | undefined => {
      if (!pencil.counting) return undefined;
      return sign < 0 ? pencil.countBelow(-level) : pencil.size - pencil.countBelow(level);
    };
    return this.find({ count, merit: (value) => sign * value.re, countAbove }, (search) =>
      searchEnd(this.side, search, sign),
    );
  }

  /** By products alone. If a factorisation would be quicker, returns the sign of the largest value instead. */
  largest(count: number): HermitianPairs | number {
    const { pencil } = this;
    const bias = this.tie(0);
    const merit = (value: Complex): number => Math.abs(value.re + bias);
    let sign = 0;
    const pairs = this.find({ count, merit }, (search) => {
      const transform = directTransform(this.side, pencil.invertMass(), merit);
      const ritz = search.run(transform, pencil.stored ? impatience(pencil, transform) : undefined);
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
    return this.find({ count, merit: (value) => -Math.abs(value.re - centre), countAbove, isComplete }, (search) => {
      const { inverse, shift } = invertNear(side, real(pencil.stored ? centre : to));
      searchNearest(side, search, nearestTransform(side, inverse, shift, real(centre)));
    });
  }

  private find(goal: Omit<Goal, 'rounding'>, run: (search: Search) => void): HermitianPairs {
    const { pencil } = this;
    if (goal.count === 0) return { pairs: [], failure: undefined };
    const rounding = (value: Complex, length: number): number => ROUNDING * pencil.grainAt(value) * length * length;
    return scoped(() => {
      const basis = new Basis(pencil.n, goal.count, pencil.complex, pencil.metric);
      const search = new Search(basis, { ...goal, rounding }, planFor(pencil, this.request, goal.count));
      scoped(() => run(search));
      search.trim();
      return this.extract(search);
    });
  }

  /** A last Rayleigh-Ritz step with A itself, and the true residuals. */
  private extract({ locked, plan, failure }: Search): HermitianPairs {
    const { pencil } = this;
    const count = locked.cols;
    if (count === 0) return { pairs: [], failure };
    const [h, image] = [allocateBlock(count, count, pencil.complex), allocateBlock(pencil.n, 1, pencil.complex)];
    scaleBlock(h, 0);
    for (let j = 0; j < count; j++) {
      pencil.a.apply(image, column(locked, j));
      multiply(column(h, j, j), adjoint(part(locked, 0, j)), image);
    }
    const { values, q } = projectHermitian(h, (value) => -value.re);
    rotate(locked, q);
    const stretch = 1 / Math.sqrt(pencil.b?.unit ?? 1);
    const pairs = values.flatMap((value, j) => {
      const x = column(locked, j);
      const { length, sound } = pencil.residual(x, value, plan.tolerance);
      scaleBlock(x, stretch);
      const vector = this.request.vectors ? readColumn(x, 0) : undefined;
      return sound ? [{ value: value.re, vector, residual: length * stretch * pencil.a.unit }] : [];
    });
    return { pairs, failure: failure ?? (pairs.length < count ? UNSOUND : undefined) };
  }
}
