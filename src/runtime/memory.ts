// The one linear memory that all kernel modules share, handed out as a stack.
import { MAX_BYTES, enlarge, instantiate } from '#backend';
import { EigenError } from '../core/errors.js';
import { type KernelModule, type LinearMemory, PAGE_BYTES } from './kernel-module.js';

/** A byte address in linear memory, never 0. It stays valid until its scope ends, even when memory grows. */
export type Pointer = number;

type Instantiate = (kernels: KernelModule, memory: LinearMemory) => object;

/** The compiler assumes that nothing lives below this address. */
const FIRST_ADDRESS = 1024;
/** A cache line. */
const ALIGNMENT = 64;
const INITIAL_BYTES = 0x100000;
/** Memory never shrinks, so one larger than this is let go when the outermost scope ends. */
export const KEPT_BYTES = 0x3000000;

/** For tests: fill each allocation with NaN, so that reading it before writing it shows in the result. */
export const memoryDebugging = { poison: false };

let memory: LinearMemory | undefined;
let capacity = 0;
let doubleView: Float64Array | undefined;
let top = FIRST_ADDRESS;
let openScopes = 0;
const linked: KernelModule[] = [];
/** Set while the memory is one that threads share. */
let instantiateShared: Instantiate | undefined;

function replaceMemory(next: LinearMemory | undefined): void {
  if (next !== memory) for (const kernels of linked.splice(0)) kernels.exports = undefined;
  memory = next;
  doubleView = next && new Float64Array(next.buffer);
  capacity = doubleView?.byteLength ?? 0;
}

/** Outside any scope: works in a shared memory from now on, whose owner decides when it is let go; or again in one of its own. */
export function useSharedMemory(shared?: LinearMemory, instantiateOnIt?: Instantiate): void {
  replaceMemory(shared);
  instantiateShared = instantiateOnIt;
}

function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${Math.ceil(bytes / 1e8) / 10} GB`;
}

function tooLarge(bytes: number, job: string, limit: string, advice: string | undefined): EigenError {
  const message = `${job} needs ${formatBytes(bytes)} of memory, ${limit}`;
  return new EigenError('TOO_LARGE', advice ? `${message}; ${advice}` : message);
}

/** Whether `count` more doubles stay within the limit of linear memory. */
export function fits(count: number): boolean {
  return top + 8 * count <= MAX_BYTES;
}

/** Refuses with `TOO_LARGE` unless `count` more doubles fit. `advice` names a cheaper call. */
export function checkFits(count: number, job: string, advice?: string): void {
  if (!fits(count)) throw tooLarge(8 * count, job, `and the limit is ${formatBytes(MAX_BYTES)}`, advice);
}

/** Makes room for `count` more doubles in one step, or refuses as `checkFits` does. Call it first in a large job. */
export function reserve(count: number, job = 'this job', advice?: string): void {
  const needed = top + 8 * count;
  if (needed <= capacity) return;
  checkFits(count, job, advice);
  // The extra eighth keeps the number of steps logarithmic when a job allocates piece by piece.
  const bytes = Math.min(Math.ceil(Math.max(needed * 1.125, INITIAL_BYTES) / PAGE_BYTES) * PAGE_BYTES, MAX_BYTES);
  try {
    replaceMemory(enlarge(memory, bytes));
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(needed, job, 'more than this device grants', advice) : error;
  }
}

/** Runs `work`, and then releases all that it allocated, even if it throws. Scopes nest. */
export function scoped<T>(work: () => T): T {
  const mark = top;
  openScopes++;
  try {
    return work();
  } finally {
    top = mark;
    if (--openScopes === 0 && capacity > KEPT_BYTES && !instantiateShared) replaceMemory(undefined);
  }
}

/** Returns a function that releases all that was allocated since this call. Use it within the same scope. */
export function checkpoint(): () => void {
  const mark = top;
  return () => void (top = mark);
}

/** Room for `count` doubles, uninitialised, until the current scope ends. Existing views go stale. */
export function allocate(count: number): Pointer {
  if (openScopes === 0) throw new Error('allocate must be called inside scoped()');
  const bytes = Math.ceil((8 * count) / ALIGNMENT) * ALIGNMENT;
  if (top + bytes > capacity) reserve(bytes / 8);
  const pointer = top;
  top += bytes;
  if (memoryDebugging.poison) heap().fill(NaN, pointer / 8, top / 8);
  return pointer;
}

/** All of memory as doubles: the one at `pointer` is `heap()[pointer / 8]`. Stale after an allocation or a callback. */
export function heap(): Float64Array {
  return doubleView as Float64Array;
}

/** Instantiates a module on the current memory. The generated kernel wrappers call it. */
export function link(kernels: KernelModule): object {
  reserve(0);
  const exports = (instantiateShared ?? instantiate)(kernels, memory as LinearMemory);
  kernels.exports = exports;
  linked.push(kernels);
  return exports;
}
