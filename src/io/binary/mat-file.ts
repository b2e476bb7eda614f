// MAT-files of level 5, which MATLAB writes as versions 5 to 7: a header, and one element for each variable.
import { adler32 } from '../archives/checksums.js';
import { checkExpanded, expanded, inflate, verified } from '../archives/inflate.js';
import { type Bytes, Cursor, firstBytes, sliceOf } from '../bytes.js';
import { Coordinates, checkSparseRoom, pointerSink } from '../coordinates.js';
import { badFile } from '../errors.js';
import type { BinaryFormat, Variable } from '../format.js';
import type { FileMatrix } from '../types.js';
import { fillDense, indexSink } from './elements.js';
import { ElementReader, faulty } from './mat-elements.js';

const HEADER_LENGTH = 128;
const TYPE = { int32: 5, matrix: 14, compressed: 15 };
/** The numeric classes follow the sparse one. */
const CLASS = { cell: 1, struct: 2, sparse: 5, lastNumeric: 15 };
const FLAG = { complex: 0x800, logical: 0x200 };
/** Structures and cells are searched this deep, and for this many matrices. */
const MAX_DEPTH = 8;
const MAX_VARIABLES = 100_000;

interface ArrayHeader {
  kind: number;
  flags: number;
  sizes: number[];
  name: string;
}

/** Undefined for function handles and objects, which are laid out otherwise. */
function readHeader(reader: ElementReader): ArrayHeader | undefined {
  const [flags = 0] = reader.integers();
  const kind = flags & 0xff;
  return kind > CLASS.lastNumeric ? undefined : { kind, flags, sizes: reader.integers(), name: reader.text() };
}

function readDense(reader: ElementReader, { flags, sizes: [rows, cols] }: ArrayHeader): FileMatrix {
  if (rows * cols > reader.cursor.remaining) throw faulty(`it is too short for a ${rows}×${cols} matrix`);
  return fillDense({ rows, cols, byColumn: true, complex: (flags & FLAG.complex) !== 0 }, (sinks) => {
    for (const sink of sinks) reader.numbers(rows * cols, sink);
  });
}

/** Row indices, pointers to the columns, and values. The last pointer tells how many are in use. */
function readSparse(open: () => ElementReader, { flags, sizes: [rows, cols] }: ArrayHeader): FileMatrix {
  let count = 0;
  const scout = open();
  scout.numbers(0, () => {}, true);
  scout.numbers(cols + 1, (_, pointer) => void (count = pointer));
  const reader = open();
  if (!Number.isInteger(count) || count < 0 || count > reader.cursor.remaining)
    throw faulty('a pointer is out of range');
  checkSparseRoom(rows, cols, count);
  const entries = new Coordinates(count, (flags & FLAG.complex) !== 0);
  entries.count = count;
  reader.numbers(count, indexSink(entries.row), true);
  reader.numbers(cols + 1, pointerSink(entries.col, count, cols));
  const tag = reader.tag();
  // MATLAB stores logical values in a byte each, though its tag may say that they are doubles.
  const isBytes = flags & FLAG.logical && tag.length < 8 * count;
  reader.numbers(count, (k, x) => void (entries.re[k] = x), true, isBytes ? { ...tag, type: 2 } : tag);
  const { im } = entries;
  if (im) reader.numbers(count, (k, x) => void (im[k] = x), true);
  return entries.toMatrix(rows, cols);
}

/** A variable at the top of the file: its bytes, and the same once verified. */
interface Holder {
  bytes: Bytes;
  verify(): Bytes;
  little: boolean;
}

/** The names of what a structure or a cell array holds, in order. */
function* namesWithin(reader: ElementReader, { kind, sizes }: ArrayHeader, name: string): Generator<string> {
  const count = sizes.reduce((product, size) => product * size, 1);
  if (kind === CLASS.cell) for (let k = 1; k <= count; k++) yield `${name}{${k}}`;
  if (kind !== CLASS.struct) return;
  const [width] = reader.integers();
  const names = reader.text();
  for (let k = 1; k <= count && width > 0 && names !== ''; k++) {
    for (let at = 0; at < names.length; at += width)
      yield `${name}${count > 1 ? `(${k})` : ''}.${names.slice(at, at + width).split('\0')[0]}`;
  }
}

/** Adds the matrices of the array whose header `reader` is at. One within another is given its `path`. */
function collect(found: Variable[], holder: Holder, reader: ElementReader, depth: number, path?: string): void {
  const header = readHeader(reader);
  const name = path ?? header?.name;
  // MATLAB keeps the inside of its objects in a variable with no name.
  if (!header || !name || depth > MAX_DEPTH) return;
  const { kind, sizes } = header;
  if (kind >= CLASS.sparse && sizes.length === 2) {
    const { position } = reader.cursor;
    const read = (): FileMatrix => {
      const bytes = holder.verify();
      const open = (): ElementReader => new ElementReader(new Cursor(bytes, position), holder.little);
      // Octave gives a sparse logical matrix the class of a dense one. Its row indices give it away.
      const isSparse = kind === CLASS.sparse || (header.flags & FLAG.logical && open().tag().type === TYPE.int32);
      return isSparse ? readSparse(open, header) : readDense(open(), header);
    };
    // SuiteSparse keeps its matrix in this field, beside right-hand sides and explicit zeros.
    found.push({ name, shape: [sizes[0], sizes[1]], isMain: name === 'Problem.A', read });
    if (found.length > MAX_VARIABLES)
      throw badFile(`the file has more than ${MAX_VARIABLES} arrays; save the matrix alone`);
  }
  for (const inner of namesWithin(reader, header, name)) {
    const { type, length, end } = reader.tag();
    if (type !== TYPE.matrix) throw faulty('a structure holds something other than arrays');
    if (length > 0) collect(found, holder, reader, depth + 1, inner);
    reader.cursor.skipTo(end);
  }
}

/** A zlib stream has two bytes before its DEFLATE data, and the checksum after it. */
function unpack(stream: Bytes, little: boolean): Holder {
  const packed = sliceOf(stream, 2, stream.length - 6);
  const expand = (): Iterable<Uint8Array> => inflate(packed);
  const length = 8 + new Cursor(expanded(8, expand)).view(8).getUint32(4, little);
  checkExpanded(length);
  const bytes = expanded(length, expand);
  const sum = (): number => new Cursor(stream, stream.length - 4).view(4).getUint32(0);
  return { bytes, little, verify: () => verified(bytes, adler32, sum()) };
}

function listVariables(file: Bytes): Variable[] {
  const little = firstBytes(file, HEADER_LENGTH)[HEADER_LENGTH - 2] === 'I'.charCodeAt(0);
  const found: Variable[] = [];
  const top = new ElementReader(new Cursor(file, HEADER_LENGTH), little);
  let passed = 0;
  while (top.cursor.remaining > 0) {
    const start = top.cursor.position;
    const { type, length, end } = top.tag();
    const stop = type === TYPE.compressed ? start + 8 + length : end;
    const plain = sliceOf(file, start, stop - start);
    const holder =
      type === TYPE.compressed
        ? unpack(sliceOf(plain, 8, length), little)
        : { bytes: plain, little, verify: () => plain };
    const reader = new ElementReader(new Cursor(holder.bytes), little);
    const array = reader.tag();
    if (array.type !== TYPE.matrix) throw faulty('a variable is not an array');
    const known = found.length;
    if (array.length > 0) collect(found, holder, reader, 0);
    const isPassedOver = found.length === known;
    if (type === TYPE.compressed)
      checkExpanded((passed += isPassedOver ? holder.bytes.length : reader.cursor.position));
    // Damage could hide a matrix, and leave another to be taken for the only one.
    if (isPassedOver) holder.verify();
    top.cursor.skipTo(stop);
  }
  return found;
}

export const matFile: BinaryFormat = {
  // The header ends in the version, 0x0100, and two letters that show the byte order.
  recognises: (signature) =>
    /^MATLAB 5\.(0|$)/.test(signature) ||
    ['\0\x01IM', '\x01\0MI'].includes(signature.slice(HEADER_LENGTH - 4, HEADER_LENGTH)),
  readBytes: listVariables,
};
