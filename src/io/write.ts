import { type DenseMatrix, EigenError, type Matrix } from '../index.js';
import { asTooLarge } from './errors.js';
import { checkLabels } from './check-labels.js';
import { partsOf, spellComplex, spellReal } from './numbers.js';
import { NPY_MAGIC } from './binary/npy.js';
import { describe } from './read-options.js';
import { toDense, toStored } from './stored.js';
import { isPlainCell } from './table/cells.js';
import { spellLabels } from './table/labels.js';
import type { Entries, Labels } from './types.js';
import { writeMatrixMarket } from './write-matrix-market.js';

/** Version 1, by rows, little-endian, with the data aligned to 64 bytes. */
function writeNpy({ rows, cols, data }: DenseMatrix<Entries>): Uint8Array {
  const { re, im } = partsOf(data);
  const dictionary = `{'descr': '${im ? '<c16' : '<f8'}', 'fortran_order': False, 'shape': (${rows}, ${cols}), }`;
  const start = 64 * Math.ceil((dictionary.length + 11) / 64);
  const header = `${NPY_MAGIC}\x01\0${String.fromCharCode(start - 10)}\0${dictionary}`.padEnd(start - 1) + '\n';
  const size = im ? 16 : 8;
  const bytes = new Uint8Array(start + size * re.length);
  bytes.set(Array.from(header, (character) => character.charCodeAt(0)));
  const view = new DataView(bytes.buffer, start);
  for (let k = 0; k < re.length; k++) {
    view.setFloat64(size * k, re[k], true);
    if (im) view.setFloat64(size * k + 8, im[k], true);
  }
  return bytes;
}

/** Whole numbers get a decimal point, so that no reader takes a row of them for labels. */
function spellCell(re: number, im: number | undefined): string {
  const spell = (x: number): string => spellReal(x).replace(/^-?\d+$/, '$&.0');
  return im === undefined ? spell(re) : spellComplex(re, im, spell);
}

function writeCsv({ rows, cols, data }: DenseMatrix<Entries>, labels: Labels): string {
  if (rows * cols === 0)
    throw new EigenError('BAD_INPUT', `CSV cannot hold a ${rows}×${cols} matrix; use 'mtx' or 'npy'`);
  let { rowLabels, colLabels } = labels;
  // Labels that look like numbers are known only by the empty corner between both kinds.
  if ([...(rowLabels ?? []), ...(colLabels ?? [])].some(isPlainCell)) {
    rowLabels ??= Array.from({ length: rows }, (_, i) => `row ${i + 1}`);
    colLabels ??= Array.from({ length: cols }, (_, j) => `column ${j + 1}`);
  }
  const { re, im } = partsOf(data);
  const lines = Array.from({ length: rows }, (_, i) => {
    const cells = Array.from({ length: cols }, (_, j) => spellCell(re[i * cols + j], im?.[i * cols + j]));
    return `${rowLabels ? `${spellLabels([rowLabels[i]])},` : ''}${cells.join(',')}\n`;
  });
  return (colLabels ? `${spellLabels(rowLabels ? ['', ...colLabels] : colLabels)}\n` : '') + lines.join('');
}

/**
 * A matrix as the content of a file, from which `readMatrix` gets the same numbers back: text for `'mtx'` (Matrix
 * Market) and `'csv'`, bytes for `'npy'`. Only Matrix Market keeps a matrix sparse, and only CSV keeps its labels.
 *
 * @example
 * writeMatrix([[1, 0.5], [0.5, 1]], 'csv'); // '1.0,0.5\n0.5,1.0\n'
 * writeFileSync('t.npy', writeMatrix(tridiagonal([2, 2], [-1]), 'npy'));
 */
export function writeMatrix(matrix: Matrix & Labels, format: 'mtx' | 'csv'): string;
export function writeMatrix(matrix: Matrix & Labels, format: 'npy'): Uint8Array;
export function writeMatrix(matrix: Matrix & Labels, format: 'mtx' | 'csv' | 'npy'): string | Uint8Array;
export function writeMatrix(matrix: Matrix & Labels, format: string): string | Uint8Array {
  if (!['mtx', 'npy', 'csv'].includes(format)) {
    throw new EigenError('BAD_INPUT', `format must be one of 'mtx', 'npy', 'csv', but is ${describe(format)}`);
  }
  try {
    if (format === 'mtx') return writeMatrixMarket(toStored(matrix));
    const whole = toDense(matrix);
    return format === 'npy' ? writeNpy(whole) : writeCsv(whole, checkLabels(matrix, whole));
  } catch (error) {
    throw asTooLarge(error, `this matrix as '${format}'`);
  }
}
