// Columns that are mostly zero, as the eigenvectors of a matrix that deflates are. Only the rest is ever touched.
import type { Numbers } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, readColumn } from '../../linear/block.js';
import { doubles } from '../../runtime/arrays.js';
import { heap } from '../../runtime/memory.js';

/** Column j is stored from row top[j] to bottom[j] − 1. Its other entries are zero, whatever the memory holds. */
export interface Supported extends Block {
  top: Int32Array;
  bottom: Int32Array;
}

/** Makes the columns listed store the same rows, which include `top` to `bottom` − 1, and returns those bounds. */
export function shareSupport(q: Supported, columns: Iterable<number>, top = q.rows, bottom = 0): [number, number] {
  for (const j of columns) {
    top = Math.min(top, q.top[j]);
    bottom = Math.max(bottom, q.bottom[j]);
  }
  for (const j of columns) {
    const start = q.re / 8 + j * q.stride;
    heap()
      .fill(0, start + top, start + q.top[j])
      .fill(0, start + q.bottom[j], start + bottom);
    q.top[j] = top;
    q.bottom[j] = bottom;
  }
  return [top, bottom];
}

/** Entries this small change a vector of length 1 by less than ε/16, at any order whose vectors fit in memory. */
const NEGLIGIBLE = EPSILON / 4096;

/** Drops the negligible entries at both ends of column j, whose length is 1. */
export function trimSupport({ re, stride, top, bottom }: Supported, j: number): void {
  const [memory, start] = [heap(), re / 8 + j * stride];
  let [first, last] = [top[j], bottom[j] - 1];
  while (first < last && Math.abs(memory[start + first]) < NEGLIGIBLE) first++;
  while (first < last && Math.abs(memory[start + last]) < NEGLIGIBLE) last--;
  top[j] = first;
  bottom[j] = last + 1;
}

/** A copy of column j that belongs to the caller. */
export function readSupported(q: Supported, j: number): Numbers {
  const { re: start, rows, stride, top, bottom } = q;
  if (bottom[j] - top[j] === rows) return readColumn(q, j);
  const re = new Float64Array(rows);
  const support = re.subarray(top[j], bottom[j]);
  support.set(doubles(start + 8 * (j * stride + top[j]), support.length));
  return { re, im: undefined, support };
}
