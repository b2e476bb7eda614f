// Symmetric and Hermitian problems on dense matrices of any scale.
import { ignoreProgress, stage } from '../../core/progress.js';
import { type Request, plainRequest } from '../../core/request.js';
import { exponentOf, largestMagnitude, timesPowerOfTwo } from '../../core/scaling.js';
import { checkSelection, countLess } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import { readColumns } from '../../linear/block.js';
import type { Dense } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { isGraded, solveGraded } from './graded.js';
import { countHermitian, solveHermitian, takesJacobi } from './hermitian.js';
import { solveByJacobi } from './jacobi.js';
import { loadHermitian, normalizeHermitian } from './load.js';
import { reducePencil } from './pencil.js';
import { type BlockSolution, solveScaled } from './solution.js';

function solvePencil(a: Dense, b: Dense, request: Request): BlockSolution {
  const [reduced, solved] = request.vectors ? [0.25, 0.85] : [0.5, 1];
  const pencil = reducePencil(a, b, stage(request.progress, 0, reduced));
  checkSelection(request.selection, pencil.c.rows);
  const inner = { ...request, progress: stage(request.progress, reduced, solved) };
  const graded = request.keepSmall || isGraded(pencil.c);
  // Jacobi's method keeps the small values of a graded matrix by itself.
  const solve = graded && request.method !== 'jacobi' ? solveGraded : solveHermitian;
  const solution = solveScaled(pencil.exponent, inner, (scaled) => solve(pencil.c, scaled));
  return { ...solution, vectors: solution.vectors && pencil.restore(solution.vectors) };
}

function solveStandard(a: Dense, request: Request): BlockSolution {
  const block = loadHermitian(a);
  if (takesJacobi(a.rows, request)) return solveByJacobi(block, request, largestMagnitude(a.data.re, a.data.im));
  return solveScaled(exponentOf(normalizeHermitian(block)), request, (scaled) => solveHermitian(block, scaled));
}

/** Serves the methods 'auto', 'ql', 'bisection', 'divide-and-conquer' and 'jacobi'. */
export function solveDense(a: Dense, b: Dense | undefined, request: Request): Solution {
  return scoped(() => {
    const { values, vectors, failure } = b && a.rows > 0 ? solvePencil(a, b, request) : solveStandard(a, request);
    return { values, vectors: vectors && readColumns(vectors), failure };
  });
}

/** How many finite eigenvalues lie strictly below each shift. Shifts may be infinite. */
export function countDense(a: Dense, b: Dense | undefined, shifts: Float64Array, keepSmall: boolean): Int32Array {
  const scaled = (exponent: number): Float64Array => shifts.map((x) => timesPowerOfTwo(x, -exponent));
  return scoped(() => {
    if (b && a.rows > 0) {
      const { c, exponent } = reducePencil(a, b, ignoreProgress);
      if (!keepSmall && !isGraded(c)) return countHermitian(c, scaled(exponent));
      const { values } = solveGraded(c, plainRequest());
      return Int32Array.from(scaled(exponent), (x) => countLess(values, x));
    }
    const block = loadHermitian(a);
    return countHermitian(block, scaled(exponentOf(normalizeHermitian(block))));
  });
}
