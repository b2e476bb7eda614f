// The verbs that treat small singular values as zero.
import { numericalRank, pseudoinverse } from '../../analysis/pseudoinverse.js';
import { checkFinite, checkOptions } from '../../core/checks.js';
import { type ComplexArray, type Entries, toEntries } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { fixPhase } from '../../core/phase.js';
import { type Request, plainRequest } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import type { Checked } from '../../matrix/checked.js';
import { checkDenseFits, publicDense } from '../../matrix/dense.js';
import { findNonFinite } from '../../matrix/numbers.js';
import { checkMatrix } from '../../matrix/read.js';
import type { ComplexMatrix, DenseMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { SINGULAR } from '../../plan/singular/solvers.js';
import { type SolverOptions, readProgress } from '../options.js';
import { type SolvingVerb, runVerb } from '../verb.js';

/** The options of `rank`, `pinv`, `nullSpace` and `lstsq`. */
export interface RankOptions extends Pick<SolverOptions, 'onProgress'> {
  /** Singular values up to cutoff·σ₁ count as zero. The default is max(rows, cols)·ε. */
  cutoff?: number;
}

export function readCutoff(given: unknown, { rows, cols }: Checked): number {
  return given === undefined ? Math.max(rows, cols) * EPSILON : checkFinite(given, 'cutoff', 0);
}

/** A verb that finds the triplets that `wanted` says, and makes its result from them and the rank. */
function runWithRank<R>(
  name: string,
  matrix: unknown,
  options: unknown,
  wanted: (a: Checked) => Partial<Request>,
  shape: (a: Checked, solution: Solution, rank: number) => R,
): R {
  const { cutoff: given, onProgress } = checkOptions(options, name, ['cutoff', 'onProgress']);
  const a = checkMatrix(matrix);
  const cutoff = readCutoff(given, a);
  const verb: SolvingVerb<Float64Array, R> = {
    table: SINGULAR,
    read: () => [{ a, b: undefined }, plainRequest({ progress: readProgress(onProgress), ...wanted(a) })],
    present: (solution) => shape(a, solution, numericalRank(solution.values, cutoff)),
  };
  return runVerb(verb, matrix, options);
}

/**
 * The numerical rank: how many singular values exceed cutoff·σ₁.
 *
 * @example
 * rank([[1, 2], [2, 4]]); // 1
 * rank([[1, 0], [0, 1e-9]], { cutoff: 1e-6 }); // 1
 */
export function rank(a: Matrix, options?: RankOptions): number {
  return runWithRank(
    'rank',
    a,
    options,
    () => ({}),
    (_a, _solution, count) => count,
  );
}

/**
 * The Moore–Penrose pseudoinverse, a cols×rows matrix. Its product with b is the shortest least-squares solution of A·x = b.
 *
 * @example
 * toRows(pinv([[1, 0], [0, 2], [0, 0]])); // [[1, 0, 0], [0, 0.5, 0]]
 */
export function pinv(a: RealMatrix, options?: RankOptions): DenseMatrix;
export function pinv(a: ComplexMatrix, options?: RankOptions): DenseMatrix<ComplexArray>;
export function pinv(a: Matrix, options?: RankOptions): DenseMatrix<Entries>;
export function pinv(a: Matrix, options?: RankOptions): DenseMatrix<Entries> {
  const wanted = ({ rows, cols, complex }: Checked): Partial<Request> => {
    checkDenseFits(cols, rows, complex, 'a pseudoinverse is dense; try svd with largest: k');
    return { vectors: true, left: true };
  };
  const inverse = runWithRank('pinv', a, options, wanted, pseudoinverse);
  for (const plane of [inverse.data.re, inverse.data.im]) {
    if (plane && findNonFinite(plane) >= 0) {
      throw badInput('the pseudoinverse exceeds the largest double, 1.8e308; scale the matrix up or raise cutoff');
    }
  }
  return publicDense(inverse);
}

/**
 * An orthonormal basis of the vectors x with A·x = 0: the right singular vectors past the rank.
 *
 * @example
 * nullSpace([[1, 1], [2, 2]]); // one vector, ±(1, −1)/√2
 */
export function nullSpace(a: RealMatrix, options?: RankOptions): Float64Array[];
export function nullSpace(a: ComplexMatrix, options?: RankOptions): ComplexArray[];
export function nullSpace(a: Matrix, options?: RankOptions): Entries[];
export function nullSpace(a: Matrix, options?: RankOptions): Entries[] {
  const wanted = ({ cols, complex }: Checked): Partial<Request> => {
    checkDenseFits(cols, cols, complex, 'the thin form of svd gives the row space, its complement');
    return { vectors: true, full: true };
  };
  const basis = runWithRank('nullSpace', a, options, wanted, (_, { vectors = [] }, count) => vectors.slice(count));
  basis.forEach(fixPhase);
  return basis.map(toEntries);
}
