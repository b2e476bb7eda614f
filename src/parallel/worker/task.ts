import { EIGH, EIGVALSH } from '../../api/symmetric/eigh.js';
import { type SolvingVerb, conclude } from '../../api/verb.js';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import type { Problem } from '../../matrix/problem.js';
import type { Task } from '../protocol.js';

/** A task that calls `handler`, whose input is checked against it. `tasks.ts` must list it under this name. */
export function task<Input>(
  name: string,
  _handler: (input: Input, ...rest: never[]) => unknown,
  input: Input,
  share: number,
): Task {
  return { name, input, share };
}

export function symmetricVerb(vectors: boolean): SolvingVerb<Float64Array, unknown> {
  return vectors ? EIGH : EIGVALSH;
}

/** The verb's result, from the solution that the parts of a job add up to. */
export function concludeShared(problem: Problem, request: Sent, solution: Solution): unknown {
  return conclude(symmetricVerb(request.vectors), problem, { ...request, progress: ignoreProgress }, solution);
}

/** A request as it travels between threads. */
export type Sent = Omit<Request, 'progress'>;

export function sendable({ progress: _progress, guess, ...rest }: Request): Sent {
  return { ...rest, guess: guess && { ...guess, vectors: undefined } };
}

export function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}
