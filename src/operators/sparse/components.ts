// The strongly connected components of the graph with an edge from i to j for each nonzero aᵢⱼ.
import type { Sparse } from '../../matrix/checked.js';
import type { Lists } from './pencil.js';

/** Each component's row needs only itself and earlier components, so in this order A is block lower triangular. */
export interface Components extends Lists {
  /** The component of each variable. */
  owner: Int32Array;
}

/** Tarjan's search, with the path in an array, since it may be n long. */
export function strongComponents({ rows: n, rowStart, col, value: { re, im } }: Sparse): Components {
  const [items, path, waiting, visit, reach] = [0, 1, 2, 3, 4].map(() => new Int32Array(n));
  const owner = new Int32Array(n).fill(-1);
  const next = rowStart.slice();
  const start = [0];
  let [visited, waiters, placed] = [0, 0, 0];
  for (let root = 0; root < n; root++) {
    path[0] = root;
    for (let depth = visit[root] ? -1 : 0; depth >= 0;) {
      const i = path[depth];
      if (!visit[i]) {
        visit[i] = reach[i] = ++visited;
        waiting[waiters++] = i;
      }
      if (next[i] < rowStart[i + 1]) {
        // An edge to a new variable is met twice: on the way down, and on the way back.
        const j = re[next[i]] !== 0 || im?.[next[i]] ? col[next[i]] : i;
        if (!visit[j]) path[++depth] = j;
        else {
          if (owner[j] < 0) reach[i] = Math.min(reach[i], reach[j]);
          next[i]++;
        }
        continue;
      }
      depth--;
      if (reach[i] < visit[i]) continue;
      while (owner[i] < 0) owner[(items[placed++] = waiting[--waiters])] = start.length - 1;
      start.push(placed);
    }
  }
  return { start: Int32Array.from(start), items, owner };
}
