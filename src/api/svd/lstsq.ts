import { leastSquares } from '../../analysis/least-squares.js';
import { checkOptions, isArrayLike, isObject } from '../../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../../core/complex.js';
import { readNumbers } from '../../matrix/numbers.js';
import { checkMatrix } from '../../matrix/read.js';
import type { ComplexMatrix, List, Matrix, RealList, RealMatrix } from '../../matrix/types.js';
import { readProgress } from '../options.js';
import { type RankOptions, readCutoff } from './rank.js';

/** The result of `lstsq`. For a list of vectors b, `solution` and `residual` are lists too. */
export interface LeastSquaresResult<Solution = Float64Array, Residual = number> {
  /** The shortest x that minimises ‖Ax − b‖. It is complex if A or any b is. */
  solution: Solution;
  /** How many singular values exceed cutoff·σ₁. */
  rank: number;
  /** ‖Ax − b‖, not its square. */
  residual: Residual;
}

/**
 * The least-squares solution of A·x = b of least length, for a matrix of any shape and rank.
 *
 * @example
 * lstsq([[1, 0], [1, 1], [1, 2]], [1, 3, 5]).solution; // [1, 2]: the line 1 + 2t
 */
export function lstsq(a: RealMatrix, b: RealList, options?: RankOptions): LeastSquaresResult;
export function lstsq(
  a: RealMatrix,
  b: ArrayLike<RealList>,
  options?: RankOptions,
): LeastSquaresResult<Float64Array[], Float64Array>;
export function lstsq(a: ComplexMatrix, b: List, options?: RankOptions): LeastSquaresResult<ComplexArray>;
export function lstsq(a: Matrix, b: List, options?: RankOptions): LeastSquaresResult<Entries>;
export function lstsq(
  a: Matrix,
  b: ArrayLike<List>,
  options?: RankOptions,
): LeastSquaresResult<Entries[], Float64Array>;
export function lstsq(
  matrix: Matrix,
  b: List | ArrayLike<List>,
  options?: RankOptions,
): LeastSquaresResult<Entries | Entries[], number | Float64Array> {
  const { cutoff, onProgress } = checkOptions(options, 'lstsq', ['cutoff', 'onProgress']);
  const a = checkMatrix(matrix);
  const read = (vector: unknown, name: string) => readNumbers(vector, name, a.rows, 'one for each row of a');
  const several = isArrayLike(b) && isObject(b[0]);
  const sides = several ? Array.from(b as ArrayLike<unknown>, (vector, j) => read(vector, `b[${j}]`)) : [read(b, 'b')];
  const { solutions, rank, residuals } = leastSquares(a, sides, readCutoff(cutoff, a), readProgress(onProgress));
  return several
    ? { solution: solutions.map(toEntries), rank, residual: residuals }
    : { solution: toEntries(solutions[0]), rank, residual: residuals[0] };
}
