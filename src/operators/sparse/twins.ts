// The unknowns of one node of a mesh have the same neighbours. Ordered as one, k of them have k² times fewer edges.
import { doubles, integers } from '../../runtime/arrays.js';
import type { SparseBlock } from './sparse-block.js';

/** Rows with a larger share of stored zeros may belong to problems of their own, as in the mass matrix of a solid. */
const ZERO_SHARE = 0.4;

/** For each row, the first of the run of rows that store the same columns as it does, their own among them. */
export function findTwins(a: SparseBlock): Int32Array {
  const [start, col, re] = [integers(a.rowStart, a.rows + 1), integers(a.col, a.entries), doubles(a.re, a.entries)];
  const first = new Int32Array(a.rows);
  for (let i = 1; i < a.rows; i++) {
    const [end, length] = [start[i + 1], start[i] - start[i - 1]];
    let [k, zeros, own] = [start[i], 0, 0];
    for (; end - start[i] === length && k < end && col[k] === col[k - length]; k++) {
      if (re[k] === 0) zeros++;
      if (col[k] === i || col[k] === i - 1) own++;
    }
    first[i] = k === end && own === 2 && zeros <= ZERO_SHARE * length ? first[i - 1] : i;
  }
  return first;
}
