// The units in which a problem is solved. They are found once, and undone once.
import { type Numbers, modulus, nearOne } from '../core/complex.js';
import type { Guess, Method, Request, Selection } from '../core/request.js';
import { SMALL_SHARE, exponentOf, powerOfTwo, timesPowerOfTwo } from '../core/scaling.js';
import type { Solution } from '../core/solution.js';
import { identityBand } from '../matrix/band.js';
import type { Stored } from '../matrix/checked.js';
import { mapEntries, weigh } from '../matrix/lines.js';
import type { StoredProblem } from '../matrix/problem.js';
import type { Values } from './solver.js';

/**
 * The solvers see R·(A − λB)·C, for diagonal R and C. That has the same eigenvalues; its right vectors are C⁻¹x, and its
 * left ones R⁻¹y. The power of two that brings the whole to order 1 is taken as a matrix is loaded.
 */
export interface Scaling {
  /** The exponents of 2 in R and C. They are one array for a Hermitian problem, and absent if R = C = I. */
  rows?: Int32Array | undefined;
  columns?: Int32Array | undefined;
  /** A further factor of both: B^(−1/2) for a diagonal B, which leaves a standard problem. */
  masses?: Float64Array | undefined;
  /**
   * The sizes of the least and the largest row of A, each over its mass. Entries that are right to rounding level
   * can fix a value to about ε·(least + |λ|), while a backward stable solver errs by ε·most.
   */
  least: number;
  most: number;
  /** The least and the greatest diagonal entry, each over its mass. They tell at which end the large values lie. */
  ends?: [low: number, high: number] | undefined;
  /** Whether the units are those that keep the small values. A standard problem has then become a pencil. */
  keepSmall: boolean;
}

export const NO_SCALING: Scaling = { least: 0, most: 0, keepSmall: false };

/** Rows within this factor of each other cost a backward stable solver under three digits, and count as well scaled. */
export const GRADED = 1e3;

export function isGradedProblem({ least, most }: Scaling): boolean {
  return most > GRADED * least;
}

/** Whether even the rows of the least size lie among the small values. */
export function isSteep({ least, most }: Scaling): boolean {
  return least < SMALL_SHARE * most;
}

/** Whether a selection is bound to take small values, so that it is no use to try a backward stable solver first. */
export function selectsSmall({ most, ends = [-most, most] }: Scaling, selection: Selection): boolean {
  const small = SMALL_SHARE * most;
  switch (selection.kind) {
    case 'lowest':
      return ends[0] > -small;
    case 'highest':
    case 'rightmost':
      return ends[1] < small;
    case 'nearest':
      return modulus(selection.to) < GRADED * small;
    case 'between':
      return selection.low < small && selection.high > -small;
    default:
      return selection.kind === 'slice';
  }
}

/** Methods that the caller names for their own sake, and whose errors are relative to ‖A‖ in any units. */
const BACKWARD_STABLE: Method[] = ['ql', 'divide-and-conquer', 'jacobi', 'qr', 'split-and-merge'];

/** Whether the request lets the driver go to the trouble of keeping small values. */
export function mayKeepSmall({ automatic, method }: Request): boolean {
  return automatic || !BACKWARD_STABLE.includes(method);
}

/** Products of two powers of two within this exponent stay in range. */
const SAFE_EXPONENT = 500;

/** Undefined if an exponent is beyond that. */
function safePowers(exponents: Int32Array): Float64Array | undefined {
  const powers = new Float64Array(exponents.length);
  for (let i = 0; i < powers.length; i++) {
    if (Math.abs(exponents[i]) > SAFE_EXPONENT) return undefined;
    powers[i] = powerOfTwo(exponents[i]);
  }
  return powers;
}

function scaleMatrix(a: Stored, rows: Int32Array, columns: Int32Array): Stored {
  const general = rows !== columns;
  const r = safePowers(rows);
  const c = general ? safePowers(columns) : r;
  if (!r || !c) return mapEntries(a, general, (x, i, j) => x && timesPowerOfTwo(x, rows[i] + columns[j]));
  return mapEntries(a, general, (x, i, j) => x * (r[i] * c[j]));
}

/** R·(A − λB)·C. With `asPencil`, a missing B is written out as R·C; otherwise R·C must be I. */
export function scaleProblem(
  { a, b }: StoredProblem,
  rows: Int32Array,
  columns: Int32Array,
  asPencil = false,
): StoredProblem {
  const mass = b ?? (asPencil ? identityBand(a.rows) : undefined);
  return { a: scaleMatrix(a, rows, columns), b: mass && scaleMatrix(mass, rows, columns) };
}

/** The entries x[i]·2^(sign·exponents[i]), at length 1 if `normalize`, in which case no exponent is too large. */
function shiftEntries({ re, im }: Numbers, exponents: Int32Array, sign: number, normalize: boolean): Numbers {
  let top = normalize ? -Infinity : 0;
  for (let i = 0; normalize && i < re.length; i++) {
    const size = Math.max(Math.abs(re[i]), im ? Math.abs(im[i]) : 0);
    if (size > 0) top = Math.max(top, exponentOf(size) + sign * exponents[i]);
  }
  const shift = (part: Float64Array): Float64Array =>
    part.map((x, i) => x && timesPowerOfTwo(x, sign * exponents[i] - top));
  const x = { re: shift(re), im: im && shift(im) };
  const length =
    normalize && Math.sqrt(x.re.reduce((sum, part, i) => sum + part * part + (x.im ? x.im[i] * x.im[i] : 0), 0));
  return length ? { re: x.re.map((part) => part / length), im: x.im?.map((part) => part / length) } : x;
}

/** The vectors of the problem as given. Those of a Hermitian problem keep xᴴBx = 1, and the others get length 1. */
export function unscaleVectors<S extends Solution<Values>>({ rows, columns, masses }: Scaling, solution: S): S {
  if (!solution.vectors || (!columns && !masses)) return solution;
  const general = !(solution.values instanceof Float64Array);
  const powers = general ? undefined : columns && safePowers(columns);
  const unscale =
    (exponents: Int32Array | undefined) =>
    (vector: Numbers): Numbers => {
      const x = powers ? weigh(vector, powers) : exponents ? shiftEntries(vector, exponents, 1, general) : vector;
      return masses ? weigh(x, masses) : x;
    };
  return {
    ...solution,
    vectors: solution.vectors.map(unscale(columns)),
    leftVectors: solution.leftVectors?.map(unscale(rows)),
  };
}

export function scaleGuess({ columns, masses }: Scaling, guess: Guess | undefined): Guess | undefined {
  if (!guess?.vectors || (!columns && !masses)) return guess;
  const roots = masses?.map((weight) => 1 / weight);
  const scale = (vector: Numbers): Numbers => {
    const x = roots ? weigh(nearOne(vector), roots) : vector;
    return columns ? shiftEntries(x, columns, -1, true) : x;
  };
  return { ...guess, vectors: guess.vectors.map(scale) };
}
