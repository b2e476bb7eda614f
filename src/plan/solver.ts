// What the driver and the planner know of the solvers.
import type { ComplexArray } from '../core/complex.js';
import type { Method, Request } from '../core/request.js';
import type { Solution } from '../core/solution.js';
import { type Problem, hasEntries, problemWidths } from '../matrix/problem.js';
import type { Bandwidths } from '../matrix/structure.js';
import { NO_SCALING, type Scaling } from './scaling.js';

export type Values = Float64Array | ComplexArray;

/** The structure that a solver exploits. */
export type Structure = 'tridiagonal' | 'bidiagonal' | 'band' | 'quasiseparable' | 'dense' | 'sparse' | 'operator';

/** A problem in even units, as the solvers receive it. */
export interface ScaledProblem extends Problem {
  given: Problem;
  scaling: Scaling;
  /** Of both matrices, if they are square and have entries. */
  widths: Bandwidths | undefined;
}

/** What `explain` reports. */
export interface Explanation {
  /** The algorithm, as the option `method` names it. */
  method: Method;
  structure: Structure;
  /** Why it is chosen, in one sentence. */
  reason: string;
  /** Its workspace, besides the input and the result. That of a sparse factorisation is not known beforehand, and left out. */
  bytes: number;
}

/** A solver's account of itself. The common reasons stand in `reasons.ts`, which only an app that calls `explain` carries. */
export interface Choice extends Omit<Explanation, 'reason'> {
  reason?: string;
  /** Whether the small values are found again afterwards. */
  secondPass?: boolean;
}

type Query<T> = (problem: ScaledProblem, request: Request) => T;

export interface Solver<V extends Values = Float64Array> {
  /** Whether it serves this problem, and the method if one is named. The other members may rely on that. */
  accepts: Query<boolean>;
  /** Estimated nanoseconds: for an iteration, if all goes well. 0 means that no other solver could compete. */
  cost: Query<number>;
  /** Its method, its workspace and its reason. */
  describe: Query<Choice>;
  /** Undefined if the problem turns out not to suit it. */
  run: Query<Solution<V> | undefined>;
  /** Whether its time depends on the spectrum. It is then tried on a budget. */
  iterative?: boolean;
  /** Whether its errors are relative to the rows in which each vector lies, and not to ‖A‖. */
  keepsSmallValues?: Query<boolean>;
  /** Whether its vectors are those of the problem as given, with no scaling to undo. */
  unscaled?: boolean;
}

/** One kind of problem. Each verb has one, so that a bundler drops the solvers that an app never calls. */
export interface SolverTable<V extends Values = Float64Array> {
  solvers: Solver<V>[];
  scale(given: Problem, request: Request): ScaledProblem;
  /** Judges a solution against the problem as given, and returns it, mends it, or marks it as a failure. */
  verify(problem: ScaledProblem, request: Request, solution: Solution<V>, solver: Solver<V>): Solution<V>;
}

export function unscaledProblem(given: Problem): ScaledProblem {
  const widths = given.a.rows === given.a.cols && hasEntries(given) ? problemWidths(given) : undefined;
  return { a: given.a, b: given.b, given, scaling: NO_SCALING, widths };
}

/** The method to run: `preferred` under 'auto', and else the one named. */
export function withMethodOr(request: Request, preferred: Method): Request {
  return request.method === 'auto' ? { ...request, method: preferred } : request;
}
