// Builds dist/. `--watch` keeps rebuilding the bundles;
// For tuning, `--quick` leaves out the JS path, kernels.wasm, the declarations and minification.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type BuildOptions, context } from 'esbuild';
import { projectRoot } from './compile-kernels.js';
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
    minify: !quick,
    logLevel: watch ? 'info' : 'warning',
    ...entry.options,
    plugins: [kernelPlugin(entry.backend), workerPlugin(quick ? 'simd' : undefined), ...(entry.options?.plugins ?? [])],
  };
}

function writeDeclarations(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', join(projectRoot, 'build', 'tsconfig.types.json')], { stdio: 'inherit' });
  cpSync(join(dist, 'esm', 'types'), join(dist, 'cjs', 'types'), { recursive: true });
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
await buildNodeEntry(dist, { minify: !quick, watch });
if (!quick) {
  await writePrecompiled(dist);
  writeDeclarations();
}
