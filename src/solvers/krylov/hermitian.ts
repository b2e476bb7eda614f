// A few eigenpairs, or counts, of a Hermitian problem of any kind.
import { type Request, plainRequest } from '../../core/request.js';
import { checkSelection } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import { weigh } from '../../matrix/lines.js';
import type { Problem, StoredProblem } from '../../matrix/problem.js';
import { scoped } from '../../runtime/memory.js';
import { HermitianPencil } from './hermitian-pencil.js';
import { Selector } from './hermitian-selection.js';
import { withEntries } from './sampling.js';
import { iterateToTolerance, startWork } from './work.js';

/** Serves 'lanczos', 'subspace' and 'power', for an order of at least 1. */
export function iterateHermitian(problem: Problem, request: Request): Solution {
  const { selection } = request;
  return iterateToTolerance(request, (aim, work) =>
    scoped(() => {
      const pencil = new HermitianPencil(withEntries(problem, selection, true, work), work);
      checkSelection(selection, pencil.finite);
      const { pairs, complete, failure } = new Selector(pencil, aim).select(pencil.scaleSelection(selection));
      const stretch = 1 / Math.sqrt(pencil.b?.unit ?? 1);
      return {
        values: Float64Array.from(pairs, ({ value }) => pencil.unscale(value)),
        vectors: request.vectors
          ? pairs.map(({ vector }) => (stretch === 1 ? vector : weigh(vector, stretch)))
          : undefined,
        residuals: Float64Array.from(pairs, ({ residual }) => residual * stretch * pencil.a.unit),
        complete,
        failure,
      };
    }),
  );
}

/** Counts by inertia, for stored matrices. Undefined if all the factorisations would take over `maxCost` nanoseconds. */
export function countByInertia(problem: StoredProblem, shifts: Float64Array, maxCost: number): Int32Array | undefined {
  return scoped(() => {
    const pencil = new HermitianPencil(problem, startWork(plainRequest()));
    if (maxCost === Infinity) pencil.requireFactors('countBelow');
    if (!pencil.canFactor() || shifts.length * (pencil.factorization?.cost ?? Infinity) > maxCost) return undefined;
    return Int32Array.from(shifts, (x) => pencil.countBelow(pencil.scale(x)));
  });
}
