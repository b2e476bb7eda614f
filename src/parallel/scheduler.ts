// Hands tasks to threads, one at a time each. Threads start when they are first needed, and so do replacements.
// A thread without a task helps a large job, until a task wants it back.
import { type Progress, ignoreProgress } from '../core/progress.js';
import { type Invitation, dismiss } from './board.js';
import { type Outcome, type Reply, type Task, buffersIn } from './protocol.js';
import type { Platform, Thread } from './thread.js';

export interface Order {
  task: Task;
  progress: Progress;
  settle(outcome: Outcome): void;
}

/** A thread's work on one task. It has no order once that is cancelled, and then a timer that ends the thread. */
interface Turn {
  order: Order | undefined;
  /** Undefined until the thread has started. */
  since: number | undefined;
  timer?: ReturnType<typeof setTimeout>;
  invitation?: Invitation;
  /** Whether its helpers have seen it end. */
  ended?: boolean;
  /** For a helper: the turn that it helps, its number in that team, and whether it has been told to leave. */
  helps?: { turn: Turn; thread: number; leaving: boolean };
}

/**
 * A cancelled task may finish unheard until it is this old, which is about the cost of a new worker. Otherwise an app
 * that aborts at each move of a slider would end every worker before it had started.
 */
const GRACE_MS = 300;

/**
 * Only the end of its threads is sure to give a shared memory back. They wait this long for another large job,
 * since a new worker runs cold code.
 */
const RETIREMENT_MS = 8000;

function failure(reason: string): Outcome {
  return { kind: 'error', code: 'WORKER_FAILED', message: `a worker failed: ${reason}`, partial: undefined };
}

export class Scheduler {
  /** The parts of jobs under way go first, so that jobs finish in turn and their data does not pile up. */
  private readonly continuing = new Set<Order>();
  private readonly waiting = new Set<Order>();
  private readonly busy = new Map<Thread, Turn>();
  private readonly idle: Thread[] = [];
  /** The threads that hold a large shared memory, and when they are idle the timers that end them. */
  private readonly bulky = new Map<Thread, ReturnType<typeof setTimeout> | undefined>();
  private readonly stopping = new Set<Promise<unknown>>();

  constructor(
    private readonly platform: Platform,
    readonly threads: number,
  ) {}

  submit(order: Order, continues: boolean): void {
    (continues ? this.continuing : this.waiting).add(order);
    this.dispatch();
  }

  cancel(orders: Set<Order>): void {
    for (const order of orders) if (!this.continuing.delete(order)) this.waiting.delete(order);
    for (const [thread, turn] of this.busy) if (turn.order && orders.has(turn.order)) this.abandon(thread, turn);
    // Jobs that share a signal are all to be cancelled before any of them is given a thread.
    queueMicrotask(() => this.dispatch());
  }

  /** Ends the threads. Only cancelled tasks may be left. */
  async stop(): Promise<void> {
    for (const thread of [...this.idle, ...this.busy.keys()]) this.discard(thread);
    await Promise.all(this.stopping);
  }

  /** A running solver reads no messages, so the only way to stop it is to end its thread. */
  private abandon(thread: Thread, turn: Turn): void {
    turn.order = undefined;
    if (turn.since === undefined) return;
    const left = turn.since + GRACE_MS - performance.now();
    if (left <= 0) return this.discard(thread);
    turn.timer = setTimeout(() => {
      this.discard(thread);
      this.dispatch();
    }, left);
  }

  private dispatch(): void {
    while (this.busy.size < this.threads) {
      const queue = this.continuing.size > 0 ? this.continuing : this.waiting;
      const [order] = queue;
      if (order) {
        queue.delete(order);
        this.assign(order);
      } else if (!this.addHelper()) return;
    }
    // Tasks go before helping.
    const helpers = [...this.busy.values()].flatMap(({ helps }) => helps ?? []);
    let wanted = this.continuing.size + this.waiting.size - helpers.filter(({ leaving }) => leaving).length;
    for (const helper of helpers) {
      if (helper.leaving || wanted-- <= 0) continue;
      helper.leaving = true;
      dismiss((helper.turn.invitation as Invitation).board, helper.thread);
    }
  }

  private helpersOf(turn: Turn): [Thread, Turn][] {
    return [...this.busy].filter(([, { helps }]) => helps?.turn === turn);
  }

  /** Sends a thread to the job that has the fewest helpers, if any has room. */
  private addHelper(): boolean {
    const [best] = [...this.busy]
      .filter(([, turn]) => turn.invitation && turn.order && !turn.ended)
      .map(([owner, turn]) => ({ owner, turn, taken: this.helpersOf(turn).map(([, { helps }]) => helps?.thread) }))
      .filter(({ turn, taken }) => taken.length + 1 < (turn.invitation as Invitation).size)
      .sort((p, q) => p.taken.length - q.taken.length);
    if (!best) return false;
    const { owner, turn, taken } = best;
    let thread = 1;
    while (taken.includes(thread)) thread++;
    dismiss((turn.invitation as Invitation).board, thread, false);
    const task = { name: 'help', input: { ...turn.invitation, thread }, share: 0 };
    // A helper that dies may take a piece of the job with it.
    const settle = (outcome: Outcome): void => {
      if (outcome.kind === 'error' && this.busy.get(owner) === turn)
        this.receive(owner, { ...outcome, code: 'WORKER_FAILED' });
    };
    this.assign({ task, progress: ignoreProgress, settle }, { turn, thread, leaving: false });
    return true;
  }

  private assign(order: Order, helps?: Turn['helps']): void {
    let thread: Thread | undefined;
    try {
      const since = this.idle.length > 0 ? performance.now() : undefined;
      // The thread that worked last has the most code optimised.
      thread = this.idle.pop() ?? this.start();
      clearTimeout(this.bulky.get(thread));
      this.busy.set(thread, { order, since, ...(helps && { helps }) });
      thread.hold(true);
      thread.send(order.task, buffersIn(order.task.owned));
    } catch (error) {
      if (thread) this.discard(thread);
      order.settle(failure((error as Error).message));
    }
  }

  private start(): Thread {
    const thread: Thread = this.platform.start({
      reply: (reply) => this.receive(thread, reply),
      death: (reason) => (this.idle.includes(thread) ? this.discard(thread) : this.receive(thread, failure(reason))),
    });
    return thread;
  }

  private receive(thread: Thread, reply: Reply): void {
    const turn = this.busy.get(thread);
    if (!turn) return;
    if (reply === 'started') {
      turn.since = performance.now();
      if (!turn.order) this.abandon(thread, turn);
      return;
    }
    if (typeof reply === 'number') return turn.order?.progress(reply);
    if (reply === 'bulky') return void this.bulky.set(thread, undefined);
    if (reply.kind === 'invitation') {
      turn.invitation = reply;
      return this.dispatch();
    }
    clearTimeout(turn.timer);
    if (reply.kind === 'error' && reply.code === 'WORKER_FAILED') {
      this.discard(thread);
    } else {
      this.busy.delete(thread);
      // A helper goes to the back, so that the owner, with its memory and its optimised code, gets the next job.
      if (turn.helps) this.idle.unshift(thread);
      else this.idle.push(thread);
      thread.hold(false);
      if (this.bulky.has(thread)) this.retire(thread);
      // A helper leaves untold when the job ends, perhaps before the result is here.
      if (turn.helps && !turn.helps.leaving) turn.helps.turn.ended = true;
    }
    turn.order?.settle(reply);
    this.dispatch();
  }

  private retire(thread: Thread): void {
    const timer = setTimeout(() => this.discard(thread), RETIREMENT_MS);
    // Node's timers keep a process alive unless told not to.
    (timer as { unref?(): void }).unref?.();
    this.bulky.set(thread, timer);
  }

  /** Ends a thread, and its helpers, which hold its memory. */
  private discard(thread: Thread): void {
    const turn = this.busy.get(thread);
    if (!turn && !this.idle.includes(thread)) return;
    clearTimeout(turn?.timer);
    clearTimeout(this.bulky.get(thread));
    this.bulky.delete(thread);
    if (!this.busy.delete(thread)) this.idle.splice(this.idle.indexOf(thread), 1);
    if (turn) for (const [helper] of this.helpersOf(turn)) this.discard(helper);
    thread.hold(true);
    const stopped = thread.stop();
    if (stopped) this.stopping.add(stopped);
    void stopped?.then(() => this.stopping.delete(stopped));
  }
}
