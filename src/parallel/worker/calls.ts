// The tasks with which jobs start.
import { conclude } from '../../api/verb.js';
import { EigenError } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { runPlan, solve } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { type Packed, itemOf, pack } from '../packing.js';
import { parallelCrossovers } from '../crossovers.js';
import { buffersIn } from '../protocol.js';
import { type Call, VERBS } from '../verbs.js';
import { shareSlices } from './slices.js';
import { shareSubtrees } from './subtrees.js';
import { symmetricVerb } from './task.js';
import { withHelpers } from './team.js';
import * as library from '../../index.js';

function callVerb({ verb, options }: Call, leading: unknown[], onProgress: Progress | undefined): unknown {
  const run = library[verb] as (...given: unknown[]) => unknown;
  const takes = VERBS[verb].options;
  if (takes === 'none') return run(...leading);
  return run(...leading, takes === 'progress' && onProgress ? { ...options, onProgress } : options);
}

/** The verb's result, or a fork that computes it on `threads` threads. */
function solveOrFork(call: Call & { threads: number }, leading: unknown[], onProgress: Progress): unknown {
  const { verb, options, threads } = call;
  if (threads === 1 || (verb !== 'eigvalsh' && verb !== 'eigh')) return callVerb(call, leading, onProgress);
  const solving = symmetricVerb(verb === 'eigh');
  const [given, request] = solving.read(leading[0], { ...options, onProgress });
  if (request.posing) return conclude(solving, given, request, solve(solving.table, given, request));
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
export function runBatch(call: Call & { first: number }, matrices: Packed, progress: Progress): Packed {
  const { count } = matrices;
  function solve(k: number): unknown {
    try {
      // A packed matrix is small, and reporting from within its solve would take longer than the solve.
      const within = k in matrices.others ? stage(progress, k / count, (k + 1) / count) : undefined;
      const result = callVerb(call, [itemOf(matrices, k)], within);
      progress((k + 1) / count);
      return result;
    } catch (error) {
      if (!(error instanceof EigenError)) throw error;
      throw new EigenError(error.code, `matrices[${call.first + k}]: ${error.message}`, error.partial);
    }
  }
  return pack(count, solve, (result) => result);
}
