// Norms and condition numbers, each by the cheapest way that the structure allows.
import { EigenError } from '../core/errors.js';
import { type Progress, stage } from '../core/progress.js';
import { type Selection, plainRequest } from '../core/request.js';
import { largestMagnitude } from '../core/scaling.js';
import type { Checked } from '../matrix/checked.js';
import { toBand } from '../matrix/convert.js';
import { checkRepresentable } from '../matrix/numbers.js';
import { solve } from '../plan/driver.js';
import { HERMITIAN } from '../plan/hermitian/solvers.js';
import { hermitianOf, isLargeHermitian } from '../plan/singular/as-eigenvalues.js';
import { singularValues } from '../plan/singular/solvers.js';
import { quasiseparableNorm } from '../solvers/quasiseparable/norm.js';
import { augment } from '../solvers/svd/augmented.js';
import { svdCrossovers } from '../solvers/svd/crossovers.js';
import { frobeniusOfEntries, largestLineSum } from '../solvers/svd/entry-norms.js';
import { bidiagonalCondition } from '../solvers/svd/given-bidiagonal.js';
import { isBidiagonal, isNarrow, paddedBandwidths, squareBandwidths } from '../solvers/svd/structure.js';

function largestValue(a: Checked): number {
  try {
    return singularValues(a, plainRequest({ selection: { kind: 'largest', count: 1 } }))[0];
  } catch (error) {
    // The solver's advice names options that norm does not take.
    if (!(error instanceof EigenError) || error.code !== 'NO_CONVERGENCE') throw error;
    throw new EigenError(error.code, 'the 2-norm did not converge; try svdvals(a, { largest: 1, tolerance: 1e-6 })');
  }
}

export function matrixNorm(a: Checked, kind: 1 | 2 | 'inf' | 'fro'): number {
  if (a.rows === 0 || a.cols === 0) return 0;
  if (a.kind === 'quasiseparable') return quasiseparableNorm(a, kind);
  if (kind === 2) return largestValue(a);
  return kind === 'fro' ? frobeniusOfEntries(a) : largestLineSum(a, kind === 1 ? 'column' : 'row');
}

/** A Hermitian matrix whose eigenvalues have the moduli σ, if two of them cost less than all of σ. */
function structuredHermitian(a: Checked): Checked | undefined {
  if (a.kind === 'quasiseparable') return a;
  const band = paddedBandwidths(a);
  if (!band || a.rows < svdCrossovers.symmetric) return undefined;
  const factorable = a.kind === 'sparse' && a.rows === a.cols && a.rows >= svdCrossovers.sparse;
  if (!factorable && !isNarrow(band)) return undefined;
  return isLargeHermitian(a) ? a : augment(band);
}

function modulusOf(a: Checked, selection: Selection, progress: Progress): number {
  const { values, failure } = solve(HERMITIAN, hermitianOf(a), plainRequest({ selection, progress }));
  if (failure)
    throw new EigenError(
      'NO_CONVERGENCE',
      `cond could not find the ${selection.kind === 'largest' ? 'largest' : 'least'} singular value`,
    );
  checkRepresentable(values);
  return largestMagnitude(values);
}

function extremes(a: Checked, progress: Progress): [largest: number, least: number] {
  const hermitian = structuredHermitian(a);
  if (!hermitian) {
    const values = singularValues(a, plainRequest({ progress }));
    return [values[0], values[values.length - 1]];
  }
  // Padding has put zeros below the least value, which is then known by its position alone.
  const start = hermitian.rows - Math.min(a.rows, a.cols);
  const least: Selection =
    a.rows === a.cols ? { kind: 'nearest', count: 1, to: { re: 0, im: 0 } } : { kind: 'slice', start, end: start + 1 };
  return [
    modulusOf(hermitian, { kind: 'largest', count: 1 }, stage(progress, 0, 0.5)),
    modulusOf(hermitian, least, stage(progress, 0.5, 1)),
  ];
}

export function conditionOf(a: Checked, progress: Progress): number {
  if (a.rows === 0 || a.cols === 0) return 1;
  const band = squareBandwidths(a);
  if (band && isBidiagonal(band)) return bidiagonalCondition(toBand(band.a, band), progress);
  const [largest, least] = extremes(a, progress);
  // Two separate searches can put equal values in either order.
  return least === 0 ? Infinity : Math.max(1, largest / least);
}
