import type { Request } from '../../core/request.js';
import type { Task } from '../protocol.js';
import { TASKS } from './tasks.js';

type Tasks = typeof TASKS;

/** A task whose input is checked against the function that it names. */
export function task<Name extends keyof Tasks>(name: Name, input: Parameters<Tasks[Name]>[0], share: number): Task {
  return { name, input, share };
}

/** A request as it travels between threads. */
export type Sent = Omit<Request, 'progress'>;

export function sendable({ selection, method, vectors, tolerance, maxIterations, guess }: Request): Sent {
  return { selection, method, vectors, tolerance, maxIterations, guess: guess && { ...guess, vectors: undefined } };
}

export function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}
