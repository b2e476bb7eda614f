import { checkFinite, checkOptions } from '../../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { fixPhase } from '../../core/phase.js';
import type { Method, Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import type { Problem } from '../../matrix/problem.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { SYMMETRIC } from '../../plan/hermitian/posed.js';
import { checkGuessSize } from '../guess.js';
import {
  ORDERED_SELECTION_KEYS,
  type OrderedSelectionOptions,
  SOLVER_KEYS,
  type SolverOptions,
  readRequest,
} from '../options.js';
import { type IterationReport, type SolvingVerb, runVerb, withReport } from '../verb.js';
import { PROBLEM_KEYS, type SymmetricProblemOptions, readSymmetricProblem } from './read.js';

/** The options of `eigvalsh` and `eigh`. */
export interface SymmetricOptions<B extends Matrix = Matrix>
  extends OrderedSelectionOptions, SolverOptions, SymmetricProblemOptions<B> {
  /** With `lowest`: take them from the values greater than this. One within rounding error of it counts as equal. */
  above?: number;
  /** With `highest`: take them from the values less than this, likewise. */
  below?: number;
}

/** The result of `eigh`. */
export interface SymmetricResult<V extends Entries = Float64Array> extends IterationReport {
  /** Ascending. */
  values: Float64Array;
  /** `vectors[k]` belongs to `values[k]`. It has length 1 (with `b`, xᴴBx = 1, or xᴴAx = 1 if that is the `definite` one), and its first largest entry is positive. */
  vectors: V[];
}

const KEYS = [...ORDERED_SELECTION_KEYS, 'above', 'below', ...PROBLEM_KEYS, ...SOLVER_KEYS];
const METHODS: Method[] = ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi', 'lanczos', 'subspace', 'power'];

function readCall(verb: 'eigh' | 'eigvalsh', a: unknown, options: unknown): [Problem, Request] {
  const given = checkOptions(options, verb, KEYS);
  const [problem, posing] = readSymmetricProblem(a, given);
  const request = readRequest(given, problem.a.rows, METHODS, verb === 'eigh');
  checkGuessSize(request, problem.a.rows, problem.b !== undefined);
  request.posing = posing;
  if (given.above !== undefined || given.below !== undefined) {
    const [key, other] = given.lowest === undefined ? ['below', 'above'] : ['above', 'below'];
    if (given[other] !== undefined || (given.lowest ?? given.highest) === undefined)
      throw badInput('above goes with lowest, and below with highest, as in { lowest: 3, above: 0 }');
    request.posing = { ...posing, bound: checkFinite(given[key], key) };
  }
  return [problem, request];
}

export const EIGVALSH: SolvingVerb<Float64Array, Float64Array> = {
  table: SYMMETRIC,
  read: (a, options) => readCall('eigvalsh', a, options),
  present: ({ values }) => values,
};

export const EIGH: SolvingVerb<Float64Array, SymmetricResult<Entries>> = {
  table: SYMMETRIC,
  read: (a, options) => readCall('eigh', a, options),
  present: presentPairs,
};

export function presentPairs(solution: Solution): SymmetricResult<Entries> {
  const { values, vectors = [] } = solution;
  for (const vector of vectors) fixPhase(vector.support ? { re: vector.support, im: undefined } : vector);
  return withReport({ values, vectors: vectors.map(toEntries) }, solution);
}

/**
 * The eigenvalues of a symmetric or Hermitian matrix, ascending.
 *
 * @example
 * eigvalsh([[2, 1], [1, 2]]); // Float64Array [1, 3]
 * eigvalsh(tridiagonal(diag, offDiag), { lowest: 10 });
 */
export function eigvalsh(a: Matrix, options?: SymmetricOptions): Float64Array {
  return runVerb(EIGVALSH, a, options);
}

/**
 * The eigenvalues and eigenvectors of a symmetric or Hermitian matrix, or of a pencil with `b`.
 *
 * @example
 * const { values, vectors } = eigh([[2, 1], [1, 2]]); // vectors[1] is (1, 1)/√2, with value 3
 * eigh(stiffness, { b: mass, lowest: 5 });
 */
export function eigh(a: RealMatrix, options?: SymmetricOptions<RealMatrix>): SymmetricResult;
export function eigh(a: ComplexMatrix, options?: SymmetricOptions): SymmetricResult<ComplexArray>;
export function eigh(a: Matrix, options?: SymmetricOptions): SymmetricResult<Entries>;
export function eigh(a: Matrix, options?: SymmetricOptions): SymmetricResult<Entries> {
  return runVerb(EIGH, a, options);
}
