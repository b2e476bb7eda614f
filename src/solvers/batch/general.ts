// General eigenproblems go one at a time, through the kernel and the balancing of the single verbs.
import { storeEigenpairs } from '#kernels/batch-general';
import { solveSmall } from '#kernels/general';
import { unless } from '../../core/errors.js';
import { plainRequest } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Pointer, heap } from '../../runtime/memory.js';
import { generalCrossovers } from '../schur/crossovers.js';
import { generalEigenpairs } from '../schur/eigenpairs.js';
import { iterationCap } from '../schur/iteration.js';
import { copyMatrix, emptyDense, readMatrix } from './single.js';
import { NOT_FINITE, NO_CONVERGENCE, OVERFLOW, type Stack, type StackSolver } from './stack.js';

/** Writes the values and then the vectors as `solveSmall` does: each as n real and n imaginary parts. */
function writeSolution(n: number, { values, vectors = [] }: GeneralSolution, target: Pointer): void {
  [values, ...vectors].forEach(({ re, im }, k) => {
    const start = target / 8 + 2 * n * k;
    heap().set(re, start);
    if (im) heap().set(im, start + n);
    else heap().fill(0, start + n, start + 2 * n);
  });
}

/** The outputs are the real and imaginary parts of the values, and those of the vectors if they are wanted. */
export function generalSolver(stack: Stack): StackSolver {
  const { rows: n, byColumns, vectors, limit } = stack;
  const cap = iterationCap(n, undefined);
  const request = plainRequest({ vectors });
  const a = emptyDense(stack);

  /** For a matrix that is large, or needs scaling or balancing. Returns a fault, or 0. */
  function solveWithCare(source: Pointer, target: Pointer): number {
    readMatrix(source, stack, a);
    // The entries are finite, so the only bad input left is a value beyond the largest double.
    const solution = unless('BAD_INPUT', () => generalEigenpairs(a, request));
    if (!solution) return OVERFLOW;
    if (solution.failure) return NO_CONVERGENCE;
    writeSolution(n, solution, target);
    return 0;
  }

  return {
    width: 1,
    // The values, the vectors, the matrix by columns, and the work of `solveSmall`.
    workspace: 2 * n + 2 * n * n + n * n + (2 * n * n + 9 * n + 24),
    solve(values, arrays) {
      const pairs = values + 16 * n;
      const matrix = pairs + 16 * n * n;
      if (!copyMatrix(arrays[0], n, n, !byColumns, heap(), matrix / 8)) return NOT_FINITE;
      const solved =
        n <= generalCrossovers.small &&
        solveSmall(n, false, true, cap, matrix, values, vectors ? pairs : 0, matrix + 8 * n * n);
      const fault = solved ? 0 : solveWithCare(arrays[0], values);
      if (fault) return fault;
      const largest = storeEigenpairs(
        n,
        values,
        pairs,
        arrays[1],
        arrays[2],
        vectors ? arrays[3] : 0,
        vectors ? arrays[4] : 0,
      );
      return largest > limit ? OVERFLOW : 0;
    },
  };
}
