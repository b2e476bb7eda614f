// What the verbs that work on whole dense matrices share.
import type { Progress } from '../../core/progress.js';
import { type SolverOptions, readMaxIterations, readProgress } from '../options.js';

/** The options of a verb that has one method. */
export type IterationOptions = Pick<SolverOptions, 'maxIterations' | 'onProgress'>;

export const ITERATION_KEYS = ['maxIterations', 'onProgress'];

export function readIteration({ maxIterations, onProgress }: Record<string, unknown>): {
  cap: number | undefined;
  progress: Progress;
} {
  return { cap: readMaxIterations(maxIterations), progress: readProgress(onProgress) };
}
