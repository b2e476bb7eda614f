import { type ErrorBounds, generalBounds, symmetricBounds } from '../../analysis/bounds/error-bounds.js';
import { type GivenPairs, fitPairs } from '../../analysis/bounds/fit.js';
import { leftVectorsOf, matchLeftVectors } from '../../analysis/bounds/left-vectors.js';
import { probeSymmetry } from '../../analysis/bounds/products.js';
import { checkOptions } from '../../core/checks.js';
import type { Complex, Numbers } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { plainRequest } from '../../core/request.js';
import { type Checked, isStored } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import { bandwidths } from '../../matrix/structure.js';
import type { List, Matrix } from '../../matrix/types.js';
import { homotopyCrossovers as crossovers } from '../../solvers/aberth/crossovers.js';
import { asNarrowBands } from '../../solvers/aberth/narrow.js';
import { countByInertia } from '../../solvers/krylov/hermitian.js';
import type { GeneralProblem } from '../general/route.js';
import { solveGeneral } from '../general/solve.js';
import { isModerate } from '../iteration-policy.js';
import { asHermitian, nearlyHermitian, unless } from '../symmetric/as-hermitian.js';
import { countSymmetric } from '../symmetric/solve.js';
import { readPairs } from './read-pairs.js';
import { extent } from './regions.js';

/** The result of `eigh`, `eig` or `refine`, or pairs from anywhere else in that shape. */
export type Eigenpairs =
  { values: List; vectors: ArrayLike<List>; leftVectors?: ArrayLike<List> } | { value: number | Complex; vector: List };

/** So many factorisations cost about as much as the whole problem. */
const FEW = 12;

/** Undefined for a problem without entries to factor. */
function findLeftVectors({ a, b }: GeneralProblem, { values: given, vectors }: GivenPairs): Numbers[] | undefined {
  if (!isStored(a) || (b && !isStored(b))) return undefined;
  // The left vector of an infinite value is not used.
  const values = { re: given.re.map((x) => (x === Infinity ? 0 : x)), im: given.im };
  const few = vectors.length <= Math.max(FEW, a.kind === 'sparse' ? a.rows / 10 : 0);
  if (few || asNarrowBands(a, b)) return leftVectorsOf(a, b, values, vectors);
  const whole = solveGeneral({ a, b }, { ...plainRequest({ vectors: true }), left: true, balance: true });
  if (whole.failure) throw new EigenError('NO_CONVERGENCE', whole.failure);
  return matchLeftVectors(whole.values, whole.leftVectors ?? [], values, vectors);
}

/** The problem in Hermitian form, if it has one. Real values, as from `eigh`, are judged against what that averaged. */
function hermitianForm(
  problem: GeneralProblem,
  { values, real }: GivenPairs & { real: boolean },
): GeneralProblem | undefined {
  if (values.im.some((y) => y !== 0)) return undefined;
  const operators = [problem.a, problem.b].filter((m) => m?.kind === 'operator');
  if (!real && operators.length === 0) return asHermitian(problem);
  return unless('NOT_SYMMETRIC', () => (operators.forEach(probeSymmetry), nearlyHermitian(problem)));
}

/** Counts, unless they would mean writing a matrix out or factoring a large one at length. */
function countIfCheap({ a, b }: GeneralProblem, shifts: Float64Array): Int32Array | undefined {
  if (b ? !isStored(a) || !isStored(b) : a.kind === 'operator') return undefined;
  const wide = a.kind === 'sparse' && !isModerate(a) && bandwidths(a).lower > crossovers.sparseWidth;
  return wide ? countByInertia(a, b, shifts, crossovers.countingFlops) : countSymmetric({ a, b }, shifts);
}

/**
 * How far the pairs of a result can be off. A symmetric problem gets residual and gap bounds on values and vectors;
 * any other gets backward errors, condition numbers and the estimate that follows from them.
 *
 * @example
 * const a = [[2, 1], [1, 2]];
 * errorBounds(a, eigh(a)).errors; // each value is within this of an eigenvalue
 * errorBounds(a, { values: [2.9], vectors: [[1, 0.9]] }).errors; // [0.1…]
 */
export function errorBounds(matrix: Matrix, result: Eigenpairs, options?: { b?: Matrix }): ErrorBounds {
  const given = checkOptions(options, 'errorBounds', ['b']);
  const writeOutSmall = (m: Checked): Checked => (m.rows <= crossovers.writtenOut ? toStored(m) : m);
  const a = writeOutSmall(checkSquare(matrix));
  const b = given.b === undefined ? undefined : writeOutSmall(checkPartner(given.b, a.rows));
  const pairs = readPairs(result, a.rows, b !== undefined);
  const hermitian = hermitianForm({ a, b }, pairs);
  if (!hermitian) {
    const leftVectors = pairs.leftVectors ?? findLeftVectors({ a, b }, pairs);
    const fitted = fitPairs(a, b, { ...pairs, leftVectors });
    // With no left vector, nothing rules out one at right angles to the right one.
    if (!leftVectors) for (const fit of fitted.fits) fit.overlap = 0;
    return generalBounds(fitted, a.rows, !b && isStored(a));
  }
  const fits = fitPairs(hermitian.a, hermitian.b, { ...pairs, leftVectors: undefined });
  const leastMass = hermitian.b && a.rows > 0 ? extent(hermitian.b)[0] : 1;
  if (!(leastMass > 0)) return generalBounds(fits, a.rows, false);
  return symmetricBounds(fits, pairs.values.re, {
    size: a.rows,
    leastMass,
    countBelow: (shifts) => countIfCheap(hermitian, shifts),
  });
}
