import { type Eigenpair, type Start, refinePair } from '../analysis/refine/refine.js';
import { checkComplex, checkOptions, isArrayLike, isObject } from '../core/checks.js';
import type { Complex, ComplexArray } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import { largestMagnitude } from '../core/scaling.js';
import type { Checked, Stored } from '../matrix/checked.js';
import { toStored } from '../matrix/convert.js';
import { readNumbers } from '../matrix/numbers.js';
import { checkPartner, checkSquare } from '../matrix/read.js';
import type { List, Matrix } from '../matrix/types.js';
import { readMaxIterations, readTolerance } from './options.js';

/** The options of `refine`. */
export interface RefineOptions {
  /** Solve A·x = λ·B·x. */
  b?: Matrix;
  /** The relative error allowed. The default is the last bit that can be had. */
  tolerance?: number;
  /** A cap on Newton's steps; 100 by default. */
  maxIterations?: number;
}

const MAX_STEPS = 100;

function readStart(start: unknown, size: number): Start & { complex: boolean } {
  if (!isObject(start) || isArrayLike(start) || start.value === undefined) {
    throw badInput(`the start of refine must be { value, vector? }, but is ${describe(start)}`);
  }
  // `residual` is let through so that a result can be refined again.
  const given = checkOptions(start, 'the start of refine', ['value', 'vector', 'residual']);
  const value = checkComplex(given.value, 'value');
  const vector = given.vector === undefined ? undefined : readNumbers(given.vector, 'vector', size, 'the order of a');
  if (vector && largestMagnitude(vector.re, vector.im) === 0) throw badInput('vector must not be all zeros');
  return { value, vector, complex: isObject(given.value) };
}

const stored = (a: Checked): Stored => toStored(a, 'ask eig or eigh for { nearest: 1, to: value }');

/**
 * Polishes one eigenpair by Newton's method, from a value alone or with a vector. The residual is formed in doubled
 * precision, so even an ill-conditioned simple eigenvalue comes out to full accuracy. The value is a number if the
 * start was one and the eigenvalue is real, and `{ re, im }` otherwise.
 *
 * @example
 * refine([[2, 1], [1, 2]], { value: 2.9 }); // { value: 3, vector: [0.707…, 0.707…], residual: 0 }
 * refine([[1, -2], [1, 3]], { value: { re: 2, im: 0.8 } }).value; // { re: 2, im: 1 }
 */
export function refine(
  a: Matrix,
  start: { value: Complex; vector?: List },
  options?: RefineOptions,
): Eigenpair<Complex, ComplexArray>;
export function refine(
  a: Matrix,
  start: { value: number | Complex; vector?: List },
  options?: RefineOptions,
): Eigenpair;
export function refine(matrix: Matrix, from: unknown, options?: RefineOptions): Eigenpair {
  const given = checkOptions(options, 'refine', ['b', 'tolerance', 'maxIterations']);
  const a = stored(checkSquare(matrix));
  const b = given.b === undefined ? undefined : stored(checkPartner(given.b, a.rows));
  const start = readStart(from, a.rows);
  if (a.rows === 0) throw badInput('a is 0×0, and has no eigenvalue to refine');
  const tolerance = readTolerance(given.tolerance);
  const maxSteps = readMaxIterations(given.maxIterations) ?? MAX_STEPS;
  return refinePair({ a, b }, start, tolerance, maxSteps);
}
