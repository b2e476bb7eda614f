// The entries of a matrix of any structure, for the judges and for SciPy.
import { type ComplexArray, type DenseMatrix, type Structured, toRows } from 'eigensolve';

export type Stored = Structured<Float64Array> | DenseMatrix<ComplexArray>;

export const shapeOf = (a: Stored): [rows: number, cols: number] =>
  'rows' in a ? [a.rows, a.cols] : [a.diag.length, a.diag.length];

export function forEachEntry(a: Stored, visit: (i: number, j: number, re: number, im: number) => void): void {
  if (a.kind === 'dense') {
    const { re, im } = 're' in a.data ? a.data : { re: a.data, im: undefined };
    for (let i = 0, k = 0; i < a.rows; i++) for (let j = 0; j < a.cols; j++, k++) visit(i, j, re[k], im ? im[k] : 0);
  } else if (a.kind === 'sparse') {
    for (let i = 0; i < a.rows; i++)
      for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) visit(i, a.col[k], a.value[k], 0);
  } else if (a.kind === 'quasiseparable') {
    toRows(a).forEach((row, i) => row.forEach((x, j) => visit(i, j, x, 0)));
  } else {
    const [lower, upper] = [a.lower, a.upper ?? a.lower].map((side) => (Array.isArray(side) ? side : [side]));
    a.diag.forEach((x, i) => visit(i, i, x, 0));
    lower.forEach((line, k) => line.forEach((x, j) => visit(j + k + 1, j, x, 0)));
    upper.forEach((line, k) => line.forEach((x, i) => visit(i, i + k + 1, x, 0)));
  }
}
