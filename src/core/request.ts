// What a verb asks of the solvers, once the options have been checked.
import type { Complex, Numbers } from './complex.js';
import { type Progress, ignoreProgress, stage } from './progress.js';
import { SMALL_SHARE } from './scaling.js';
import { EPSILON } from './scaling.js';

export type Selection =
  | { kind: 'all' }
  | { kind: 'lowest' | 'highest' | 'largest' | 'rightmost'; count: number }
  | { kind: 'slice'; start: number; end: number }
  | { kind: 'between'; low: number; high: number }
  | { kind: 'nearest'; count: number; to: Complex };

/** An algorithm, by name. */
export type Method =
  | 'auto'
  | 'ql'
  | 'bisection'
  | 'divide-and-conquer'
  | 'jacobi'
  | 'qr'
  | 'dqds'
  | 'split-and-merge'
  | 'lanczos'
  | 'arnoldi'
  | 'two-sided-lanczos'
  | 'subspace'
  | 'power';

/** A nearby problem's result. */
export interface Guess {
  values: Numbers;
  vectors: Numbers[] | undefined;
}

/** How a Hermitian problem is posed, where the solvers cannot take it as it is. */
export interface Posing {
  /** Whether A is the definite matrix. */
  definite?: boolean;
  cutoff?: number | undefined;
  /** The point above which `lowest` selects, or below which `highest` does. */
  bound?: number;
}

export interface Request {
  selection: Selection;
  method: Method;
  /** Whether the caller left the method open. A solver may then finish with another one where its own does not suit. */
  automatic: boolean;
  /** Whether right vectors are wanted besides the values, and left ones besides those. */
  vectors: boolean;
  left: boolean;
  /** Whether singular vectors are to be completed to bases of both spaces. */
  full: boolean;
  /** Whether the rows and columns of a general problem may be rescaled. */
  balance: boolean;
  /** The error allowed, relative to ‖A‖; rounding level if absent. */
  tolerance: number | undefined;
  /** Set for a graded problem: the size of its least rows, in units of the values. */
  resolution: number | undefined;
  /** Whether the errors of small values must be relative to that size, and not to ‖A‖. */
  keepSmall: boolean;
  maxIterations: number | undefined;
  /** The estimated nanoseconds after which an iteration gives way to the next solver of the plan. */
  budget: number;
  guess: Guess | undefined;
  progress: Progress;
  /** The least pivot of an iteration's sparse factorisations, as a share of its column, if not the usual one. */
  pivotThreshold?: number | undefined;
  posing?: Posing | undefined;
}

/** The request that a solver makes of a simpler one: everything at its default, but for `changes`. */
export function plainRequest(changes: Partial<Request> = {}): Request {
  return {
    selection: { kind: 'all' },
    method: 'auto',
    automatic: (changes.method ?? 'auto') === 'auto',
    vectors: false,
    left: false,
    full: false,
    balance: true,
    tolerance: undefined,
    resolution: undefined,
    keepSmall: false,
    budget: Infinity,
    maxIterations: undefined,
    guess: undefined,
    progress: ignoreProgress,
    ...changes,
  };
}

/** The cap for a direct method that always converges: the caller's if they named the method, and else its own. */
export function namedCap({ automatic, maxIterations }: Request): number | undefined {
  return automatic ? undefined : maxIterations;
}

export function asksForLastBit({ tolerance }: Request): boolean {
  return tolerance !== undefined && tolerance < EPSILON;
}

/** The request for a stage that takes the job from `from` to `to`. */
export function during(request: Request, from: number, to: number): Request {
  return request.progress === ignoreProgress ? request : { ...request, progress: stage(request.progress, from, to) };
}

export type CountedSelection = Extract<Selection, { count: number }>;

/** Whether the tolerance is so large that it counts from ‖A‖, and leaves no small values to keep. */
export function isLoose({ tolerance = 0 }: Request): boolean {
  return tolerance > SMALL_SHARE;
}
