// Sums of real or complex products in doubled precision.
import { addExactProducts } from '#kernels/aberth';
import { type Block, allocateBlock, part, scaleBlock, writeColumn } from '../../linear/block.js';
import type { Sparse } from '../../matrix/checked.js';
import type { BandRows } from '../../operators/band/rows.js';
import { heap, scoped } from '../../runtime/memory.js';

/** A column whose entries are the unrounded sums high + low. */
export interface Doubled {
  high: Block;
  low: Block;
}

export function allocateDoubled(rows: number, complex: boolean): Doubled {
  return { high: allocateBlock(rows, 1, complex), low: allocateBlock(rows, 1, complex) };
}

/** For i < count, adds a[i·aStep]·x[i·xStep] to entry `row + i` of the sum, which is complex if a or x is. */
export function addProducts(
  sum: Doubled,
  row: number,
  count: number,
  a: Block,
  aStep: number,
  x: Block,
  xStep: number,
): void {
  const [high, low] = [part(sum.high, row, 0), part(sum.low, row, 0)];
  const add = (plane: 're' | 'im', sign: number, first: number, second: number): void => {
    if (first && second) addExactProducts(count, sign, first, aStep, second, xStep, high[plane], low[plane]);
  };
  add('re', 1, a.re, x.re);
  add('re', -1, a.im, x.im);
  add('im', 1, a.re, x.im);
  add('im', 1, a.im, x.re);
}

/** sum += A·x, by columns. */
export function addDenseProduct(sum: Doubled, a: Block, x: Block): void {
  for (let j = 0; j < a.cols; j++) addProducts(sum, 0, a.rows, part(a, 0, j), 1, part(x, j, 0), 0);
}

/** sum += A·x, by diagonals. */
export function addBandProduct(sum: Doubled, { n, lower, upper, entries }: BandRows, x: Block): void {
  for (let offset = -lower; offset <= upper; offset++) {
    const row = Math.max(0, -offset);
    addProducts(
      sum,
      row,
      n - Math.abs(offset),
      part(entries, lower + offset, row),
      entries.stride,
      part(x, row + offset, 0),
      1,
    );
  }
}

/** Adds each row's terms to its entry of the sum, in one plane. */
function addRows(sum: Doubled, terms: Doubled, rowStart: Int32Array, plane: 're' | 'im'): void {
  const memory = heap();
  const [high, low, termHigh, termLow] = [sum.high, sum.low, terms.high, terms.low].map((block) => block[plane] / 8);
  for (let i = 0; i + 1 < rowStart.length; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const before = memory[high + i];
      const total = (memory[high + i] = before + memory[termHigh + k]);
      const taken = total - before;
      memory[low + i] += before - (total - taken) + (memory[termHigh + k] - taken) + memory[termLow + k];
    }
  }
}

/** Allocates α·A, and returns the function that does sum += α·A·x. */
export function sparseProduct(
  { rowStart, col, value, complex }: Sparse,
  alpha: number,
): (sum: Doubled, x: Block) => void {
  const entries = allocateBlock(col.length, 1, complex);
  writeColumn(entries, 0, value);
  scaleBlock(entries, alpha);
  return (sum, x) =>
    scoped(() => {
      const planes = x.im ? (['re', 'im'] as const) : (['re'] as const);
      const [gathered, terms] = [allocateBlock(col.length, 1, x.im !== 0), allocateDoubled(col.length, x.im !== 0)];
      const memory = heap();
      for (const plane of planes) col.forEach((j, k) => (memory[gathered[plane] / 8 + k] = memory[x[plane] / 8 + j]));
      for (const block of [terms.high, terms.low]) scaleBlock(block, 0);
      addProducts(terms, 0, col.length, entries, 1, gathered, 1);
      for (const plane of planes) addRows(sum, terms, rowStart, plane);
    });
}
