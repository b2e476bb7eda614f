import type { TrackEvent } from '../../analysis/track/events.js';
import { type Family, Follower } from '../../analysis/track/follower.js';
import { checkFunction, checkOptions } from '../../core/checks.js';
import { type ComplexArray, toComplexArray, zeros } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import type { Range } from '../../core/selection.js';
import { readReals } from '../../matrix/numbers.js';
import type { Matrix, RealList } from '../../matrix/types.js';
import { checkFits } from '../../runtime/memory.js';
import {
  ORDERED_SELECTION_KEYS,
  type OrderedSelectionOptions,
  readMaxIterations,
  readProgress,
  readSelection,
} from '../options.js';
import { type ProblemAt, familyFor, readFamily, selectBranches, snapshotOf } from './family.js';

/** The options of `track`. A selection is made at the first t. */
export interface TrackOptions extends OrderedSelectionOptions {
  /** Follow A(t)·x = λ·B(t)·x, with a fixed B or a function of t. */
  b?: Matrix | ((t: number) => Matrix);
  /** A cap on the steps between two of the given `ts`. Reaching it raises `NO_CONVERGENCE`. */
  maxIterations?: number;
  /** Called now and then with a fraction that rises to 1. Throwing from it cancels the call. */
  onProgress?: (fraction: number) => void;
}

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

function readParameters(value: unknown): Float64Array {
  const ts = readReals(value, 'ts').slice();
  if (ts.length === 0) throw badInput('ts must hold at least one number, but is empty');
  const i = ts.findIndex((t, k) => k > 0 && t <= ts[k - 1]);
  if (i > 0) throw badInput(`ts must increase strictly, but ts[${i - 1}] is ${ts[i - 1]} and ts[${i}] is ${ts[i]}`);
  if (ts[ts.length - 1] - ts[0] === Infinity) throw badInput('ts spans more than the largest double; scale it down');
  return ts;
}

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
function followInWindow(job: Tracking, hermitian: boolean): TrackResult {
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

/**
 * Follows the eigenvalues of A(t) through the increasing `ts`, taking steps of its own in between. Branches keep their
 * identity through true crossings, stay apart at avoided ones, and go on through folds.
 *
 * @example
 * // An oscillator whose damping t passes from negative to overcritical.
 * const { paths, events } = track((t) => [[0, 1], [-1, -t]], [-1, 1, 3]);
 * events.map(({ kind, t }) => [kind, t]); // 'imaginary-axis' at 0 for both branches, 'fold' at 2
 */
export function track(a: (t: number) => Matrix, ts: RealList, options?: TrackOptions): TrackResult {
  const given = checkOptions(options, 'track', [...ORDERED_SELECTION_KEYS, 'b', 'maxIterations', 'onProgress']);
  const read = readFamily(checkFunction<(t: number) => unknown>(a, 'a'), given.b);
  const parameters = readParameters(ts);
  const maxSteps = readMaxIterations(given.maxIterations);
  const progress = readProgress(given.onProgress);
  const selection = readSelection(given, read(parameters[0]).a.rows);
  const problemAt = familyFor(selection, read);
  const { positions, size, hermitian } = selectBranches(problemAt(parameters[0]), selection);
  checkFits(
    2 * positions.length * parameters.length,
    `${positions.length} paths of ${parameters.length} points`,
    'select fewer branches',
  );
  const result =
    positions.length === 0
      ? { paths: [], events: [] }
      : followInWindow({ problemAt, ts: parameters, positions, size, maxSteps, progress }, hermitian);
  progress(1);
  return result;
}
