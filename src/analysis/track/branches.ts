// Follows selected branches through the given values of the parameter.
import { type ComplexArray, toComplexArray, zeros } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import type { Range } from '../../core/selection.js';
import type { TrackEvent } from './events.js';
import { type ProblemAt, snapshotOf } from './family.js';
import { type Family, Follower } from './follower.js';

/** The result of `track`. */
export interface TrackResult {
  /** One continuous branch each, with an entry per t, in the sorted order of the values at the first t. */
  paths: ComplexArray[];
  /** By ascending t. */
  events: TrackEvent[];
}

interface Tracking {
  problemAt: ProblemAt;
  ts: Float64Array;
  /** Of the followed branches, in the sorted spectrum of `size` finite values at the first t. */
  positions: number[];
  size: number;
  maxSteps: number | undefined;
  progress: Progress;
}

/** Thrown to start again with a wider window. */
class Outgrown extends Error {}

/** Whether a followed branch has become an outermost value of the window, beyond which it could be crossed unseen. */
function reachesEdge({ re }: ComplexArray, followed: number[], [start, end]: Range, size: number): boolean {
  const sorted = re.slice().sort();
  return followed.some((k) => (start > 0 && re[k] <= sorted[0]) || (end < size && re[k] >= sorted[re.length - 1]));
}

/** Follows the branches among the values in a window of positions. */
function follow({ problemAt, ts, positions, size, maxSteps, progress }: Tracking, window: Range): TrackResult {
  const width = window[1] - window[0];
  const followed = positions.map((position) => position - window[0]);
  const paths = followed.map(() => toComplexArray(zeros(ts.length, true)));
  const range = ts[ts.length - 1] - ts[0];
  const result = (done: number): TrackResult => ({
    paths: paths.map(({ re, im }) =>
      done === ts.length ? { re, im } : { re: re.slice(0, done), im: im.slice(0, done) },
    ),
    events: follower.events
      .map((event) => ({ ...event, branches: followed.flatMap((k, i) => (event.branches.includes(k) ? [i] : [])) }))
      .sort((p, q) => p.t - q.t),
  });
  let done = 0;
  const family: Family = (t, guess) => {
    const snapshot = snapshotOf(problemAt(t), width < size ? window : undefined, guess);
    const count = snapshot.values.re.length;
    if (count === width) return snapshot;
    if (width < size) throw new Outgrown();
    throw new EigenError(
      'NO_CONVERGENCE',
      `a branch is infinite at t = ${t}: ${count} eigenvalues are finite, and ${size} were at first`,
      result(done),
    );
  };
  const follower = new Follower(family, ts[0], snapshotOf(problemAt(ts[0]), window), followed, range);
  // Every pair of branches may cross, at some tens of steps each.
  const cap = maxSteps ?? 5000 + 100 * followed.length * width;
  for (; done < ts.length; done++) {
    follower.beginInterval(ts[done]);
    for (let steps = 0; follower.current.t < ts[done]; steps++) {
      if (steps === cap)
        throw new EigenError(
          'NO_CONVERGENCE',
          `track got to t = ${follower.current.t} in ${cap} steps from ts[${done - 1}]`,
          result(done),
        );
      follower.attempt(ts[done]);
      if (width < size && reachesEdge(follower.current, followed, window, size)) throw new Outgrown();
      progress(Math.min(0.99, (follower.current.t - ts[0]) / range));
    }
    followed.forEach(
      (k, i) => ([paths[i].re[done], paths[i].im[done]] = [follower.current.re[k], follower.current.im[k]]),
    );
  }
  return result(done);
}

/** A Hermitian problem is solved only for the selected values and a margin of neighbours, which grows if need be. */
export function followInWindow(job: Tracking, hermitian: boolean): TrackResult {
  const { positions, size } = job;
  for (let margin = hermitian ? 3 : size; ; margin *= 4) {
    try {
      return follow(job, [
        Math.max(0, positions[0] - margin),
        Math.min(size, positions[positions.length - 1] + 1 + margin),
      ]);
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
    }
  }
}
