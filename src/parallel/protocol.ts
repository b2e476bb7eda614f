// What the pool and its workers send one another. The pool knows no algorithm: a worker that wants a job shared out
// answers with a fork, and the pool runs that in the task's place.
import type { ErrorCode } from '../core/errors.js';
import type { Invitation } from './board.js';

/** One function call on a worker. */
export interface Task {
  name: string;
  /** Copied to the worker, so several tasks may refer to the same arrays. */
  input: unknown;
  /** Moved to the worker. For a join, the results of the parts. */
  owned?: unknown;
  /** The task's part of the time of the task that forked it, from 0 to 1. */
  share: number;
}

/** Parts that run side by side, and the task that is then given their results. */
export class Fork {
  constructor(
    readonly parts: Subjob[],
    readonly join: Task,
  ) {}
}

export type Subjob = Task | Fork;

export type Outcome =
  | { kind: 'result'; value: unknown }
  | { kind: 'fork'; fork: Fork }
  | { kind: 'error'; code: ErrorCode; message: string; partial: unknown };

/**
 * A worker says once that it has started. It answers a task with any number of fractions, and then one outcome. On the
 * way it may invite helpers, and say that it holds on to a large shared memory.
 */
export type Reply = 'started' | 'bulky' | Invitation | number | Outcome;

/** Moving a buffer has a cost of its own, so smaller ones are copied. */
const LEAST_MOVED_BYTES = 4096;

/** The buffers in plain data that are worth moving. */
export function buffersIn(data: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    if (!ArrayBuffer.isView(value)) Object.values(value).forEach(visit);
    else if (value.buffer.byteLength >= LEAST_MOVED_BYTES) buffers.add(value.buffer as ArrayBuffer);
  };
  visit(data);
  return [...buffers];
}
