// Cuts a stack into parts for the workers, and joins their results.
import type { StackVerb } from '../api/batch/read.js';
import type { Stack, Strip } from '../solvers/batch/stack.js';
import type { Task } from './protocol.js';

export interface StackPart {
  verb: StackVerb;
  /** The index of its first matrix in the whole. */
  first: number;
  /** The numbers that one matrix has in each output. */
  sizes: number[];
}

/** A copy in the same precision. */
function copyPart({ array, size }: Strip, start: number, end: number): Strip {
  return { array: array.slice(start * size, end * size), size };
}

export function splitStack(verb: StackVerb, stack: Stack, outputs: Strip[], parts: number): Task[] {
  const length = Math.ceil(stack.count / parts);
  const sizes = outputs.map(({ size }) => size);
  const tasks: Task[] = [];
  for (let first = 0; first < stack.count; first += length) {
    const count = Math.min(length, stack.count - first);
    const owned: Stack = {
      ...stack,
      count,
      inputs: stack.inputs.map((strip) => copyPart(strip, first, first + count)),
    };
    tasks.push({
      name: 'runStack',
      input: { verb, first, sizes } satisfies StackPart,
      owned,
      share: count / stack.count,
    });
  }
  return tasks;
}

export function joinStack(parts: Float64Array[][], outputs: Strip[]): void {
  outputs.forEach(({ array }, k) => {
    let start = 0;
    for (const part of parts) {
      array.set(part[k], start);
      start += part[k].length;
    }
  });
}
