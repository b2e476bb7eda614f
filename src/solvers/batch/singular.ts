import { solveRotationGroup, solveSingularGroup } from '#kernels/batch-singular';
import { fixPhase, turn } from '../../core/phase.js';
import { plainRequest } from '../../core/request.js';
import { heap } from '../../runtime/memory.js';
import { decomposeDense } from '../svd/dense.js';
import { emptyDense, readMatrix } from './single.js';
import { GROUP, NOT_FINITE, OVERFLOW, type Stack, type StackSolver } from './stack.js';
import { jacobiWorkspace } from './tiny-singular.js';

/** With more singular values than this, a bidiagonal reduction of each matrix beats Jacobi's method in lock step. */
const JACOBI_ORDER = 32;

function jacobiSolver({ rows, cols, byColumns, vectors, limit }: Stack): StackSolver {
  const [rowStep, colStep] = byColumns ? [1, rows] : [cols, 1];
  return {
    width: GROUP,
    workspace: jacobiWorkspace(rows, cols),
    solve: (work, arrays) =>
      solveSingularGroup(
        work,
        rows,
        cols,
        arrays[0],
        rowStep,
        colStep,
        limit,
        arrays[1],
        vectors ? arrays[2] : 0,
        vectors ? arrays[3] : 0,
      ),
  };
}

function bidiagonalSolver(stack: Stack): StackSolver {
  const { rows, cols, vectors, limit } = stack;
  const n = Math.min(rows, cols);
  const wanted = { values: n, left: vectors ? n : 0, right: vectors ? n : 0 };
  const request = plainRequest({ vectors, left: vectors });
  const a = emptyDense(stack);
  return {
    width: 1,
    workspace: 0,
    solve(_, arrays) {
      if (!readMatrix(arrays[0], stack, a)) return NOT_FINITE;
      const { values, left, right } = decomposeDense(a, wanted, request);
      heap().set(values, arrays[1] / 8);
      right.forEach((vector, k) => {
        turn(left[k], fixPhase(vector));
        heap().set(left[k].re, arrays[2] / 8 + k * rows);
        heap().set(vector.re, arrays[3] / 8 + k * cols);
      });
      return values[0] > limit ? OVERFLOW : 0;
    },
  };
}

/** The outputs are the values, and the left and right vectors if they are wanted. */
export function singularSolver(stack: Stack): StackSolver {
  return Math.min(stack.rows, stack.cols) <= JACOBI_ORDER ? jacobiSolver(stack) : bidiagonalSolver(stack);
}

/** Transposing a matrix transposes its nearest rotation, so the result has the order of the input, whichever that is. */
export function rotationSolver({ rows: n }: Stack): StackSolver {
  return {
    width: GROUP,
    workspace: jacobiWorkspace(n, n),
    solve: (work, arrays) => solveRotationGroup(work, n, arrays[0], arrays[1]),
  };
}
