// Gives Vite, for the tests, and Rolldown, for Node's entry, the same kernel modules that the other bundles get.
import type { Plugin } from 'vitest/config';
import { type Backend, kernelSources } from './compile-kernels.js';
import { type Encoding, KERNEL_PREFIX, backendFile, kernelModuleSource } from './kernel-plugin.js';
import { WORKER_PREFIX, workerModule } from './worker-plugin.js';

const VIRTUAL = '\0kernels:';
const VIRTUAL_WORKER = '\0worker';

export function kernelVitePlugin(backend: Backend, encode?: Encoding): Plugin {
  return {
    name: 'kernels',
    enforce: 'pre',
    resolveId(id) {
      if (id === '#backend') return backendFile(backend);
      if (id.startsWith(WORKER_PREFIX)) return VIRTUAL_WORKER;
      return id.startsWith(KERNEL_PREFIX) ? VIRTUAL + id.slice(KERNEL_PREFIX.length) : undefined;
    },
    async load(id) {
      if (id === VIRTUAL_WORKER) return (await workerModule(backend)).contents;
      if (!id.startsWith(VIRTUAL)) return undefined;
      const name = id.slice(VIRTUAL.length);
      for (const file of kernelSources(name, backend)) this.addWatchFile(file);
      return kernelModuleSource(name, backend, encode);
    },
  };
}
