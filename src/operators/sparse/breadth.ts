import { integers } from '../../runtime/arrays.js';
import type { SparseBlock } from './sparse-block.js';

/**
 * The widest level of a breadth-first search of a symmetric pattern. Each level separates the graph, so a narrow one
 * promises a cheap factorisation. A wide one is typical of an expander, which has none, but also of a tree.
 */
export function widestLevel({ rows: n, entries, rowStart, col }: SparseBlock): number {
  const [starts, neighbours] = [integers(rowStart, n + 1), integers(col, entries)];
  const [queue, seen] = [new Int32Array(n), new Uint8Array(n)];
  let widest = 0;
  for (let root = 0, head = 0, tail = 0; root < n; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    queue[tail++] = root;
    while (head < tail) {
      widest = Math.max(widest, tail - head);
      for (const end = tail; head < end; head++) {
        for (let k = starts[queue[head]]; k < starts[queue[head] + 1]; k++) {
          if (seen[neighbours[k]]) continue;
          seen[neighbours[k]] = 1;
          queue[tail++] = neighbours[k];
        }
      }
    }
  }
  return widest;
}
