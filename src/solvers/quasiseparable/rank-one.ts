// A diagonal matrix plus one of rank one: all its values come from a single merge.
import type { Request } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { balanceGenerators } from '../../operators/quasiseparable/balance.js';
import { copyIn, copyOut } from '../../runtime/arrays.js';
import { scoped } from '../../runtime/memory.js';
import { countedSelection, inCallersUnits } from '../bisection/spectrum.js';
import { prepareUpdates, selectFromMerged } from '../tridiagonal/update.js';
import { quasiseparableSpectrum } from './count.js';

/** The term of rank one may be this many times the bound on ‖A‖. Beyond that it cancels the diagonal, and digits are lost. */
const MOST_CANCELLATION = 4;

/** Whether the transitions are 1 and p = w·q̄ to rounding, for a real w. The matrix is then diagonal plus w·q̄·qᵀ. */
export function isRankOne({ p, q, transition }: Quasiseparable): boolean {
  const size = largestMagnitude(p.re, p.im) / largestMagnitude(q.re, q.im);
  const fits = (weight: number, x?: Float64Array, y?: Float64Array): boolean =>
    !x || !y || x.every((entry, k) => Math.abs(entry - weight * y[k]) <= 2 * EPSILON * Math.abs(entry));
  return (
    transition.re.every((x, k) => x === 1 && !transition.im?.[k]) &&
    [size, -size].some((weight) => fits(weight, p.re, q.re) && fits(-weight, p.im, q.im))
  );
}

/** The selected values of such a matrix. Undefined if the two terms cancel. */
export function solveRankOne(
  matrix: Quasiseparable,
  { selection, tolerance, progress }: Request,
): Solution | undefined {
  return scoped(() => {
    const { rows: n, p, q } = matrix;
    const a = balanceGenerators(matrix);
    const spectrum = quasiseparableSpectrum(a);
    // The phases of q are a diagonal similarity, so only the term's diagonal w·|q|² counts.
    const term = p.re.map((x, k) => (x * q.re[k] - (p.im?.[k] ?? 0) * (q.im?.[k] ?? 0)) / a.unit);
    const trace = term.reduce((sum, x) => sum + x, 0);
    const [rho, sign] = [Math.abs(trace), trace < 0 ? -1 : 1];
    if (!(rho <= MOST_CANCELLATION * spectrum.norm)) return undefined;
    // A negative term is a positive one of −A.
    const poles = a.diag.map((x, k) => sign * (x - term[k]));
    const order = Array.from(poles.keys()).sort((i, j) => poles[i] - poles[j]);
    const values = copyIn(order.map((k) => poles[k]));
    const z = copyIn(order.map((k) => Math.sqrt(term[k] / (trace || 1))));
    prepareUpdates(n, 0, tolerance)(n, 0, rho, values, z, 0, 0, 0);
    const all = copyOut(values, n).map((x) => sign * x);
    progress(1);
    return { values: inCallersUnits(spectrum, selectFromMerged(all.sort(), countedSelection(spectrum, selection))) };
  });
}
