// Band matrices in linear memory.
import { multiplyRows } from '#kernels/band';
import type { Numbers } from '../../core/complex.js';
import { type Block, scaleBlock, zeroBlock } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import type { Bandwidths } from '../../matrix/structure.js';
import { type Pointer, heap } from '../../runtime/memory.js';

/** Column i of `entries` is row i of the matrix, from column i − lower to i + upper, with zeros outside the matrix. */
export interface BandRows extends Bandwidths {
  n: number;
  entries: Block;
}

/** The widths that hold all the diagonals of both matrices. */
export function commonWidths(a: Band, b?: Band): Bandwidths {
  const above = (band?: Band): number => (band?.upper ?? band?.lower)?.length ?? 0;
  return { lower: Math.max(a.lower.length, b?.lower.length ?? 0), upper: Math.max(above(a), above(b)) };
}

/** Writes α·values along a row of a block, from entry (row, col) on; `sign` −1 conjugates them. */
function writeRow(block: Block, row: number, col: number, values: Numbers, alpha: number, sign = 1): void {
  const [memory, { stride }] = [heap(), block];
  const write = (plane: number, part: Float64Array, factor: number): void => {
    for (let i = 0, k = plane / 8 + col * stride + row; i < part.length; i++, k += stride) memory[k] = factor * part[i];
  };
  write(block.re, values.re, alpha);
  if (values.im) write(block.im, values.im, sign * alpha);
}

/** Allocates α·A. `widths` may be wider than A, and `complex` makes a real matrix complex. */
export function loadBand(a: Band, widths: Bandwidths = commonWidths(a), alpha = 1, complex = a.complex): BandRows {
  const { lower, upper } = widths;
  const entries = zeroBlock(lower + upper + 1, a.rows, complex);
  writeRow(entries, lower, 0, a.diag, alpha);
  a.lower.forEach((diagonal, k) => writeRow(entries, lower - k - 1, k + 1, diagonal, alpha));
  (a.upper ?? a.lower).forEach((diagonal, k) => writeRow(entries, lower + k + 1, 0, diagonal, alpha, a.upper ? 1 : -1));
  return { n: a.rows, lower, upper, entries };
}

/** y = A·x, for one column. If A or x is complex, so is y. */
export function multiplyBand(y: Block, { n, lower, upper, entries }: BandRows, x: Block): void {
  multiplyRows(n, lower, upper, entries.re, entries.im, x.re, x.im, y.re, y.im);
}

/** y = Aᴴ·x likewise, one row of A at a time. Only left vectors need it, so it has no kernel. */
export function multiplyBandAdjoint(y: Block, { n, lower, upper, entries }: BandRows, x: Block): void {
  const memory = heap();
  const addPlane = (target: Pointer, sign: number, values: Pointer, source: Pointer): void => {
    for (let i = 0; values && source && i < n; i++) {
      const [factor, row] = [sign * memory[source / 8 + i], values / 8 + i * entries.stride + lower - i];
      for (let j = Math.max(0, i - lower), end = Math.min(n, i + upper + 1); j < end; j++)
        memory[target / 8 + j] += factor * memory[row + j];
    }
  };
  scaleBlock(y, 0);
  addPlane(y.re, 1, entries.re, x.re);
  addPlane(y.re, 1, entries.im, x.im);
  addPlane(y.im, 1, entries.re, x.im);
  addPlane(y.im, -1, entries.im, x.re);
}
