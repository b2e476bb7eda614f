// Runs the kernels as WebAssembly. The build points `#backend` here or at js-backend.ts.
import { EigenError } from '../core/errors.js';
import { decodeBytes } from './inline-bytes.js';
import { type KernelModule, type LinearMemory, PAGE_BYTES } from './kernel-module.js';
import { precompiled } from './precompiled.js';

export const name: 'simd' | 'js' = 'simd';

/** Addresses have 32 bits; the last page stays unused so that no end pointer wraps to zero. */
export const MAX_BYTES = 0xffff0000;

function noWebAssembly(cause: unknown): EigenError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new EigenError(
    'NO_WASM',
    `WebAssembly SIMD cannot be compiled here (${reason}). Import 'eigensolve/js' instead, which has the same API, ` +
      `allow 'wasm-unsafe-eval' in the content security policy, or on an edge runtime call setWasmModule`,
  );
}

/** Memory of `bytes` bytes that starts with the contents of `memory`. Throws a RangeError if there is no room. */
export function enlarge(memory: LinearMemory | undefined, bytes: number): LinearMemory {
  if (typeof WebAssembly !== 'object') throw noWebAssembly('WebAssembly is missing');
  if (!memory) return new WebAssembly.Memory({ initial: bytes / PAGE_BYTES });
  (memory as WebAssembly.Memory).grow((bytes - memory.buffer.byteLength) / PAGE_BYTES);
  return memory;
}

/** The precompiled module has every kernel, each under its module's name and a dot. */
function pickKernels(all: WebAssembly.Module, name: string, memory: WebAssembly.Memory): object {
  const picked = Object.entries(new WebAssembly.Instance(all, { host: { memory } }).exports)
    .filter(([key]) => key.startsWith(`${name}.`))
    .map(([key, kernel]) => [key.slice(name.length + 1), kernel]);
  if (picked.length > 0) return Object.fromEntries(picked);
  throw new EigenError('NO_WASM', 'the module given to setWasmModule belongs to another version of eigensolve');
}

export function instantiate(kernels: KernelModule, memory: LinearMemory): object {
  if (precompiled) return pickKernels(precompiled, kernels.name, memory as WebAssembly.Memory);
  try {
    kernels.compiled ??= new WebAssembly.Module(decodeBytes(kernels.source as string));
    return new WebAssembly.Instance(kernels.compiled, { env: { memory: memory as WebAssembly.Memory } }).exports;
  } catch (cause) {
    throw noWebAssembly(cause);
  }
}
