import { checkOptions } from '../../core/checks.js';
import { EigenError } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { type Selection, plainRequest } from '../../core/request.js';
import { largestMagnitude } from '../../core/scaling.js';
import type { Checked } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { checkMatrix } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import { svdCrossovers } from '../../solvers/svd/crossovers.js';
import { bidiagonalCondition } from '../../solvers/svd/given-bidiagonal.js';
import { type SolverOptions, readProgress } from '../options.js';
import { checkRepresentable } from '../results.js';
import { augment } from './augmented.js';
import { singularValues } from './solve.js';
import { isBidiagonal, isNarrow, paddedBandwidths, squareBandwidths } from './structure.js';
import { isLargeHermitian, solveSelected } from './symmetric-routes.js';

/** The options of `cond`. */
export type ConditionOptions = Pick<SolverOptions, 'onProgress'>;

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
  const { values, failure } = solveSelected(a, selection, plainRequest({ progress }));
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

function conditionOf(a: Checked, progress: Progress): number {
  if (a.rows === 0 || a.cols === 0) return 1;
  const band = squareBandwidths(a);
  if (band && isBidiagonal(band)) return bidiagonalCondition(toBand(band.a, band), progress);
  const [largest, least] = extremes(a, progress);
  // Two separate searches can put equal values in either order.
  return least === 0 ? Infinity : Math.max(1, largest / least);
}

/**
 * The condition number in the 2-norm: the largest singular value over the least. A singular matrix gives `Infinity`,
 * or a number beyond about 1e15 where rounding hides the zero. An empty one gives 1.
 *
 * @example
 * cond([[1, 0], [0, 1e-3]]); // 1000
 */
export function cond(a: Matrix, options?: ConditionOptions): number {
  const progress = readProgress(checkOptions(options, 'cond', ['onProgress']).onProgress);
  const condition = conditionOf(checkMatrix(a), progress);
  progress(1);
  return condition;
}
