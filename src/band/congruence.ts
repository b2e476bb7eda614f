// For a positive diagonal W, the pencil (W·A·W, W·B·W) has the eigenvalues and the band of (A, B), and vectors W⁻¹x.
import type { Numbers } from '../common/complex.js';
import { exponentOf, largestMagnitude, powerOfTwo } from '../common/scaling.js';
import type { Band } from '../matrix/checked.js';
import { largestEntry } from '../matrix/structure.js';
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
/** Rows smaller than this share of the largest are scaled as if they had this size. */
const LEAST_SHARE = 1e-280;

/** W·x; or, given its `distance` from the main one, a diagonal of W·A·W. */
export function weigh({ re, im }: Numbers, weights: Float64Array, distance = -1): Numbers {
  const weighPart = (part: Float64Array): Float64Array =>
    part.map((x, i) => x * weights[i] * (distance < 0 ? 1 : weights[i + distance]));
  return { re: weighPart(re), im: im && weighPart(im) };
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
 * The standard problem, with W = B^(−1/2). Undefined unless B is a positive diagonal with entries within a factor
 * `spread`: rounding errors can grow by that much.
 */
export function absorbDiagonalMass(a: Band, b: Band, spread: number): Required<Congruent> | undefined {
  if (b.lower.length > 0 || (b.complex && !a.complex)) return undefined;
  const least = smallest(b.diag.re);
  const largest = largestEntry(a) / least;
  if (!(least > 0 && largestEntry(b) <= spread * least && largest > 1e-290 && largest < 1e305)) return undefined;
  const weights = b.diag.re.map((mass) => 1 / Math.sqrt(mass));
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
  const weights = sizes.map((size) => weightFor(Math.min(size / least, 1 / LEAST_SHARE)));
  return { a: weighBand(a, weights), b: { ...a, diag: { re: weights.map((w) => w * w) }, lower: [] }, weights };
}
