// Runs the kernels as the JavaScript generated from them. It has the exports of simd-backend.ts.
import type { KernelModule, LinearMemory } from './kernel-module.js';

type Factory = (imports: { env: { memory: LinearMemory } }) => object;

export const name: 'simd' | 'js' = 'js';

/** The generated code treats addresses as signed 32-bit integers. */
export const MAX_BYTES = 0x7fff0000;

export function enlarge(memory: LinearMemory | undefined, bytes: number): LinearMemory {
  const buffer = new ArrayBuffer(bytes);
  if (memory) new Uint8Array(buffer).set(new Uint8Array(memory.buffer));
  return { buffer };
}

export function instantiate(kernels: KernelModule, memory: LinearMemory): object {
  return (kernels.source as Factory)({ env: { memory } });
}
