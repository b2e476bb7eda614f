// One call of the pool: runs its tasks as they fork and join, adds up their progress, and cancels what a failure leaves.
import { EigenError } from '../core/errors.js';
import { type Progress, throttle } from '../core/progress.js';
import type { Outcome, Subjob, Task } from './protocol.js';
import { type Order, Scheduler } from './scheduler.js';

export interface Control {
  signal: AbortSignal | undefined;
  onProgress: Progress | undefined;
  /** Replaces the result of each step as soon as it arrives. */
  receive?(result: unknown): unknown;
}

/** Progress stays here until the result is in hand. */
const NEARLY_DONE = 0.99;

type Next<T> = (value: T) => void;

/** One listener serves all the jobs of a signal, since Node warns of a leak from the eleventh on. */
const aborters = new WeakMap<AbortSignal, Set<Next<unknown>>>();

function abortersOf(signal: AbortSignal): Set<Next<unknown>> {
  const known = aborters.get(signal);
  if (known) return known;
  const created = new Set<Next<unknown>>();
  aborters.set(signal, created);
  signal.addEventListener('abort', () => created.forEach((abort) => abort(signal.reason)), { once: true });
  return created;
}

/** Runs `steps` side by side, and gives their results in order. */
export function runJob(scheduler: Scheduler, steps: Subjob[], control: Control): Promise<unknown[]> {
  const { signal, onProgress, receive } = control;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const orders = new Set<Order>();
    const throttled = onProgress && throttle(onProgress);
    const listed = signal && abortersOf(signal).add(fail);
    let done = 0;
    let failed = false;

    function fail(reason: unknown): void {
      failed = true;
      listed?.delete(fail);
      scheduler.cancel(orders);
      reject(reason);
    }

    function report(fraction: number): void {
      try {
        throttled?.(fraction);
      } catch (thrown) {
        fail(thrown);
      }
    }

    function runTask(task: Task, scale: number, continues: boolean, next: Next<unknown>): void {
      const share = scale * task.share;
      let reported = 0;
      const progress = (fraction: number): void => {
        done += share * (fraction - reported);
        reported = fraction;
        report(Math.min(done, NEARLY_DONE));
      };
      const settle = (outcome: Outcome): void => {
        orders.delete(order);
        if (outcome.kind === 'error') return fail(new EigenError(outcome.code, outcome.message, outcome.partial));
        if (outcome.kind === 'fork') return run(outcome.fork, share, true, next);
        progress(1);
        next(outcome.value);
      };
      const order = { task, progress, settle };
      orders.add(order);
      scheduler.submit(order, continues);
    }

    function run(step: Subjob, scale: number, continues: boolean, next: Next<unknown>): void {
      if (failed) return;
      if (!('parts' in step)) return runTask(step, scale, continues, next);
      runAll(step.parts, scale, continues, (owned) => run({ ...step.join, owned }, scale, true, next));
    }

    function runAll(parts: Subjob[], scale: number, continues: boolean, next: Next<unknown[]>): void {
      const results: unknown[] = [];
      let left = parts.length;
      if (left === 0) next(results);
      parts.forEach((part, k) =>
        run(part, scale, continues, (result) => {
          results[k] = parts === steps && receive ? receive(result) : result;
          if (--left === 0) next(results);
        }),
      );
    }

    runAll(steps, 1, false, (results) => {
      if (!failed) report(1);
      listed?.delete(fail);
      resolve(results);
    });
  });
}
