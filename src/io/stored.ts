// Brings any matrix into a checked form whose entries can be listed, through the public constructors.
import { type DenseMatrix, type Matrix, banded, dense, sparse, toRows, tridiagonal } from '../index.js';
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

/** Band and sparse matrices keep their structure, and the rest become dense. */
export function toStored(matrix: Matrix): Stored {
  if (typeof matrix !== 'object' || matrix === null || !('kind' in matrix)) return toDense(matrix);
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
  if ('rows' in matrix) return { rows: matrix.rows, cols: matrix.cols };
  const n = ('re' in matrix.diag ? matrix.diag.re : matrix.diag).length;
  return { rows: n, cols: n };
}
