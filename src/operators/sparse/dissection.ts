// Cuts a graph into small domains along the levels of breadth-first searches (George and Liu, 1978). Minimum degree then
// orders the domains first and the separators last (Ashcraft and Liu, 1998), which on a solid saves much of the work.
import { sparseCrossovers } from './crossovers.js';
import type { Lists } from './pencil.js';

/** Each side of a separator has at least this share of the variables. */
const LEAST_SIDE = 0.3;
/** Later than any search, so that none passes through a separator or a finished domain. */
const SETTLED = 0x7fffffff;

/** 1 for each variable of a separator. */
export function findSeparators({ start, items }: Lists, twins: Int32Array): Uint8Array {
  const n = start.length - 1;
  const domain = (sparseCrossovers.domain * twins.filter((first, i) => first === i).length) / n;
  const separators = new Uint8Array(n);
  const [queue, seenBy] = [new Int32Array(n), new Int32Array(n)];
  let searches = 0;
  /** Of the domain in the queue. */
  let size = 0;

  /** Fills the queue with the domain of these variables, and returns where its levels start and where the last one ends. */
  const search = (roots: Int32Array): number[] => {
    const levels = [0];
    let tail = 0;
    searches++;
    for (const root of roots) seenBy[(queue[tail++] = root)] = searches;
    for (let head = 0; head < tail;) {
      levels.push(tail);
      for (const end = tail; head < end; head++) {
        for (let k = start[queue[head]], last = start[queue[head] + 1]; k < last; k++)
          if (seenBy[items[k]] < searches) seenBy[(queue[tail++] = items[k])] = searches;
      }
    }
    return levels;
  };

  /** The narrowest level near the middle, from a far variable or from the whole far side, which in a long body is a plane. */
  const cut = (root: number): Int32Array | undefined => {
    let levels = search(Int32Array.of(root));
    size = levels[levels.length - 1];
    let best: Int32Array | undefined;
    let least = Infinity;
    for (let pass = 0; pass < 2 && size > domain; pass++) {
      levels = search(queue.slice(pass ? levels[levels.length - 2] : size - 1, size));
      for (let k = 1; k < levels.length; k++) {
        const [before, after] = [levels[k - 1], size - levels[k]];
        const cost = (size - before - after) / (before * after);
        if (cost >= least || Math.min(before, after) < LEAST_SIDE * (before + after)) continue;
        [least, best] = [cost, queue.slice(before, levels[k])];
      }
    }
    return best;
  };

  for (let root = 0; root < n; root++) {
    while (twins[root] === root && seenBy[root] !== SETTLED) {
      const separator = cut(root);
      for (const i of separator ?? queue.subarray(0, size)) {
        separators[i] = separator ? 1 : 0;
        seenBy[i] = SETTLED;
      }
    }
  }
  return separators;
}
