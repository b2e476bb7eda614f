// The verbs of `eigensolve/tridiagonal`, which read one kind of matrix.
import { checkOptions, isObject } from '../core/checks.js';
import type { ComplexArray, Entries } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import type { Request } from '../core/request.js';
import { readTridiagonal } from '../matrix/band.js';
import type { Band } from '../matrix/checked.js';
import { checkHermitian } from '../matrix/hermitian.js';
import type { Problem } from '../matrix/problem.js';
import type { RealList, TridiagonalMatrix } from '../matrix/types.js';
import { TRIDIAGONAL_METHODS } from '../plan/hermitian/solvers.js';
import { TRIDIAGONAL_PAIRS, TRIDIAGONAL_VALUES, countTridiagonalProblem } from '../plan/hermitian/tridiagonal-only.js';
import { checkGuessSize } from './guess.js';
import {
  ORDERED_SELECTION_KEYS,
  type OrderedSelectionOptions,
  SOLVER_KEYS,
  type SolverOptions,
  readRequest,
} from './options.js';
import { countAt } from './symmetric/count-below.js';
import { type SymmetricResult, presentPairs } from './symmetric/eigh.js';
import { type QuadratureRule, ruleOf } from './symmetric/gauss-quadrature.js';
import { runVerb } from './verb.js';

/** The options of `eigvalsh` and `eigh` in `eigensolve/tridiagonal`. */
export interface TridiagonalOptions extends OrderedSelectionOptions, SolverOptions {
  method?: 'auto' | 'ql' | 'bisection' | 'divide-and-conquer';
}

function readBand(value: unknown, name: string): Band {
  if (isObject(value) && value.kind === 'tridiagonal')
    return readTridiagonal(value.diag, value.lower, value.upper, `${name}.`);
  throw badInput(
    `${name} must come from tridiagonal(), but is ${describe(value)}; for any other, import from 'eigensolve'`,
  );
}

function readProblem(a: unknown): Problem {
  return { a: checkHermitian(readBand(a, 'a')), b: undefined };
}

const readerOf =
  (verb: 'eigh' | 'eigvalsh') =>
  (a: unknown, options: unknown): [Problem, Request] => {
    const given = checkOptions(options, verb, [...ORDERED_SELECTION_KEYS, ...SOLVER_KEYS]);
    const problem = readProblem(a);
    const request = readRequest(given, problem.a.rows, ['auto', ...TRIDIAGONAL_METHODS], verb === 'eigh');
    checkGuessSize(request, problem.a.rows, false);
    return [problem, request];
  };

/**
 * The eigenvalues of a symmetric or Hermitian tridiagonal matrix, ascending.
 *
 * @example
 * eigvalsh(tridiagonal([2, 2, 2], [-1, -1]), { lowest: 1 }); // Float64Array [2 − √2]
 */
export function eigvalsh(a: TridiagonalMatrix<Entries>, options?: TridiagonalOptions): Float64Array {
  return runVerb(
    { table: TRIDIAGONAL_VALUES, read: readerOf('eigvalsh'), present: ({ values }) => values },
    a,
    options,
  );
}

/**
 * The eigenvalues and eigenvectors of a symmetric or Hermitian tridiagonal matrix.
 *
 * @example
 * const { values, vectors } = eigh(tridiagonal([2, 2], [1])); // vectors[1] is (1, 1)/√2, with value 3
 */
export function eigh(a: TridiagonalMatrix, options?: TridiagonalOptions): SymmetricResult;
export function eigh(a: TridiagonalMatrix<ComplexArray>, options?: TridiagonalOptions): SymmetricResult<ComplexArray>;
export function eigh(a: TridiagonalMatrix<Entries>, options?: TridiagonalOptions): SymmetricResult<Entries>;
export function eigh(a: TridiagonalMatrix<Entries>, options?: TridiagonalOptions): SymmetricResult<Entries> {
  return runVerb({ table: TRIDIAGONAL_PAIRS, read: readerOf('eigh'), present: presentPairs }, a, options);
}

/**
 * How many eigenvalues are strictly less than x. Many x in one call are much faster than one at a time.
 *
 * @example
 * countBelow(tridiagonal([2, 2, 2], [-1, -1]), [0, 2.5, Infinity]); // Int32Array [0, 2, 3]
 */
export function countBelow(a: TridiagonalMatrix<Entries>, x: number): number;
export function countBelow(a: TridiagonalMatrix<Entries>, x: RealList): Int32Array;
export function countBelow(
  a: TridiagonalMatrix<Entries>,
  x: number | RealList,
  options?: unknown,
): number | Int32Array {
  if (options !== undefined) throw badInput("countBelow takes no options here; for b, import it from 'eigensolve'");
  const problem = readProblem(a);
  return countAt(x, (shifts) => countTridiagonalProblem(problem, shifts));
}

/**
 * The Gauss rule of a weight function w, from the Jacobi matrix of its orthogonal polynomials and its `mass`, ∫w.
 *
 * @example
 * gaussQuadrature(tridiagonal([0, 0], [Math.sqrt(1 / 3)]), 2); // Legendre: nodes ±0.577, weights 1 and 1
 */
export function gaussQuadrature(
  jacobiMatrix: TridiagonalMatrix<Entries>,
  mass: number,
  options?: Pick<SolverOptions, 'onProgress'>,
): QuadratureRule {
  return ruleOf(() => readBand(jacobiMatrix, 'jacobiMatrix'), mass, options);
}
