// Follows eigenvalues along a parameter: predict by the parabola through the last three samples, correct by solving
// from that prediction, and shorten the step until every branch is recognised beyond doubt.
import type { ComplexArray } from '../../core/complex.js';
import { EPSILON, hypotenuse, largestMagnitude } from '../../core/scaling.js';
import { AxisWatch, type Correction, type TrackEvent, locateFold } from './events.js';
import { type Sample, distanceAt, gapAt, interpolate, match, orient } from './samples.js';
import { type ContinuationStep, StepControl, type Verdict } from './step-control.js';

/** Eigenvalues at one t, in any order. */
export interface Snapshot {
  values: ComplexArray;
  /** ‖A‖/‖B‖ roughly, if the problem is Hermitian. */
  hermitianNorm: number | undefined;
  /** A bound on how far A is from a normal matrix: 0 if the problem is Hermitian, and ∞ if there is none. */
  departure: number;
}

/** Gives the same number of values at every t. */
export type Family = (t: number, guess: ComplexArray) => Snapshot;

/** Rounding in a well-conditioned value, relative to the norm, and in a double one, relative to itself: 32√ε. */
const SIMPLE_ROUNDING = 256 * EPSILON;
const DOUBLE_ROUNDING = 4.8e-7;
/** A share of the whole range of t. */
const LONGEST_STEP = 1 / 16;
/** Shares of the interval between two of the given ts. */
const FIRST_STEP = 1e-5;
const SHORTEST_STEP = 1e-14;
const MAX_GROWTH = 8;

export class Follower {
  readonly events: TrackEvent[] = [];
  /** The last accepted samples, oldest first. */
  private history: Sample[];
  private length = 0;
  private interval = 0;
  /** How much of the way to a meeting of two branches the next step leaves. It shrinks while predictions hold. */
  private reserve = 0.1;
  private floor = 0;
  /** The largest so far. A sample that is normal by chance says nothing of the rounding in its neighbours. */
  private departure = 0;
  /** For each branch: its largest modulus at the given ts, the scatter seen in the shortest steps, and what persists of that. */
  private readonly sizes: Float64Array;
  private readonly scatter: Float64Array;
  private readonly noise: Float64Array;
  private readonly control: StepControl;
  private readonly watches: AxisWatch[];
  private readonly correct: Correction = (estimate) => match(estimate, this.family(estimate.t, estimate).values);

  constructor(
    private readonly family: Family,
    t: number,
    first: Snapshot,
    private readonly followed: number[],
    private readonly range: number,
  ) {
    const size = first.values.re.length;
    this.history = [{ t, ...first.values }];
    [this.sizes, this.scatter, this.noise] = [0, 1, 2].map(() => new Float64Array(size));
    this.control = new StepControl(size, followed);
    this.watches = followed.map((k) => new AxisWatch(k));
    this.setTies(this.current, first);
    this.watchAxis(this.history);
  }

  get current(): Sample {
    return this.history[this.history.length - 1];
  }

  /** Begins the way to the next of the given ts. */
  beginInterval(target: number): void {
    const { t, re, im } = this.current;
    this.interval = target - t;
    this.length ||= FIRST_STEP * this.interval;
    this.sizes.forEach((size, k) => (this.sizes[k] = Math.max(size, hypotenuse(re[k], im[k]))));
    this.scatter.fill(0);
    this.noise.fill(0);
  }

  /** Tries one step towards `target`, and moves `current` if it is accepted. */
  attempt(target: number): void {
    const from = this.current;
    const shortest = Math.max(SHORTEST_STEP * this.interval, 4 * EPSILON * Math.abs(from.t), Number.MIN_VALUE);
    const predicted = this.predict(target, shortest);
    const length = predicted.t - from.t;
    const snapshot = this.family(predicted.t, predicted);
    const step = { from, predicted, to: match(predicted, snapshot.values) };
    this.setTies(step.to, snapshot);
    const verdict = this.control.judge(step);
    const nodes = [...this.history.slice(verdict.folds.length > 0 ? -1 : -2), step.to];
    const hidden = this.watches.some((watch, i) => watch.mayHideCrossing(nodes, this.control.ties[this.followed[i]]));
    // A fold is not predicted, so any third branch must be well clear of it.
    const sound = verdict.strain <= (verdict.folds.length > 0 ? 0.1 : 1) && verdict.meeting > 1 && !hidden;
    const folds = sound || length <= 2 * shortest ? this.locateFolds(step, verdict) : undefined;
    if (!folds && length > 2 * shortest) {
      this.length = length * Math.max(0.1, Math.min(0.5, 0.9 * verdict.meeting, 0.8 / Math.sqrt(verdict.strain)));
      this.reserve = 0.1;
      return;
    }
    this.learnNoise(step, verdict.strain > 1);
    this.accept(step, nodes, folds ?? []);
    const growth = Math.max(sound ? 0.8 : 2, Math.min(MAX_GROWTH, 0.8 / Math.sqrt(verdict.strain)));
    this.length = Math.min(length * growth, LONGEST_STEP * this.range);
  }

  /** The prediction for the next step, which stops short of where two branches are expected to meet. */
  private predict(target: number, shortest: number): Sample {
    const from = this.current;
    const after = (wanted: number): Sample => {
      const [length, left] = [Math.max(wanted, shortest), target - from.t];
      // Two even steps are a better history than a long one and a sliver.
      return interpolate(
        this.history,
        left <= length + shortest / 2 ? target : from.t + Math.min(length, Math.max(left / 2, shortest)),
      );
    };
    const predicted = after(this.length);
    const { meeting } = this.control.judge({ from, predicted, to: predicted });
    const { reserve } = this;
    this.reserve = meeting > 1 ? 0.1 : Math.max(reserve / 10, 1e-4);
    return meeting > 1 ? predicted : after((predicted.t - from.t) * meeting * (1 - reserve));
  }

  /** Rounding parts a double value by about √(ε‖A‖·departure), so a nearly normal matrix has narrow ties. */
  private setTies({ re, im }: Sample, { hermitianNorm, departure }: Snapshot): void {
    const norm = Math.max(largestMagnitude(re, im), hermitianNorm ?? largestMagnitude(this.sizes));
    this.floor = SIMPLE_ROUNDING * norm;
    this.departure = Math.max(this.departure, departure);
    const widest = norm && Math.sqrt(norm) * Math.sqrt(this.departure);
    this.sizes.forEach((size, k) => {
      const scale = Math.min(widest, Math.max(size, hypotenuse(re[k], im[k])));
      this.control.ties[k] = this.floor + this.noise[k] + DOUBLE_ROUNDING * scale;
    });
  }

  /**
   * What even the shortest step cannot predict is rounding, as in a defective cluster, or a singularity. The first
   * persists, and the second fades as predictions recover.
   */
  private learnNoise({ predicted, to }: ContinuationStep, forced: boolean): void {
    const { scatter, noise } = this;
    noise.forEach((before, k) => {
      const error = distanceAt(to, predicted, k);
      if (forced) scatter[k] = Math.max(scatter[k], 8 * error);
      noise[k] = Math.min(scatter[k], Math.max(before / 64, 32 * error));
    });
  }

  /** Undefined if what looked like a fold is none, or if a branch crosses the imaginary axis to it and comes back. */
  private locateFolds({ from, to }: ContinuationStep, { folds }: Verdict): TrackEvent[] | undefined {
    const events: TrackEvent[] = [];
    for (const fold of folds) {
      const { k, j } = fold;
      const tie = Math.max(this.control.ties[k], this.control.ties[j]);
      const event = locateFold(from, to, fold, tie, this.correct);
      if (!event) return undefined;
      const side = Math.abs(event.value.re) > tie ? Math.sign(event.value.re) : 0;
      if ([from, to].every(({ re }) => Math.min(side * re[k], side * re[j]) < -tie)) return undefined;
      // Where multiple branches fold together, each is reported once.
      if (events.some(({ branches }) => branches.includes(k) || branches.includes(j))) continue;
      events.push(event);
      orient(to, k, j, fold.before);
    }
    return events;
  }

  private accept(step: ContinuationStep, nodes: Sample[], folds: TrackEvent[]): void {
    this.control.record(step);
    this.events.push(...folds);
    this.watchAxis(nodes);
    // What a branch did before its fold predicts nothing after it.
    const folded = [...folds.flatMap(({ branches }) => branches), ...this.confused(step)];
    const forget = (sample: Sample): Sample => {
      const [re, im] = [sample.re.slice(), sample.im.slice()];
      for (const k of folded) [re[k], im[k]] = [step.to.re[k], step.to.im[k]];
      return { t: sample.t, re, im };
    };
    this.history = [...this.history.slice(-2).map(forget), step.to];
  }

  /** Steps are not shortened for branches that nobody follows. Their labels may slip, and so make wild predictions. */
  private confused({ from, predicted, to }: ContinuationStep): number[] {
    return Array.from(to.re.keys()).filter((k) => {
      const error = distanceAt(to, predicted, k);
      return !this.control.isFollowed[k] && error > distanceAt(to, from, k) / 8 && error > gapAt(to, k) / 3;
    });
  }

  private watchAxis(nodes: Sample[]): void {
    this.watches.forEach((watch, i) => {
      const event = watch.observe(
        nodes,
        this.floor + this.noise[this.followed[i]],
        this.control.ties[this.followed[i]],
        this.correct,
      );
      if (event) this.events.push(event);
    });
  }
}
