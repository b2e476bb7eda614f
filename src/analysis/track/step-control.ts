// Judges a step by what it does to each pair of branches. Two branches may change places only where they are tied:
// closer than rounding can resolve. So a step that would carry one past another is shortened until it ends either in a
// tie, which is a true crossing, or at a gap that turns them aside, which is an avoided one.
import { type Complex, modulus } from '../../core/complex.js';
import { hypotenuse } from '../../core/scaling.js';
import { type Sample, difference, distanceAt } from './samples.js';

export interface ContinuationStep {
  from: Sample;
  predicted: Sample;
  to: Sample;
}

/** Two branches, and the direction of their difference before they met. */
export interface Fold {
  k: number;
  j: number;
  before: Complex;
}

export interface Verdict {
  /** The worst error of prediction, relative to what is allowed. */
  strain: number;
  /** The share of the step after which two branches first meet, by linear interpolation; ∞ if none do. */
  meeting: number;
  folds: Fold[];
}

function direction(d: Complex): Complex {
  return { re: d.re / modulus(d), im: d.im / modulus(d) };
}

/** Where on the segment from d0 to d1 the origin is nearest, and how near. */
function closestApproach(d0: Complex, d1: Complex): { share: number; gap: number } {
  const move = { re: d1.re - d0.re, im: d1.im - d0.im };
  const [length, along] = [modulus(move), direction(move)];
  const share = length && Math.max(0, Math.min(-(d0.re * along.re + d0.im * along.im) / length, 1));
  return { share, gap: hypotenuse(d0.re + share * move.re, d0.im + share * move.im) };
}

/** At a fold the squared difference changes sign, so the difference turns by a right angle. */
function turnsSquarely(before: Complex, after: Complex, tie: number): boolean {
  const [u, v] = [direction(before), direction(after)];
  const blur = tie / Math.min(modulus(before), modulus(after));
  return Math.abs(u.re * v.re + u.im * v.im) <= 1e-6 + 0.1 * blur * blur;
}

export class StepControl {
  /** For each branch, the distance within which it is tied with another. */
  readonly ties: Float64Array;
  /** For pairs that are tied, their last difference that was not. */
  private readonly beforeTie = new Map<number, Complex>();
  readonly isFollowed: Uint8Array;

  constructor(
    size: number,
    private readonly followed: number[],
  ) {
    this.ties = new Float64Array(size);
    this.isFollowed = new Uint8Array(size);
    for (const k of followed) this.isFollowed[k] = 1;
  }

  judge(step: ContinuationStep): Verdict {
    const verdict: Verdict = { strain: 0, meeting: Infinity, folds: [] };
    this.forEachNearPair(step, (k, j, tie) => {
      const [d0, d1, expected] = [step.from, step.to, step.predicted].map((sample) => difference(sample, k, j));
      const [start, end] = [modulus(d0), modulus(d1)];
      const error = hypotenuse(d1.re - expected.re, d1.im - expected.im);
      const { share, gap } = closestApproach(d0, d1);
      const passes = start > tie && end > tie && gap <= tie + 1e-9 * start && share > 0 && share < 1;
      let allowed = gap / 3;
      if (start <= tie) allowed = end <= 8 * tie ? Infinity : end / 3;
      else if (end <= tie) allowed = 0.75 * start + 4 * tie;
      // A coupling that matters at the closest point shows this faintly at the ends of the step.
      else if (share > 0 && share < 1) allowed *= gap / Math.max(start, end);
      // A gap that nearly closes in one step might have closed and opened again, to the predicted size by chance.
      else if (allowed > tie) allowed = Math.max(tie, allowed * Math.min(1, (2 * end) / start));
      const before = start > tie ? d0 : this.beforeTie.get(k * this.ties.length + j);
      if (before && end > tie && (error > allowed || start <= tie) && turnsSquarely(before, d1, tie))
        verdict.folds.push({ k, j, before: direction(before) });
      else if (passes) verdict.meeting = Math.min(verdict.meeting, share);
      else if (error > 0) verdict.strain = Math.max(verdict.strain, error / allowed);
    });
    return verdict;
  }

  /** Remembers how the pairs that an accepted step ties came together. */
  record(step: ContinuationStep): void {
    this.forEachNearPair(step, (k, j, tie) => {
      const [key, d0] = [k * this.ties.length + j, difference(step.from, k, j)];
      if (modulus(difference(step.to, k, j)) > tie) this.beforeTie.delete(key);
      else if (modulus(d0) > tie) this.beforeTie.set(key, d0);
    });
  }

  /** Visits the pairs with a followed branch, but for those too far apart to matter in this step or the next. */
  private forEachNearPair(
    { from, predicted, to }: ContinuationStep,
    visit: (k: number, j: number, tie: number) => void,
  ): void {
    const { re, im } = from;
    const reach = re.map((_, k) => 3 * distanceAt(to, from, k) + 150 * distanceAt(to, predicted, k) + 2 * this.ties[k]);
    for (const k of this.followed) {
      for (let j = 0; j < re.length; j++) {
        if ((j >= k && this.isFollowed[j]) || Math.abs(re[k] - re[j]) + Math.abs(im[k] - im[j]) > reach[k] + reach[j])
          continue;
        visit(k, j, Math.max(this.ties[k], this.ties[j]));
      }
    }
  }
}
