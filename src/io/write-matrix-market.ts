import type { BandedMatrix, DenseMatrix, SparseMatrix } from '../index.js';
import { partsOf, spellReal } from './numbers.js';
import { shapeOf } from './stored.js';
import type { Entries, Stored } from './types.js';

/** Entry k, or its conjugate if `sign` is −1. */
function spell(entries: Entries, k: number, sign = 1): string {
  const { re, im } = partsOf(entries);
  return im ? `${spellReal(re[k])} ${spellReal(sign * im[k])}` : spellReal(re[k]);
}

function* denseLines({ rows, cols, data }: DenseMatrix<Entries>): Generator<string> {
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) yield spell(data, i * cols + j);
}

function* sparseLines({ rows, rowStart, col, value }: SparseMatrix<Entries>): Generator<string> {
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) yield `${i + 1} ${col[k] + 1} ${spell(value, k)}`;
  }
}

function* bandLines({ diag, lower, upper }: Omit<BandedMatrix<Entries>, 'kind'>): Generator<string> {
  const n = partsOf(diag).re.length;
  for (let i = 1; i <= n; i++) {
    yield `${i} ${i} ${spell(diag, i - 1)}`;
    for (let k = 0; k < lower.length && i + k < n; k++) yield `${i + k + 1} ${i} ${spell(lower[k], i - 1)}`;
    const above = upper ?? lower;
    for (let k = 0; k < above.length && i + k < n; k++)
      yield `${i} ${i + k + 1} ${spell(above[k], i - 1, upper ? 1 : -1)}`;
  }
}

function linesOf(matrix: Stored): Generator<string> {
  if (matrix.kind === 'dense') return denseLines(matrix);
  if (matrix.kind === 'sparse') return sparseLines(matrix);
  if (matrix.kind === 'banded') return bandLines(matrix);
  return bandLines({ diag: matrix.diag, lower: [matrix.lower], upper: matrix.upper && [matrix.upper] });
}

/** A dense matrix takes the array format, and the others list their stored entries. */
export function writeMatrixMarket(matrix: Stored): string {
  const { rows, cols } = shapeOf(matrix);
  const lines = [...linesOf(matrix), ''];
  const entries = matrix.kind === 'dense' ? matrix.data : matrix.kind === 'sparse' ? matrix.value : matrix.diag;
  const field = 're' in entries ? 'complex' : 'real';
  const [format, count] = matrix.kind === 'dense' ? ['array', ''] : ['coordinate', ` ${lines.length - 1}`];
  return `%%MatrixMarket matrix ${format} ${field} general\n${rows} ${cols}${count}\n${lines.join('\n')}`;
}
