// A Chebyshev polynomial in an operator, applied to a vector.
import { type Block, allocateBlock, copyBlock, isComplex, scaleBlock } from '../../linear/block.js';
import { addScaled } from '../../linear/vector.js';
import type { Product } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import type { Basis } from './basis.js';

/** Tₘ((OP − centre)/radius), with m the degree. */
export interface ChebyshevFilter {
  centre: number;
  radius: number;
  degree: number;
}

/** Filters x in place by Tₖ₊₁ = 2t·Tₖ − Tₖ₋₁, given `image` = OP·x, which is overwritten. The terms stay clear of the locked vectors of a `basis`. */
export function applyChebyshev(
  apply: Product,
  { centre, radius, degree }: ChebyshevFilter,
  x: Block,
  image: Block,
  basis?: Basis,
): void {
  scoped(() => {
    let [now, before] = [x, allocateBlock(x.rows, 1, isComplex(x))];
    for (let k = 0; k < degree; k++, [now, before] = [before, now]) {
      const factor = (k ? 2 : 1) / radius;
      if (k) apply(image, now);
      scaleBlock(before, k ? -1 : 0);
      addScaled(before, image, factor);
      addScaled(before, now, -centre * factor);
      if (k && basis?.locked) basis.orthogonalize(before, 0);
    }
    if (now !== x) copyBlock(x, now);
  });
}
