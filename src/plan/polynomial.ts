// The solvers of matrix polynomials. Each group of its values has units of its own, so there is no one scaling for the driver.
import type { ComplexArray } from '../core/complex.js';
import { EigenError } from '../core/errors.js';
import type { CountedSelection, Request } from '../core/request.js';
import { exponentOf, hypotenuse, timesPowerOfTwo } from '../core/scaling.js';
import { type Stored, isStored } from '../matrix/checked.js';
import { isFull } from '../operators/linear-map.js';
import { reserve, scoped } from '../runtime/memory.js';
import { iterationCost } from '../solvers/krylov/cost.js';
import { matrixPolynomial } from '../solvers/polynomial/matrix-polynomial.js';
import { polynomialEigenpairs } from '../solvers/polynomial/polynomial-eigenpairs.js';
import { roomForSquares } from '../solvers/schur/square.js';
import { iteratePolynomial } from './general/sparse-polynomial.js';
import { diagonalModuli } from './general/balance-pencil.js';
import { unevenEigenpairs } from './general/uneven-polynomial.js';
import { describeIteration } from './iteration.js';
import { ifFitting } from './plan.js';
import { type ScaledProblem, type Solver, type SolverTable, unscaledProblem } from './solver.js';

/** Below this order of the companion pencil, QZ takes a few milliseconds. */
const LEAST_ITERATED_ORDER = 100;
/** QZ with vectors, in nanoseconds for each cube of that order. */
const QZ_COST = 5;

function companionOrder({ a, given: { coefficients = [] } }: ScaledProblem): number {
  return a.rows * (coefficients.length - 1);
}

function companionDoubles(problem: ScaledProblem, { left }: Request): number {
  const { coefficients = [] } = problem.given;
  return roomForSquares(
    left ? 4 : 3,
    companionOrder(problem),
    coefficients.some(({ complex }) => complex),
  );
}

const companionSolver: Solver<ComplexArray> = {
  accepts: () => true,
  cost(problem, request) {
    const order = companionOrder(problem);
    return ifFitting(QZ_COST * order * order * order, companionDoubles(problem, request));
  },
  describe: (problem, request) => ({
    method: 'qr',
    structure: 'dense',
    reason: 'A matrix polynomial is solved as its companion pencil, by the QZ iteration.',
    bytes: 8 * companionDoubles(problem, request),
  }),
  run: (problem, request) =>
    scoped(() => {
      const { coefficients = [] } = problem.given;
      const job = `a companion pencil of order ${companionOrder(problem)}`;
      reserve(
        companionDoubles(problem, request),
        job,
        'pass sparse or band coefficients, and ask for a few values with nearest',
      );
      const polynomial = matrixPolynomial(coefficients);
      const solution = unevenEigenpairs(polynomial, request) ?? polynomialEigenpairs(polynomial, request);
      if (solution) return solution;
      throw new EigenError(
        'SINGULAR_PENCIL',
        'the determinant of the polynomial vanishes for every λ, so there are no eigenvalues to find',
      );
    }),
};

const shiftInvertSolver: Solver<ComplexArray> = {
  iterative: true,
  accepts: (problem, { selection }) =>
    (selection.kind === 'nearest' || selection.kind === 'largest') &&
    companionOrder(problem) >= Math.max(LEAST_ITERATED_ORDER, 8 * selection.count) &&
    (problem.given.coefficients ?? []).every((a) => isStored(a) && !isFull(a)),
  cost: (problem, { selection }) =>
    (companionOrder(problem) / problem.a.rows) * iterationCost(problem, (selection as CountedSelection).count, false),
  describe(problem, { selection }) {
    const { bytes, ...rest } = describeIteration(problem, 'arnoldi', (selection as CountedSelection).count);
    const reason = 'A few values of a sparse polynomial come from shift-invert, which factors only P(σ).';
    return { ...rest, reason, bytes: (bytes * companionOrder(problem)) / problem.a.rows };
  },
  run: ({ given }, request) =>
    iteratePolynomial(given.coefficients as Stored[], request.selection as CountedSelection, request),
};

/** The iteration works at one scale, and errs by about 1e-11 of it in the values near 0. */
const UNRESOLVED = 1e-8;

/** Whether a row's own values, of size |A₀/Aₘ|^(1/m) on the diagonal, lie that far below the median, and such a one was found. */
function hasUnresolvedValue(coefficients: Stored[], { re, im }: ComplexArray): boolean {
  const degree = coefficients.length - 1;
  const [first, last] = [coefficients[0], coefficients[degree]].map(diagonalModuli);
  const exponents = first
    .map((x, i) => (x && last[i] ? (exponentOf(x) - exponentOf(last[i])) / degree : NaN))
    .filter(Number.isFinite)
    .sort();
  if (exponents.length === 0) return false;
  const floor = exponents[exponents.length >> 1] + exponentOf(UNRESOLVED);
  return exponents[0] < floor && re.some((x, k) => hypotenuse(x, im[k]) < timesPowerOfTwo(1, Math.round(floor)));
}

export const POLYNOMIAL: SolverTable<ComplexArray> = {
  solvers: [shiftInvertSolver, companionSolver],
  scale: unscaledProblem,
  verify: ({ given }, _request, solution, solver) =>
    solver === shiftInvertSolver && hasUnresolvedValue(given.coefficients as Stored[], solution.values)
      ? { ...solution, failure: 'a huge mass leaves a value too near 0 to resolve; remove that degree of freedom' }
      : solution,
};
