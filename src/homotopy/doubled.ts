// Sums of real or complex products in doubled precision.
import { addExactProducts } from '#kernels/homotopy';
import type { BandRows } from '../band/index.js';
import { type Block, allocateBlock, part } from '../linear/block.js';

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
