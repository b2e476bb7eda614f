import { widestLevel } from '../../operators/sparse/breadth.js';
import { krylovCrossovers } from './crossovers.js';
import type { RitzTask, Transform } from './iteration.js';
import { Pencil } from './pencil.js';

/** A residual above this share of the norm after the first products marks a hard problem. */
const SLOW = 1e-3;
/** How many times longer to wait if the problem looks easy, or if the graph looks too tangled to order quickly. */
const EASY_DELAY = 6;
const TANGLED_DELAY = 60;

/**
 * Decides when products have had their chance. A factorisation is worth about as many flops as the products still to
 * come; their number is unknown, so it is taken as a multiple of those spent so far.
 */
export function impatience(pencil: Pencil, transform: Transform): RitzTask['givesUp'] {
  const { work, a, n } = pencil;
  const { probeProducts, factorWorth } = krylovCrossovers;
  const flopsPerProduct = a.sparse ? 2 * a.sparse.entries + 100 * n : 2 * n * n;
  const start = work.products;
  let next = probeProducts;
  let breadth: number | undefined;
  return ({ errors, targets }) => {
    const spent = work.products - start;
    if (spent < next || (spent < EASY_DELAY * probeProducts && errors[targets - 1] < SLOW * transform.norm))
      return false;
    const budget = factorWorth * spent * flopsPerProduct;
    breadth ??= a.sparse ? widestLevel(a.sparse) : 0;
    if (4 * breadth * breadth * breadth > budget && spent < TANGLED_DELAY * probeProducts) return false;
    next = 8 * spent;
    return pencil.canInvert(budget);
  };
}
