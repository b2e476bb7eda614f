import { EigenError } from '../index.js';
import { decode, decodeInPieces } from './decode.js';
import { fromTwoColumns } from './diagonals.js';
import { asTooLarge, badFile, quote } from './errors.js';
import { isJson, readJson } from './read-json.js';
import { isMatrixMarket, readMatrixMarket } from './read-matrix-market.js';
import { isNpy, readNpy } from './read-npy.js';
import { checkReadOptions, describe } from './read-options.js';
import { shapeOf, toDense } from './stored.js';
import { readTable } from './table/read-table.js';
import type { FileMatrix, ReadOptions } from './types.js';

function checkSource(source: unknown): Uint8Array | string {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // Unlike instanceof, the tag holds for a buffer from another frame.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(source))) return new Uint8Array(source as ArrayBuffer);
  const expected = 'the bytes or text of a file, such as await file.arrayBuffer()';
  throw new EigenError('BAD_INPUT', `source must be ${expected}, but is ${describe(source)}`);
}

/** Serves `tridiagonal` and `bidiagonal` for the formats that carry their own shape. */
function applyDiagonals(matrix: FileMatrix, { tridiagonal, bidiagonal = false }: ReadOptions): FileMatrix {
  if (!tridiagonal && !bidiagonal) return matrix;
  const { rows, cols } = shapeOf(matrix);
  if (cols === 2 && rows > 0) return fromTwoColumns(toDense(matrix).data, bidiagonal);
  const option = bidiagonal ? 'bidiagonal' : 'tridiagonal';
  throw badFile(`${option} reads two columns, but the file holds a ${rows}×${cols} matrix; leave the option out`);
}

function noteCodePage(matrix: FileMatrix): FileMatrix {
  const label = [...(matrix.rowLabels ?? []), ...(matrix.colLabels ?? [])].find((text) => /[^ -~\s]/.test(text));
  if (label === undefined) return matrix;
  const note = `the text was taken as Windows-1252; if the label ${quote(label)} is wrong, set encoding (--encoding)`;
  return { ...matrix, notes: [...(matrix.notes ?? []), note] };
}

function readText(text: string, options: ReadOptions): FileMatrix {
  if (!/\S/.test(text)) throw badFile('the file is empty');
  return isJson(text) ? applyDiagonals(readJson(text), options) : readTable(text, options);
}

/**
 * Reads a matrix from the bytes or text of a file: Matrix Market, NumPy `.npy`, CSV and its kin, JSON, or the
 * STCollection layout. The content decides the format. What is wrong or ambiguous raises `BAD_FILE`.
 *
 * @example
 * const table = readMatrix(',a,b\na,1,0.5\nb,0.5,1');
 * table.rowLabels; // ['a', 'b']
 * eigvalsh(table); // Float64Array [0.5, 1.5]
 */
export function readMatrix(source: string | ArrayBufferLike | ArrayBufferView, options: ReadOptions = {}): FileMatrix {
  const given = checkReadOptions(options);
  const content = checkSource(source);
  try {
    if (typeof content !== 'string' && isNpy(content)) return applyDiagonals(readNpy(content), given);
    const pieces = decodeInPieces(content, given.encoding);
    if (isMatrixMarket(pieces.first)) return applyDiagonals(readMatrixMarket(pieces), given);
    const { text, guessed } = decode(content, given.encoding);
    const matrix = readText(text, given);
    return guessed ? noteCodePage(matrix) : matrix;
  } catch (error) {
    throw asTooLarge(error, 'the matrix in this file');
  }
}
