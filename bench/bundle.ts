import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { kernelPlugin } from '../build/kernel-plugin.js';

/** Imports a file of this folder that uses the library's internals, bundled as the build does the library. */
export async function importBundled<T>(file: string): Promise<T> {
  const entryPoints = [fileURLToPath(new URL(file, import.meta.url))];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
    plugins: [kernelPlugin('simd')],
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
