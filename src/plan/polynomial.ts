// The solver of matrix polynomials. Each group of its values has units of its own, so there is no one scaling for the driver.
import type { ComplexArray } from '../core/complex.js';
import { EigenError } from '../core/errors.js';
import type { Request } from '../core/request.js';
import { reserve, scoped } from '../runtime/memory.js';
import { matrixPolynomial } from '../solvers/polynomial/matrix-polynomial.js';
import { polynomialEigenpairs } from '../solvers/polynomial/polynomial-eigenpairs.js';
import { roomForSquares } from '../solvers/schur/square.js';
import { unevenEigenpairs } from './general/uneven-polynomial.js';
import { type ScaledProblem, type Solver, type SolverTable, unscaledProblem } from './solver.js';

function companionDoubles({ a, given: { coefficients = [] } }: ScaledProblem, { left }: Request): number {
  return roomForSquares(
    left ? 4 : 3,
    a.rows * (coefficients.length - 1),
    coefficients.some(({ complex }) => complex),
  );
}

const companionSolver: Solver<ComplexArray> = {
  accepts: () => true,
  cost: () => 0,
  describe: (problem, request) => ({
    method: 'qr',
    structure: 'dense',
    reason: 'A matrix polynomial is solved as its companion pencil, by the QZ iteration.',
    bytes: 8 * companionDoubles(problem, request),
  }),
  run: (problem, request) =>
    scoped(() => {
      const { coefficients = [] } = problem.given;
      const job = `a companion pencil of order ${problem.a.rows * (coefficients.length - 1)}`;
      reserve(companionDoubles(problem, request), job, 'give eig a sparse linearisation and ask for a few values');
      const polynomial = matrixPolynomial(coefficients);
      const solution = unevenEigenpairs(polynomial, request) ?? polynomialEigenpairs(polynomial, request);
      if (solution) return solution;
      throw new EigenError(
        'SINGULAR_PENCIL',
        'the determinant of the polynomial vanishes for every λ, so there are no eigenvalues to find',
      );
    }),
};

export const POLYNOMIAL: SolverTable<ComplexArray> = {
  solvers: [companionSolver],
  scale: unscaledProblem,
  verify: (_problem, _request, solution) => solution,
};
