import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { kernelVitePlugin } from './build/vite-plugin.js';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));
const alias = [
  { find: /^eigensolve$/, replacement: source('index.ts') },
  { find: /^eigensolve\/batch$/, replacement: source('batch.ts') },
  { find: /^eigensolve\/io$/, replacement: source('io/index.ts') },
  { find: /^eigensolve\/tridiagonal$/, replacement: source('tridiagonal.ts') },
  { find: /^eigensolve\/parallel$/, replacement: source('parallel/node.ts') },
];

/** The same test files run once per backend. */
function onBackend(name: string, backend: 'simd' | 'js', test: object) {
  return {
    plugins: [kernelVitePlugin(backend)],
    resolve: { alias },
    test: { name, isolate: false, setupFiles: ['test/support/setup.ts'], ...test },
  };
}

const quick = { include: ['test/**/*.test.ts'], exclude: ['test/{data,long,package}/**'], testTimeout: 120_000 };
const data = { include: ['test/data/**/*.test.ts'], testTimeout: 900_000 };
const long = { include: ['test/long/**/*.test.ts'], testTimeout: 3_600_000 };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      onBackend('simd', 'simd', quick),
      onBackend('js', 'js', quick),
      onBackend('data-simd', 'simd', data),
      onBackend('data-js', 'js', data),
      onBackend('long-simd', 'simd', long),
      onBackend('long-js', 'js', long),
      {
        test: {
          name: 'package',
          include: ['test/package/**/*.test.ts'],
          globalSetup: ['test/package/pack.ts'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
