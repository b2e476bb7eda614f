// For a positive diagonal W, the pencil (W·A·W, W·B·W) has the eigenvalues and the band of (A, B), and vectors W⁻¹x.
import type { Numbers } from '../common/complex.js';
import { exponentOf, largestMagnitude, powerOfTwo } from '../common/scaling.js';
import type { Band } from '../matrix/checked.js';
import { largestEntry } from '../matrix/structure.js';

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
  const weighPart = (part: Float64Array): Float64Array => part.map((x, i) => x * weights[i] * (distance < 0 ? 1 : weights[i + distance]));
  return { re: weighPart(re), im: im && weighPart(im) };
}

function weighBand(a: Band, weights: Float64Array): Band {
  return { ...a, diag: weigh(a.diag, weights, 0), lower: a.lower.map((diagonal, k) => weigh(diagonal, weights, k + 1)) };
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

/** Sizes sᵢ with |aᵢⱼ|² ≤ sᵢsⱼ. None exceeds the largest entry of its row, and for a definite A they are its diagonal. */
function rowSizes({ diag, lower }: Band): Float64Array {
  const central = diag.re.map(Math.abs);
  const [largest, needed] = [central.slice(), central.slice()];
  const include = (i: number, j: number, size: number): void => {
    largest[i] = Math.max(largest[i], size);
    needed[i] = Math.max(needed[i], size * (size / central[j]));
  };
  lower.forEach(({ re, im }, k) => {
    for (let j = 0; j < re.length; j++) {
      const size = Math.max(Math.abs(re[j]), im ? Math.abs(im[j]) : 0);
      if (size === 0) continue;
      include(j, j + k + 1, size);
      include(j + k + 1, j, size);
    }
  });
  return needed.map((size, i) => Math.min(size, largest[i]));
}

/**
 * Brings the rows of a pencil to one size, exactly, so that errors relative to its norms do not depend on the units of
 * the unknowns, such as a beam's deflections and slopes. A row's size is its share of the largest in A or in B.
 */
export function equilibrate(a: Band, b: Band | undefined): Congruent {
  if (!b) return { a, b };
  const [stiffness, mass] = [rowSizes(a), b.diag.re];
  // Massless unknowns may be in any unit, so they have no say in how A compares with B.
  const stiffest = stiffness.reduce((most, size, i) => (mass[i] > 0 && size > most ? size : most), 0);
  const heaviest = largestMagnitude(mass);
  const sizes = stiffness.map((size, i) => Math.max(size / stiffest, mass[i] / heaviest, LEAST_SHARE));
  const [least, largest] = [smallest(sizes), largestMagnitude(sizes)];
  if (!(largest < 1 / LEAST_SHARE && largest > EVEN * least)) return { a, b };
  const weights = sizes.map(weightFor);
  const mild = weighBand(b, weights);
  // Only an indefinite B can outgrow its diagonal.
  return largestEntry(mild) <= heaviest ? { a: weighBand(a, weights), b: mild, weights } : { a, b };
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
