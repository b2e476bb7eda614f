// The solvers of symmetric and Hermitian problems.
import { type Method, type Request, type Selection, asksForLastBit } from '../../core/request.js';
import type { Dense, Quasiseparable, Stored } from '../../matrix/checked.js';
import type { StoredProblem } from '../../matrix/problem.js';
import { inOldOrder } from '../../matrix/renumber.js';
import {
  type BandJob,
  bisectionCost,
  favoursTearing,
  inverseIterationCost,
  reductionCost,
} from '../../solvers/band/cost.js';
import { denseMethod } from '../../solvers/hermitian/hermitian.js';
import { denseHermitianCost, denseHermitianInput, denseHermitianWorkspace } from '../../solvers/hermitian/input.js';
import { solveDense } from '../../solvers/hermitian/solve.js';
import { iterationCost } from '../../solvers/krylov/cost.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { tridiagonalWorkspace } from '../../solvers/tridiagonal/pairs.js';
import { solveTridiagonal } from '../../solvers/tridiagonal/solve.js';
import { countCandidates, withMethod } from '../../solvers/tridiagonal/values.js';
import {
  isRankOne,
  bandWorkspace,
  isFull,
  iterateHermitian,
  needsInverse,
  quasiseparableWorkspace,
  solveBand,
  solveQuasiseparable,
  solveRankOne,
  updateSize,
} from '../deferred.js';
import { solve } from '../driver.js';
import { describeIteration } from '../iteration.js';
import { ifFitting } from '../plan.js';
import { isSteep } from '../scaling.js';
import { type ScaledProblem, type Solver, type SolverTable, withMethodOr } from '../solver.js';
import { wantedCount } from './count.js';
import { isTiny, scaleHermitian } from './scale.js';
import { type BandShape, asBands, bandJobOf, bandShapeOf } from './structure.js';
import { verifyHermitian } from './verify.js';

export const TRIDIAGONAL_METHODS: Method[] = ['ql', 'bisection', 'divide-and-conquer'];
const ITERATIVE_METHODS: Method[] = ['lanczos', 'subspace', 'power'];

function allows({ method }: Request, methods: Method[]): boolean {
  return method === 'auto' || methods.includes(method);
}

const tinySolver: Solver = {
  accepts: isTiny,
  cost: () => 0,
  describe: ({ a }) => ({
    method: 'jacobi',
    structure: 'dense',
    bytes: 24 * a.rows * a.rows,
  }),
  run: ({ a }, request) => solveDense(a as Dense, undefined, request),
};

/** With `tridiagonalValues` for `solveBy`, an app that wants no vectors is spared their code. */
export const tridiagonalSolverOf = (solveBy: typeof solveTridiagonal): Solver => ({
  accepts: ({ b, widths }, request) =>
    !b && widths !== undefined && widths.lower <= 1 && allows(request, TRIDIAGONAL_METHODS),
  cost: () => 0,
  describe({ a, widths }, given) {
    const t = asTridiagonal(a as Stored, widths);
    const request = withMethod(t, given);
    return {
      method: request.method,
      structure: 'tridiagonal',
      bytes: 8 * tridiagonalWorkspace(a.rows, countCandidates(t, request), request),
    };
  },
  run: ({ a, widths }, request) => solveBy(asTridiagonal(a as Stored, widths), request),
  keepsSmallValues: (_, request) => request.keepSmall,
});

export const tridiagonalSolver = /* @__PURE__ */ tridiagonalSolverOf(solveTridiagonal);

/** A value costs as much as on a band with this many off-diagonals, and a vector as on one with this many. */
const QUASISEPARABLE_WIDTHS = { values: 2, vectors: 6 };

const quasiseparableSolver: Solver = {
  accepts: ({ a, b }, request) => a.kind === 'quasiseparable' && !b && allows(request, ['bisection']),
  cost(problem, request) {
    const job = { n: problem.a.rows, wanted: wantedCount(problem, request), complex: false };
    if (request.method === 'bisection' || asksForLastBit(request)) return 0;
    const vectors = request.vectors
      ? inverseIterationCost({ ...job, m: QUASISEPARABLE_WIDTHS.vectors, complex: problem.a.complex })
      : 0;
    return bisectionCost({ ...job, m: QUASISEPARABLE_WIDTHS.values }) / 2 + vectors;
  },
  describe: (problem, request) => ({
    method: 'bisection',
    structure: 'quasiseparable',
    bytes:
      8 *
      quasiseparableWorkspace(problem.a.rows, request.vectors ? wantedCount(problem, request) : 0, problem.a.complex),
  }),
  run: ({ a }, request) => solveQuasiseparable(a as Quasiseparable, withMethodOr(request, 'bisection')),
  keepsSmallValues: (_, request) => request.keepSmall,
};

/** Nanoseconds for each row: to sort the poles, and to find a root of the secular equation. */
const RANK_ONE_COST = 1000;

const rankOneSolver: Solver = {
  accepts: ({ a, b }, request) =>
    a.kind === 'quasiseparable' &&
    !(b || request.vectors || request.keepSmall || asksForLastBit(request)) &&
    allows(request, ['divide-and-conquer']) &&
    isRankOne(a),
  cost: ({ a }) => RANK_ONE_COST * a.rows,
  describe: ({ a }) => ({
    method: 'divide-and-conquer',
    structure: 'quasiseparable',
    bytes: 8 * (10 * a.rows + updateSize(a.rows, 0)),
  }),
  run: ({ a }, request) => solveRankOne(a as Quasiseparable, request),
};

/** Values by `method`, at the cost given, and vectors by inverse iteration on the band. */
function bandSolver(method: Method, serves: Solver['accepts'], valuesCost: (job: BandJob) => number): Solver {
  const workspace = (problem: ScaledProblem, request: Request): number => {
    const job = bandJobOf(problem, wantedCount(problem, request));
    const torn = method !== 'bisection' && favoursTearing(job);
    return bandWorkspace(job.n, job.m, request.vectors ? job.wanted : 0, problem.b !== undefined, job.complex, torn);
  };
  return {
    accepts: (problem, request) => serves(problem, request) && bandShapeOf(problem) !== undefined,
    cost(problem, request) {
      const job = bandJobOf(problem, wantedCount(problem, request));
      // Counts on the band itself are what the caller asks for by that name, or by asking for the last bit.
      // They also keep the small values of a tridiagonal matrix with a zero diagonal, which projections lose.
      if (request.method === 'bisection' || asksForLastBit(request) || (request.keepSmall && job.m === 1)) return 1;
      return ifFitting(
        valuesCost(job) + (request.vectors ? inverseIterationCost(job) : 0),
        workspace(problem, request),
      );
    },
    describe(problem, request) {
      return {
        method: withMethodOr(request, method).method,
        structure: 'band',
        bytes: 8 * workspace(problem, request),
      };
    },
    run(problem, request) {
      const shape = bandShapeOf(problem) as BandShape;
      const solution = solveBand(...asBands(problem as StoredProblem, shape), withMethodOr(request, method));
      const { order } = shape;
      return solution && order
        ? { ...solution, vectors: solution.vectors?.map((x) => inOldOrder(x, order)) }
        : solution;
    },
    keepsSmallValues: ({ b }) => b !== undefined,
  };
}

const bandBisectionSolver = /* @__PURE__ */ bandSolver(
  'bisection',
  (_, request) => allows(request, ['bisection']),
  bisectionCost,
);

/** The transformation is not kept, so the vectors of 'ql', which are its rotations, need the dense solver. */
const bandReductionSolver = /* @__PURE__ */ bandSolver(
  'divide-and-conquer',
  ({ b }, request) =>
    !b &&
    !asksForLastBit(request) &&
    allows(request, request.vectors ? ['divide-and-conquer'] : ['ql', 'divide-and-conquer']),
  reductionCost,
);

const lanczosSolver: Solver = {
  iterative: true,
  accepts(problem, request) {
    if (request.method !== 'auto') return ITERATIVE_METHODS.includes(request.method);
    return (
      request.selection.kind !== 'all' &&
      2 * wantedCount(problem, request) < problem.a.rows &&
      canIterate(problem, request.selection)
    );
  },
  cost: (problem, request) => (request.automatic ? iterationCost(problem, wantedCount(problem, request), true) : 0),
  describe: (problem, request) =>
    describeIteration(problem, withMethodOr(request, 'lanczos').method, wantedCount(problem, request)),
  run: (problem, request) => iterateHermitian(problem, withMethodOr(request, 'lanczos')),
  // A Rayleigh quotient errs by the square of its vector's error.
  keepsSmallValues: ({ b, scaling }) => b !== undefined || !isSteep(scaling),
};

/** Whether the problem has the factors that the selection needs, or can be given them. A dense matrix's cost as much as its reduction. */
function canIterate(problem: ScaledProblem, selection: Selection): boolean {
  const { a, b } = problem;
  if (a.kind === 'quasiseparable' && !b) return !needsInverse(selection, a.rows);
  return !(isFull(a) || (b && isFull(b))) || !(b || needsInverse(selection, a.rows));
}

/** On a structure that can count by itself, 'bisection' names those counts. */
function denseMethodOf(problem: ScaledProblem, request: Request): Method {
  const method = denseMethod(problem.a.rows, wantedCount(problem, request), { ...request, keepSmall: false });
  const counts = (problem.a.kind === 'quasiseparable' && !problem.b) || bandShapeOf(problem) !== undefined;
  return method === 'bisection' && request.method === 'auto' && counts ? 'divide-and-conquer' : method;
}

/** A steeply graded pencil is projected whatever the selection, since its Cholesky factor magnifies the errors. */
function isProjected({ b, scaling }: ScaledProblem, request: Request): boolean {
  return request.keepSmall || (b !== undefined && isSteep(scaling));
}

/** Takes any kind of matrix. */
const denseSolver: Solver = {
  accepts: (problem, request) => allows(request, [...TRIDIAGONAL_METHODS, 'jacobi']),
  cost(problem, request) {
    const cost = denseHermitianCost(
      problem,
      request.vectors ? wantedCount(problem, request) : 0,
      isProjected(problem, request),
    );
    return ifFitting(cost, denseHermitianWorkspace(problem, request));
  },
  describe: (problem, request) => ({
    method: denseMethodOf(problem, request),
    structure: 'dense',
    bytes: 8 * denseHermitianWorkspace(problem, request),
  }),
  run(problem, given) {
    const request = {
      ...given,
      method: denseMethodOf(problem, given),
      keepSmall: isProjected(problem, given),
    };
    const [a, b] = denseHermitianInput(problem, request);
    // An operator could not be scaled before it was written out.
    const sampled =
      problem.a.kind === 'operator' || problem.b?.kind === 'operator' || (b && problem.a.kind === 'quasiseparable');
    return sampled ? solve(WRITTEN_OUT, { a, b }, request) : solveDense(a, b, request);
  },
  keepsSmallValues: (problem, request) => isProjected(problem, request) || denseMethodOf(problem, request) === 'jacobi',
};

export const HERMITIAN: SolverTable = {
  solvers: [
    tinySolver,
    tridiagonalSolver,
    quasiseparableSolver,
    rankOneSolver,
    bandBisectionSolver,
    bandReductionSolver,
    lanczosSolver,
    denseSolver,
  ],
  scale: scaleHermitian,
  verify: (...call) => verifyHermitian(HERMITIAN, ...call),
};

const WRITTEN_OUT: SolverTable = /* @__PURE__ */ Object.assign({}, HERMITIAN, { solvers: [denseSolver] });
