// What the verbs that work on whole dense matrices share.
import type { Progress } from '../../core/progress.js';
import type { Checked, Dense } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { reserve } from '../../runtime/memory.js';
import { roomForSquares } from '../../solvers/schur/square.js';
import { type SolverOptions, readMaxIterations, readProgress } from '../options.js';

/** The options of a verb that has one method. */
export type IterationOptions = Pick<SolverOptions, 'maxIterations' | 'onProgress'>;

export const ITERATION_KEYS = ['maxIterations', 'onProgress'];

const FEW_VALUES = 'ask eig for a few values of a sparse matrix or an operator, with largest, rightmost or nearest';

export function readIteration({ maxIterations, onProgress }: Record<string, unknown>): {
  cap: number | undefined;
  progress: Progress;
} {
  return { cap: readMaxIterations(maxIterations), progress: readProgress(onProgress) };
}

/** A as a dense matrix, once there is room for a `job` that holds so many `squares` of its order. */
export function denseInput(a: Checked, squares: number, complex: boolean, job: string): Dense {
  reserve(roomForSquares(squares, a.rows, complex), `${job} of order ${a.rows}`, FEW_VALUES);
  return toDense(a, FEW_VALUES);
}
