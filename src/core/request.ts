// What a verb asks of a family of solvers, once the options have been checked.
import type { Complex, Numbers } from './complex.js';
import { type Progress, ignoreProgress } from './progress.js';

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

export interface Request {
  selection: Selection;
  method: Method;
  /** Whether vectors are wanted besides the values. */
  vectors: boolean;
  /** The error allowed, relative to ‖A‖; rounding level if absent. */
  tolerance: number | undefined;
  maxIterations: number | undefined;
  guess: Guess | undefined;
  progress: Progress;
}

/** The request that a solver makes of a simpler one: everything at its default, but for `changes`. */
export function plainRequest(changes: Partial<Request> = {}): Request {
  return {
    selection: { kind: 'all' },
    method: 'auto',
    vectors: false,
    tolerance: undefined,
    maxIterations: undefined,
    guess: undefined,
    progress: ignoreProgress,
    ...changes,
  };
}

/** A family's answer to a symmetric or Hermitian problem, in arrays of its own. */
export interface SymmetricSolution {
  /** Ascending. */
  values: Float64Array;
  /** Present if asked for. Of unit length (xᴴBx = 1 for a pencil) and any phase: the verb fixes that. */
  vectors?: Numbers[] | undefined;
  /** From an iterative method: ‖Ax − λBx‖ for each pair, and the number of matrix-vector products. */
  residuals?: Float64Array;
  products?: number;
  /** Set if `maxIterations` was reached: the message for `NO_CONVERGENCE`. The rest is then what did converge. */
  failure?: string | undefined;
}
