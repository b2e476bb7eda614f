import { multiplyGenerators } from '#kernels/band';
import { type Block, allocateBlock, scaleBlock, writeColumn } from '../../linear/block.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { type Balanced, balanceGenerators } from './balance.js';

/** y = A·x in O(n), for one column. If A or x is complex, so is y. */
export type ColumnProduct = (y: Block, x: Block) => void;

/** Allocates α times the balanced generators, and returns their product. */
export function loadProduct({ rows: n, complex, diag, p, q, transition }: Balanced, alpha: number): ColumnProduct {
  const generators = allocateBlock(n, 4, complex);
  [{ re: diag }, p, q, transition].forEach((numbers, j) => writeColumn(generators, j, numbers));
  return (y, x) => {
    multiplyGenerators(n, generators.re, generators.im, x.re, x.im, y.re, y.im);
    if (alpha !== 1) scaleBlock(y, alpha);
  };
}

/** Allocates the generators in the caller's scope, and returns y = α·A·x. */
export function quasiseparableProduct(a: Quasiseparable, alpha = 1): ColumnProduct {
  const balanced = balanceGenerators(a);
  return loadProduct(balanced, alpha * balanced.unit);
}
