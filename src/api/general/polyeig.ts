import { checkOptions, isArrayLike } from '../../core/checks.js';
import { EigenError, badInput, describe } from '../../core/errors.js';
import type { Checked } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import { largestEntry } from '../../matrix/structure.js';
import type { Matrix } from '../../matrix/types.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { polynomialConditions } from '../../solvers/polynomial/matrix-polynomial.js';
import { polynomialEigenpairs } from '../../solvers/polynomial/polynomial-eigenpairs.js';
import { roomForSquares } from '../../solvers/schur/square.js';
import { SELECTION_KEYS } from '../options.js';
import { type EigOptions, readGeneralRequest } from './eig.js';
import { ITERATION_KEYS } from './factors.js';
import { type GeneralResult, type TwoSidedResult, present } from './present.js';

/** The options of `polyeig`. With `left`, `conditions[k]` is 1/|yᴴP′(λ)x|. */
export type PolyeigOptions = Omit<EigOptions, 'b' | 'method' | 'tolerance' | 'guess'>;

function readCoefficients(value: unknown): Checked[] {
  if (!isArrayLike(value) || value.length < 2) {
    throw badInput(`coefficients must be an array of at least two matrices, [a0, a1, …], but is ${describe(value)}`);
  }
  const first = checkSquare(value[0], 'coefficients[0]');
  return Array.from(value, (a, k) => (k === 0 ? first : checkPartner(a, first.rows, `coefficients[${k}]`)));
}

/**
 * Solves (A₀ + λA₁ + … + λᵐAₘ)·x = 0. There are m·n values; a singular Aₘ makes some of them infinite.
 *
 * @example
 * const { values, vectors } = polyeig([stiffness, damping, mass]); // values.im holds the angular frequencies
 */
export function polyeig(coefficients: ArrayLike<Matrix>, options: PolyeigOptions & { left: true }): TwoSidedResult;
export function polyeig(coefficients: ArrayLike<Matrix>, options?: PolyeigOptions): GeneralResult;
export function polyeig(coefficients: ArrayLike<Matrix>, options?: PolyeigOptions): GeneralResult {
  const given = checkOptions(options, 'polyeig', [...SELECTION_KEYS, 'left', 'balance', ...ITERATION_KEYS]);
  const matrices = readCoefficients(coefficients);
  const order = matrices[0].rows * (matrices.length - 1);
  const request = readGeneralRequest(given, order, true);
  return scoped(() => {
    const complex = matrices.some((a) => a.complex);
    reserve(
      roomForSquares(request.left ? 4 : 3, order, complex),
      `a companion pencil of order ${order}`,
      'give eig a sparse linearisation and ask for a few values',
    );
    const stored = matrices.map((a) => toDense(a));
    const polynomial = { coefficients: stored, sizes: stored.map(largestEntry) };
    const solution = polynomialEigenpairs(polynomial, request);
    if (!solution)
      throw new EigenError(
        'SINGULAR_PENCIL',
        'the determinant of the polynomial vanishes for every λ, so there are no eigenvalues to find',
      );
    const result = present(solution);
    if (solution.failure) throw new EigenError('NO_CONVERGENCE', solution.failure, result);
    if (result.leftVectors)
      result.conditions = polynomialConditions(polynomial, result.values, result.leftVectors, result.vectors);
    request.progress(1);
    return result;
  });
}
