// Turns `import script from '#worker/simd'`, or `#worker/js`, into the text of the pool's worker for that backend.
import { join } from 'node:path';
import { type Plugin, build } from 'esbuild';
import { type Backend, kernelModuleNames, kernelSources, projectRoot } from './compile-kernels.js';
import { kernelPlugin } from './kernel-plugin.js';

export const WORKER_PREFIX = '#worker/';
export const WORKER_SOURCE = 'src/parallel/worker/main.ts';

/** A module whose default export is the worker's script, and the files that it was made from. */
export async function workerModule(backend: Backend): Promise<{ contents: string; watchFiles: string[] }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: projectRoot,
    entryPoints: [WORKER_SOURCE],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    write: false,
    metafile: true,
    plugins: [kernelPlugin(backend)],
  });
  const watchFiles = [
    ...Object.keys(metafile.inputs)
      .filter((input) => !input.startsWith('kernels:'))
      .map((input) => join(projectRoot, input)),
    ...kernelModuleNames().flatMap((name) => kernelSources(name, backend)),
  ];
  return { contents: `export default ${JSON.stringify(outputFiles[0].text)};`, watchFiles };
}

/** With `only`, that backend's worker stands in for both. */
export function workerPlugin(only?: Backend): Plugin {
  return {
    name: 'worker',
    setup(builder) {
      builder.onResolve({ filter: /^#worker\// }, ({ path }) => ({
        path: only ?? path.slice(WORKER_PREFIX.length),
        namespace: 'worker',
      }));
      builder.onLoad({ filter: /./, namespace: 'worker' }, ({ path }) => workerModule(path as Backend));
    },
  };
}
