// A worker's script: runs one task per message, and keeps nothing in between.
import { EigenError } from '../../core/errors.js';
import { type Progress, throttle } from '../../core/progress.js';
import { Fork, type Outcome, type Task } from '../protocol.js';
import { send } from './send.js';
import { TASKS } from './tasks.js';

type Handler = (input: unknown, owned: unknown, progress: Progress) => unknown;

function perform({ name, input, owned }: Task): Outcome {
  try {
    const value = (TASKS[name as keyof typeof TASKS] as Handler)(input, owned, throttle(send));
    return value instanceof Fork ? { kind: 'fork', fork: value } : { kind: 'result', value };
  } catch (error) {
    if (!(error instanceof EigenError)) throw error;
    return { kind: 'error', code: error.code, message: error.message, partial: error.partial };
  }
}

// Whatever else is thrown reaches the pool as the worker's death.
self.addEventListener('message', ({ data }) => send(perform(data as Task)));
self.addEventListener('messageerror', () => {
  throw new Error('it could not read its task');
});
send('started');
