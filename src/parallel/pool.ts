// The pool's methods: each copies its arguments, and makes a job of them.
import { SIGNATURES, type StackVerb, readStackCall } from '../api/batch/read.js';
import { checkChoice, checkFunction, checkInteger, checkOptions, isArrayLike, isObject } from '../core/checks.js';
import { badInput, describe } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { checkFits } from '../runtime/memory.js';
import { LARGEST_TEAM } from './board.js';
import { parallelCrossovers } from './crossovers.js';
import { type Control, runJob } from './job.js';
import { type Packed, pack, unpack } from './packing.js';
import type { Task } from './protocol.js';
import { Scheduler } from './scheduler.js';
import { snapshot } from './snapshot.js';
import { joinStack, splitStack } from './stacks.js';
import type { Platform } from './thread.js';
import type { Pool } from './types.js';
import { type Call, VERBS, type Verb } from './verbs.js';

const MOST_THREADS = 256;
const OWN_OPTIONS = ['signal', 'onProgress'];
const ALL_VERBS = Object.keys(VERBS) as Verb[];
const MAPPED_VERBS = ALL_VERBS.filter((verb) => VERBS[verb].parameters.length === 1);

const STACK_VERBS = Object.keys(SIGNATURES) as StackVerb[];

function checkSignal(signal: unknown): AbortSignal {
  if (isObject(signal) && typeof signal.throwIfAborted === 'function') return signal as unknown as AbortSignal;
  throw badInput(`signal must be an AbortSignal, but is ${describe(signal)}`);
}

function readControl({ signal, onProgress }: Record<string, unknown>): Control {
  return {
    signal: signal === undefined ? undefined : checkSignal(signal),
    onProgress: onProgress === undefined ? undefined : checkFunction<Progress>(onProgress, 'onProgress'),
  };
}

/** Parts the options that stay on this thread from those that go to the verb. */
function readOptions(verb: Verb, given: unknown = {}): [Call, Control] {
  const passed: string[] = [];
  if (VERBS[verb].options !== 'none')
    for (const key in given as object) if (!OWN_OPTIONS.includes(key)) passed.push(key);
  const checked = checkOptions(given, verb, [...OWN_OPTIONS, ...passed]);
  const options = Object.fromEntries(passed.map((key) => [key, snapshot(checked[key], key)]));
  return [{ verb, options }, readControl(checked)];
}

/** Many small matrices go in one message; several batches per thread even out their times. */
function batchesOf(call: Call, matrices: unknown, threads: number): Task[] {
  if (!isArrayLike(matrices)) throw badInput(`matrices must be an array of matrices, but is ${describe(matrices)}`);
  checkFits(matrices.length, `a list of ${matrices.length} matrices`);
  const size = Math.ceil(matrices.length / (threads * parallelCrossovers.batchesPerThread));
  const batches: Task[] = [];
  for (let first = 0; first < matrices.length; first += size) {
    const length = Math.min(size, matrices.length - first);
    const owned = pack(
      length,
      (k) => matrices[first + k],
      (matrix, k) => snapshot(matrix, `matrices[${first + k}]`),
    );
    batches.push({ name: 'runBatch', input: { ...call, first }, owned, share: length / matrices.length });
  }
  return batches;
}

export function openPool(options: unknown, platformFor: (workerUrl: string | URL | undefined) => Platform): Pool {
  const { threads: asked, workerUrl } = checkOptions(options, 'createPool', ['threads', 'workerUrl']);
  if (workerUrl !== undefined && typeof workerUrl !== 'string' && !(workerUrl instanceof URL)) {
    throw badInput(`workerUrl must be a string or a URL, but is ${describe(workerUrl)}`);
  }
  const platform = platformFor(workerUrl);
  const threads =
    asked === undefined ? Math.min(platform.cores, MOST_THREADS) : checkInteger(asked, 'threads', 1, MOST_THREADS);
  const scheduler = new Scheduler(platform, threads);
  // A helper without a core of its own would only hold up the others.
  const team = Math.min(threads, platform.cores, LARGEST_TEAM);
  const jobs = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function submit(tasks: Task[], control: Control): Promise<unknown[]> {
    if (closing) throw badInput('the pool is closed; make another with createPool');
    const job = runJob(scheduler, tasks, control);
    jobs.add(job);
    return job.finally(() => jobs.delete(job));
  }

  async function callVerb(verb: Verb, ...given: unknown[]): Promise<unknown> {
    const { parameters } = VERBS[verb];
    const [call, control] = readOptions(verb, given[parameters.length]);
    const owned = parameters.map((name, k) => snapshot(given[k], name));
    const [result] = await submit([{ name: 'runCall', input: { ...call, threads, team }, owned, share: 1 }], control);
    return result;
  }

  return {
    ...Object.fromEntries(ALL_VERBS.map((verb) => [verb, callVerb.bind(undefined, verb)])),
    threads,
    async map(verb: unknown, matrices: unknown, given: unknown) {
      const [call, control] = readOptions(checkChoice(verb, 'the verb of map', MAPPED_VERBS), given);
      // Making the results takes as long as solving, so it overlaps with that, once the worker has its next batch.
      const receive = (batch: unknown): Promise<unknown[]> => Promise.resolve(batch as Packed).then(unpack);
      const lists = await submit(batchesOf(call, matrices, threads), { ...control, receive });
      return ([] as unknown[]).concat(...(await Promise.all(lists)));
    },
    async batch(name: unknown, data: unknown, given: unknown) {
      const verb = checkChoice(name, 'the verb of batch', STACK_VERBS);
      const { stack, outputs, result } = readStackCall(verb, data, given, OWN_OPTIONS);
      const tasks = splitStack(verb, stack, outputs, threads * parallelCrossovers.batchesPerThread);
      joinStack((await submit(tasks, readControl(given as Record<string, unknown>))) as Float64Array[][], outputs);
      return result;
    },
    close: () => (closing ??= Promise.allSettled(jobs).then(() => scheduler.stop())),
  } as Pool;
}
