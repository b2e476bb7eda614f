import { checkChoice, checkInteger, checkOptions, isArrayLike } from '../core/checks.js';
import { type ComplexArray, type Entries, type Numbers, toEntries } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import { checkFits } from '../runtime/memory.js';
import type { Dense } from './checked.js';
import { badEntry, checkList, copyFinite, isComplexPair, readNumbers } from './numbers.js';
import { withPrecision } from './precision.js';
import type { DenseMatrix, List, RealList } from './types.js';

/** Wraps numbers that are known to be good. */
export function denseOf(rows: number, cols: number, data: Numbers): Dense {
  return { kind: 'dense', rows, cols, complex: data.im !== undefined, data };
}

/** The form in which a matrix goes back to the caller. */
export function publicDense({ rows, cols, data }: Dense): DenseMatrix<Entries> {
  return { kind: 'dense', rows, cols, data: toEntries(data) };
}

export function checkDenseFits(rows: number, cols: number, complex: boolean, advice?: string): void {
  const count = rows * cols * (complex ? 2 : 1);
  if (count > 1e6) checkFits(count, `a dense ${rows}×${cols} matrix`, advice);
}

export function checkRowsFit(rows: number, cols: number): void {
  checkDenseFits(rows, cols, false, 'give its structure with tridiagonal(), banded() or sparse()');
}

/** The transpose, by rows, of a rows×cols matrix stored by rows. Tiles keep both sides in cache. */
export function transposed(data: Float64Array, rows: number, cols: number): Float64Array {
  const TILE = 32;
  const result = new Float64Array(data.length);
  for (let top = 0; top < rows; top += TILE) {
    const bottom = Math.min(top + TILE, rows);
    for (let j = 0; j < cols; j++) for (let i = top; i < bottom; i++) result[j * rows + i] = data[i * cols + j];
  }
  return result;
}

export function readFlat(flat: unknown, rowCount: unknown, colCount: unknown, name: string, prefix = ''): Dense {
  const rows = checkInteger(rowCount, `${prefix}rows`, 0);
  const cols = checkInteger(colCount, `${prefix}cols`, 0);
  return denseOf(rows, cols, readNumbers(flat, name, rows * cols, 'rows × cols'));
}

/** An array of rows, or `{ re, im }` of two such arrays. */
export function readRows(value: unknown, name: string): Dense {
  if (isComplexPair(value)) {
    const re = readRealRows(value.re, `${name}.re`);
    const im = readRealRows(value.im, `${name}.im`);
    if (re.rows !== im.rows || re.cols !== im.cols) {
      throw badInput(`${name}.re is ${re.rows}×${re.cols} and ${name}.im is ${im.rows}×${im.cols}; they must match`);
    }
    return denseOf(re.rows, re.cols, { re: re.data.re, im: im.data.re });
  }
  return readRealRows(value, name);
}

/** Doubles in a buffer that the copies of small inputs share: a buffer each would cost a fifth of a 3×3 solve. */
const SLAB = 1024;
let slab: ArrayBuffer | undefined;
let slabUsed = 0;

/** Room for a copy of the input, which must never reach the caller. */
function inputZeros(count: number): Float64Array {
  if (count > SLAB / 16) return new Float64Array(count);
  if (!slab || slabUsed + count > SLAB) [slab, slabUsed] = [new ArrayBuffer(8 * SLAB), 0];
  slabUsed += count;
  return new Float64Array(slab, 8 * (slabUsed - count), count);
}

function readRealRows(value: unknown, name: string): Dense {
  if (!isArrayLike(value)) throw badInput(`${name} must be an array of rows, but is ${describe(value)}`);
  if (typeof value[0] === 'number') {
    throw badInput(`${name} must be an array of rows, but ${name}[0] is a number; wrap a flat array in dense()`);
  }
  const rows = value.length;
  const row = (i: number): ArrayLike<unknown> => {
    const list = value[i];
    return Array.isArray(list) ? list : checkList(list, `${name}[${i}]`);
  };
  const cols = rows === 0 ? 0 : row(0).length;
  checkRowsFit(rows, cols);
  const re = inputZeros(rows * cols);
  for (let i = 0; i < rows; i++) {
    const list = row(i);
    if (list.length !== cols) {
      throw badInput(`${name}[${i}] has length ${list.length}, but ${name}[0] has length ${cols}; rows must be equal`);
    }
    const bad = copyFinite(list, re, i * cols);
    if (bad >= 0) throw badEntry(`${name}[${i}][${bad}]`, list[bad]);
  }
  return denseOf(rows, cols, { re, im: undefined });
}

/** The shape of the flat array given to `dense`. */
export interface DenseShape {
  rows: number;
  cols: number;
  /** Whether the array goes row after row (the default) or column after column. */
  order?: 'row' | 'column';
}

/**
 * A dense matrix from a flat array. A `Float64Array` in row order is shared, not copied, and never changed.
 *
 * @example
 * dense([1, 2, 3, 4, 5, 6], { rows: 2, cols: 3 });
 * dense({ re: [1, 0, 0, 1], im: [0, -1, 1, 0] }, { rows: 2, cols: 2, order: 'column' });
 */
export function dense(flat: RealList, shape: DenseShape): DenseMatrix;
export function dense(flat: List, shape: DenseShape): DenseMatrix<ComplexArray>;
export function dense(flat: List, shape: DenseShape): DenseMatrix<Entries> {
  const given = checkOptions(shape, 'dense', ['rows', 'cols', 'order']);
  const matrix = readFlat(flat, given.rows, given.cols, 'flat');
  if (given.order === undefined || checkChoice(given.order, 'order', ['row', 'column']) === 'row') {
    return withPrecision(publicDense(matrix), flat);
  }
  const { rows, cols, data } = matrix;
  const byRows = { re: transposed(data.re, cols, rows), im: data.im && transposed(data.im, cols, rows) };
  return withPrecision(publicDense(denseOf(rows, cols, byRows)), flat);
}
