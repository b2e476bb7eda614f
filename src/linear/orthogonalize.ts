// Classical Gram-Schmidt with reorthogonalisation.
import { scoped } from '../runtime/memory.js';
import { type Block, adjoint, allocateBlock, column, columns, isComplex } from './block.js';
import { multiply } from './multiply.js';
import { addScaled, innerProduct, scaleColumn, vectorLength } from './vector.js';

/** A pass that removes at most this share of the length leaves a vector orthogonal to rounding level (Daniel, Gragg, Kaufman and Stewart). */
const SAFE_SHARE = 0.7;
/** Two passes are enough unless the vector lies in the span to rounding level. */
const MAX_PASSES = 4;
/** A shorter vector has lost digits to underflow. */
const LEAST_LENGTH = 1e-290;

/** Gives B·x for the inner product xᴴBy, in a column that the next call may overwrite. */
export type Weighting = (x: Block) => Block;

/** √(xᴴBx), given `weighted` = B·x. */
export function weightedLength(x: Block, weighted: Block): number {
  return weighted === x ? vectorLength(x) : Math.sqrt(Math.max(0, innerProduct(x, weighted).re));
}

/**
 * Takes from x its parts along the orthonormal columns of q, and returns the length left: 0 if x lies in their span.
 * The parts along the last `parts.rows` columns are added to the column `parts`.
 */
export function orthogonalize(x: Block, q: Block, weighting?: Weighting, parts?: Block): number {
  return scoped(() => {
    const along = allocateBlock(q.cols, 1, isComplex(x));
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const weighted = weighting ? weighting(x) : x;
      const length = weightedLength(x, weighted);
      if (!(length > LEAST_LENGTH)) break;
      multiply(along, adjoint(q), weighted);
      multiply(x, q, along, -1, 1);
      if (parts) addScaled(parts, column(along, 0, q.cols - parts.rows), 1);
      const share = vectorLength(along) / length;
      if (share <= SAFE_SHARE) return length * Math.sqrt(1 - share * share);
    }
    return 0;
  });
}

/** Makes the columns from `first` on orthonormal to all before them. Returns the least length that one had left. */
export function orthonormalizeColumns(q: Block, first: number, weighting?: Weighting): number {
  let least = Infinity;
  for (let j = first; j < q.cols; j++) {
    const length = orthogonalize(column(q, j), columns(q, 0, j), weighting);
    if (length > 0) scaleColumn(column(q, j), 1 / length);
    least = Math.min(least, length);
  }
  return least;
}
