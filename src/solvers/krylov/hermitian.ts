// A few eigenpairs, or counts, of a Hermitian problem of any kind.
import { type Request, type SymmetricSolution, plainRequest } from '../../core/request.js';
import { checkSelection } from '../../core/selection.js';
import type { Checked } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { clampToSelection } from '../bisection/select.js';
import { HermitianPencil } from './hermitian-pencil.js';
import { Selector } from './hermitian-selection.js';
import { withEntries } from './sampling.js';
import { startWork } from './work.js';

/** Serves 'auto', 'lanczos', 'subspace' and 'power', for an order of at least 1. */
export function iterateHermitian(a: Checked, b: Checked | undefined, request: Request): SymmetricSolution {
  const work = startWork(request);
  const { selection } = request;
  return scoped(() => {
    const pencil = new HermitianPencil(...withEntries(a, b, selection, true, work), request.tolerance ?? 0, work);
    checkSelection(selection, pencil.size);
    const { pairs, failure } = new Selector(pencil, request).select(pencil.scaleSelection(selection));
    const values = Float64Array.from(pairs, ({ value }) => pencil.unscale(value));
    clampToSelection(values, selection);
    return {
      values,
      vectors: request.vectors ? pairs.flatMap(({ vector }) => vector ?? []) : undefined,
      residuals: Float64Array.from(pairs, ({ residual }) => residual),
      products: work.products,
      failure,
    };
  });
}

/** Counts by inertia, for stored matrices. Undefined if all the factorisations would take more than `maxFlops`. */
export function countByInertia(
  a: Checked,
  b: Checked | undefined,
  shifts: Float64Array,
  maxFlops: number,
): Int32Array | undefined {
  return scoped(() => {
    const pencil = new HermitianPencil(a, b, 0, startWork(plainRequest()));
    if (maxFlops === Infinity) pencil.requireInverse('countBelow');
    if (!pencil.canInvert() || shifts.length * pencil.countingFlops > maxFlops) return undefined;
    return Int32Array.from(shifts, (x) => pencil.countBelow(pencil.scale(x)));
  });
}
