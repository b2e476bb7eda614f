import { type Method, type Request, plainRequest } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { reserve } from '../../runtime/memory.js';
import { countDense, solveDense } from '../../solvers/hermitian/solve.js';
import type { Route, SymmetricProblem } from './route.js';

const METHODS: Method[] = ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi'];
/** Below this order a job fits in the memory that is always there. */
const SMALL = 64;
/** Up to this order, looking for structure costs more than Jacobi's method does. */
const TINY = 4;

/** An operator can be tested for symmetry only once it has been sampled. */
export function toDenseHermitian(a: Checked, name: string): Dense {
  return a.kind === 'operator' ? (checkHermitian(toDense(a), name, true) as Dense) : toDense(a);
}

/** Doubles of linear memory: the matrices, the vectors, and what the tridiagonal solver needs for them. */
function workspace({ a, b }: SymmetricProblem, { selection, vectors, method }: Request): number {
  const n = a.rows;
  const planes = a.complex || b?.complex ? 2 : 1;
  const columns = vectors ? (selectedCount(selection, n) ?? 0) : 0;
  const solver = method === 'jacobi' ? planes * (vectors ? 2 * n : n) : planes * columns;
  return n * (planes * n + Math.max(solver, b ? planes * n : 0) + Math.min(4 * n, 1200));
}

/** Makes room for the job, or refuses it before any matrix is expanded. */
function prepare(problem: SymmetricProblem, request: Request): [Dense, Dense | undefined] {
  const { a, b } = problem;
  if (a.rows >= SMALL) {
    const advice =
      request.method === 'jacobi'
        ? 'leave method out to have a leaner one chosen'
        : request.vectors && request.selection.kind === 'all'
          ? 'ask for a selection such as { lowest: 10 }, or for the values alone with eigvalsh'
          : 'give its structure with banded() or sparse(), and ask for a selection such as { lowest: 10 }';
    reserve(workspace(problem, request), `a dense symmetric problem of order ${a.rows}`, advice);
  }
  return [toDenseHermitian(a, 'a'), b && toDenseHermitian(b, 'b')];
}

/** Takes any kind of matrix. */
export const denseRoute: Route = {
  solve(problem, request) {
    if (!METHODS.includes(request.method)) return undefined;
    const [a, b] = prepare(problem, request);
    return solveDense(a, b, request);
  },
  count: (problem, shifts) => countDense(...prepare(problem, plainRequest()), shifts),
};

/** Takes the plainest calls on the smallest dense matrices, ahead of every other route. */
export const tinyRoute: Route = {
  solve({ a, b }, request) {
    const plain = request.method === 'auto' && request.selection.kind === 'all' && request.tolerance === undefined;
    return plain && !b && a.kind === 'dense' && a.rows <= TINY ? solveDense(a, b, request) : undefined;
  },
  count: () => undefined,
};
