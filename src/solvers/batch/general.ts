// General eigenproblems: in lock step if they are small and well scaled, and otherwise one at a time, as in the single verbs.
import { solveGeneralGroup, storeEigenpairs } from '#kernels/batch-general';
import { solveSmall } from '#kernels/general';
import { unless } from '../../core/errors.js';
import { plainRequest } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Pointer, heap } from '../../runtime/memory.js';
import { generalCrossovers } from '../schur/crossovers.js';
import { generalEigenpairs } from '../schur/eigenpairs.js';
import { iterationCap } from '../schur/iteration.js';
import { copyMatrix, emptyDense, readMatrix } from './single.js';
import { GROUP, HEADER, NOT_FINITE, NO_CONVERGENCE, OVERFLOW, type Stack, type StackSolver } from './stack.js';

/** The kernel's vectors could overflow above this order. */
const LOCK_STEP_ORDER = 8;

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

  /** Matrix m of those at `arrays`. `work` has room for it by columns, and for the work of `solveSmall`. */
  function solveAlone(arrays: Pointer[], m: number, found: Pointer, work: Pointer): number {
    const source = arrays[0] + 8 * m * n * n;
    if (!copyMatrix(source, n, n, !byColumns, heap(), work / 8)) return NOT_FINITE;
    const solved =
      n <= generalCrossovers.small &&
      solveSmall(n, false, true, cap, work, found, vectors ? found + 16 * n : 0, work + 8 * n * n);
    return solved ? 0 : solveWithCare(source, found);
  }

  function store(arrays: Pointer[], m: number, found: Pointer): number {
    const offset = 8 * m * n;
    const re = vectors ? arrays[3] + offset * n : 0;
    const im = vectors ? arrays[4] + offset * n : 0;
    return storeEigenpairs(n, found, found + 16 * n, arrays[1] + offset, arrays[2] + offset, re, im) > limit
      ? OVERFLOW
      : 0;
  }

  const pairs = 2 * n * (n + 1);
  const alone = 3 * n * n + 9 * n + 24;
  if (n < 2 || n > LOCK_STEP_ORDER) {
    return {
      width: 1,
      workspace: pairs + alone,
      solve: (found, arrays) => solveAlone(arrays, 0, found, found + 8 * pairs) || store(arrays, 0, found),
    };
  }
  const [rowStep, colStep] = byColumns ? [1, n] : [n, 1];
  const inLanes = HEADER + 2 * (n + 1) * (n + 1) + 2 * pairs;
  return {
    width: GROUP,
    workspace: inLanes + pairs,
    solve(work, arrays) {
      const results = work + 8 * GROUP * inLanes;
      solveGeneralGroup(work, n, arrays[0], rowStep, colStep, vectors, results);
      for (let m = 0; m < GROUP; m++) {
        // The workspace starts with the faults, and is free after them.
        const found = results + 8 * m * pairs;
        const fault =
          (heap()[work / 8 + m] && solveAlone(arrays, m, found, work + 8 * GROUP)) || store(arrays, m, found);
        if (fault) return 8 * m + fault;
      }
      return 0;
    },
  };
}
