// What shows how far a matrix is from normal, and so how little its eigenvalues say.
import { rangeBoundary } from '../analysis/non-normal/numerical-range.js';
import { pseudospectrumOf } from '../analysis/non-normal/pseudospectrum.js';
import { checkInteger, checkOptions } from '../core/checks.js';
import type { ComplexArray } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import type { Checked } from '../matrix/checked.js';
import { publicDense } from '../matrix/dense.js';
import { readReals } from '../matrix/numbers.js';
import { checkSquare } from '../matrix/read.js';
import type { DenseMatrix, Matrix, RealList } from '../matrix/types.js';
import { type SolverOptions, readProgress } from './options.js';

/** The options of `numericalRange`. */
export interface RangeOptions extends Pick<SolverOptions, 'onProgress'> {
  /** How many points of the boundary; 64 by default. */
  points?: number;
}

/** The options of `pseudospectrum`. */
export interface PseudospectrumOptions extends Pick<SolverOptions, 'onProgress'> {
  /** The real parts of the grid: one for each column of the result. */
  re: RealList;
  /** Its imaginary parts: one for each row. */
  im: RealList;
}

/** The polygon is then within 0.13% of a circle's radius. */
const POINTS = 64;
/** With more, it would differ from a circle by less than 5e-12. */
const MOST_POINTS = 1e6;

function readNonEmpty(matrix: unknown, result: string): Checked {
  const a = checkSquare(matrix);
  if (a.rows === 0) throw badInput(`a is 0×0, and has no ${result}`);
  return a;
}

/**
 * Points on the boundary of the field of values, the convex set of all xᴴAx with ‖x‖ = 1. They go anticlockwise from
 * the rightmost: point k is the farthest in the direction at the angle 2πk/points, so a corner comes several times.
 *
 * @example
 * numericalRange([[0, 2], [0, 0]], { points: 4 }); // the unit circle: re [1, 0, -1, 0], im [0, 1, 0, -1]
 */
export function numericalRange(a: Matrix, options?: RangeOptions): ComplexArray {
  const { points = POINTS, onProgress } = checkOptions(options, 'numericalRange', ['points', 'onProgress']);
  const count = checkInteger(points, 'points', 1, MOST_POINTS);
  return rangeBoundary(readNonEmpty(a, 'numerical range'), count, readProgress(onProgress));
}

/**
 * The least singular value of A − zI on a grid, to three digits, or to rounding errors in A where that is more. It is
 * the norm of the least change in A that makes z an eigenvalue. Entry (i, j) belongs to z = re[j] + i·im[i].
 *
 * @example
 * toRows(pseudospectrum([[0, 100], [0, 0]], { re: [0, 1], im: [0] })); // [[0, 0.009999]]
 */
export function pseudospectrum(a: Matrix, options: PseudospectrumOptions): DenseMatrix {
  const { re, im, onProgress } = checkOptions(options, 'pseudospectrum', ['re', 'im', 'onProgress']);
  const matrix = readNonEmpty(a, 'pseudospectrum');
  const values = pseudospectrumOf(matrix, readReals(re, 're'), readReals(im, 'im'), readProgress(onProgress));
  return publicDense(values) as DenseMatrix;
}
