// Brings any matrix into a checked form whose entries can be listed, through the public constructors.
import { type Complex, type DenseMatrix, type Matrix, banded, dense, sparse, toRows, tridiagonal } from '../index.js';
import type { Entries, FileMatrix, Stored } from './types.js';

function flatten(rows: number[][]): Float64Array {
  const cols = rows[0]?.length ?? 0;
  const flat = new Float64Array(rows.length * cols);
  rows.forEach((row, i) => flat.set(row, i * cols));
  return flat;
}

export function toDense(matrix: Matrix): DenseMatrix<Entries> {
  if (typeof matrix === 'object' && matrix !== null && 'kind' in matrix && matrix.kind === 'dense') {
    const { data, rows, cols, order } = matrix as typeof matrix & { order?: 'row' | 'column' };
    return dense(data, { rows, cols, order });
  }
  const table = toRows(matrix);
  const re = 're' in table ? table.re : table;
  const shape = { rows: re.length, cols: re[0]?.length ?? 0 };
  return dense('re' in table ? { re: flatten(re), im: flatten(table.im) } : flatten(re), shape);
}

/** What is used of a mathjs matrix. */
interface MathjsMatrix {
  storage(): string;
  size(): number[];
  toJSON(): { values?: unknown };
  forEach(visit: (entry: number | Complex, index: number[]) => void, skipZeros: boolean): void;
}

/** Undefined for anything but a sparse matrix of mathjs that has values. */
function fromMathjs(value: unknown): Stored | undefined {
  const matrix = value as MathjsMatrix | null | undefined;
  if (typeof matrix?.storage !== 'function' || matrix.storage() !== 'sparse' || !matrix.toJSON().values)
    return undefined;
  const [row, col, re, im]: number[][] = [[], [], [], []];
  let complex = false;
  matrix.forEach((entry, [i, j]) => {
    const isComplex = typeof entry === 'object' && entry !== null && 're' in entry;
    complex ||= isComplex;
    row.push(i);
    col.push(j);
    re.push(isComplex ? entry.re : entry);
    im.push(isComplex ? entry.im : 0);
  }, true);
  const [rows, cols] = matrix.size();
  return sparse(rows, cols, { row, col, value: complex ? { re, im } : re });
}

/** Band and sparse matrices keep their structure, and the rest become dense. */
export function toStored(matrix: Matrix): Stored {
  if (typeof matrix !== 'object' || matrix === null || !('kind' in matrix))
    return fromMathjs(matrix) ?? toDense(matrix);
  switch (matrix.kind) {
    case 'tridiagonal':
      return tridiagonal(matrix.diag, matrix.lower, matrix.upper);
    case 'banded':
      return banded(matrix.diag, matrix.lower, matrix.upper);
    case 'sparse': {
      const { rows, cols, rowStart, row, col, value } = matrix as typeof matrix & { row?: undefined };
      return sparse(rows, cols, { rowStart, row, col, value });
    }
    default:
      return toDense(matrix);
  }
}

export function shapeOf(matrix: FileMatrix): { rows: number; cols: number } {
  if (matrix.kind === 'dense' || matrix.kind === 'sparse') return { rows: matrix.rows, cols: matrix.cols };
  const n = ('re' in matrix.diag ? matrix.diag.re : matrix.diag).length;
  return { rows: n, cols: n };
}
