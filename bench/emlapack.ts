// Calls emlapack, whose routines take every argument as a pointer into a fixed heap of 16 MB.
import { createRequire } from 'node:module';

interface Emlapack {
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  HEAPF64: Float64Array;
  HEAP32: Int32Array;
  HEAP8: Int8Array;
}

const emlapack = createRequire(import.meta.url)('emlapack') as Emlapack &
  Record<string, (...pointers: number[]) => void>;

/** A number is an integer, a string is a flag, and arrays are copied in and back out. INFO is appended and checked. */
export function callEmlapack(routine: string, ...values: (number | string | Float64Array | Int32Array)[]): void {
  const pointers = [...values, 0].map((value) => {
    const pointer = emlapack._malloc(typeof value === 'object' ? value.byteLength + 8 : 8);
    if (typeof value === 'string') emlapack.HEAP8[pointer] = value.charCodeAt(0);
    else if (value instanceof Float64Array) emlapack.HEAPF64.set(value, pointer / 8);
    else emlapack.HEAP32.set(typeof value === 'number' ? [value] : value, pointer / 4);
    return pointer;
  });
  emlapack[`_${routine}_`](...pointers);
  values.forEach((value, k) => {
    if (value instanceof Float64Array)
      value.set(emlapack.HEAPF64.subarray(pointers[k] / 8, pointers[k] / 8 + value.length));
  });
  const info = emlapack.HEAP32[pointers[values.length] / 4];
  for (const pointer of pointers) emlapack._free(pointer);
  if (info !== 0) throw new Error(`emlapack's ${routine} returned ${info}`);
}
