// The entries of A and B as one list of coordinates, and the graph that they span.
import { type Numbers, zeros } from '../../core/complex.js';
import { doubles, integers } from '../../runtime/arrays.js';
import type { SparseBlock } from './sparse-block.js';

/** A position may come twice, once for each matrix. */
export interface PencilEntries {
  row: Int32Array;
  col: Int32Array;
  value: Numbers;
  /** 1 for the entries of B. */
  shifted: Uint8Array;
}

/** Lists of integers: list i is `items` from `start[i]` to before `start[i + 1]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

function emptyPencil(count: number, complex: boolean): PencilEntries {
  const [row, col] = [new Int32Array(count), new Int32Array(count)];
  return { row, col, value: zeros(count, complex), shifted: new Uint8Array(count) };
}

/** The entries that are not zero; only the lower triangle if `hermitian`. A missing B is the identity. */
export function listEntries(a: SparseBlock, b: SparseBlock | undefined, hermitian: boolean): PencilEntries {
  const n = a.rows;
  const { row, col, value, shifted } = emptyPencil(a.entries + (b?.entries ?? n), !!(a.im || b?.im));
  let count = 0;
  const add = (i: number, j: number, re: number, im: number): void => {
    row[count] = i;
    col[count] = j;
    if (value.im) value.im[count] = im;
    value.re[count++] = re;
  };
  const addMatrix = (matrix: SparseBlock): void => {
    const [rowStart, columns] = [integers(matrix.rowStart, n + 1), integers(matrix.col, matrix.entries)];
    const [re, im] = [doubles(matrix.re, matrix.entries), matrix.im ? doubles(matrix.im, matrix.entries) : undefined];
    for (let i = 0; i < n; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1] && !(hermitian && columns[k] > i); k++) {
        if (re[k] !== 0 || im?.[k]) add(i, columns[k], re[k], im ? im[k] : 0);
      }
    }
  };
  addMatrix(a);
  shifted.fill(1, count);
  if (b) addMatrix(b);
  else for (let i = 0; i < n; i++) add(i, i, 1, 0);
  return { row: row.subarray(0, count), col: col.subarray(0, count), value, shifted };
}

/** Turns the length of list i, held in `start[i + 1]`, into the lists' starts. Returns a copy, to fill them by. */
function accumulate(start: Int32Array): Int32Array {
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  return start.slice();
}

/**
 * Each variable's neighbours, once each: those that it shares an entry with, on either side of the diagonal.
 * The first of each run of `twins` stands for them all.
 */
export function neighbourLists({ row, col }: PencilEntries, twins: Int32Array): Lists {
  const n = twins.length;
  const start = new Int32Array(n + 1);
  for (let k = 0; k < row.length; k++) {
    const i = twins[row[k]];
    const j = twins[col[k]];
    if (i === j) continue;
    start[i + 1]++;
    start[j + 1]++;
  }
  const end = accumulate(start);
  const items = new Int32Array(start[n]);
  for (let k = 0; k < row.length; k++) {
    const i = twins[row[k]];
    const j = twins[col[k]];
    if (i === j) continue;
    items[end[i]++] = j;
    items[end[j]++] = i;
  }
  const seenBy = new Int32Array(n).fill(-1);
  let count = 0;
  for (let i = 0, k = 0; i < n; i++) {
    for (; k < end[i]; k++) {
      if (seenBy[items[k]] === i) continue;
      seenBy[items[k]] = i;
      items[count++] = items[k];
    }
    start[i + 1] = count;
  }
  return { start, items: items.subarray(0, count) };
}

/**
 * The pencil with variable i renamed `names[i]`, sorted by the earlier variable of each entry. Those of variable v begin
 * at `entryStart[v]`. A Hermitian pencil stays in its lower triangle.
 */
export function renumber(
  pencil: PencilEntries,
  names: Int32Array,
  hermitian: boolean,
): PencilEntries & { entryStart: Int32Array } {
  const { row, col, value, shifted } = pencil;
  const entryStart = new Int32Array(names.length + 1);
  for (let k = 0; k < row.length; k++) entryStart[Math.min(names[row[k]], names[col[k]]) + 1]++;
  const next = accumulate(entryStart);
  const sorted = emptyPencil(row.length, !!value.im);
  for (let k = 0; k < row.length; k++) {
    const i = names[row[k]];
    const j = names[col[k]];
    const mirrored = hermitian && i < j;
    const place = next[Math.min(i, j)]++;
    sorted.row[place] = mirrored ? j : i;
    sorted.col[place] = mirrored ? i : j;
    sorted.shifted[place] = shifted[k];
    sorted.value.re[place] = value.re[k];
    if (sorted.value.im && value.im) sorted.value.im[place] = mirrored ? -value.im[k] : value.im[k];
  }
  return { ...sorted, entryStart };
}
