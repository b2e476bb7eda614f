// The units of a Hermitian problem: a congruence, which keeps the symmetry.
import { type Request, asksForLastBit } from '../../core/request.js';
import { largestMagnitude } from '../../core/scaling.js';
import { type Quasiseparable, type Stored, isStored } from '../../matrix/checked.js';
import { toBand, toDense } from '../../matrix/convert.js';
import { mapEntries, weigh } from '../../matrix/lines.js';
import { type Problem, type StoredProblem, hasEntries, problemWidths } from '../../matrix/problem.js';
import { type Bandwidths, bandwidths, diagonalOf, largestEntry } from '../../matrix/structure.js';
import { FINEST_FOR_MINORS } from '../../solvers/tridiagonal/sturm.js';
import { balanceGenerators, radiiOf } from '../deferred.js';
import { type RowSizes, evenCongruence, measureRowSizes } from '../equilibrate.js';
import {
  GRADED,
  NO_SCALING,
  type Scaling,
  isGradedProblem,
  isSteep,
  mayKeepSmall,
  scaleProblem,
  selectsSmall,
} from '../scaling.js';
import { type ScaledProblem, unscaledProblem } from '../solver.js';

/** Up to this order Jacobi's method, which needs no scaling, costs less than looking for structure. */
const TINY = 4;
/** A sparse matrix with more off-diagonals keeps its diagonal B, with which an iteration goes straight to shift-invert. */
const ABSORBING_WIDTH = 16;
/** Counts on generators floor their pivots at ε²‖A‖, and their vectors err by ε‖A‖. Beyond these spreads, small values need the matrix written out. */
const GENERATOR_SPREAD = { values: 1e20, vectors: 1e8 };

/** Masses within this factor of each other are divided out at no loss to speak of. */
const MILD_SPREAD = 32;

export function isTiny({ a, b }: Problem, { method, selection, tolerance }: Request): boolean {
  return (
    a.kind === 'dense' &&
    a.rows <= TINY &&
    !b &&
    (method === 'auto' || method === 'jacobi') &&
    selection.kind === 'all' &&
    tolerance === undefined
  );
}

/** B^(−1/2), if B is a positive diagonal and dividing it out leaves entries up to `size` in range. */
function massWeights({ a, b }: Problem, size: number): Float64Array | undefined {
  if (!b || !isStored(b) || bandwidths(b).lower > 0 || (b.complex && !a.complex)) return undefined;
  const masses = diagonalOf(b).re;
  const least = masses.reduce((x, y) => Math.min(x, y), Infinity);
  const inRange = least > 0 && size / least < 1e305 && size / largestMagnitude(masses) > 1e-290;
  return inRange ? masses.map((mass) => 1 / Math.sqrt(mass)) : undefined;
}

/** W·A·W is quasiseparable too. Only the product of p and q counts, so q can stay of order 1. */
function absorbIntoGenerators(given: Problem, matrix: Quasiseparable): [Problem, Float64Array?] {
  const { unit, ...a } = balanceGenerators(matrix);
  const weights = massWeights(given, unit);
  if (!weights) return [given];
  const masses = diagonalOf(given.b as Stored).re;
  const p = weigh(
    a.p,
    weights.map((w) => unit * w * weights[0]),
  );
  const q = weigh(
    a.q,
    weights.map((w) => w / weights[0]),
  );
  return [{ a: { ...a, diag: matrix.diag.map((x, k) => x / masses[k]), p, q }, b: undefined }, weights];
}

/** The standard problem of B^(−1/2)·A·B^(−1/2), with those weights, for a diagonal B. It changes each entry by a rounding error. */
function absorbMass(given: Problem, request: Request): [Problem, Float64Array?] {
  const { a, b } = given;
  const { method } = request;
  if (!b || a.rows === 0) return [given];
  const reducing = method === 'ql' || method === 'divide-and-conquer';
  if (a.kind === 'quasiseparable' && (method === 'auto' || method === 'bisection'))
    return absorbIntoGenerators(given, a);
  // A count at the very end of `between` is exact only on the entries as they were given.
  const exact = request.selection.kind === 'between' || asksForLastBit(request);
  if (!isStored(a) || (exact && !reducing)) return [given];
  const width = bandwidths(a).lower;
  if (a.kind === 'sparse' && width > ABSORBING_WIDTH && !reducing) return [given];
  const weights = massWeights(given, largestEntry(a));
  if (!weights) return [given];
  const masses = diagonalOf(b as Stored).re;
  // The weights go in the order of their indices, so that mirror entries are rounded alike.
  const weighted = (x: number, i: number, j: number): number =>
    i === j ? x / masses[i] : x * weights[Math.min(i, j)] * weights[Math.max(i, j)];
  const standard = { a: mapEntries(a, false, weighted), b: undefined };
  // Uneven masses that leave a graded matrix would cost the small values digits. Only a band's reductions have no other way.
  const mild = largestMagnitude(masses) <= MILD_SPREAD * masses.reduce((x, y) => Math.min(x, y));
  const forced = reducing && (a.kind === 'band' || 5 * width <= a.rows);
  return mild || forced || !measureRowSizes(standard, true) ? [standard, weights] : [given];
}

/** Sturm counts are as accurate in any units, until their squares underflow. */
export function suitsSturmCounts({ least, most }: Scaling): boolean {
  return least >= FINEST_FOR_MINORS * most;
}

function keepsSmall(sizes: Scaling, request: Request): boolean {
  return request.keepSmall || (mayKeepSmall(request) && isSteep(sizes) && selectsSmall(sizes, request.selection));
}

function scaleGenerators(
  given: Problem,
  a: Quasiseparable,
  masses: Float64Array | undefined,
  request: Request,
): ScaledProblem {
  const balanced = balanceGenerators(a);
  const sizes = radiiOf(balanced).map(
    (radius, k) => balanced.unit * Math.max(radius / Math.sqrt(a.rows), Math.abs(balanced.diag[k])),
  );
  const scaling = {
    masses,
    least: sizes.reduce((x, y) => Math.min(x, y || x), Number.MAX_VALUE),
    most: largestMagnitude(sizes),
    keepSmall: request.keepSmall,
  };
  const resolved = scaling.most <= GENERATOR_SPREAD[request.vectors ? 'vectors' : 'values'] * scaling.least;
  if (!request.keepSmall || resolved) return { a, b: undefined, given, scaling, widths: undefined };
  return scaleEntries(
    given,
    {
      a: toDense(a, 'its diagonal is too steeply graded for the generators to resolve its small values'),
      b: undefined,
    },
    masses,
    request,
  );
}

/** Whether a band's diagonal shows that it is not graded: no row is smaller than its diagonal entry. */
function hasEvenDiagonal(a: Stored): boolean {
  if (a.kind !== 'band') return false;
  const diag = a.diag.re;
  let least = Infinity;
  for (let i = 0; i < diag.length && least > 0; i++) least = Math.min(least, Math.abs(diag[i]));
  return least > 0 && largestEntry(a) < GRADED * least;
}

/** A problem as it stands, with the sizes of its rows. `sizes` are given if it still has to be brought to even units. */
export function measureEntries(
  given: Problem,
  problem: StoredProblem,
  widths: Bandwidths,
  masses: Float64Array | undefined,
  request: Request,
): [measured: ScaledProblem, sizes?: RowSizes] {
  const tridiagonal = widths.lower <= 1 && !problem.b;
  const even = tridiagonal && (widths.lower === 0 || hasEvenDiagonal(problem.a));
  const sizes = even ? undefined : measureRowSizes(problem, true);
  if (!sizes)
    return [{ a: problem.a, b: problem.b, given, scaling: masses ? { ...NO_SCALING, masses } : NO_SCALING, widths }];
  const scaling: Scaling = { masses, least: sizes.least, most: sizes.most, ends: sizes.ends, keepSmall: false };
  // The counts of a tridiagonal matrix alone decide what lies in an interval, so its first pass is always on the matrix itself.
  const first = tridiagonal && request.selection.kind === 'between' && !request.keepSmall;
  scaling.keepSmall = isGradedProblem(scaling) && !first && keepsSmall(scaling, request);

  const counted =
    tridiagonal &&
    !request.vectors &&
    (request.automatic || request.method === 'bisection') &&
    suitsSturmCounts(scaling);
  return [{ ...problem, given, scaling, widths }, problem.b || (scaling.keepSmall && !counted) ? sizes : undefined];
}

export function scaleEntries(
  given: Problem,
  stored: StoredProblem,
  masses: Float64Array | undefined,
  request: Request,
): ScaledProblem {
  const widths = problemWidths(stored);
  const tridiagonal = widths.lower <= 1 && !stored.b;
  const problem =
    tridiagonal && stored.a.kind !== 'band'
      ? { a: { ...toBand(stored.a, widths), upper: undefined }, b: undefined }
      : stored;
  const [measured, sizes] = measureEntries(given, problem, widths, masses, request);
  const exponents = sizes && evenCongruence(problem, true, sizes, sizes.least);
  if (!exponents) return measured;
  return {
    ...scaleProblem(problem, exponents, exponents, true),
    given,
    scaling: { ...measured.scaling, rows: exponents, columns: exponents },
    widths,
  };
}

/** Both matrices are exactly Hermitian, unless they are operators. */
export function scaleHermitian(given: Problem, request: Request): ScaledProblem {
  if (isTiny(given, request)) return { a: given.a, b: undefined, given, scaling: NO_SCALING, widths: undefined };
  const [problem, masses] = absorbMass(given, request);
  if (hasEntries(problem)) return scaleEntries(given, problem, masses, request);
  return problem.a.kind === 'quasiseparable' && !problem.b
    ? scaleGenerators(given, problem.a, masses, request)
    : unscaledProblem(given);
}
