import { integers } from '../../runtime/arrays.js';
import type { SparseBlock } from './sparse-block.js';

/**
 * The size of the level of a breadth-first search that cuts a symmetric pattern in half, or the largest for its
 * components. A narrow one promises a cheap factorisation. A wide one is typical of an expander, which has none, but also of a tree.
 */
export function middleLevel({ rows: n, entries, rowStart, col }: SparseBlock): number {
  const [rowStarts, neighbours] = [integers(rowStart, n + 1), integers(col, entries)];
  const [queue, seen] = [new Int32Array(n), new Uint8Array(n)];
  let widest = 0;
  for (let root = 0, head = 0, tail = 0; root < n; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    queue[tail++] = root;
    const starts = [head];
    while (head < tail) {
      starts.push(tail);
      for (const end = tail; head < end; head++) {
        for (let k = rowStarts[queue[head]]; k < rowStarts[queue[head] + 1]; k++) {
          if (seen[neighbours[k]]) continue;
          seen[neighbours[k]] = 1;
          queue[tail++] = neighbours[k];
        }
      }
    }
    const next = starts.findIndex((start) => 2 * start > starts[0] + tail);
    widest = Math.max(widest, starts[next] - starts[next - 1]);
  }
  return widest;
}
