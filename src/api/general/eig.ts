import { checkBoolean, checkOptions } from '../../core/checks.js';
import type { ComplexArray } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import type { Method } from '../../core/request.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import type { GeneralRequest, GeneralSolution } from '../../solvers/schur/solution.js';
import { checkGuessSize } from '../guess.js';
import { SELECTION_KEYS, SOLVER_KEYS, type SelectionOptions, type SolverOptions, readRequest } from '../options.js';
import { conditionNumbers } from './conditions.js';
import { type GeneralResult, type TwoSidedResult, checkValues, present } from './present.js';
import type { GeneralProblem } from './route.js';
import { solveGeneral } from './solve.js';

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

const VALUE_KEYS = [...SELECTION_KEYS, 'b', 'balance', ...SOLVER_KEYS];
const VECTOR_KEYS = [...VALUE_KEYS, 'left'];
const METHODS: Method[] = ['auto', 'qr', 'split-and-merge', 'arnoldi', 'two-sided-lanczos', 'subspace', 'power'];

/** `given` has passed `checkOptions`. */
export function readGeneralRequest(given: Record<string, unknown>, size: number, vectors: boolean): GeneralRequest {
  const request = readRequest(given, size, METHODS, vectors) as GeneralRequest;
  checkGuessSize(request, size, given.b !== undefined);
  request.left = checkBoolean(given.left, 'left', false);
  request.balance = checkBoolean(given.balance, 'balance', true);
  return request;
}

function run<R>(
  verb: 'eig' | 'eigvals',
  matrix: unknown,
  options: unknown,
  shape: (solution: GeneralSolution, problem: GeneralProblem) => R,
): R {
  const given = checkOptions(options, verb, verb === 'eig' ? VECTOR_KEYS : VALUE_KEYS);
  const a = checkSquare(matrix);
  const problem = { a, b: given.b === undefined ? undefined : checkPartner(given.b, a.rows) };
  const request = readGeneralRequest(given, a.rows, verb === 'eig');
  const solution = solveGeneral(problem, request);
  if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure, shape(solution, problem));
  checkValues(solution.values, problem.b !== undefined);
  const result = shape(solution, problem);
  request.progress(1);
  return result;
}

function presentWithConditions(solution: GeneralSolution, { b }: GeneralProblem): GeneralResult {
  const result = present(solution);
  if (result.leftVectors) result.conditions = conditionNumbers(result.leftVectors, b, result.vectors);
  return result;
}

/**
 * The eigenvalues of any square matrix, or of a pencil with `b`, by ascending real and then imaginary part.
 *
 * @example
 * eigvals([[0, 1], [-1, 0]]); // { re: [0, 0], im: [-1, 1] }
 * eigvals(jacobian, { rightmost: 1 }).re[0] < 0; // is the equilibrium stable?
 */
export function eigvals(a: Matrix, options?: GeneralOptions): ComplexArray {
  return run('eigvals', a, options, (solution) => solution.values);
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
  return run('eig', a, options, presentWithConditions);
}
