// NumPy's .npy format: a magic string, a version, a Python dictionary that describes the array, and its bytes.
import { dense } from '../index.js';
import { startsWith } from './decode.js';
import { badFile, checkRoom, quote } from './errors.js';
import type { FileMatrix } from './types.js';

export const NPY_MAGIC = '\x93NUMPY';

type Load = (view: DataView, at: number, little: boolean) => number;

function halfToDouble(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : Infinity;
  const size = exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  return (bits >> 15 ? -size : size) / (1 << 24);
}

/** By NumPy's code: a letter for the kind, and the size in bytes. A complex number is two floats. */
const LOADS: Record<string, Load | undefined> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfToDouble(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNpy(bytes: Uint8Array): boolean {
  return startsWith(bytes, NPY_MAGIC);
}

/** The dictionary's text, and where the data starts. */
function readDictionary(view: DataView): { dictionary: string; start: number } {
  if (view.byteLength < 12) throw badFile('the .npy file ends inside its header');
  const version = view.getUint8(6);
  if (version < 1 || version > 3) throw badFile(`the .npy version must be 1, 2 or 3, but is ${version}`);
  const [from, length] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (from + length > view.byteLength) throw badFile('the .npy file ends inside its header');
  // What describes a matrix is far shorter than this; the rest is padding.
  const text = new Uint8Array(view.buffer, view.byteOffset + from, Math.min(length, 4096));
  return { dictionary: new TextDecoder().decode(text).replaceAll('"', "'"), start: from + length };
}

function readType(dictionary: string): { load: Load; size: number; complex: boolean; little: boolean } {
  const descr = /'descr'\s*:\s*'([^']*)'/.exec(dictionary)?.[1];
  if (descr === undefined) throw badFile('the .npy header names no plain type; an array of records is not a matrix');
  if (/^.?O/.test(descr)) throw badFile('the .npy file holds Python objects; save array.astype(float) instead');
  const [, order, kind, bytes] = /^([<>|=]?)([biufc])(\d+)$/.exec(descr) ?? [];
  const complex = kind === 'c';
  const size = complex ? Number(bytes) / 2 : Number(bytes);
  const load = LOADS[`${complex ? 'f' : kind}${size}`];
  if (!load) throw badFile(`the .npy type ${quote(descr)} is not a number of up to 64 bits; save array.astype(float)`);
  return { load, size, complex, little: order !== '>' };
}

function readShape(dictionary: string): { rows: number; cols: number; byColumn: boolean } {
  const order = /'fortran_order'\s*:\s*(True|False)/.exec(dictionary)?.[1];
  const shape = /'shape'\s*:\s*(\([^)]*\))/.exec(dictionary)?.[1];
  if (!order || !shape) throw badFile(`the .npy header lacks ${order ? 'shape' : 'fortran_order'}`);
  const sizes = /^\(\s*(\d+)L?\s*,\s*(\d+)L?[\s,]*\)$/.exec(shape);
  if (!sizes) throw badFile(`a matrix has two dimensions, but the .npy array has the shape ${quote(shape)}`);
  return { rows: Number(sizes[1]), cols: Number(sizes[2]), byColumn: order === 'True' };
}

export function readNpy(bytes: Uint8Array): FileMatrix {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const { dictionary, start } = readDictionary(view);
  const { load, size, complex, little } = readType(dictionary);
  const { rows, cols, byColumn } = readShape(dictionary);
  const [count, parts] = [rows * cols, complex ? 2 : 1];
  if (count * parts * size !== bytes.length - start) {
    const promise = `a ${rows}×${cols} array of ${count * parts * size} bytes`;
    throw badFile(`the .npy header promises ${promise}, but ${bytes.length - start} follow it`);
  }
  checkRoom(Math.max(count * parts, rows, cols), `a dense ${rows}×${cols} matrix`);
  const readPart = (offset: number): Float64Array => {
    const part = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const at = byColumn ? (k % rows) * cols + Math.floor(k / rows) : k;
      part[at] = load(view, start + (k * parts + offset) * size, little);
      if (Number.isFinite(part[at])) continue;
      throw badFile(`row ${Math.floor(at / cols) + 1}, column ${(at % cols) + 1}: the entry is not a finite number`);
    }
    return part;
  };
  return dense(complex ? { re: readPart(0), im: readPart(1) } : readPart(0), { rows, cols });
}
