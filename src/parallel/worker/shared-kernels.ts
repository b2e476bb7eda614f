// The kernels on shared memory. Their code is the same, so only the declaration of the imported memory is rewritten.
import { decodeBytes } from '../../runtime/inline-bytes.js';
import type { KernelModule, LinearMemory } from '../../runtime/kernel-module.js';

/** 4 GiB. Shared memory must declare its maximum. */
export const MOST_PAGES = 65536;
const MOST_PAGES_LEB128 = [0x80, 0x80, 0x04];
/** The import section's body: one import, env.memory, of the kind memory, without a maximum. Its least size follows. */
const IMPORT = Array.from('\x01\x03env\x06memory\x02\x00', (character) => character.charCodeAt(0));
const SHARED_WITH_MAXIMUM = 3;

function withSharedImport(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const start = bytes.findIndex((_, i) => IMPORT.every((byte, k) => bytes[i + k] === byte));
  const end = start + IMPORT.length + 1;
  const shared = Uint8Array.from([...bytes.subarray(0, end), ...MOST_PAGES_LEB128, ...bytes.subarray(end)]);
  // The section's length stands before its body.
  shared[start - 1] += MOST_PAGES_LEB128.length;
  shared[end - 2] = SHARED_WITH_MAXIMUM;
  return shared;
}

const compiled = new Map<KernelModule, WebAssembly.Module>();

export function instantiateShared(kernels: KernelModule, memory: LinearMemory): object {
  const module =
    compiled.get(kernels) ?? new WebAssembly.Module(withSharedImport(decodeBytes(kernels.source as string)));
  compiled.set(kernels, module);
  return new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } }).exports;
}
