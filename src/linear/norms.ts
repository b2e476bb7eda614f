// The size of a block.
import { largestMagnitude } from '#kernels/linear';
import { hypotenuse } from '../core/scaling.js';
import { heap } from '../runtime/memory.js';
import { type Block, column } from './block.js';
import { vectorLength } from './vector.js';

/** The largest real or imaginary part of any entry, or of those in the lower triangle. */
export function largestPart(a: Block, lowerOnly = false): number {
  let largest = 0;
  for (let j = 0; j < a.cols; j++) {
    const top = lowerOnly ? j : 0;
    const offset = 8 * (j * a.stride + top);
    largest = Math.max(largest, largestMagnitude(a.rows - top, a.re + offset));
    if (a.im) largest = Math.max(largest, largestMagnitude(a.rows - top, a.im + offset));
  }
  return largest;
}

/** The largest sum of moduli in a column. */
export function columnNorm({ re, im, rows, cols, stride }: Block): number {
  const memory = heap();
  let largest = 0;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let k = j * stride; k < j * stride + rows; k++)
      sum += im ? hypotenuse(memory[re / 8 + k], memory[im / 8 + k]) : Math.abs(memory[re / 8 + k]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

export function frobeniusNorm(a: Block): number {
  let norm = 0;
  for (let j = 0; j < a.cols; j++) norm = hypotenuse(norm, vectorLength(column(a, j)));
  return norm;
}
