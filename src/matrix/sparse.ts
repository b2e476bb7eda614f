import { checkInteger, checkOptions } from '../core/checks.js';
import { type ComplexArray, type Entries, type Numbers, toEntries, zeros } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { checkFits } from '../runtime/memory.js';
import type { Sparse } from './checked.js';
import { checkList, findNonFinite, readNumbers } from './numbers.js';
import { withPrecision } from './precision.js';
import type { List, RealList, SparseMatrix } from './types.js';

/** `length` integers from 0 to `most`. An Int32Array is passed through, not copied. */
function readIndices(value: unknown, name: string, length: number, reason: string, most: number): Int32Array {
  const list = checkList(value, name);
  if (list.length !== length)
    throw badInput(`${name} must have length ${length} (${reason}), but has length ${list.length}`);
  const indices = list instanceof Int32Array ? list : new Int32Array(length);
  for (let k = 0; k < length; k++) {
    const index = list[k];
    const good = typeof index === 'number' && index >= 0 && index <= most && Number.isInteger(index);
    if (!good) checkInteger(index, `${name}[${k}]`, 0, most);
    if (indices !== list) indices[k] = index as number;
  }
  return indices;
}

/** Rows up to this long are sorted by insertion. */
const SHORT_ROW = 64;

/** Where the entries of each key start once they are sorted, and then their number. */
export function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The positions, sorted stably by their key, which is below `keyCount`. */
export function sortByKey(keys: Int32Array, keyCount: number): Int32Array {
  const next = startsOf(keys, keyCount);
  const sorted = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) sorted[next[keys[k]]++] = k;
  return sorted;
}

/** Sorts each row by insertion and adds up repeated entries, in place. Returns how many entries are left. */
function tidyRows(rowStart: Int32Array, col: Int32Array, { re, im }: Numbers): number {
  let count = 0;
  for (let i = 0, k = 0; i + 1 < rowStart.length; i++) {
    const first = count;
    for (; k < rowStart[i + 1]; k++) {
      const j = col[k];
      const x = re[k];
      const y = im ? im[k] : 0;
      let at = count;
      while (at > first && col[at - 1] > j) at--;
      if (at > first && col[at - 1] === j) at--;
      else {
        for (let to = count++; to > at; to--) {
          col[to] = col[to - 1];
          re[to] = re[to - 1];
          if (im) im[to] = im[to - 1];
        }
        col[at] = j;
        re[at] = 0;
        if (im) im[at] = 0;
      }
      re[at] += x;
      if (im) im[at] += y;
    }
    rowStart[i] = first;
  }
  return (rowStart[rowStart.length - 1] = count);
}

/** Compressed rows from coordinates that are known to be in range. Repeated entries add up. */
export function compress(rows: number, cols: number, row: Int32Array, col: Int32Array, value: Numbers): Sparse {
  const rowStart = startsOf(row, rows);
  // Dealt out in the order of their columns, long rows arrive sorted. That costs a cache miss for each entry.
  const hasLongRow = rowStart.some((start, i) => rowStart[i + 1] - start > SHORT_ROW);
  const order = hasLongRow ? sortByKey(col, cols) : undefined;
  const next = rowStart.slice();
  const columns = new Int32Array(row.length);
  const { re, im } = zeros(row.length, value.im !== undefined);
  for (let k = 0; k < row.length; k++) {
    const entry = order ? order[k] : k;
    const to = next[row[entry]]++;
    columns[to] = col[entry];
    re[to] = value.re[entry];
    if (im && value.im) im[to] = value.im[entry];
  }
  const count = tidyRows(rowStart, columns, { re, im });
  const trim = <T extends Int32Array | Float64Array>(array: T): T =>
    count < row.length ? (array.slice(0, count) as T) : array;
  return {
    kind: 'sparse',
    rows,
    cols,
    complex: !!im,
    rowStart,
    col: trim(columns),
    value: { re: trim(re), im: im && trim(im) },
  };
}

/** The row of each stored entry. */
export function rowIndices(rowStart: Int32Array): Int32Array {
  const row = new Int32Array(rowStart[rowStart.length - 1]);
  for (let i = 0; i + 1 < rowStart.length; i++) for (let k = rowStart[i]; k < rowStart[i + 1]; k++) row[k] = i;
  return row;
}

/** Aᴴ. */
export function sparseAdjoint(a: Sparse): Sparse {
  const [row, order] = [rowIndices(a.rowStart), sortByKey(a.col, a.cols)];
  const [col, value] = [new Int32Array(order.length), zeros(order.length, a.complex)];
  for (let k = 0; k < order.length; k++) {
    col[k] = row[order[k]];
    value.re[k] = a.value.re[order[k]];
    if (value.im && a.value.im) value.im[k] = -a.value.im[order[k]];
  }
  return { ...a, rows: a.cols, cols: a.rows, rowStart: startsOf(a.col, a.cols), col, value };
}

function readRowStart(value: unknown, name: string, rows: number, count: number): Int32Array {
  const rowStart = readIndices(value, name, rows + 1, 'rows + 1', count);
  if (rowStart[0] !== 0 || rowStart[rows] !== count) {
    throw badInput(
      `${name} must run from 0 to ${count}, the number of entries, but runs from ${rowStart[0]} to ${rowStart[rows]}`,
    );
  }
  for (let i = 0; i < rows; i++) {
    if (rowStart[i + 1] < rowStart[i]) throw badInput(`${name} must not decrease, but does at position ${i + 1}`);
  }
  return rowStart;
}

function columnsAscend(rowStart: Int32Array, col: Int32Array): boolean {
  for (let i = 0; i + 1 < rowStart.length; i++) {
    for (let k = rowStart[i] + 1; k < rowStart[i + 1]; k++) if (col[k] <= col[k - 1]) return false;
  }
  return true;
}

export function readSparse(
  rowCount: unknown,
  colCount: unknown,
  entries: Record<string, unknown>,
  prefix = '',
): Sparse {
  const rows = checkInteger(rowCount, `${prefix}rows`, 0);
  const cols = checkInteger(colCount, `${prefix}cols`, 0);
  checkFits(rows + cols, `a sparse ${rows}×${cols} matrix`);
  if ((entries.row === undefined) === (entries.rowStart === undefined)) {
    throw badInput('a sparse matrix needs exactly one of row (coordinates) and rowStart (compressed rows)');
  }
  const value = readNumbers(entries.value, `${prefix}value`);
  const count = value.re.length;
  const col = readIndices(entries.col, `${prefix}col`, count, 'one per value', cols - 1);
  let row: Int32Array;
  if (entries.row === undefined) {
    const rowStart = readRowStart(entries.rowStart, `${prefix}rowStart`, rows, count);
    if (columnsAscend(rowStart, col)) return { kind: 'sparse', rows, cols, complex: !!value.im, rowStart, col, value };
    row = rowIndices(rowStart);
  } else {
    row = readIndices(entries.row, `${prefix}row`, count, 'one per value', rows - 1);
  }
  const matrix = compress(rows, cols, row, col, value);
  if ([matrix.value.re, matrix.value.im].some((part) => part && findNonFinite(part) >= 0)) {
    throw badInput(`repeated entries of ${prefix}value add up to infinity`);
  }
  return matrix;
}

/** The entries given to `sparse`: coordinates, or compressed rows. */
export type SparseEntries<L extends List = RealList> = { col: RealList; value: L } & (
  { row: RealList; rowStart?: undefined } | { rowStart: RealList; row?: undefined }
);

/**
 * A sparse matrix from coordinates or compressed rows, counted from 0. Give both triangles. Repeated entries add up.
 *
 * @example
 * sparse(2, 2, { row: [0, 0, 1], col: [0, 1, 0], value: [2, 1, 1] });
 * sparse(2, 2, { rowStart: [0, 2, 3], col: [0, 1, 0], value: [2, 1, 1] }); // the same matrix
 */
export function sparse(rows: number, cols: number, entries: SparseEntries): SparseMatrix;
export function sparse(rows: number, cols: number, entries: SparseEntries<List>): SparseMatrix<ComplexArray>;
export function sparse(rows: number, cols: number, entries: SparseEntries<List>): SparseMatrix<Entries> {
  const given = checkOptions(entries, 'sparse', ['row', 'rowStart', 'col', 'value']);
  const { rowStart, col, value } = readSparse(rows, cols, given);
  return withPrecision({ kind: 'sparse', rows, cols, rowStart, col, value: toEntries(value) }, given.value);
}
