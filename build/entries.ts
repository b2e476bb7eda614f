// What the package ships: one bundle per entry point and module format.
import type { BuildOptions } from 'esbuild';
import type { Backend } from './compile-kernels.js';

export interface Entry {
  /** The bundle is dist/FORMAT/NAME.js. */
  name: string;
  source: string;
  backend: Backend;
  formats: ('esm' | 'cjs')[];
  options?: BuildOptions;
}

export const entries: Entry[] = [
  { name: 'index', source: 'src/index.ts', backend: 'simd', formats: ['esm', 'cjs'] },
  { name: 'js', source: 'src/index.ts', backend: 'js', formats: ['esm', 'cjs'] },
];
