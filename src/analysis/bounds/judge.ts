// Chooses the bounds that a problem allows, and finds what they need besides the pairs.
import type { Numbers } from '../../core/complex.js';
import { unless } from '../../core/errors.js';
import { plainRequest } from '../../core/request.js';
import { isStored } from '../../matrix/checked.js';
import { asHermitian, nearlyHermitian } from '../../matrix/hermitian-problem.js';
import { type Problem, problemWidths } from '../../matrix/problem.js';
import { solveOrThrow } from '../../plan/driver.js';
import { GENERAL } from '../../plan/general/solvers.js';
import { countWithin } from '../../plan/hermitian/count.js';
import { type ErrorBounds, generalBounds, symmetricBounds } from './error-bounds.js';
import { extent } from './extent.js';
import { type GivenPairs, fitPairs } from './fit.js';
import { leftVectorsOf, matchLeftVectors } from './left-vectors.js';
import { probeSymmetry } from './products.js';

/** Tests change them. */
export const boundsLimits = {
  /** Up to this order an operator or a quasiseparable matrix is written out, in milliseconds, for sharper bounds. */
  writtenOut: 300,
  /** The most nanoseconds for one round of the counts that confirm gaps. */
  countingCost: 2e9,
};

/** So many factorisations cost about as much as the whole problem. */
const FEW = 12;

/** Undefined for a problem without entries to factor. */
function findLeftVectors({ a, b }: Problem, { values: given, vectors }: GivenPairs): Numbers[] | undefined {
  if (!isStored(a) || (b && !isStored(b))) return undefined;
  // The left vector of an infinite value is not used.
  const values = { re: given.re.map((x) => (x === Infinity ? 0 : x)), im: given.im };
  const few = vectors.length <= Math.max(FEW, a.kind === 'sparse' ? a.rows / 10 : 0);
  const { lower, upper } = problemWidths({ a, b });
  // Elimination within such a band takes a twentieth of the time of dense elimination.
  if (few || lower <= 1 || 16 * lower * (lower + upper) <= a.rows * a.rows) return leftVectorsOf(a, b, values, vectors);
  const whole = solveOrThrow(GENERAL, { a, b }, plainRequest({ vectors: true, left: true }));
  return matchLeftVectors(whole.values, whole.leftVectors ?? [], values, vectors);
}

/** The problem in Hermitian form, if it has one. Real values, as from `eigh`, are judged against what that averaged. */
function hermitianForm(problem: Problem, { values, real }: GivenPairs & { real: boolean }): Problem | undefined {
  if (values.im.some((y) => y !== 0)) return undefined;
  const operators = [problem.a, problem.b].filter((m) => m?.kind === 'operator');
  if (!real && operators.length === 0) return asHermitian(problem);
  return unless('NOT_SYMMETRIC', () => (operators.forEach(probeSymmetry), nearlyHermitian(problem)));
}

/** Counts, unless they would mean writing a matrix out or factoring a large one at length. */
function countIfCheap({ a, b }: Problem, shifts: Float64Array): Int32Array | undefined {
  if (b ? !isStored(a) || !isStored(b) : a.kind === 'operator') return undefined;
  return countWithin({ a, b }, shifts, boundsLimits.countingCost);
}

export function boundErrors({ a, b }: Problem, pairs: GivenPairs & { real: boolean }): ErrorBounds {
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
