import type { ErrorBounds } from '../../analysis/bounds/error-bounds.js';
import { boundErrors, boundsLimits } from '../../analysis/bounds/judge.js';
import { checkOptions } from '../../core/checks.js';
import type { Complex } from '../../core/complex.js';
import type { Checked } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkPartner, checkSquare } from '../../matrix/read.js';
import type { List, Matrix } from '../../matrix/types.js';
import { readPairs } from './read-pairs.js';

/** The result of `eigh`, `eig` or `refine`, or pairs from anywhere else in that shape. */
export type Eigenpairs =
  { values: List; vectors: ArrayLike<List>; leftVectors?: ArrayLike<List> } | { value: number | Complex; vector: List };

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
  const writeOutSmall = (m: Checked): Checked => (m.rows <= boundsLimits.writtenOut ? toStored(m) : m);
  const a = writeOutSmall(checkSquare(matrix));
  const b = given.b === undefined ? undefined : writeOutSmall(checkPartner(given.b, a.rows));
  const pairs = readPairs(result, a.rows, b !== undefined);
  return boundErrors({ a, b }, pairs);
}
