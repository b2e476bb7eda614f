// The tasks with which jobs start.
import { conclude } from '../../api/verb.js';
import { EigenError } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { runPlan } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { parallelCrossovers } from '../crossovers.js';
import { buffersIn } from '../protocol.js';
import { type Call, VERBS } from '../verbs.js';
import { shareSlices } from './slices.js';
import { shareSubtrees } from './subtrees.js';
import { symmetricVerb } from './task.js';
import { withHelpers } from './team.js';
import * as library from '../../index.js';

function callVerb({ verb, options }: Call, leading: unknown[], onProgress: Progress): unknown {
  const last = { progress: [{ ...options, onProgress }], plain: [options], none: [] }[VERBS[verb].options];
  return (library[verb] as (...given: unknown[]) => unknown)(...leading, ...last);
}

/** The verb's result, or a fork that computes it on `threads` threads. */
function solveOrFork(call: Call & { threads: number }, leading: unknown[], onProgress: Progress): unknown {
  const { verb, options, threads } = call;
  if (threads === 1 || (verb !== 'eigvalsh' && verb !== 'eigh')) return callVerb(call, leading, onProgress);
  const solving = symmetricVerb(verb === 'eigh');
  const [given, request] = solving.read(leading[0], { ...options, onProgress });
  const problem = HERMITIAN.scale(given, request);
  return (
    shareSlices(problem, request, threads) ??
    shareSubtrees(problem, request, threads) ??
    conclude(solving, given, request, runPlan(HERMITIAN, problem, request))
  );
}

/** `team` is how many threads may share this worker's memory. */
export function runCall(
  call: Call & { threads: number; team?: number },
  leading: unknown[],
  onProgress: Progress,
): unknown {
  const bytes = buffersIn(leading).reduce((sum, { byteLength }) => sum + byteLength, 0);
  const rows = Array.isArray(leading[0]) ? leading[0].length : 0;
  const large = Math.max(bytes, 8 * rows * rows) >= parallelCrossovers.teamBytes;
  return withHelpers(large ? (call.team ?? 1) : 1, () => solveOrFork(call, leading, onProgress));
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
