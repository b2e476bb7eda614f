// What the package ships: one bundle per entry point and module format.
import { join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { arrangePlugin } from './arrange.js';
import { type Backend, projectRoot } from './compile-kernels.js';
import { prunePlugin } from './prune-kernels.js';
import { WORKER_SOURCE } from './worker-plugin.js';

export interface Entry {
  /** The bundle is dist/FORMAT/NAME.js. */
  name: string;
  source: string;
  backend: Backend;
  formats: ('esm' | 'cjs')[];
  /** Whether dist/FORMAT/types/NAME.d.ts declares it. */
  typed?: boolean;
  options?: BuildOptions;
}

/** Leaves the sources that `bundles` names out of a bundle, and has it load those neighbours in dist/ instead. */
function loading(bundles: Record<string, string>): Plugin[] {
  const setup: Plugin['setup'] = (build) =>
    build.onResolve({ filter: /^\.\.?\/.*(index|node)\.js$/ }, ({ path, resolveDir }) => {
      const source = Object.keys(bundles).find((name) => join(projectRoot, name) === join(resolveDir, path));
      return source ? { path: `./${bundles[source]}.js`, external: true } : undefined;
    });
  return [{ name: 'neighbours', setup }];
}

const SCRIPT: BuildOptions = { format: 'iife', minify: true };
const FOR_APPS: BuildOptions = { plugins: [prunePlugin, arrangePlugin] };

export const entries: Entry[] = [
  { name: 'index', typed: true, source: 'src/index.ts', backend: 'simd', formats: ['esm', 'cjs'], options: FOR_APPS },
  { name: 'js', source: 'src/index.ts', backend: 'js', formats: ['esm', 'cjs'] },
  { name: 'batch', typed: true, source: 'src/batch.ts', backend: 'simd', formats: ['esm', 'cjs'], options: FOR_APPS },
  { name: 'batch-js', source: 'src/batch.ts', backend: 'js', formats: ['esm', 'cjs'] },
  {
    name: 'tridiagonal',
    typed: true,
    source: 'src/tridiagonal.ts',
    backend: 'simd',
    formats: ['esm', 'cjs'],
    options: FOR_APPS,
  },
  // Papa Parse has no ES module, so the browser's bundle carries it, with fflate, and loads without a bundler.
  {
    name: 'io',
    typed: true,
    source: 'src/io/index.ts',
    backend: 'simd',
    formats: ['esm', 'cjs'],
    options: {
      packages: 'bundle',
      platform: 'browser',
      banner: { js: '/*! Includes fflate. MIT License, Copyright (c) Arjun Barrett */' },
      plugins: loading({ 'src/index.js': 'index' }),
    },
  },
  {
    name: 'io-node',
    source: 'src/io/index.ts',
    backend: 'simd',
    formats: ['esm', 'cjs'],
    options: { plugins: loading({ 'src/index.js': 'node' }) },
  },
  { name: 'parallel', typed: true, source: 'src/parallel/index.ts', backend: 'simd', formats: ['esm', 'cjs'] },
  { name: 'parallel-node', source: 'src/parallel/node.ts', backend: 'simd', formats: ['esm', 'cjs'] },
  // Classic scripts, for pages that have to serve the pool's worker themselves.
  { name: 'worker', source: WORKER_SOURCE, backend: 'simd', formats: ['esm'], options: SCRIPT },
  { name: 'worker-js', source: WORKER_SOURCE, backend: 'js', formats: ['esm'], options: SCRIPT },
  {
    name: 'cli',
    source: 'src/cli/main.ts',
    backend: 'simd',
    formats: ['esm'],
    options: {
      platform: 'node',
      plugins: loading({
        'src/index.js': 'node',
        'src/io/index.js': 'io-node',
        'src/parallel/node.js': 'parallel-node',
      }),
    },
  },
];
