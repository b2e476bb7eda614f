import { checkOptions, isArrayLike } from '../../core/checks.js';
import type { ComplexArray } from '../../core/complex.js';
import { badInput, describe } from '../../core/errors.js';
import type { Checked } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import { POLYNOMIAL } from '../../plan/polynomial.js';
import { polynomialConditions, storedPolynomial } from '../../solvers/polynomial/matrix-polynomial.js';
import { SELECTION_KEYS } from '../options.js';
import { type SolvingVerb, runVerb } from '../verb.js';
import { type EigOptions, readGeneralRequest } from './eig.js';
import { ITERATION_KEYS } from './factors.js';
import { type GeneralResult, type TwoSidedResult, presentPairs } from './present.js';

/** The options of `polyeig`. With `left`, `conditions[k]` is 1/|yᴴP′(λ)x|. */
export type PolyeigOptions = Omit<EigOptions, 'b' | 'method' | 'tolerance' | 'guess'>;

function readCoefficients(value: unknown): Checked[] {
  if (!isArrayLike(value) || value.length < 2) {
    throw badInput(`coefficients must be an array of at least two matrices, [a0, a1, …], but is ${describe(value)}`);
  }
  const first = checkSquare(value[0], 'coefficients[0]');
  return Array.from(value, (a, k) => (k === 0 ? first : checkPartner(a, first.rows, `coefficients[${k}]`)));
}

export const POLYEIG: SolvingVerb<ComplexArray, GeneralResult> = {
  table: POLYNOMIAL,
  read(matrices, options) {
    const given = checkOptions(options, 'polyeig', [...SELECTION_KEYS, 'left', 'balance', ...ITERATION_KEYS]);
    const coefficients = readCoefficients(matrices);
    const [a, degree] = [coefficients[0], coefficients.length - 1];
    return [{ a, b: coefficients[degree], coefficients }, readGeneralRequest(given, a.rows * degree, true)];
  },
  present(solution, { coefficients = [] }) {
    const result = presentPairs(solution);
    const { values, vectors, leftVectors } = result;
    if (leftVectors)
      result.conditions = polynomialConditions(
        storedPolynomial(coefficients.map((a) => toStored(a))),
        values,
        leftVectors,
        vectors,
      );
    return result;
  },
};

/**
 * Solves (A₀ + λA₁ + … + λᵐAₘ)·x = 0. There are m·n values; a singular Aₘ makes some of them infinite.
 * With `nearest` or `largest`, large sparse and band coefficients are never written out.
 *
 * @example
 * const { values, vectors } = polyeig([stiffness, damping, mass]); // values.im holds the angular frequencies
 */
export function polyeig(coefficients: ArrayLike<Matrix>, options: PolyeigOptions & { left: true }): TwoSidedResult;
export function polyeig(coefficients: ArrayLike<Matrix>, options?: PolyeigOptions): GeneralResult;
export function polyeig(coefficients: ArrayLike<Matrix>, options?: PolyeigOptions): GeneralResult {
  return runVerb(POLYEIG, coefficients, options);
}
