// The tasks with which jobs start.
import { concludeSymmetric, readSymmetricCall } from '../../api/symmetric/eigh.js';
import { solveSymmetric } from '../../api/symmetric/solve.js';
import { EigenError } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { type Call, VERBS } from '../verbs.js';
import { shareSlices } from './slices.js';
import { shareSubtrees } from './subtrees.js';
import * as library from '../../index.js';

function callVerb({ verb, options }: Call, leading: unknown[], onProgress: Progress): unknown {
  const last = { progress: [{ ...options, onProgress }], plain: [options], none: [] }[VERBS[verb].options];
  return (library[verb] as (...given: unknown[]) => unknown)(...leading, ...last);
}

/** The verb's result, or a fork that computes it on `threads` threads. */
export function runCall(call: Call & { threads: number }, leading: unknown[], onProgress: Progress): unknown {
  const { verb, options, threads } = call;
  if (threads === 1 || (verb !== 'eigvalsh' && verb !== 'eigh')) return callVerb(call, leading, onProgress);
  const [problem, request] = readSymmetricCall(verb, leading[0], { ...options, onProgress });
  return (
    shareSlices(problem, request, threads) ??
    shareSubtrees(problem, request, threads) ??
    concludeSymmetric(solveSymmetric(problem, request), request)
  );
}

/** `first` is the position of the first of these matrices among all that `map` was given. */
export function runBatch(call: Call & { first: number }, matrices: unknown[], progress: Progress): unknown[] {
  return matrices.map((matrix, k) => {
    const end = (k + 1) / matrices.length;
    try {
      const result = callVerb(call, [matrix], stage(progress, k / matrices.length, end));
      progress(end);
      return result;
    } catch (error) {
      if (!(error instanceof EigenError)) throw error;
      throw new EigenError(error.code, `matrices[${call.first + k}]: ${error.message}`, error.partial);
    }
  });
}
