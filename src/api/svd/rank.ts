// The verbs that treat small singular values as zero.
import { checkFinite, checkOptions } from '../../core/checks.js';
import { type ComplexArray, type Entries, type Numbers, toEntries } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { stage } from '../../core/progress.js';
import { type Request, plainRequest } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { adjoint, allocateBlock, storeDense, writeColumn } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { checkDenseFits, publicDense } from '../../matrix/dense.js';
import { findNonFinite } from '../../matrix/numbers.js';
import { checkMatrix } from '../../matrix/read.js';
import type { ComplexMatrix, DenseMatrix, Matrix, RealMatrix } from '../../matrix/types.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { type SolverOptions, readProgress } from '../options.js';
import { fixPhase } from '../results.js';
import type { SingularSolution } from './route.js';
import { singularValues, solveSingular } from './solve.js';

/** The options of `rank`, `pinv` and `nullSpace`. */
export interface RankOptions extends Pick<SolverOptions, 'onProgress'> {
  /** Singular values up to cutoff·σ₁ count as zero. The default is max(rows, cols)·ε. */
  cutoff?: number;
}

interface RankCall {
  a: Checked;
  request: Request;
  rankOf: (values: Float64Array) => number;
  finish: () => void;
}

function readCall(verb: string, matrix: unknown, options: unknown): RankCall {
  const given = checkOptions(options, verb, ['cutoff', 'onProgress']);
  const a = checkMatrix(matrix);
  const cutoff =
    given.cutoff === undefined ? Math.max(a.rows, a.cols) * EPSILON : checkFinite(given.cutoff, 'cutoff', 0);
  const progress = readProgress(given.onProgress);
  return {
    a,
    request: plainRequest({ vectors: verb !== 'rank', progress: stage(progress, 0, 0.9) }),
    rankOf: (values) => values.filter((value) => value > cutoff * values[0]).length,
    finish: () => progress(1),
  };
}

/**
 * The numerical rank: how many singular values exceed cutoff·σ₁.
 *
 * @example
 * rank([[1, 2], [2, 4]]); // 1
 * rank([[1, 0], [0, 1e-9]], { cutoff: 1e-6 }); // 1
 */
export function rank(a: Matrix, options?: RankOptions): number {
  const call = readCall('rank', a, options);
  const values = singularValues(call.a, call.request);
  call.finish();
  return call.rankOf(values);
}

/** Σ right[k]·left[k]ᴴ / values[k] over the first `count` triplets. */
function invert(
  { rows, cols, complex }: Checked,
  { values, left = [], right = [] }: SingularSolution,
  count: number,
): Dense {
  return scoped(() => {
    reserve((complex ? 2 : 1) * (rows * cols + (rows + cols) * count), `the pseudoinverse of a ${rows}×${cols} matrix`);
    const u = allocateBlock(rows, count, complex);
    const v = allocateBlock(cols, count, complex);
    const inverse = allocateBlock(cols, rows, complex);
    const divided = ({ re, im }: Numbers, by: number): Numbers => ({
      re: re.map((x) => x / by),
      im: im?.map((x) => x / by),
    });
    for (let k = 0; k < count; k++) {
      writeColumn(u, k, left[k]);
      writeColumn(v, k, divided(right[k], values[k]));
    }
    multiply(inverse, v, adjoint(u));
    return storeDense(inverse);
  });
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
  const { a: matrix, request, rankOf, finish } = readCall('pinv', a, options);
  checkDenseFits(matrix.cols, matrix.rows, matrix.complex, 'a pseudoinverse is dense; try svd with largest: k');
  const inverse = solveSingular({ a: matrix, full: false, rightOnly: false }, request, (solution) =>
    invert(matrix, solution, rankOf(solution.values)),
  );
  for (const plane of [inverse.data.re, inverse.data.im]) {
    if (plane && findNonFinite(plane) >= 0) {
      throw badInput('the pseudoinverse exceeds the largest double, 1.8e308; scale the matrix up or raise cutoff');
    }
  }
  finish();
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
  const { a: matrix, request, rankOf, finish } = readCall('nullSpace', a, options);
  checkDenseFits(matrix.cols, matrix.cols, matrix.complex, 'the thin form of svd gives the row space, its complement');
  const basis = solveSingular({ a: matrix, full: true, rightOnly: true }, request, ({ values, right = [] }) =>
    right.slice(rankOf(values)),
  );
  basis.forEach(fixPhase);
  finish();
  return basis.map(toEntries);
}
