// The solvers of general problems.
import { type ComplexArray, toComplexArray } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import { type Method, type Request, during } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Band, type Checked, type Stored, isStored } from '../../matrix/checked.js';
import { toBand, toDense } from '../../matrix/convert.js';
import { asHermitian } from '../../matrix/hermitian-problem.js';
import { isExactlyHermitian } from '../../matrix/hermitian.js';
import { type Problem, hasEntries, isComplexProblem } from '../../matrix/problem.js';
import type { Bandwidths } from '../../matrix/structure.js';
import { productCost } from '../../operators/cost.js';
import { isFull } from '../../operators/linear-map.js';
import { scoped } from '../../runtime/memory.js';
import { symmetrized } from '../../solvers/aberth/couplings.js';
import { aberthCrossovers } from '../../solvers/aberth/crossovers.js';
import {
  bandEigenvalues,
  bandPencilEigenvalues,
  solveHessenberg,
  withVectors,
} from '../../solvers/aberth/eigenpairs.js';
import { iterationCost } from '../../solvers/krylov/cost.js';
import { coupledSplit, diagonalBlocks, iterateByComponents } from '../../solvers/krylov/reducible.js';
import { type ComponentSplit, extendVectors } from '../../solvers/krylov/substitution.js';
import { generalEigenpairs } from '../../solvers/schur/eigenpairs.js';
import { pencilEigenpairs } from '../../solvers/schur/pencil-eigenpairs.js';
import { denseInput, roomForSquares } from '../../solvers/schur/square.js';
import { explainPlan, solve } from '../driver.js';
import { HERMITIAN } from '../hermitian/solvers.js';
import { describeIteration } from '../iteration.js';
import { ifFitting } from '../plan.js';
import { isSteep, mayKeepSmall } from '../scaling.js';
import { type ScaledProblem, type Solver, type SolverTable, unscaledProblem, withMethodOr } from '../solver.js';
import { gradedEigenpairs } from './graded.js';
import { SYMMETRIC_METHODS, isSymmetrizable, scaleGeneral } from './scale.js';
import { verifyGeneral } from './verify.js';

type GeneralSolver = Solver<ComplexArray>;

const ARNOLDI_METHODS: Method[] = ['arnoldi', 'two-sided-lanczos', 'subspace', 'power'];

function allowsSymmetric({ method }: Request): boolean {
  return method === 'auto' || SYMMETRIC_METHODS.includes(method);
}

/** A Hermitian matrix has real values, and its left vectors are its right ones. */
const hermitianSolver: GeneralSolver = {
  accepts: ({ given: { a, b } }, request) => !b && allowsSymmetric(request) && isExactlyHermitian(a),
  cost: () => 0,
  describe: ({ given }, request) => explainPlan(HERMITIAN, asHermitian(given) as Problem, request),
  run({ given }, request) {
    const { values, ...rest } = solve(HERMITIAN, asHermitian(given) as Problem, request);
    const leftVectors = request.left
      ? rest.vectors?.map(({ re, im }) => ({ re: re.slice(), im: im?.slice() }))
      : undefined;
    return { ...rest, values: toComplexArray({ re: values }), leftVectors };
  },
};

function symmetrizedCall({ a, widths }: ScaledProblem, request: Request): [Problem, Request] {
  const guess = request.guess && { values: { re: request.guess.values.re }, vectors: undefined };
  const values = { ...during(request, 0, request.vectors ? 0.5 : 1), vectors: false, guess };
  return [{ a: symmetrized(toBand(a as Stored, widths)) as Band, b: undefined }, values];
}

/** From this order on, that is quicker than the QR kernel. */
const SYMMETRIZED_ORDER = 4;

/** A tridiagonal matrix that is similar to a symmetric one. Its vectors come from the matrix as given. */
const symmetrizingSolver: GeneralSolver = {
  accepts: (problem, request) =>
    allowsSymmetric(request) &&
    (problem.a.rows >= SYMMETRIZED_ORDER || (problem.widths !== undefined && !request.automatic)) &&
    isSymmetrizable(problem),
  // QR stays in the plan, for the clusters whose vectors inverse iteration cannot keep apart.
  cost: () => 1,
  describe: (problem, request) => explainPlan(HERMITIAN, ...symmetrizedCall(problem, request)),
  run(problem, request) {
    const { values, failure } = solve(HERMITIAN, ...symmetrizedCall(problem, request));
    return withVectors(() => problem.given, { values: toComplexArray({ re: values }), failure }, request);
  },
  unscaled: true,
  keepsSmallValues: () => true,
};

/** Estimated nanoseconds of QR or QZ. `npm run bench -- planner` tests the choices that follow from them. */
function schurCost(problem: Problem, { vectors, left, keepSmall }: Request): number {
  const { a, b } = problem;
  const n = a.rows;
  const values = b ? n * n * (2 * n + 150) * (keepSmall ? 2 : 1) : n * n * Math.min(0.25 * n + 200, 2 * n + 40);
  return (
    1000 +
    (isStored(a) ? 0 : n * productCost(a)) +
    values * (isComplexProblem(problem) ? 3 : 1) * (vectors ? (left ? 2.2 : 1.8) : 1)
  );
}

function schurSquares({ b }: Problem, { vectors, left }: Request): number {
  return b ? (left ? 4 : 3) : vectors ? 2 : 1;
}

/** The entries that one step of elimination updates, with the narrow side below. */
function workPerRow({ lower, upper }: Bandwidths): number {
  return Math.max(1, Math.min(lower, upper)) * (lower + upper);
}

/** Hyman's recurrence runs as matrix products, many times faster for each entry than elimination. */
function isNarrowBand({ a, widths }: ScaledProblem): boolean {
  return (
    widths !== undefined &&
    workPerRow(widths) <= Math.max(aberthCrossovers.leastWork, a.rows * aberthCrossovers.bandShare)
  );
}

const splitAndMergeSolver: GeneralSolver = {
  accepts(problem, { method }) {
    if (problem.given.b && method === 'split-and-merge' && !isNarrowBand(problem))
      throw badInput(
        "method 'split-and-merge' takes b only if both matrices are narrow bands; leave method out, or use 'qr'",
      );
    return (
      method === 'split-and-merge' || (method === 'auto' && !problem.b && problem.a.rows > 2 && isNarrowBand(problem))
    );
  },
  cost(problem, request) {
    const { a, widths, scaling } = problem;
    if (!widths || !request.automatic) return 0;
    // The order at which it draws level with QR, whose time for each n² grows with n.
    const level =
      Math.max(widths.lower, widths.upper) <= 1
        ? aberthCrossovers.tridiagonal
        : aberthCrossovers.bandPerEntry * workPerRow(widths);
    const warm = request.vectors || request.guess?.values.re.length === a.rows;
    const share = (level * (warm ? aberthCrossovers.warmShare : 1)) / a.rows;
    // Its rounding errors stay within the band. Those of QR do not, and far from normal they move the values further.
    return 2 + schurCost(problem, request) * (scaling.columns ? Math.min(share, 0.99) : share);
  },
  describe: (problem, { vectors }) => ({
    method: 'split-and-merge',
    structure: !isNarrowBand(problem)
      ? 'dense'
      : workPerRow(problem.widths as Bandwidths) <= 2
        ? 'tridiagonal'
        : 'band',
    reason: "A narrow band has cheap determinants, from which Aberth's iteration finds every value in O(n²).",
    bytes:
      8 *
      (isNarrowBand(problem)
        ? problem.a.rows * (20 + 8 * workPerRow(problem.widths as Bandwidths))
        : roomForSquares(vectors ? 5 : 1, problem.a.rows, problem.a.complex)),
  }),
  run(problem, request) {
    if (!isNarrowBand(problem)) return solveHessenberg(problem.given.a, request);
    const a = toBand(problem.a as Stored, problem.widths);
    const b = problem.b && toBand(problem.b as Stored, problem.widths);
    return withVectors(
      () => problem.given,
      b ? bandPencilEigenvalues(a, b, request) : bandEigenvalues(a, request),
      request,
    );
  },
  unscaled: true,
};

/** Whether an iteration has what the request needs. Only a dense solver finds infinite values, or left vectors without an adjoint. */
function suitsIteration({ a, b }: ScaledProblem, { selection, left }: Request): boolean {
  if (!('count' in selection) || 2 * selection.count >= a.rows) return false;
  if (a.kind === 'operator' && left && (!a.adjoint || selection.kind === 'nearest')) return false;
  // At an end of a full pencil's spectrum, only QZ tells huge values from infinite ones.
  return selection.kind === 'nearest' || !(b && (isFull(a) || isFull(b)));
}

const arnoldiSolver: GeneralSolver = {
  iterative: true,
  accepts: (problem, request) =>
    request.method === 'auto' ? suitsIteration(problem, request) : ARNOLDI_METHODS.includes(request.method),
  cost: (problem, request) =>
    request.automatic
      ? (request.left ? 2 : 1) * iterationCost(problem, selectedCount(request.selection, problem.a.rows) ?? 0, false)
      : 0,
  describe: (problem, request) =>
    describeIteration(
      problem,
      withMethodOr(request, 'arnoldi').method,
      selectedCount(request.selection, problem.a.rows) ?? 0,
    ),
  run: (problem, request) => iterateByComponents(problem, withMethodOr(request, 'arnoldi')),
  keepsSmallValues: ({ scaling }) => !isSteep(scaling),
};

function solvePencil(problem: ScaledProblem, b: Checked, request: Request): GeneralSolution {
  const a = denseInput(problem.a, schurSquares(problem, request), isComplexProblem(problem), 'a dense pencil');
  const pencil = { a, b: toDense(b) };
  const graded = mayKeepSmall(request) && (request.keepSmall || isSteep(problem.scaling));
  const solution = graded ? gradedEigenpairs(pencil, request) : pencilEigenpairs(pencil.a, pencil.b, request);
  if (solution) return solution;
  throw new EigenError(
    'SINGULAR_PENCIL',
    'det(a − λ·b) vanishes for every λ, so there are no eigenvalues to find; qz(a, b) still gives the factors',
  );
}

/** Takes any kind of matrix. */
const schurSolver: GeneralSolver = {
  accepts: (_, { method }) => method === 'auto' || method === 'qr',
  cost: (problem, request) =>
    ifFitting(
      schurCost(problem, request),
      roomForSquares(schurSquares(problem, request), problem.a.rows, isComplexProblem(problem)),
    ),
  describe: (problem, request) => ({
    method: 'qr',
    structure: 'dense',
    reason: `For this order and this many values, no structure or iteration beats the ${problem.b ? 'QZ' : 'QR'} iteration.`,
    bytes: 8 * roomForSquares(schurSquares(problem, request), problem.a.rows, isComplexProblem(problem)),
  }),
  run: (problem, request) =>
    scoped(() => {
      const { a, b } = problem;
      // An operator could not be scaled before it was written out.
      if (!hasEntries(problem) && a.rows > 0) {
        const written = {
          a: denseInput(a, schurSquares(problem, request), isComplexProblem(problem), 'a dense eigenproblem'),
          b: b && toDense(b),
        };
        return solve(WRITTEN_OUT, written, request);
      }
      if (b) return solvePencil(problem, b, request);
      const dense = denseInput(a, schurSquares(problem, request), a.complex, 'a dense eigenproblem');
      // Below order 4 all blocks but one are single entries, which balancing finds itself.
      return generalEigenpairs(dense, request, a.rows < 4 ? undefined : coupledSplit(problem)?.owner);
    }),
  keepsSmallValues: ({ b, scaling }) => b !== undefined && isSteep(scaling),
};

function blocksCall(split: ComponentSplit, request: Request): [Problem, Request] {
  return [
    { a: diagonalBlocks(split), b: undefined },
    { ...request, resolution: undefined, keepSmall: false },
  ];
}

/**
 * To keep its small values a matrix becomes a pencil, whose solvers would mix the blocks of a reducible one. The entries
 * between those can make any row large, but change no value.
 */
const blockSolver: GeneralSolver = {
  accepts: ({ given, scaling }, { method }) =>
    scaling.keepSmall && (method === 'auto' || ARNOLDI_METHODS.includes(method)) && !!coupledSplit(given),
  cost: () => 0,
  describe: ({ given }, request) => explainPlan(GENERAL, ...blocksCall(coupledSplit(given) as ComponentSplit, request)),
  run({ given }, request) {
    const split = coupledSplit(given) as ComponentSplit;
    // QR reads the values of a permuted triangle off its diagonal, and is quicker at finding all the vectors.
    if (request.vectors && request.automatic && request.selection.kind === 'all' && split.start.length > given.a.rows)
      return schurSolver.run(unscaledProblem(given), request);
    const solution = solve(GENERAL, ...blocksCall(split, request));
    const extended = solution.vectors ? extendVectors(split, solution) : solution;
    return solution.residuals ? extended : { ...extended, residuals: undefined };
  },
  unscaled: true,
};

export const GENERAL: SolverTable<ComplexArray> = {
  solvers: [hermitianSolver, blockSolver, symmetrizingSolver, splitAndMergeSolver, arnoldiSolver, schurSolver],
  scale: scaleGeneral,
  verify: (...call) => verifyGeneral(GENERAL, ...call),
};

const WRITTEN_OUT: SolverTable<ComplexArray> = {
  solvers: [schurSolver],
  scale: scaleGeneral,
  verify: (...call) => verifyGeneral(GENERAL, ...call),
};
