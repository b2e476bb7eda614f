// The tables of `eigensolve/tridiagonal`. Their problems are bands of one off-diagonal, with no B.
import { badInput } from '../../core/errors.js';
import { type Request, plainRequest } from '../../core/request.js';
import type { Band } from '../../matrix/checked.js';
import { type Problem, type StoredProblem, problemWidths } from '../../matrix/problem.js';
import { solveBandBy } from '../../solvers/band/solve.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { solveTridiagonal } from '../../solvers/tridiagonal/solve.js';
import { countTridiagonal, tridiagonalValues } from '../../solvers/tridiagonal/values.js';
import { type ScaledProblem, type Solver, type SolverTable, withMethodOr } from '../solver.js';
import { replaceOrthogonal } from './repair.js';
import { measureEntries, scaleEntries, suitsSturmCounts } from './scale.js';
import { tridiagonalSolverOf } from './solvers.js';
import { type Mending, confineToInterval, withSmallValues } from './verify.js';

/** Past the reach of Sturm counts, even the values would need the band solver, which is half as large again. */
function checkCountable(problem: ScaledProblem): ScaledProblem {
  if (suitsSturmCounts(problem.scaling)) return problem;
  throw badInput("the rows of a differ too widely in size for 'eigensolve/tridiagonal'; import from 'eigensolve'");
}

function measure(given: Problem, request: Request): ScaledProblem {
  const stored = given as StoredProblem;
  return checkCountable(measureEntries(given, stored, problemWidths(stored), undefined, request)[0]);
}

export function countTridiagonalProblem(given: Problem, shifts: Float64Array): Int32Array {
  const { a, widths } = measure(given, plainRequest());
  return countTridiagonal(asTridiagonal(a as Band, widths), shifts);
}

function tableOf(solvers: Solver[], scale: SolverTable['scale'], mending: Mending): SolverTable {
  const table: SolverTable = {
    solvers,
    scale,
    verify: (problem, request, found, solver) =>
      confineToInterval(withSmallValues(table, problem, request, found, solver, mending), request, problem.scaling),
  };
  return table;
}

/** In the units that keep its small values' vectors, a graded matrix is a pencil with a diagonal B. */
function gradedSolver(standard: Solver): Solver {
  return {
    ...standard,
    accepts: ({ b }) => b !== undefined,
    run: ({ a, b }, request) => solveBandBy(undefined, a as Band, b as Band, withMethodOr(request, 'bisection')),
    keepsSmallValues: () => true,
  };
}

function valuesTable(): SolverTable {
  const solver = tridiagonalSolverOf((t, request) => ({ values: tridiagonalValues(t, request) }));
  return tableOf([solver], measure, { count: countTridiagonalProblem });
}

function pairsTable(): SolverTable {
  const solver = tridiagonalSolverOf(solveTridiagonal);
  return tableOf(
    [solver, gradedSolver(solver)],
    (given, request) => checkCountable(scaleEntries(given, given as StoredProblem, undefined, request)),
    { count: countTridiagonalProblem, replaceVectors: (_, vectors, better) => replaceOrthogonal(vectors, better) },
  );
}

export const TRIDIAGONAL_VALUES = /* @__PURE__ */ valuesTable();
export const TRIDIAGONAL_PAIRS = /* @__PURE__ */ pairsTable();
