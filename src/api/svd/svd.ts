import { checkBoolean, checkOptions, isArrayLike, isObject } from '../../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { fixPhase, turn } from '../../core/phase.js';
import type { Method, Request } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { checkMatrix } from '../../matrix/read.js';
import type { ComplexMatrix, List, Matrix, RealMatrix } from '../../matrix/types.js';
import { SINGULAR } from '../../plan/singular/solvers.js';
import { checkGuessSize } from '../guess.js';
import { SOLVER_KEYS, type SolverOptions, readRequest } from '../options.js';
import { type IterationReport, type SolvingVerb, runVerb, withReport } from '../verb.js';

/** The options of `svdvals`. */
export interface SingularValueOptions extends Omit<SolverOptions, 'guess'> {
  /** Only this many of the largest singular values. */
  largest?: number;
  /** Only this many of the least, still descending. A large sparse or band matrix is factored for them. */
  smallest?: number;
  /** The result of a nearby problem, for an iterative method to start from. */
  guess?: List | { values: List; right?: ArrayLike<List> };
}

/** The options of `svd`. */
export interface SvdOptions extends SingularValueOptions {
  /** Complete `left` to `rows` vectors and `right` to `cols` vectors. */
  full?: boolean;
}

/** The result of `svd`: A = Σ values[k]·left[k]·right[k]ᴴ. */
export interface SvdResult<V extends Entries = Float64Array> extends IterationReport {
  /** Descending. */
  values: Float64Array;
  /** Orthonormal, with A·right[k] = values[k]·left[k]. */
  left: V[];
  /** Orthonormal; the first largest entry of each is real and positive. */
  right: V[];
}

const KEYS = /* @__PURE__ */ ['largest', 'smallest'].concat(SOLVER_KEYS);
const METHODS: Method[] = ['auto', 'qr', 'dqds', 'divide-and-conquer', 'lanczos', 'ql', 'bisection', 'jacobi'];

/** A result of `svd` in the shape of one of `eigh`. A full one has more right vectors than values. */
function withRightVectors(guess: unknown): unknown {
  if (!isObject(guess) || !('right' in guess)) return guess;
  const { values, right } = guess;
  return { values, vectors: Array.isArray(right) && isArrayLike(values) ? right.slice(0, values.length) : right };
}

function readSingularRequest({ guess, ...given }: Record<string, unknown>, a: Checked, vectors: boolean): Request {
  const request = readRequest(given, Math.min(a.rows, a.cols), METHODS, vectors);
  if (guess === undefined) return request;
  request.guess = readRequest({ guess: withRightVectors(guess) }, a.cols, METHODS, vectors).guess;
  checkGuessSize(request, Math.min(a.rows, a.cols), false);
  return request;
}

function readCall(verb: 'svd' | 'svdvals', matrix: unknown, options: unknown): [Problem, Request] {
  const given = checkOptions(options, verb, verb === 'svd' ? ['full', ...KEYS] : KEYS);
  const a = checkMatrix(matrix);
  const full = checkBoolean(given.full, 'full', false);
  const request = readSingularRequest(given, a, verb === 'svd');
  if (full && request.selection.kind !== 'all')
    throw badInput(`svd takes full: true or ${given.largest === undefined ? 'smallest' : 'largest'}, but got both`);
  request.full = full;
  request.left = request.vectors;
  return [{ a, b: undefined }, request];
}

export const SVDVALS: SolvingVerb<Float64Array, Float64Array> = {
  table: SINGULAR,
  read: (a, options) => readCall('svdvals', a, options),
  present: ({ values }) => values,
};

export const SVD: SolvingVerb<Float64Array, SvdResult<Entries>> = {
  table: SINGULAR,
  read: (a, options) => readCall('svd', a, options),
  present(solution) {
    const { values, leftVectors: left = [], vectors: right = [] } = solution;
    for (let k = 0; k < right.length; k++) {
      const phase = fixPhase(right[k]);
      if (k < values.length) turn(left[k], phase);
    }
    for (let k = values.length; k < left.length; k++) fixPhase(left[k]);
    return withReport({ values, left: left.map(toEntries), right: right.map(toEntries) }, solution);
  },
};

/**
 * The singular values of a matrix of any shape, descending. Those of a bidiagonal matrix have high relative accuracy.
 *
 * @example
 * svdvals([[3, 0], [4, 5]]); // Float64Array [√45, √5]
 * svdvals(ratings, { largest: 10 });
 */
export function svdvals(a: Matrix, options?: SingularValueOptions): Float64Array {
  return runVerb(SVDVALS, a, options);
}

/**
 * The singular value decomposition: min(rows, cols) values with their left and right vectors, or the `largest` or `smallest` few.
 *
 * @example
 * const { values, left, right } = svd([[3, 0], [4, 5], [0, 0]]); // A·right[k] = values[k]·left[k]
 * svd([[1, 2, 3]], { full: true }).right.length; // 3
 */
export function svd(a: RealMatrix, options?: SvdOptions): SvdResult;
export function svd(a: ComplexMatrix, options?: SvdOptions): SvdResult<ComplexArray>;
export function svd(a: Matrix, options?: SvdOptions): SvdResult<Entries>;
export function svd(a: Matrix, options?: SvdOptions): SvdResult<Entries> {
  return runVerb(SVD, a, options);
}
