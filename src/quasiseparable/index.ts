// What other families and the verbs may use of quasiseparable matrices. All of it costs O(n).
import { type Determinant, bandDeterminant, bisect, countSpectrum } from '../band/index.js';
import type { Complex } from '../common/complex.js';
import { plainRequest } from '../common/request.js';
import type { Band, Quasiseparable } from '../matrix/checked.js';
import { scoped } from '../runtime/memory.js';
import { balance, frobeniusOf, radiiOf } from './balance.js';
import { quasiseparableSpectrum } from './count.js';
import { embedGenerators, embedMass } from './embed.js';
import { type ColumnProduct, loadProduct } from './product.js';

export { absorbIntoGenerators } from './mass.js';
export { solveQuasiseparable } from './solve.js';

/** How many eigenvalues lie strictly below each shift. Shifts may be infinite. */
export function countQuasiseparable(a: Quasiseparable, shifts: Float64Array): Int32Array {
  return scoped(() => countSpectrum(quasiseparableSpectrum(balance(a)), shifts));
}

/** Allocates the generators in the caller's scope, and returns y = α·A·x. */
export function quasiseparableProduct(a: Quasiseparable, alpha = 1): ColumnProduct {
  const balanced = balance(a);
  return loadProduct(balanced, alpha * balanced.unit);
}

export function quasiseparableNorm(matrix: Quasiseparable, kind: 1 | 2 | 'inf' | 'fro'): number {
  const a = balance(matrix);
  const frobenius = frobeniusOf(a);
  if (kind === 'fro' || frobenius === 0) return frobenius * a.unit;
  if (kind !== 2)
    return radiiOf(a).reduce((most, radius, k) => Math.max(most, radius + Math.abs(a.diag[k])), 0) * a.unit;
  const request = plainRequest({ selection: { kind: 'largest', count: 1 } });
  return Math.abs(scoped(() => bisect(quasiseparableSpectrum(a), request))[0]) * a.unit;
}

/** det(A − xB), for a band B. */
export function quasiseparableDeterminant(matrix: Quasiseparable, b: Band, x: Complex): Determinant {
  const a = balance(matrix);
  return bandDeterminant(embedGenerators(a, a.unit), embedMass(b), x);
}
