// NumPy's .npz, a zip archive of .npy files. SciPy's save_npz stores the arrays of one sparse matrix in it.
import { checkExpanded } from '../archives/inflate.js';
import type { ZipMember } from '../archives/members.js';
import { latin1 } from '../bytes.js';
import { Coordinates, checkSparseRoom, pointerSink } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import type { Variable } from '../format.js';
import type { FileMatrix } from '../types.js';
import { type Sink, indexSink } from './elements.js';
import { type NpyArray, checkNumbers, countOf, openNpy, readNpy, readNumbers } from './npy.js';

/** Reads the named array, which must have `count` numbers, into `sink`. */
type ReadIndices = (name: string, count: number, sink: Sink) => void;

/** Gives each stored number its row and column. */
type Locate = (entries: Coordinates, shape: number[], data: NpyArray, read: ReadIndices) => void;

const compressed =
  (axis: 0 | 1): Locate =>
  ({ row, col, count }, shape, _, read) => {
    read('indptr', shape[axis] + 1, pointerSink(axis ? col : row, count, shape[axis]));
    read('indices', count, indexSink(axis ? row : col));
  };

const locateCoordinates: Locate = ({ row, col, count }, _, __, read) => {
  read('row', count, indexSink(row));
  read('col', count, indexSink(col));
};

const locateBlocks: Locate = ({ row, col, count }, [rows], { shape: [blocks, height, width], byColumn }, read) => {
  if (blocks * height * width !== count || !Number.isInteger(rows / height))
    throw badFile('the blocks of the sparse matrix do not fit its shape');
  const [blockRow, blockCol] = [new Int32Array(count && blocks), new Int32Array(count && blocks)];
  read('indptr', rows / height + 1, pointerSink(blockRow, blocks, rows / height));
  read('indices', blocks, indexSink(blockCol));
  const setCol = indexSink(col);
  const strides = byColumn ? [1, blocks, blocks * height] : [height * width, width, 1];
  for (let k = 0; k < count; k++) {
    const block = Math.floor(k / strides[0]) % blocks;
    row[k] = blockRow[block] * height + (Math.floor(k / strides[1]) % height);
    setCol(k, blockCol[block] * width + (Math.floor(k / strides[2]) % width));
  }
};

/** Column j of the data lies in column j of the matrix. What falls outside is padding, and zeros fill the gaps. */
const locateDiagonals: Locate = (entries, [rows, cols], { shape: [diagonals, length], byColumn }, read) => {
  const { re, im, count } = entries;
  if (diagonals * length !== count) throw badFile('the diagonals of the sparse matrix must be a table');
  const offsets = new Float64Array(count && diagonals);
  read('offsets', diagonals, (k, x) => void (offsets[k] = x));
  entries.count = 0;
  for (let k = 0; k < count; k++) {
    const j = byColumn ? Math.floor(k / diagonals) : k % length;
    const i = j - offsets[byColumn ? k % diagonals : Math.floor(k / length)];
    if (i >= 0 && i < rows && j < cols && (re[k] !== 0 || im?.[k])) entries.add(i, j, re[k], im?.[k]);
  }
};

const LOCATORS = new Map([
  ['csr', compressed(0)],
  ['csc', compressed(1)],
  ['coo', locateCoordinates],
  ['bsr', locateBlocks],
  ['dia', locateDiagonals],
]);

function readSparse(members: Map<string, ZipMember>): FileMatrix {
  function open(name: string): NpyArray {
    const member = members.get(name);
    if (!member) throw badFile(`the sparse matrix in the .npz file lacks the array ${quote(name)}`);
    return openNpy(member.open());
  }
  const read: ReadIndices = (name, count, sink) => {
    const array = open(name);
    if (countOf(array) === count) return readNumbers(array, sink);
    throw badFile(
      `the array ${quote(name)} of the sparse matrix must have ${count} numbers, but has ${countOf(array)}`,
    );
  };
  // The name has three letters, of one byte each or of four.
  const { cursor } = open('format');
  const format = latin1(cursor.take(Math.min(cursor.remaining, 12))).replaceAll('\0', '');
  const locate = LOCATORS.get(format);
  if (!locate)
    throw badFile(`the sparse format must be one of ${[...LOCATORS.keys()].join(', ')}, but is ${quote(format)}`);
  const shape = [0, 0];
  read('shape', 2, (k, x) => void (shape[k] = x));
  const data = open('data');
  const { complex } = checkNumbers(data);
  checkSparseRoom(shape[0], shape[1], countOf(data));
  const entries = new Coordinates(countOf(data), complex);
  const { re, im } = entries;
  readNumbers(data, (k, x) => void (re[k] = x), im && ((k, x) => void (im[k] = x)));
  entries.count = re.length;
  locate(entries, shape, data, read);
  return entries.toMatrix(shape[0], shape[1]);
}

export function listArrays(files: ZipMember[]): FileMatrix | Variable[] {
  const members = new Map(files.map((member) => [member.path.slice(0, -'.npy'.length), member]));
  if (['format', 'shape', 'data'].every((name) => members.has(name))) return readSparse(members);
  let passed = 0;
  return [...members].flatMap(([name, member]): Variable[] => {
    const { descr = '', shape, cursor } = openNpy(member.peek());
    // A header may be padded at will, and many entries may share one.
    checkExpanded((passed += cursor.position));
    const read = (): FileMatrix => readNpy(member.open());
    // A sparse matrix that went through numpy.savez is a pickled object. It is listed, so that it is not passed over.
    if (/^.?O/.test(descr)) return [{ name, read }];
    return shape.length === 2 && !/^.?[SU]/.test(descr) ? [{ name, shape: [shape[0], shape[1]], read }] : [];
  });
}
