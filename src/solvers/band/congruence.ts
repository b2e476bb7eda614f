// For a positive diagonal W, the pencil (W·A·W, W·B·W) has the eigenvalues and the band of (A, B), and vectors W⁻¹x.
import type { Numbers } from '../../core/complex.js';
import type { SymmetricSolution } from '../../core/request.js';
import { exponentOf, largestMagnitude, powerOfTwo, timesPowerOfTwo } from '../../core/scaling.js';
import type { Band } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { unitsOf } from './units.js';

export interface Congruent {
  a: Band;
  b: Band | undefined;
  /** The diagonal of W, which turns the vectors back; absent if W = I. */
  weights?: Float64Array;
}

/** Rows whose sizes lie within this factor are left as they are. */
const EVEN = 16;
/** A row that is this many times larger than the smallest lies inside a wall. */
const WALL = 1024;
/** The mass of a row inside a wall is dropped below this, where counts could not reach the eigenvalue that it makes. */
const LEAST_MASS = 1e-200;
/** Rows smaller than this share of the largest are scaled as if they had this size. */
const LEAST_SHARE = 1e-280;

/** W·x; or, given its `distance` from the main one, a diagonal of W·A·W. */
export function weigh({ re, im }: Numbers, weights: Float64Array, distance = -1): Numbers {
  const weighPart = (part: Float64Array): Float64Array =>
    part.map((x, i) => x * weights[i] * (distance < 0 ? 1 : weights[i + distance]));
  return { re: weighPart(re), im: im && weighPart(im) };
}

/** Turns the vectors of (W·A·W, W·B·W) into those of (A, B). */
export function weighVectors(solution: SymmetricSolution, weights: Float64Array | undefined): SymmetricSolution {
  return weights ? { ...solution, vectors: solution.vectors?.map((x) => weigh(x, weights)) } : solution;
}

function weighBand(a: Band, weights: Float64Array): Band {
  return {
    ...a,
    diag: weigh(a.diag, weights, 0),
    lower: a.lower.map((diagonal, k) => weigh(diagonal, weights, k + 1)),
  };
}

function smallest(values: Float64Array): number {
  return values.reduce((x, y) => Math.min(x, y), Infinity);
}

/** A power of two w with w²·ratio from 1/4 up to 1. */
function weightFor(ratio: number): number {
  return powerOfTwo(-1 - (exponentOf(ratio) >> 1));
}

/**
 * W = B^(−1/2), for an A with entries up to `size`. Undefined unless W·A·W stays in range, and B is a positive diagonal
 * with entries within a factor `spread`: rounding errors can grow by that much.
 */
export function massWeights(b: Band, size: number, spread: number): Float64Array | undefined {
  const least = smallest(b.diag.re);
  const mild = b.lower.length === 0 && least > 0 && largestEntry(b) <= spread * least;
  return mild && size / least > 1e-290 && size / least < 1e305
    ? b.diag.re.map((mass) => 1 / Math.sqrt(mass))
    : undefined;
}

/** The standard problem, if there are `massWeights`. */
export function absorbDiagonalMass(a: Band, b: Band, spread: number): Required<Congruent> | undefined {
  const weights = massWeights(b, largestEntry(a), spread);
  if (!weights || (b.complex && !a.complex)) return undefined;
  const diag = { ...a.diag, re: a.diag.re.map((x, i) => x / b.diag.re[i]) };
  return { a: { ...weighBand(a, weights), diag }, b: undefined, weights };
}

/**
 * Brings the rows of a pencil to one size, exactly, so that errors relative to its norms do not depend on the units of
 * the unknowns, such as a beam's deflections and slopes.
 */
export function equilibrate(a: Band, b: Band | undefined): Congruent {
  if (!b) return { a, b };
  const sizes = unitsOf(a, b).map((unit) => (unit === 0 ? 1 : Math.max(unit * unit, LEAST_SHARE)));
  const largest = largestMagnitude(sizes);
  if (!(largest < 1 / LEAST_SHARE && smallest(sizes) * EVEN < largest)) return { a, b };
  const weights = sizes.map(weightFor);
  const even = { a: weighBand(a, weights), b: weighBand(b, weights), weights };
  return largestEntry(even.a) < Infinity && largestEntry(even.b) < Infinity ? even : { a, b };
}

/**
 * A potential with a wall such as r⁻¹² makes ‖A‖, and errors relative to it, swamp the low levels. This gives a pencil
 * whose A has rows of one size instead. `coupling` is the size of the entries off the diagonal.
 */
export function flattenWalls(a: Band, coupling: number): Congruent {
  const sizes = a.diag.re.map((x) => Math.abs(x) + coupling);
  const least = smallest(sizes);
  if (largestMagnitude(sizes) <= WALL * least) return { a, b: undefined };
  const weights = sizes.map((size) => timesPowerOfTwo(1, (exponentOf(least) - exponentOf(size)) >> 1));
  const masses = weights.map((w) => (w * w < LEAST_MASS ? 0 : w * w));
  return { a: weighBand(a, weights), b: { ...a, diag: { re: masses }, lower: [] }, weights };
}
