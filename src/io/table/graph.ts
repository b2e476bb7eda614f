// The adjacency matrix of an undirected graph, whose file may list an edge from one end or from both.
import type { SparseMatrix } from '../../index.js';
import type { Coordinates } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import { partsOf } from '../numbers.js';
import type { Entries } from '../types.js';

/** Where entry (i, j) is stored, or −1. */
function find({ rowStart, col }: SparseMatrix<Entries>, i: number, j: number): number {
  let [low, high] = [rowStart[i], rowStart[i + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (col[middle] < j) low = middle + 1;
    else high = middle;
  }
  return low < rowStart[i + 1] && col[low] === j ? low : -1;
}

/** Adds the reverse of each edge that lacks one. `list` made `listed`, and has room for as many entries again. */
export function joinDirections(
  listed: SparseMatrix<Entries>,
  list: Coordinates,
  nodes: string[],
  notes: string[],
): SparseMatrix<Entries> {
  const { rows, rowStart, col } = listed;
  const { re, im } = partsOf(listed.value);
  let hasPairs = false;
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      list.row[k] = i;
      const reverse = find(listed, col[k], i);
      if (reverse < 0) list.add(col[k], i, re[k], im?.[k]);
      else if (re[reverse] !== re[k] || im?.[reverse] !== im?.[k]) {
        const cause = `the edge between ${quote(nodes[i])} and ${quote(nodes[col[k]])} has another weight each way`;
        throw badFile(`${cause}; if the graph is directed, set directed: true (--directed)`);
      } else hasPairs ||= reverse !== k;
    }
  }
  const advice = 'if the graph is directed, set directed: true (--directed)';
  if (hasPairs) notes.push(`an edge that is listed both ways was counted once; ${advice}`);
  return list.toMatrix(rows, rows);
}
