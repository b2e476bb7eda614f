// The worker's code is passed as text, so it survives the bundling of a server or a command.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import jsWorker from '#worker/js';
import simdWorker from '#worker/simd';
import { badInput } from '../core/errors.js';
import { SIMD_PROBE } from '../runtime/simd-probe.js';
import type { Platform } from './thread.js';

/** Gives the script the names that it has in a browser. `import()` works whatever `--input-type` the thread inherits. */
const underNode = (script: string): string => `import('node:worker_threads').then(({ parentPort }) => {
  const self = {
    postMessage: (message, moved) => parentPort.postMessage(message, moved),
    addEventListener: (type, listener) => parentPort.on(type, (data) => listener({ data })),
  };
  ${script}
});`;

export function nodeThreads(workerUrl: string | URL | undefined): Platform {
  if (workerUrl !== undefined) throw badInput('workerUrl is for browsers; under Node, leave it out');
  const hasSimd = typeof WebAssembly === 'object' && WebAssembly.validate(Uint8Array.from(SIMD_PROBE));
  return {
    cores: availableParallelism(),
    start({ reply, death }) {
      const worker = new Worker(underNode(hasSimd ? simdWorker : jsWorker), { eval: true });
      worker.on('message', reply);
      worker.on('messageerror', (error) => death(error.message));
      worker.on('error', (error) => death(error.message));
      worker.on('exit', (code) => death(`it exited with code ${code}`));
      return {
        send: (task, moved) => worker.postMessage(task, moved),
        hold: (busy) => (busy ? worker.ref() : worker.unref()),
        stop: () => worker.terminate(),
      };
    },
  };
}
