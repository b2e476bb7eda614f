// The options that the eigenvalue and singular value verbs share, and their checks.
import {
  checkBound,
  checkChoice,
  checkComplex,
  checkFinite,
  checkFunction,
  checkInteger,
  checkPair,
} from '../core/checks.js';
import type { Complex } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { type Progress, ignoreProgress, throttle } from '../core/progress.js';
import type { Method, Request, Selection } from '../core/request.js';
import type { List } from '../matrix/types.js';
import { readGuess } from './guess.js';

/** Options of every solver. */
export interface SolverOptions {
  /** The algorithm; `'auto'` by default. One that cannot serve the call is an error. */
  method?: Method;
  /** The error allowed, relative to ‖A‖. The default is rounding level; 0 asks bisection for the last bit. */
  tolerance?: number;
  /** A cap on the restarts of an iteration, or on the sweeps of a method that is named. Reaching it raises `NO_CONVERGENCE`. */
  maxIterations?: number;
  /** The result of a nearby problem, to start from. */
  guess?: List | { values: List; vectors?: ArrayLike<List> };
  /** Called now and then with a fraction that rises to 1. Throwing from it cancels the call. */
  onProgress?: (fraction: number) => void;
}

/** Selections that suit any spectrum. A call takes at most one. */
export interface SelectionOptions {
  /** This many values of the largest modulus. */
  largest?: number;
  /** This many values of the least modulus. */
  smallest?: number;
  /** This many values with the largest real part. */
  rightmost?: number;
  /** This many values closest to `to`. */
  nearest?: number;
  to?: number | Complex;
}

/** Selections that need a real spectrum. */
export interface OrderedSelectionOptions extends SelectionOptions {
  /** This many values from the low end. */
  lowest?: number;
  /** This many values from the high end. */
  highest?: number;
  /** Ascending positions from 0, `end` excluded. */
  slice?: readonly [start: number, end: number];
  /** The values with low ≤ λ < high. Either end may be infinite. */
  between?: readonly [low: number, high: number];
}

export const SOLVER_KEYS = ['method', 'tolerance', 'maxIterations', 'guess', 'onProgress'];
const SELECTION_KINDS = [
  'lowest',
  'highest',
  'slice',
  'between',
  'largest',
  'smallest',
  'rightmost',
  'nearest',
] as const;
export const SELECTION_KEYS = ['largest', 'smallest', 'rightmost', 'nearest', 'to'];
export const ORDERED_SELECTION_KEYS = [...SELECTION_KINDS, 'to'];

type Given = Record<string, unknown>;

function readSlice(value: unknown, size: number): Selection {
  const [first, second] = checkPair(value, 'slice', '[start, end]');
  const start = checkInteger(first, 'the start of slice', 0, size);
  return { kind: 'slice', start, end: checkInteger(second, 'the end of slice', start, size) };
}

export function readBetween(value: unknown): { kind: 'between'; low: number; high: number } {
  const [first, second] = checkPair(value, 'between', '[low, high]');
  const low = checkBound(first, 'the low end of between');
  const high = checkBound(second, 'the high end of between');
  if (low > high) throw badInput(`between must be [low, high] with low ≤ high, but is [${low}, ${high}]`);
  return { kind: 'between', low, high };
}

/** Much quicker than looking up each key, which shows in a 3×3 solve. */
function isEmpty(given: Given): boolean {
  return Object.getPrototypeOf(given) === Object.prototype && Object.keys(given).length === 0;
}

/** The selection among `size` values. */
export function readSelection(given: Given, size: number): Selection {
  if (isEmpty(given)) return { kind: 'all' };
  const kinds = SELECTION_KINDS.filter((kind) => given[kind] !== undefined);
  if (kinds.length > 1) throw badInput(`a call takes one selection, but got ${kinds.join(' and ')}`);
  if ((given.nearest === undefined) !== (given.to === undefined)) {
    throw badInput('nearest and to go together, as in { nearest: 3, to: 0 }');
  }
  if (kinds.length === 0) return { kind: 'all' };
  const kind = kinds[0];
  if (kind === 'slice') return readSlice(given.slice, size);
  if (kind === 'between') return readBetween(given.between);
  const count = checkInteger(given[kind], kind, 0, size);
  if (kind !== 'nearest' && kind !== 'smallest') return { kind, count };
  return { kind: 'nearest', count, to: checkComplex(kind === 'nearest' ? given.to : 0, 'to') };
}

export function readTolerance(tolerance: unknown): number | undefined {
  return tolerance === undefined ? undefined : checkFinite(tolerance, 'tolerance', 0);
}

export function readMaxIterations(maxIterations: unknown): number | undefined {
  return maxIterations === undefined ? undefined : checkInteger(maxIterations, 'maxIterations', 1);
}

export function readProgress(onProgress: unknown): Progress {
  return onProgress === undefined ? ignoreProgress : throttle(checkFunction<Progress>(onProgress, 'onProgress'));
}

/** `given` has passed `checkOptions`; `methods` are those that the verb knows. */
export function readRequest(given: Given, size: number, methods: readonly Method[], vectors: boolean): Request {
  const { tolerance, maxIterations, guess, onProgress } = given;
  const selection = readSelection(given, size);
  const method = given.method === undefined ? 'auto' : checkChoice(given.method, 'method', methods);
  return {
    selection,
    method,
    automatic: method === 'auto',
    vectors,
    left: false,
    full: false,
    balance: true,
    tolerance: readTolerance(tolerance),
    resolution: undefined,
    keepSmall: false,
    maxIterations: readMaxIterations(maxIterations),
    budget: Infinity,
    guess: guess === undefined ? undefined : readGuess(guess, size, given.b !== undefined),
    progress: readProgress(onProgress),
    posing: undefined,
  };
}
