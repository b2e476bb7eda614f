// A worker made from a Blob needs no file, so it works under every bundler and from another origin.
import simdWorker from '#worker/simd';
import type { Platform } from './thread.js';

const UNSTARTED =
  "its script did not load. Check workerUrl, or without one that the content security policy allows 'blob:' in worker-src";

let inlineUrl: string | undefined;

export function webThreads(workerUrl: string | URL | undefined): Platform {
  return {
    cores: globalThis.navigator?.hardwareConcurrency || 2,
    start({ reply, death }) {
      const worker = new Worker(
        workerUrl ?? (inlineUrl ??= URL.createObjectURL(new Blob([simdWorker], { type: 'text/javascript' }))),
      );
      worker.onmessage = ({ data }) => reply(data);
      worker.onmessageerror = () => death('its answer could not be read');
      worker.onerror = (event) => {
        event.preventDefault();
        death(event.message || UNSTARTED);
      };
      return {
        send: (task, moved) => worker.postMessage(task, moved),
        hold() {},
        stop: () => void worker.terminate(),
      };
    },
  };
}
