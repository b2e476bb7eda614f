import { multiplyGenerators } from '#kernels/band';
import { allocateBlock, scaleBlock, writeColumn } from '../../linear/block.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import type { Product } from '../operator.js';
import { type Balanced, balanceGenerators } from './balance.js';

/** Allocates α times the balanced generators, and returns their product. */
export function loadProduct({ rows: n, complex, diag, p, q, transition }: Balanced, alpha: number): Product {
  const generators = allocateBlock(n, 4, complex);
  [{ re: diag }, p, q, transition].forEach((numbers, j) => writeColumn(generators, j, numbers));
  return (y, x) => {
    multiplyGenerators(n, generators.re, generators.im, x.re, x.im, y.re, y.im);
    if (alpha !== 1) scaleBlock(y, alpha);
  };
}

/** Allocates the generators in the caller's scope, and returns y = α·A·x. */
export function quasiseparableProduct(a: Quasiseparable, alpha = 1): Product {
  const balanced = balanceGenerators(a);
  return loadProduct(balanced, alpha * balanced.unit);
}
