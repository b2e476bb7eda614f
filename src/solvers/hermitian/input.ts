// What the dense solver takes, in time and memory, and its matrices.
import type { Request } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import { type Checked, type Dense, isStored } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { type Problem, isComplexProblem } from '../../matrix/problem.js';
import { arithmetic, productCost } from '../../operators/cost.js';
import { reserve } from '../../runtime/memory.js';

/** Estimated nanoseconds. `npm run bench -- planner` tests the choices that follow from them. Tests change them. */
export const denseCosts = {
  /** For each n³ of a reduction. The vectors add about twice as much for each n²k, and the tridiagonal solver 300n². */
  reduction: 0.09,
};

/** Below this order a job fits in the memory that is always there. */
const SMALL = 64;

/** An operator can be tested for symmetry only once it has been sampled. */
export function toDenseHermitian(a: Checked, name: string): Dense {
  return a.kind === 'operator' ? (checkHermitian(toDense(a), name, true) as Dense) : toDense(a);
}

/** Doubles of linear memory: the matrices, the vectors, and what the tridiagonal solver needs for them. */
export function denseHermitianWorkspace(problem: Problem, { selection, vectors, method }: Request): number {
  const n = problem.a.rows;
  const planes = isComplexProblem(problem) ? 2 : 1;
  const columns = vectors ? (selectedCount(selection, n) ?? 0) : 0;
  const solver = method === 'jacobi' ? planes * (vectors ? 2 * n : n) : planes * columns;
  return n * (planes * n + Math.max(solver, problem.b ? planes * n : 0) + Math.min(4 * n, 1200));
}

/** For `vectors` eigenvectors. A graded problem takes all the vectors, and several projections. */
export function denseHermitianCost(problem: Problem, vectors: number, graded: boolean): number {
  const { a, b } = problem;
  const n = a.rows;
  const work = n * n * (n * (b ? 2.2 : 1) + 300 + 2 * (graded ? 4 * n : vectors));
  return (
    2000 + (isStored(a) ? 0 : n * productCost(a)) + arithmetic(isComplexProblem(problem)) * denseCosts.reduction * work
  );
}

/** Makes room for the job, or refuses it before any matrix is expanded. */
export function denseHermitianInput(problem: Problem, request: Request): [Dense, Dense | undefined] {
  const { a, b } = problem;
  if (a.rows >= SMALL) {
    const advice =
      request.method === 'jacobi'
        ? 'leave method out to have a leaner one chosen'
        : request.vectors && request.selection.kind === 'all'
          ? 'ask for a selection such as { lowest: 10 }, or for the values alone with eigvalsh'
          : 'give its structure with banded() or sparse(), and ask for a selection such as { lowest: 10 }';
    reserve(denseHermitianWorkspace(problem, request), `a dense symmetric problem of order ${a.rows}`, advice);
  }
  return [toDenseHermitian(a, 'a'), b && toDenseHermitian(b, 'b')];
}
