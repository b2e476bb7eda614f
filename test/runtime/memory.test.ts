import { expect, it } from 'vitest';
import { copyIn, copyOut } from '../../src/runtime/arrays.js';
import { decodeBytes, encodeBytes } from '../../src/runtime/inline-bytes.js';
import { allocate, heap, reserve, scoped } from '../../src/runtime/memory.js';
import { expectError } from '../support/expect.js';

const nextPointer = () => scoped(() => allocate(1));

it('releases a scope that throws', () => {
  const before = nextPointer();
  expectError(() => scoped(() => [allocate(1000), allocate(1e9)]), 'TOO_LARGE', /8 GB/);
  expect(nextPointer()).toBe(before);
});

it('keeps contents when memory grows, and lets a large memory go', () => {
  scoped(() => {
    const pointer = copyIn([1, 2, 3]);
    scoped(() => reserve(1e7));
    expect(heap().length).toBeGreaterThan(1e7);
    expect([...copyOut(pointer, 3)]).toEqual([1, 2, 3]);
  });
  expect(scoped(() => allocate(1) && heap().length)).toBeLessThan(1e6);
});

it('inlines every byte as text that needs no escapes', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, k) => k);
  const text = encodeBytes(bytes);
  expect(JSON.stringify(text)).toBe(`"${text}"`);
  expect(decodeBytes(text)).toEqual(bytes);
  // Every index of a local, and an instruction that ends before its index.
  const locals = Uint8Array.from({ length: 513 }, (_, k) => (k % 2 ? k >> 1 : 32));
  expect(decodeBytes(encodeBytes(locals))).toEqual(locals);
});
