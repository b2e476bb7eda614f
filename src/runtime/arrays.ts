// Arrays in linear memory: views of them, and copying in and out.
import { type Pointer, allocate, heap } from './memory.js';

/** A view of `count` doubles. Like `heap()`, it goes stale after an allocation or a callback. */
export function doubles(pointer: Pointer, count: number): Float64Array {
  return heap().subarray(pointer / 8, pointer / 8 + count);
}

/** A view of `count` 32-bit integers, likewise. */
export function integers(pointer: Pointer, count: number): Int32Array {
  return new Int32Array(heap().buffer, pointer, count);
}

export function allocateZeros(count: number): Pointer {
  const pointer = allocate(count);
  heap().fill(0, pointer / 8, pointer / 8 + count);
  return pointer;
}

export function allocateIntegers(count: number): Pointer {
  return allocate(Math.ceil(count / 2));
}

/** Allocates a copy of `values`, followed by `padding` zeros. `values` must not be a view of linear memory. */
export function copyIn(values: ArrayLike<number>, padding = 0): Pointer {
  const pointer = allocate(values.length + padding);
  const end = pointer / 8 + values.length;
  heap().set(values, pointer / 8);
  if (padding > 0) heap().fill(0, end, end + padding);
  return pointer;
}

export function copyIntegersIn(values: ArrayLike<number>): Pointer {
  const pointer = allocateIntegers(values.length);
  integers(pointer, values.length).set(values);
  return pointer;
}

/** A copy of `count` doubles that belongs to the caller. */
export function copyOut(pointer: Pointer, count: number): Float64Array {
  const memory = heap();
  const start = pointer / 8;
  // For a few entries a loop is quicker than `slice`.
  if (count > 8) return memory.slice(start, start + count);
  const copy = new Float64Array(count);
  for (let i = 0; i < count; i++) copy[i] = memory[start + i];
  return copy;
}

/** Copies within linear memory; the two may overlap. */
export function copyDoubles(target: Pointer, source: Pointer, count: number): void {
  heap().copyWithin(target / 8, source / 8, source / 8 + count);
}
