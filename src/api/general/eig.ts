import { conditionNumbers } from '../../analysis/conditions.js';
import { checkBoolean, checkOptions } from '../../core/checks.js';
import type { ComplexArray } from '../../core/complex.js';
import type { Method, Request } from '../../core/request.js';
import type { Problem } from '../../matrix/problem.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import { GENERAL } from '../../plan/general/solvers.js';
import { checkGuessSize } from '../guess.js';
import { SELECTION_KEYS, SOLVER_KEYS, type SelectionOptions, type SolverOptions, readRequest } from '../options.js';
import { type SolvingVerb, runVerb } from '../verb.js';
import { type GeneralResult, type TwoSidedResult, presentPairs } from './present.js';

/** The options of `eigvals`. */
export interface GeneralOptions extends SelectionOptions, SolverOptions {
  /** Solve A·x = λ·B·x. B may be singular, which gives infinite values. */
  b?: Matrix;
  /** Whether rows and columns are rescaled first, which helps when their sizes differ widely. True by default. */
  balance?: boolean;
}

/** The options of `eig`. */
export interface EigOptions extends GeneralOptions {
  /** Whether to add `leftVectors` and `conditions` to the result. */
  left?: boolean;
}

const VALUE_KEYS = /* @__PURE__ */ SELECTION_KEYS.concat('b', 'balance', SOLVER_KEYS);
const VECTOR_KEYS = /* @__PURE__ */ VALUE_KEYS.concat('left');
const METHODS: Method[] = [
  'auto',
  'qr',
  'split-and-merge',
  'arnoldi',
  'two-sided-lanczos',
  'subspace',
  'power',
  'ql',
  'bisection',
  'divide-and-conquer',
  'jacobi',
  'lanczos',
];

/** `given` has passed `checkOptions`. */
export function readGeneralRequest(given: Record<string, unknown>, size: number, vectors: boolean): Request {
  const request = readRequest(given, size, METHODS, vectors);
  checkGuessSize(request, size, given.b !== undefined);
  request.left = checkBoolean(given.left, 'left', false);
  request.balance = checkBoolean(given.balance, 'balance', true);
  return request;
}

function readCall(verb: 'eig' | 'eigvals', matrix: unknown, options: unknown): [Problem, Request] {
  const given = checkOptions(options, verb, verb === 'eig' ? VECTOR_KEYS : VALUE_KEYS);
  const a = checkSquare(matrix);
  const problem = { a, b: given.b === undefined ? undefined : checkPartner(given.b, a.rows) };
  return [problem, readGeneralRequest(given, a.rows, verb === 'eig')];
}

export const EIGVALS: SolvingVerb<ComplexArray, ComplexArray> = {
  table: GENERAL,
  read: (a, options) => readCall('eigvals', a, options),
  present: ({ values }) => values,
};

export const EIG: SolvingVerb<ComplexArray, GeneralResult> = {
  table: GENERAL,
  read: (a, options) => readCall('eig', a, options),
  present(solution, { b }) {
    const result = presentPairs(solution);
    if (result.leftVectors) result.conditions = conditionNumbers(result.leftVectors, b, result.vectors);
    return result;
  },
};

/**
 * The eigenvalues of any square matrix, or of a pencil with `b`, by ascending real and then imaginary part.
 *
 * @example
 * eigvals([[0, 1], [-1, 0]]); // { re: [0, 0], im: [-1, 1] }
 * eigvals(jacobian, { rightmost: 1 }).re[0] < 0; // is the equilibrium stable?
 */
export function eigvals(a: Matrix, options?: GeneralOptions): ComplexArray {
  return runVerb(EIGVALS, a, options);
}

/**
 * The eigenvalues and eigenvectors of any square matrix, or of a pencil with `b`.
 *
 * @example
 * const { values, vectors } = eig([[1, 2], [3, 4]]); // vectors[k] is { re, im }
 * eig([[1, 1e6], [0, 2]], { left: true }).conditions; // both about 1e6
 */
export function eig(a: Matrix, options: EigOptions & { left: true }): TwoSidedResult;
export function eig(a: Matrix, options?: EigOptions): GeneralResult;
export function eig(a: Matrix, options?: EigOptions): GeneralResult {
  return runVerb(EIG, a, options);
}
