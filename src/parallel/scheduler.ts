// Hands tasks to threads, one at a time each. Threads start when they are first needed, and so do replacements.
import type { Progress } from '../core/progress.js';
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
}

/**
 * A cancelled task may finish unheard until it is this old, which is about the cost of a new worker. Otherwise an app
 * that aborts at each move of a slider would end every worker before it had started.
 */
const GRACE_MS = 300;

function failure(reason: string): Outcome {
  return { kind: 'error', code: 'WORKER_FAILED', message: `a worker failed: ${reason}`, partial: undefined };
}

export class Scheduler {
  /** The parts of jobs under way go first, so that jobs finish in turn and their data does not pile up. */
  private readonly continuing = new Set<Order>();
  private readonly waiting = new Set<Order>();
  private readonly busy = new Map<Thread, Turn>();
  private readonly idle: Thread[] = [];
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
      if (!order) return;
      queue.delete(order);
      let thread: Thread | undefined;
      try {
        const since = this.idle.length > 0 ? performance.now() : undefined;
        // The thread that worked last has the most code optimised.
        thread = this.idle.pop() ?? this.start();
        this.busy.set(thread, { order, since });
        thread.hold(true);
        thread.send(order.task, buffersIn(order.task.owned));
      } catch (error) {
        if (thread) this.discard(thread);
        order.settle(failure((error as Error).message));
      }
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
    clearTimeout(turn.timer);
    if (reply.kind === 'error' && reply.code === 'WORKER_FAILED') {
      this.discard(thread);
    } else {
      this.busy.delete(thread);
      this.idle.push(thread);
      thread.hold(false);
    }
    turn.order?.settle(reply);
    this.dispatch();
  }

  private discard(thread: Thread): void {
    clearTimeout(this.busy.get(thread)?.timer);
    if (!this.busy.delete(thread)) this.idle.splice(this.idle.indexOf(thread), 1);
    thread.hold(true);
    const stopped = thread.stop();
    if (stopped) this.stopping.add(stopped);
    void stopped?.then(() => this.stopping.delete(stopped));
  }
}
