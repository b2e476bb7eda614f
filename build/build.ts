// Builds dist/. `--watch` keeps rebuilding the bundles;
// For tuning, `--quick` leaves out the JS path, kernels.wasm and the declarations.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, context } from 'esbuild';
import { projectRoot } from './compile-kernels.js';
import { writeDeclarations } from './declarations.js';
import { type Entry, entries } from './entries.js';
import { kernelPlugin } from './kernel-plugin.js';
import { buildNodeEntry } from './node-entry.js';
import { writePrecompiled } from './precompiled.js';
import { workerPlugin } from './worker-plugin.js';

const dist = join(projectRoot, 'dist');
const watch = process.argv.includes('--watch');
const quick = process.argv.includes('--quick');

function bundleOptions(entry: Entry, format: 'esm' | 'cjs'): BuildOptions {
  return {
    absWorkingDir: projectRoot,
    entryPoints: [entry.source],
    outfile: join(dist, format, `${entry.name}.js`),
    bundle: true,
    packages: 'external',
    platform: 'neutral',
    target: 'es2022',
    format,
    // Apps minify for themselves, and their makers get stack traces and a debugger with our names.
    minify: false,
    logLevel: watch ? 'info' : 'warning',
    ...entry.options,
    plugins: [kernelPlugin(entry.backend), workerPlugin(quick ? 'simd' : undefined), ...(entry.options?.plugins ?? [])],
  };
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(join(dist, 'cjs'), { recursive: true });
writeFileSync(join(dist, 'cjs', 'package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
for (const entry of entries.filter(({ backend }) => !quick || backend === 'simd')) {
  for (const format of entry.formats) {
    const builder = await context(bundleOptions(entry, format));
    await builder.rebuild();
    await (watch ? builder.watch() : builder.dispose());
  }
}
await buildNodeEntry(dist, { watch });
if (!quick) {
  await writePrecompiled(dist);
  await writeDeclarations(dist);
}
