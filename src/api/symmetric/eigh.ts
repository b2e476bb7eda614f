import { checkOptions } from '../../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import type { Method, Request, SymmetricSolution } from '../../core/request.js';
import type { ComplexMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { checkGuessSize } from '../guess.js';
import {
  ORDERED_SELECTION_KEYS,
  type OrderedSelectionOptions,
  SOLVER_KEYS,
  type SolverOptions,
  readRequest,
} from '../options.js';
import { checkRepresentable, fixPhase } from '../results.js';
import type { SymmetricProblem } from './route.js';
import { readSymmetricProblem, solveSymmetric } from './solve.js';

/** The options of `eigvalsh` and `eigh`. */
export interface SymmetricOptions<B extends Matrix = Matrix> extends OrderedSelectionOptions, SolverOptions {
  /** Solve A·x = λ·B·x. B must be positive definite or semidefinite. */
  b?: B;
}

/** The result of `eigh`. */
export interface SymmetricResult<V extends Entries = Float64Array> {
  /** Ascending. */
  values: Float64Array;
  /** `vectors[k]` belongs to `values[k]`. It has length 1 (xᴴBx = 1 with `b`), and its first largest entry is positive. */
  vectors: V[];
  /** After an iterative method: ‖Ax − λBx‖ for each pair. */
  residuals?: Float64Array;
  /** After an iterative method: how many matrix-vector products and solves it took. */
  products?: number;
}

const KEYS = [...ORDERED_SELECTION_KEYS, 'b', ...SOLVER_KEYS];
const METHODS: Method[] = ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi', 'lanczos', 'subspace', 'power'];

function present({ values, vectors = [], residuals, products }: SymmetricSolution): SymmetricResult<Entries> {
  for (const vector of vectors) fixPhase(vector);
  const result = { values, vectors: vectors.map(toEntries) };
  return residuals ? { ...result, residuals, products } : result;
}

export function readSymmetricCall(
  verb: 'eigh' | 'eigvalsh',
  a: unknown,
  options: unknown,
): [SymmetricProblem, Request] {
  const given = checkOptions(options, verb, KEYS);
  const problem = readSymmetricProblem(a, given.b);
  const request = readRequest(given, problem.a.rows, METHODS, verb === 'eigh');
  checkGuessSize(request, problem.a.rows, problem.b !== undefined);
  return [problem, request];
}

/** Turns a solution into the result of `eigh` if vectors were asked for, and else into that of `eigvalsh`. */
export function concludeSymmetric(solution: SymmetricSolution, request: Request): unknown {
  const shape = (): unknown => (request.vectors ? present(solution) : solution.values);
  if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure, shape());
  checkRepresentable(solution.values);
  request.progress(1);
  return shape();
}

function run(verb: 'eigh' | 'eigvalsh', a: unknown, options: unknown): unknown {
  const [problem, request] = readSymmetricCall(verb, a, options);
  return concludeSymmetric(solveSymmetric(problem, request), request);
}

/**
 * The eigenvalues of a symmetric or Hermitian matrix, ascending.
 *
 * @example
 * eigvalsh([[2, 1], [1, 2]]); // Float64Array [1, 3]
 * eigvalsh(tridiagonal(diag, offDiag), { lowest: 10 });
 */
export function eigvalsh(a: Matrix, options?: SymmetricOptions): Float64Array {
  return run('eigvalsh', a, options) as Float64Array;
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
  return run('eigh', a, options) as SymmetricResult<Entries>;
}
