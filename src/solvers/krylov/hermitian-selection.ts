// Every selection of a Hermitian problem, in terms of three searches: from an end, by modulus, and around a point.
import type { Complex } from '../../core/complex.js';
import type { Request, Selection } from '../../core/request.js';
import { selectRanges } from '../../core/selection.js';
import { type HermitianPair, type HermitianPairs, HermitianSearches } from './hermitian-pairs.js';
import { HermitianPencil } from './hermitian-pencil.js';
import { needsInverse } from './sampling.js';

/** Values outside a slice that may be computed with it, to save counts. */
const PADDING = 6;
/** Doubling and then halving cross the range of doubles in fewer steps. */
const MOST_COUNTS = 2500;

/** In ties: counts scatter by a few around a multiple value, and a window this wide holds all its copies. */
const CLEARANCE = 8;
/** Keeps the cuts off the round numbers at which repeated eigenvalues tend to lie. */
const UNEVEN = 1.013;

const only = (found: HermitianPairs, keep: (pair: HermitianPair, j: number) => boolean): HermitianPairs => ({
  ...found,
  pairs: found.pairs.filter(keep),
});

export class Selector {
  private readonly pencil: HermitianPencil;
  private readonly searches: HermitianSearches;

  constructor(pencil: HermitianPencil, request: Request) {
    this.pencil = pencil;
    this.searches = new HermitianSearches(pencil, request);
  }

  select(selection: Selection): HermitianPairs {
    switch (selection.kind) {
      case 'all':
        return this.searches.end(this.pencil.finite, -1);
      case 'slice':
        return this.#slice(selection.start, selection.end);
      case 'between':
        return this.#between(selection.low, selection.high);
      case 'nearest':
        return this.#nearest(selection.count, selection.to.re);
      case 'largest':
        return this.#largest(selection.count);
      default:
        return this.searches.end(selection.count, selection.kind === 'lowest' ? -1 : 1);
    }
  }

  /** With a factorisation: the stronger end, and as many from the other as the inertia says can compete. */
  #largest(count: number): HermitianPairs {
    const { pencil, searches } = this;
    // Products blur the small values of a graded problem.
    const graded = pencil.work.request.keepSmall && pencil.canFactorWithMass();
    const sign = pencil.singular || graded ? 1 : searches.largest(count);
    if (typeof sign !== 'number') return sign;
    const first = searches.end(count, sign);
    if (first.failure || count === 0) return first;
    const last = sign * first.pairs[sign < 0 ? count - 1 : 0].value;
    const tie = searches.tie(last) + searches.share(count) * Math.abs(last);
    // The competitors lie beyond the mirror image of the last value, and in any case strictly beyond that value itself.
    const level = Math.min(-last + (sign < 0 ? 2 * tie : -tie), last - tie);
    const below = pencil.counting ? pencil.countBelow(sign * level) : 0;
    const competitors = Math.min(sign < 0 ? pencil.finite - below : below, count, pencil.finite - count);
    const both = searches.join(first, searches.end(competitors, -sign));
    const [[, low], [high]] = selectRanges(
      Float64Array.from(both.pairs, (pair) => pair.value),
      { kind: 'largest', count },
      tie,
    );
    return only(both, (_, j) => j < low || j >= high);
  }

  #nearest(count: number, to: number): HermitianPairs {
    const { pencil, searches } = this;
    if (count === 0) return searches.end(0, 1);
    pencil.requireFactors('nearest');
    // From far outside the spectrum, all values look alike to an inverse.
    if (Math.abs(to) > 4 * pencil.norm && (pencil.counting || !pencil.b)) {
      const end = to < 0 ? 0 : pencil.finite;
      if (pencil.counting ? pencil.countBelow(to) === end : Math.abs(to) > 4 * pencil.size * pencil.norm)
        return searches.end(count, Math.sign(to));
    }
    return searches.nearest(count, to, to + searches.tie(to));
  }

  #between(low: number, high: number): HermitianPairs {
    const { pencil, searches } = this;
    if (low === high) return searches.end(0, 1);
    if (pencil.stored || (Number.isFinite(low) && Number.isFinite(high))) pencil.requireFactors('between');
    if (!pencil.counting) return this.#betweenByDoubling(low, high);
    const [start, end] = [pencil.countBelow(low), pencil.countBelow(high)];
    if (end <= start) return searches.end(0, 1);
    if (start === 0 || end === pencil.finite) return searches.end(end - start, start === 0 ? -1 : 1);
    const middle = low / 2 + high / 2;
    const tie = searches.tie(Math.max(-low, high));
    const isInside = ({ re }: Complex): boolean => re >= low - tie && re < high - tie;
    return searches.nearest(
      end - start,
      middle,
      middle - tie,
      (values) => values.filter(isInside).length === end - start,
    );
  }

  /** Without counts: ever more values from the middle, or from an infinite end, until one falls outside. */
  #betweenByDoubling(low: number, high: number): HermitianPairs {
    const { pencil, searches } = this;
    const lower = (x: number): number => (Number.isFinite(x) ? x - searches.tie(x) : x);
    const [from, to, middle] = [lower(low), lower(high), low / 2 + high / 2];
    for (let count = 8; ; count *= 2) {
      const asked = Math.min(count, pencil.finite);
      const found = Number.isFinite(middle)
        ? searches.nearest(asked, middle, from / 2 + to / 2)
        : searches.end(asked, low === -Infinity ? -1 : 1);
      const inside = only(found, ({ value }) => value >= from && value < to);
      if (found.failure || inside.pairs.length < asked || asked === pencil.finite) return inside;
    }
  }

  /**
   * Points with at most `position` and at least `position` values below them: nearly that many, or nearly equal.
   * Neither lies within rounding of the values beside that position, so no multiple value is parted by chance.
   */
  #bracket(position: number): [number, number] {
    const { pencil, searches } = this;
    let [low, high] = [-Infinity, Infinity];
    const clearance = (x: number): number => CLEARANCE * searches.tie(x);
    for (let step = 0; step < MOST_COUNTS; step++) {
      const bounded = Number.isFinite(high - low);
      if (bounded && pencil.countBelow(high) - pencil.countBelow(low) <= PADDING) break;
      if (bounded && high - low <= clearance(high)) return [low - clearance(low), high + clearance(high)];
      const outwards =
        low === -Infinity ? Math.min(4 * high, -UNEVEN * pencil.norm) : Math.max(4 * low, UNEVEN * pencil.norm);
      const x = bounded ? low + (high - low) / 2 / UNEVEN : outwards;
      const count = pencil.countBelow(x);
      if (count === position) {
        const around: [number, number] = [x - clearance(x), x + clearance(x)];
        return around.every((end) => pencil.countBelow(end) === position) ? [x, x] : around;
      }
      if (count < position) low = x;
      else high = x;
    }
    return [low, high];
  }

  #slice(start: number, end: number): HermitianPairs {
    const { pencil, searches } = this;
    const size = pencil.finite;
    if (start === end) return searches.end(0, 1);
    if (needsInverse({ kind: 'slice', start, end }, size)) pencil.requireFactors('a slice far from both ends');
    if (!pencil.counting || !needsInverse({ kind: 'slice', start, end }, size)) {
      return end <= size - start
        ? only(searches.end(end, -1), (_, j) => j >= start)
        : only(searches.end(size - start, 1), (_, j) => j < end - start);
    }
    const [first, last] = [this.#bracket(start), this.#bracket(end)];
    const held = ([low, high]: number[]): number => pencil.countBelow(high) - pencil.countBelow(low);
    // Of a cluster too tight to split, any members will do.
    const members = ([low, high]: number[], count: number): HermitianPairs =>
      searches.nearest(count, low / 2 + high / 2, low / 2 + high / 2);
    const [low, high] = [first[held(first) > PADDING ? 1 : 0], last[held(last) > PADDING ? 0 : 1]];
    const [below, above] = [pencil.countBelow(low), pencil.countBelow(high)];
    if (above < below) return members(first, end - start);
    const inner = only(
      low < high ? this.#between(low, high) : searches.end(0, 1),
      (_, j) => below + j >= start && below + j < end,
    );
    return searches.join(members(first, Math.max(0, below - start)), inner, members(last, Math.max(0, end - above)));
  }
}
