// Locates folds and crossings of the imaginary axis within a step.
import { type Complex, modulus } from '../../core/complex.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { type Sample, difference, gapAt, interpolate } from './samples.js';
import type { Fold } from './step-control.js';

/** Something that happens to a branch between two of the given `ts`, or at one. */
export interface TrackEvent {
  /** At a fold two branches meet and leave at a right angle, as when two real values turn complex. */
  kind: 'fold' | 'imaginary-axis';
  t: number;
  value: Complex;
  /** Positions in `paths`: one at the axis, and at a fold both branches if both are followed. */
  branches: number[];
  /** At the axis: 1 if the branch moves into the right half-plane, and −1 if into the left. */
  direction?: 1 | -1;
}

/** Solves at the t of an estimate, and orders the values to fit it. */
export type Correction = (estimate: Sample) => Sample;

const MAX_EVALUATIONS = 50;

/** The sample between the last two nodes at which f changes sign, by the Illinois rule. */
function findRoot(nodes: Sample[], correct: Correction, f: (sample: Sample) => number): Sample {
  let [kept, newest] = nodes.slice(-2).map((sample) => ({ sample, value: f(sample) }));
  if (Math.sign(kept.value) * Math.sign(newest.value) >= 0)
    return (Math.abs(kept.value) < Math.abs(newest.value) ? kept : newest).sample;
  const noise = 4 * EPSILON * Math.max(Math.abs(kept.value), Math.abs(newest.value));
  for (let evaluation = 0; evaluation < MAX_EVALUATIONS && Math.abs(newest.value) > noise; evaluation++) {
    const t = newest.sample.t + (kept.sample.t - newest.sample.t) * (newest.value / (newest.value - kept.value));
    if (t === newest.sample.t) break;
    const sample = correct(interpolate(nodes, t));
    const next = { sample, value: f(sample) };
    kept = Math.sign(next.value) === Math.sign(newest.value) ? { ...kept, value: kept.value / 2 } : newest;
    newest = next;
  }
  return newest.sample;
}

/** The branches have a square-root singularity at a fold, but their squared difference is smooth and changes sign. */
export function locateFold(
  from: Sample,
  to: Sample,
  { k, j, before }: Fold,
  tie: number,
  correct: Correction,
): TrackEvent | undefined {
  const [start, end] = [from, to].map((sample) => modulus(difference(sample, k, j)));
  const scale = Math.max(start, end);
  const sample = findRoot([from, to], correct, (at) => {
    const d = difference(at, k, j);
    const [along, across] = [
      (d.re * before.re + d.im * before.im) / scale,
      (d.im * before.re - d.re * before.im) / scale,
    ];
    return along * along - across * across;
  });
  // Branches that merely circle each other never meet.
  if (modulus(difference(sample, k, j)) > tie + scale / 100) return undefined;
  const value = { re: sample.re[k] / 2 + sample.re[j] / 2, im: sample.im[k] / 2 + sample.im[j] / 2 };
  return { kind: 'fold', t: sample.t, value, branches: [k, j] };
}

/** Watches one branch. A real part within rounding of zero is on neither side, so an undamped mode raises no event. */
export class AxisWatch {
  private side = 0;
  /** The nodes of the last step in which the real part lost its sign. */
  private bracket: Sample[] = [];

  constructor(private readonly k: number) {}

  /** Whether the step, whose nodes end with it, is so curved that the branch might have crossed and come back. */
  mayHideCrossing(nodes: Sample[], tie: number): boolean {
    const [from, to] = nodes.slice(-2);
    const [start, end] = [from.re[this.k], to.re[this.k]];
    if (nodes.length < 3 || Math.sign(start) !== Math.sign(end) || Math.abs(start) <= tie) return false;
    const [earlier, later] = [from.t - nodes[0].t, to.t - from.t];
    const bend = (end - start - (start - nodes[0].re[this.k]) * (later / earlier)) * (later / (earlier + later));
    return Math.abs(bend) / 2 > Math.min(Math.abs(start), Math.abs(end)) + Math.abs(end - start) / 4 + tie;
  }

  /** Takes in an accepted step, or the first sample. `floor` and `tie` are the least and most rounding in a value. */
  observe(nodes: Sample[], floor: number, tie: number, correct: Correction): TrackEvent | undefined {
    const { k, side } = this;
    const to = nodes[nodes.length - 1];
    const sign = to.re[k] > 0 ? 1 : -1;
    if (side !== 0 && side * nodes[nodes.length - 2].re[k] > 0 && side * to.re[k] <= 0) this.bracket = nodes;
    if (
      sign === side ||
      Math.abs(to.re[k]) <= floor ||
      Math.abs(to.re[k]) <= Math.min(tie, floor * this.sensitivity(to))
    )
      return undefined;
    this.side = sign;
    if (side === 0) return undefined;
    const { t, re, im } = findRoot(this.bracket, correct, (sample) => sample.re[k]);
    return { kind: 'imaginary-axis', t, value: { re: re[k], im: im[k] }, branches: [k], direction: sign };
  }

  /** Near another branch, rounding errors can grow as the inverse of the gap. */
  private sensitivity(sample: Sample): number {
    return largestMagnitude(sample.re, sample.im) / gapAt(sample, this.k);
  }
}
