import { conditionOf } from '../../analysis/norms.js';
import { checkOptions } from '../../core/checks.js';
import { checkMatrix } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';
import { type SolverOptions, readProgress } from '../options.js';

/** The options of `cond`. */
export type ConditionOptions = Pick<SolverOptions, 'onProgress'>;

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
