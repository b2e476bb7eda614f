// The solvers of singular values. The selection is 'all', 'largest' or 'nearest' to 0, and a guess has right vectors.
import { type Numbers, zeros } from '../../core/complex.js';
import type { Method, Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { type Checked, type Dense, type Stored, isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { checkDenseFits } from '../../matrix/dense.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import type { Problem } from '../../matrix/problem.js';
import { arithmetic, productCost } from '../../operators/cost.js';
import { fits } from '../../runtime/memory.js';
import { GROUP } from '../../solvers/batch/stack.js';
import { decomposeTiny, jacobiWorkspace } from '../../solvers/batch/tiny-singular.js';
import { iterationCost } from '../../solvers/krylov/cost.js';
import { iterateSingular } from '../../solvers/krylov/singular.js';
import type { Decomposition, WantedTriplets } from '../../solvers/svd/decomposition.js';
import { decomposeDense, denseSingularWorkspace } from '../../solvers/svd/dense.js';
import { decomposeBidiagonal } from '../../solvers/svd/given-bidiagonal.js';
import { bidiagonalWorkspace } from '../../solvers/svd/solve-bidiagonal.js';
import { isBidiagonal } from '../../solvers/svd/structure.js';
import { solveOrThrow } from '../driver.js';
import { describeIteration, reportsResiduals } from '../iteration.js';
import { ifFitting } from '../plan.js';
import { withResiduals } from '../residuals.js';
import { type Solver, type SolverTable, unscaledProblem, withMethodOr } from '../solver.js';
import { augmentedSolver, hermitianSingularSolver, smallestCount, tripletCount } from './as-eigenvalues.js';
import { tripletResiduals } from './residuals.js';
import { resolveSmallSingularValues } from './small-values.js';
import { smallestSolver } from './smallest.js';

const DIRECT_METHODS: Method[] = ['auto', 'dqds', 'qr', 'divide-and-conquer'];

function wantedOf(problem: Problem, request: Request): WantedTriplets {
  const { a } = problem;
  const { vectors, left, full } = request;
  const values = tripletCount(problem, request);
  return { values, left: !left ? 0 : full ? a.rows : values, right: !vectors ? 0 : full ? a.cols : values };
}

function asSolution({ values, left, right }: Decomposition): Solution {
  return { values, leftVectors: left, vectors: right };
}

function standardBasis(n: number, complex: boolean): Numbers[] {
  checkDenseFits(n, n, complex, 'ask svd for the thin form, without full: true');
  return Array.from({ length: n }, (_, k) => {
    const vector = zeros(n, complex);
    vector.re[k] = 1;
    return vector;
  });
}

const emptySolver: Solver = {
  accepts: (problem, request) => tripletCount(problem, request) === 0,
  cost: () => 0,
  describe: (_, request) => ({
    method: withMethodOr(request, 'dqds').method,
    structure: 'dense',
    reason: 'There is no value to find.',
    bytes: 0,
  }),
  run(problem, request) {
    const { left, right } = wantedOf(problem, request);
    return {
      values: new Float64Array(0),
      leftVectors: standardBasis(left, problem.a.complex),
      vectors: standardBasis(right, problem.a.complex),
    };
  },
};

/** Estimated nanoseconds for a bidiagonal matrix of order n. `npm run bench -- planner` tests the choices that follow. */
function bidiagonalCost(n: number, { vectors }: Request): number {
  return n * n * (vectors ? 150 : 15);
}

const bidiagonalSolver: Solver = {
  accepts: ({ widths }, { method }) => widths !== undefined && isBidiagonal(widths) && DIRECT_METHODS.includes(method),
  cost: ({ a }, request) => ifFitting(bidiagonalCost(a.rows, request), bidiagonalWorkspace(a.rows, request)),
  describe: ({ a }, request) => ({
    method: withMethodOr(request, 'dqds').method,
    structure: 'bidiagonal',
    reason: 'A bidiagonal matrix needs no reduction, and dqds keeps every digit of its values.',
    bytes: 8 * bidiagonalWorkspace(a.rows, request),
  }),
  run: (problem, request) =>
    asSolution(decomposeBidiagonal(toBand(problem.a as Stored, problem.widths), wantedOf(problem, request), request)),
};

const golubKahanSolver: Solver = {
  iterative: true,
  accepts(problem, request) {
    const { a } = problem;
    if (smallestCount(request) > 0) return false;
    if (request.method !== 'auto') return request.method === 'lanczos' && !(request.full && a.rows !== a.cols);
    // An operator without an adjoint can only be written out.
    const oneSided = a.kind === 'operator' && !a.adjoint && fits(2 * a.rows * a.cols);
    return !oneSided && 2 * tripletCount(problem, request) < Math.min(a.rows, a.cols);
  },
  // A step takes two products, and a search about half as many steps.
  cost: (problem, request) => iterationCost(problem, tripletCount(problem, request), true),
  describe: (problem, request) => describeIteration(problem, 'lanczos', tripletCount(problem, request)),
  run: (problem, request) => iterateSingular(problem.a, tripletCount(problem, request), request),
};

/** Takes any kind of matrix. */
const denseSingularSolver: Solver = {
  accepts: (_, { method }) => DIRECT_METHODS.includes(method),
  cost(problem, request) {
    const { a } = problem;
    const [m, n] = [Math.max(a.rows, a.cols), Math.min(a.rows, a.cols)];
    const wanted = wantedOf(problem, request);
    const work = 0.13 * n * (m * n + n * n + 2 * m * (wanted.left + wanted.right));
    const cost =
      (isStored(a) ? 0 : a.cols * productCost(a)) +
      arithmetic(a.complex) * work +
      2 * m * n +
      bidiagonalCost(n, request);
    return ifFitting(cost, denseSingularWorkspace(a, wanted, request));
  },
  describe: (problem, request) => ({
    method: withMethodOr(request, 'dqds').method,
    structure: 'dense',
    reason: 'For this size and this many values, no structure or iteration beats a reduction to bidiagonal form.',
    bytes: 8 * denseSingularWorkspace(problem.a, wantedOf(problem, request), request),
  }),
  run: (problem, request) => asSolution(decomposeDense(problem.a, wantedOf(problem, request), request)),
};

/** Up to this many rows and columns, Jacobi's rotations take less time than setting up a reduction. */
const TINY = 4;

const tinySingularSolver: Solver = {
  accepts: ({ a, widths }, { method, selection, full, tolerance, maxIterations }) =>
    a.kind === 'dense' &&
    !a.complex &&
    Math.max(a.rows, a.cols) <= TINY &&
    !(widths && isBidiagonal(widths)) &&
    (method === 'auto' || method === 'jacobi') &&
    selection.kind === 'all' &&
    !(full && a.rows !== a.cols) &&
    tolerance === undefined &&
    maxIterations === undefined,
  cost: () => 0,
  describe: ({ a }) => ({
    method: 'jacobi',
    structure: 'dense',

    bytes: 8 * GROUP * jacobiWorkspace(a.rows, a.cols),
  }),
  run: ({ a }, { vectors }) => decomposeTiny(a as Dense, vectors),
};

/** The last `count` triplets, from a solver that finds them all. */
function lastTriplets(solution: Solution, count: number): Solution {
  const { values, vectors, leftVectors } = solution;
  if (count === 0 || values.length <= count) return solution;
  return {
    ...solution,
    values: values.slice(-count),
    vectors: vectors?.slice(-count),
    leftVectors: leftVectors?.slice(-count),
  };
}

export const SINGULAR: SolverTable = {
  solvers: [
    emptySolver,
    tinySingularSolver,
    hermitianSingularSolver,
    smallestSolver,
    augmentedSolver,
    bidiagonalSolver,
    golubKahanSolver,
    denseSingularSolver,
  ],
  // Singular values change with the units of the rows and columns, so there are none to choose.
  scale: unscaledProblem,
  verify(problem, request, found, solver) {
    const exempt = (problem.widths !== undefined && isBidiagonal(problem.widths)) || solver === hermitianSingularSolver;
    const better = !exempt && resolveSmallSingularValues(problem.a, wantedOf(problem, request), request, found);
    const solution = lastTriplets(better ? asSolution(better) : found, smallestCount(request));
    const unreported =
      !solution.residuals && !solution.failure && solution.values.length > 0 && reportsResiduals(problem, request);
    return unreported ? withResiduals(solution, tripletResiduals(problem.a, solution)) : solution;
  },
};

/** The singular values for a caller inside the library. */
export function singularValues(a: Checked, request: Request): Float64Array {
  const { values } = solveOrThrow(SINGULAR, { a, b: undefined }, request);
  checkRepresentable(values);
  return values;
}
