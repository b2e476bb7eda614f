import { type TrackResult, followInWindow } from '../analysis/track/branches.js';
import { type ProblemAt, familyFor, selectBranches } from '../analysis/track/family.js';
import { checkFunction, checkOptions } from '../core/checks.js';
import { badInput } from '../core/errors.js';
import type { Checked } from '../matrix/checked.js';
import { readReals } from '../matrix/numbers.js';
import { checkPartner, checkSquare } from '../matrix/read.js';
import type { Matrix, RealList } from '../matrix/types.js';
import { checkFits } from '../runtime/memory.js';
import {
  ORDERED_SELECTION_KEYS,
  type OrderedSelectionOptions,
  readMaxIterations,
  readProgress,
  readSelection,
} from './options.js';

/** The options of `track`. A selection is made at the first t. */
export interface TrackOptions extends OrderedSelectionOptions {
  /** Follow A(t)·x = λ·B(t)·x, with a fixed B or a function of t. */
  b?: Matrix | ((t: number) => Matrix);
  /** A cap on the steps between two of the given `ts`. Reaching it raises `NO_CONVERGENCE`. */
  maxIterations?: number;
  /** Called now and then with a fraction that rises to 1. Throwing from it cancels the call. */
  onProgress?: (fraction: number) => void;
}

function readParameters(value: unknown): Float64Array {
  const ts = readReals(value, 'ts').slice();
  if (ts.length === 0) throw badInput('ts must hold at least one number, but is empty');
  const i = ts.findIndex((t, k) => k > 0 && t <= ts[k - 1]);
  if (i > 0) throw badInput(`ts must increase strictly, but ts[${i - 1}] is ${ts[i - 1]} and ts[${i}] is ${ts[i]}`);
  if (ts[ts.length - 1] - ts[0] === Infinity) throw badInput('ts spans more than the largest double; scale it down');
  return ts;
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

/** Calls the user's functions and checks what they return, against the size at the first call. */
function readFamily(a: (t: number) => unknown, b: unknown): ProblemAt {
  let first: { t: number; size: number; b: Checked | undefined } | undefined;
  return (t) => {
    const matrix = checkSquare(a(t), `a(${t})`);
    const size = matrix.rows;
    first ??= { t, size, b: b === undefined || typeof b === 'function' ? undefined : checkPartner(b, size) };
    if (size !== first.size)
      throw badInput(`a(${t}) is ${size}×${size}, but a(${first.t}) was ${first.size}×${first.size}`);
    return { a: matrix, b: typeof b === 'function' ? checkPartner(b(t), size, `b(${t})`) : first.b };
  };
}
