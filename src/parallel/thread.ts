// The little that the pool needs of a Web Worker or one of Node's worker threads.
// No package serves: idle workerpool and threads.js keep Node alive, Tinypool is Node-only, and Comlink has no pool.
import type { Reply, Task } from './protocol.js';

export interface Thread {
  send(task: Task, moved: ArrayBuffer[]): void;
  /** Says whether the thread is to keep the process alive. */
  hold(busy: boolean): void;
  stop(): Promise<unknown> | undefined;
}

export interface Listeners {
  reply(reply: Reply): void;
  /** The thread failed to start, or has ended. May come more than once, and after `stop`. */
  death(reason: string): void;
}

export interface Platform {
  cores: number;
  start(listeners: Listeners): Thread;
}
