// What the verbs that work on whole dense matrices share.
import { checkInteger } from '../../common/checks.js';
import type { Entries } from '../../common/complex.js';
import type { Progress } from '../../common/progress.js';
import { roomForSquares } from '../../general/index.js';
import { type Block, storeDense } from '../../linear/block.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { publicDense } from '../../matrix/dense.js';
import type { DenseMatrix } from '../../matrix/types.js';
import { reserve } from '../../runtime/memory.js';
import { type SolverOptions, readProgress } from '../options.js';
import { checkRepresentable } from '../results.js';

/** The options of a verb that has one method. */
export type IterationOptions = Pick<SolverOptions, 'maxIterations' | 'onProgress'>;

export const ITERATION_KEYS = ['maxIterations', 'onProgress'];

const FEW_VALUES = 'ask eig for a few values of a sparse matrix or an operator, with largest, rightmost or nearest';

export function readIteration({ maxIterations, onProgress }: Record<string, unknown>): {
  cap: number | undefined;
  progress: Progress;
} {
  const cap = maxIterations === undefined ? undefined : checkInteger(maxIterations, 'maxIterations', 1);
  return { cap, progress: readProgress(onProgress) };
}

/** A as a dense matrix, once there is room for a `job` that holds so many `squares` of its order. */
export function denseInput(a: Checked, squares: number, complex: boolean, job: string): Dense {
  reserve(roomForSquares(squares, a.rows, complex), `${job} of order ${a.rows}`, FEW_VALUES);
  return toDense(a, FEW_VALUES);
}

export function presentFactor(factor: Block): DenseMatrix<Entries> {
  const stored = storeDense(factor);
  for (const plane of [stored.data.re, stored.data.im]) {
    if (!plane) continue;
    checkRepresentable(plane);
    // Adding zero turns −0 into 0.
    for (let k = 0; k < plane.length; k++) plane[k] += 0;
  }
  return publicDense(stored);
}
