import { checkChoice } from '../../core/checks.js';
import { EigenError } from '../../core/errors.js';
import { plainRequest } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';
import { checkMatrix } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import { quasiseparableNorm } from '../../solvers/quasiseparable/norm.js';
import { frobeniusOfEntries, largestLineSum } from '../../solvers/svd/entry-norms.js';
import { checkRepresentable } from '../results.js';
import { singularValues } from './solve.js';

function largestValue(a: Checked): number {
  try {
    return singularValues(a, plainRequest({ selection: { kind: 'largest', count: 1 } }))[0];
  } catch (error) {
    // The solver's advice names options that norm does not take.
    if (!(error instanceof EigenError) || error.code !== 'NO_CONVERGENCE') throw error;
    throw new EigenError(error.code, 'the 2-norm did not converge; try svdvals(a, { largest: 1, tolerance: 1e-6 })');
  }
}

function normOf(a: Checked, kind: 1 | 2 | 'inf' | 'fro'): number {
  if (a.rows === 0 || a.cols === 0) return 0;
  if (a.kind === 'quasiseparable') return quasiseparableNorm(a, kind);
  if (kind === 2) return largestValue(a);
  return kind === 'fro' ? frobeniusOfEntries(a) : largestLineSum(a, kind === 1 ? 'column' : 'row');
}

/**
 * A matrix norm: the largest singular value (2, the default), the largest sum of moduli in a column (1) or in a row
 * (`'inf'`), or the root of the sum of all squared moduli (`'fro'`).
 *
 * @example
 * norm([[3, 0], [4, 5]]); // √45
 * norm([[3, 0], [4, 5]], 'inf'); // 9
 */
export function norm(a: Matrix, kind: 1 | 2 | 'inf' | 'fro' = 2): number {
  checkChoice(kind, 'the kind of norm', [1, 2, 'inf', 'fro']);
  const size = normOf(checkMatrix(a), kind);
  checkRepresentable(Float64Array.of(size));
  return size;
}
