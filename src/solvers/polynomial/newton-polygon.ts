// The Newton polygon of a polynomial: the upper hull of the points (k, log₂‖cₖ‖). Under an edge of slope −e and
// width w lie about w roots of modulus 2ᵉ.
import { exponentOf } from '../../core/scaling.js';

export interface Edge {
  from: number;
  to: number;
  /** log₂ of the modulus of its roots; it ascends from edge to edge. */
  exponent: number;
}

/** The edges over the points (k, heights[k]). A height of −∞ is no point. */
export function upperHull(heights: number[]): Edge[] {
  const edges: Edge[] = [];
  const edge = (from: number, to: number): Edge => ({
    from,
    to,
    exponent: (heights[from] - heights[to]) / (to - from),
  });
  for (let k = 0, previous = -1; k < heights.length; k++) {
    if (heights[k] === -Infinity) continue;
    if (previous >= 0) {
      let next = edge(previous, k);
      while (edges.length > 0 && edges[edges.length - 1].exponent >= next.exponent)
        next = edge((edges.pop() as Edge).from, k);
      edges.push(next);
    }
    previous = k;
  }
  return edges;
}

/** The edges from the first to the last coefficient whose size is not zero. */
export function newtonPolygon(sizes: ArrayLike<number>): Edge[] {
  return upperHull(Array.from(sizes, (size) => (size === 0 ? -Infinity : exponentOf(size))));
}
