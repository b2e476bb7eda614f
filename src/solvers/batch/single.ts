// Hands one matrix of a stack to the solvers of the single verbs.
import type { Dense } from '../../matrix/checked.js';
import { type Pointer, heap } from '../../runtime/memory.js';
import type { Stack } from './stack.js';

export function emptyDense({ rows, cols }: Stack): Dense {
  return { kind: 'dense', rows, cols, complex: false, data: { re: new Float64Array(rows * cols), im: undefined } };
}

/** Copies `lines` runs of `length` entries, perhaps transposing them, and returns whether all are finite. */
export function copyMatrix(
  source: Pointer,
  lines: number,
  length: number,
  transposing: boolean,
  target: Float64Array,
  start: number,
): boolean {
  const memory = heap();
  const lineStep = transposing ? 1 : length;
  const step = transposing ? lines : 1;
  // x − x is 0 for a finite x, and NaN for any other.
  let probe = 0;
  for (let i = 0, k = source / 8; i < lines; i++) {
    for (let j = 0; j < length; j++, k++) {
      probe += memory[k] - memory[k];
      target[start + i * lineStep + j * step] = memory[k];
    }
  }
  return probe === 0;
}

/** Fills `a`, and returns whether all its entries are finite. */
export function readMatrix(source: Pointer, { rows, cols, byColumns }: Stack, a: Dense): boolean {
  return copyMatrix(source, byColumns ? cols : rows, byColumns ? rows : cols, byColumns, a.data.re, 0);
}
