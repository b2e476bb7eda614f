// Cuthill and McKee's ordering, which numbers a sparse matrix level by level to bring its entries near the diagonal.
import { type Numbers, zeros } from '../core/complex.js';
import type { Sparse } from './checked.js';
import { compress, rowIndices } from './sparse.js';

/** New variable k is old variable `order[k]`. */
export interface Renumbering {
  order: Int32Array;
  /** The off-diagonals on either side after that. */
  width: number;
}

/**
 * Appends to `order`, from `first` on, the variables that a breadth-first search reaches from `root`, and sets their
 * `places`. Returns the new end and the largest distance of two neighbours; it stops early once that exceeds `widest`.
 */
function search(
  graphs: Sparse[],
  root: number,
  order: Int32Array,
  places: Int32Array,
  first: number,
  widest: number,
): { end: number; width: number } {
  let [end, width] = [first + 1, 0];
  order[first] = root;
  places[root] = first;
  for (let head = first; head < end && width <= widest; head++) {
    for (const { rowStart, col } of graphs) {
      for (let k = rowStart[order[head]]; k < rowStart[order[head] + 1]; k++) {
        if (places[col[k]] < 0) order[(places[col[k]] = end++)] = col[k];
        width = Math.max(width, Math.abs(places[col[k]] - head));
      }
    }
  }
  return { end, width };
}

/** An ordering with at most `widest` off-diagonals on either side of each of the matrices, if this method finds one. */
export function narrowOrdering(matrices: Sparse[], widest: number): Renumbering | undefined {
  const n = matrices[0].rows;
  const [order, places] = [new Int32Array(n), new Int32Array(n).fill(-1)];
  let width = 0;
  for (let root = 0, first = 0; root < n; root++) {
    while (places[root] < 0) {
      // A search from the middle has levels twice as wide as one from the last variable that it reaches.
      const trial = search(matrices, root, order, places, first, 2 * widest);
      if (trial.width > 2 * widest) return undefined;
      const outermost = order[trial.end - 1];
      for (let k = first; k < trial.end; k++) places[order[k]] = -1;
      const found = search(matrices, outermost, order, places, first, widest);
      if (found.width > widest) return undefined;
      [first, width] = [found.end, Math.max(width, found.width)];
    }
  }
  return { order, width };
}

/** The matrix with its rows and columns taken in `order`. */
export function permuted({ rows: n, rowStart, col, value }: Sparse, order: Int32Array): Sparse {
  const places = new Int32Array(n);
  order.forEach((i, k) => (places[i] = k));
  const rename = (indices: Int32Array): Int32Array => indices.map((i) => places[i]);
  return compress(n, n, rename(rowIndices(rowStart)), rename(col), value);
}

/** A vector of the permuted matrix in the old numbering. */
export function inOldOrder({ re, im }: Numbers, order: Int32Array): Numbers {
  const x = zeros(re.length, im !== undefined);
  for (let k = 0; k < re.length; k++) {
    x.re[order[k]] = re[k];
    if (x.im && im) x.im[order[k]] = im[k];
  }
  return x;
}
