import { name } from '#backend';

/**
 * Which kernels this entry point runs: `'simd'` for WebAssembly, or `'js'` for plain JavaScript.
 *
 * @example
 * if (backend === 'js') console.log('running without WebAssembly');
 */
export const backend: 'simd' | 'js' = name;
