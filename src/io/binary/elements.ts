// Arrays of binary numbers.
import { dense } from '../../index.js';
import type { Cursor } from '../bytes.js';
import { badFile, checkRoom } from '../errors.js';
import type { FileMatrix } from '../types.js';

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

export interface ElementType {
  load: Load;
  /** In bytes. */
  size: number;
  little: boolean;
}

/** The type with NumPy's code, such as "f8"; undefined if there is none. */
export function elementType(code: string, little: boolean): ElementType | undefined {
  const load = LOADS[code];
  return load && { load, size: Number(code.slice(1)), little };
}

/** Takes the number at position k. */
export type Sink = (k: number, x: number) => void;

/** So many numbers are taken from the stream at once. */
const BATCH = 512;

export function readElements(cursor: Cursor, { load, size, little }: ElementType, count: number, sink: Sink): void {
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start);
    const view = cursor.view(length * size);
    for (let k = 0; k < length; k++) sink(start + k, load(view, k * size, little));
  }
}

/** Stores indices, so that one which 32 bits do not hold stays out of range. */
export const indexSink =
  (indices: Int32Array): Sink =>
  (k, x) =>
    void (indices[k] = x === (x | 0) ? x : -1);

/** A dense matrix whose parts are filled by `fill`, which is given a sink for each in the file's order. */
export function fillDense(
  { rows, cols, byColumn, complex }: { rows: number; cols: number; byColumn: boolean; complex: boolean },
  fill: (sinks: Sink[]) => void,
): FileMatrix {
  checkRoom(Math.max(rows * cols * (complex ? 2 : 1), rows, cols), `a dense ${rows}×${cols} matrix`);
  const parts = Array.from({ length: complex ? 2 : 1 }, () => new Float64Array(rows * cols));
  fill(
    parts.map((part) => (k, x) => {
      const at = byColumn ? (k % rows) * cols + Math.floor(k / rows) : k;
      part[at] = x;
      if (Number.isFinite(x)) return;
      throw badFile(`row ${Math.floor(at / cols) + 1}, column ${(at % cols) + 1}: the entry is not a finite number`);
    }),
  );
  return dense(complex ? { re: parts[0], im: parts[1] } : parts[0], { rows, cols });
}
