// NumPy's .npy format: a magic string, a version, a Python dictionary that describes the array, and its bytes.
import { type Bytes, Cursor, latin1 } from '../bytes.js';
import { badFile, quote } from '../errors.js';
import type { BinaryFormat } from '../format.js';
import type { FileMatrix } from '../types.js';
import { type ElementType, type Sink, elementType, fillDense, readElements } from './elements.js';
import { ADVICE, unread } from './unread.js';

export const NPY_MAGIC = '\x93NUMPY';

export interface NpyArray {
  /** NumPy's name for the type, such as "<f8"; undefined for records. */
  descr: string | undefined;
  shape: number[];
  byColumn: boolean;
  /** At the start of the data. */
  cursor: Cursor;
}

export function openNpy(bytes: Bytes): NpyArray {
  if (bytes.length < 12) throw badFile('the .npy file ends inside its header');
  const cursor = new Cursor(bytes);
  const version = cursor.take(8)[6];
  if (version < 1 || version > 3) throw badFile(`the .npy version must be 1, 2 or 3, but is ${version}`);
  const length = version === 1 ? cursor.view(2).getUint16(0, true) : cursor.view(4).getUint32(0, true);
  if (length > cursor.remaining) throw badFile('the .npy file ends inside its header');
  const start = cursor.position + length;
  // What describes a matrix is far shorter than this; the rest is padding.
  const dictionary = latin1(cursor.take(Math.min(length, 4096))).replaceAll('"', "'");
  cursor.skipTo(start);
  const order = /'fortran_order'\s*:\s*(True|False)/.exec(dictionary)?.[1];
  const sizes = /'shape'\s*:\s*\(([\d\s,L]*)\)/.exec(dictionary)?.[1];
  if (!order || sizes === undefined) throw badFile(`the .npy header lacks ${order ? 'shape' : 'fortran_order'}`);
  const descr = /'descr'\s*:\s*'([^']*)'/.exec(dictionary)?.[1];
  return { descr, shape: (sizes.match(/\d+/g) ?? []).map(Number), byColumn: order === 'True', cursor };
}

export const countOf = ({ shape }: NpyArray): number => shape.reduce((product, size) => product * size, 1);

/** The type of the array's numbers, once it is sure that the file holds them all. */
export function checkNumbers(array: NpyArray): { type: ElementType; complex: boolean } {
  const { descr, shape, cursor } = array;
  if (descr === undefined) {
    const advice = 'numpy.save the result of numpy.lib.recfunctions.structured_to_unstructured(array)';
    throw badFile(`the .npy file holds records, and not a matrix; ${advice}`);
  }
  if (/^.?O/.test(descr)) throw unread('an .npy of pickled Python objects', ADVICE.objects);
  const [, order, kind, bytes] = /^([<>|=]?)([biufc])(\d+)$/.exec(descr) ?? [];
  const complex = kind === 'c';
  const type = elementType(complex ? `f${Number(bytes) / 2}` : `${kind}${bytes}`, order !== '>');
  if (!type) {
    const advice = `numpy.save array.astype(${complex ? 'complex' : 'float'})`;
    throw badFile(`the .npy type ${quote(descr)} is not a number of up to 64 bits; ${advice}`);
  }
  const length = countOf(array) * Number(bytes);
  if (length === cursor.remaining) return { type, complex };
  const promise = `a ${shape.join('×')} array of ${length} bytes`;
  throw badFile(`the .npy header promises ${promise}, but ${cursor.remaining} follow it`);
}

/** Hands each number to `re`, and its imaginary part to `im`. */
export function readNumbers(array: NpyArray, re: Sink, im?: Sink): void {
  const { type, complex } = checkNumbers(array);
  if (!complex) return readElements(array.cursor, type, countOf(array), re);
  if (!im) throw badFile('the file has complex numbers where indices belong');
  readElements(array.cursor, type, 2 * countOf(array), (k, x) => (k % 2 ? im : re)(Math.floor(k / 2), x));
}

export function readNpy(bytes: Bytes): FileMatrix {
  const array = openNpy(bytes);
  const { complex } = checkNumbers(array);
  const { shape, byColumn } = array;
  if (shape.length !== 2) {
    throw badFile(`a matrix has two dimensions, but the .npy array has the shape ${quote(`(${shape.join(', ')})`)}`);
  }
  return fillDense({ rows: shape[0], cols: shape[1], byColumn, complex }, ([re, im]) => readNumbers(array, re, im));
}

export const npy: BinaryFormat = { recognises: (signature) => signature.startsWith(NPY_MAGIC), readBytes: readNpy };
