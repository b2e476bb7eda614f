// NIST's Matrix Market exchange format: a banner, comments, a line of sizes, and one entry per line.
import { dense, sparse } from '../index.js';
import type { Pieces } from './decode.js';
import { badFile, blamingFile, checkRoom, quote } from './errors.js';
import { Scanner } from './scanner.js';
import type { FileMatrix } from './types.js';

/** Comments may come first, though the specification has none there. */
const BANNER = /^[^\S\n]*%%?MatrixMarket(?=\s)/im;
/** How many numbers make an entry. */
const FIELDS = { real: 1, double: 1, integer: 1, 'unsigned-integer': 1, complex: 2, pattern: 0 };
/** The factors that take the real and the imaginary part of an entry to its mirror. */
const SYMMETRIES = { general: undefined, symmetric: [1, 1], 'skew-symmetric': [-1, -1], hermitian: [1, -1] };

interface Header {
  coordinate: boolean;
  field: keyof typeof FIELDS;
  symmetry: keyof typeof SYMMETRIES;
  rows: number;
  cols: number;
  /** How many entries the file lists. */
  count: number;
}

/** Where the entries go: `im` exists for a complex file. */
interface Parts {
  re: Float64Array;
  im: Float64Array | undefined;
}

export function isMatrixMarket(text: string): boolean {
  return BANNER.test(text.slice(0, 4096));
}

function readKeyword<T extends string>(scanner: Scanner, what: string, choices: T[]): T {
  const word = scanner.field(what);
  const choice = choices.find((name) => name === word.toLowerCase());
  if (!choice) throw scanner.fault(`${what} must be one of ${choices.join(', ')}, but is ${quote(word)}`);
  return choice;
}

function readHeader(scanner: Scanner): Header {
  readKeyword(scanner, 'the object', ['matrix']);
  const coordinate = readKeyword(scanner, 'the format', ['coordinate', 'array']) === 'coordinate';
  const field = readKeyword(scanner, 'the field', Object.keys(FIELDS) as Header['field'][]);
  if (field === 'pattern' && !coordinate) throw scanner.fault('a pattern needs the coordinate format');
  const symmetry = readKeyword(scanner, 'the symmetry', Object.keys(SYMMETRIES) as Header['symmetry'][]);
  scanner.endLine('the symmetry');

  scanner.seekContent();
  const rows = scanner.integer('the number of rows', 0, Infinity);
  const cols = scanner.integer('the number of columns', 0, Infinity);
  if (symmetry !== 'general' && rows !== cols) {
    throw scanner.fault(`a ${symmetry} matrix must be square, but this is ${rows}×${cols}`);
  }
  const triangle = (rows * (symmetry === 'skew-symmetric' ? rows - 1 : rows + 1)) / 2;
  const whole = symmetry === 'general' ? rows * cols : triangle;
  const count = coordinate ? scanner.integer('the number of entries', 0, Infinity) : whole;
  // Each number takes a digit and a separator at the least.
  if (2 * count * (FIELDS[field] + (coordinate ? 2 : 0)) > scanner.remaining) {
    throw scanner.fault(`the header promises ${count} entries, but the file is too short to hold them`);
  }
  scanner.endLine('the sizes');
  return { coordinate, field, symmetry, rows, cols, count };
}

function allocate({ field }: Header, length: number): Parts {
  return { re: new Float64Array(length), im: field === 'complex' ? new Float64Array(length) : undefined };
}

function seekEntry(scanner: Scanner, { count }: Header, found: number): void {
  if (scanner.seekContent()) return;
  throw scanner.fault(`the header promises ${count} entries, but the file ends after ${found}`);
}

/** Reads the rest of a line into position k. */
function readValue(
  scanner: Scanner,
  { field, symmetry }: Header,
  { re, im }: Parts,
  k: number,
  onDiagonal: boolean,
): void {
  re[k] = field === 'pattern' ? 1 : scanner.real('the value');
  if (im) im[k] = scanner.real('the imaginary part');
  if (field === 'integer' && !Number.isInteger(re[k])) {
    throw scanner.fault(`the header says integer, but the value is ${re[k]}`);
  }
  if (onDiagonal && symmetry === 'skew-symmetric' && (re[k] !== 0 || im?.[k])) {
    throw scanner.fault('the diagonal of a skew-symmetric matrix must be zero');
  }
  // The verbs forgive as much, as rounding.
  if (onDiagonal && symmetry === 'hermitian' && im && Math.abs(im[k]) > 1e-10 * Math.abs(re[k])) {
    throw scanner.fault('the diagonal of a Hermitian matrix must be real');
  }
  scanner.endLine('the entry');
}

function mirror({ re, im }: Parts, from: number, to: number, signs: number[]): void {
  re[to] = signs[0] * re[from] + 0;
  if (im) im[to] = signs[1] * im[from] + 0;
}

function readArray(scanner: Scanner, header: Header): FileMatrix {
  const { rows, cols, field, symmetry, count } = header;
  checkRoom(Math.max(rows * cols * FIELDS[field], rows, cols), `a dense ${rows}×${cols} matrix`);
  const signs = SYMMETRIES[symmetry];
  const parts = allocate(header, rows * cols);
  for (let j = 0, found = 0; found < count; j++) {
    for (let i = !signs ? 0 : symmetry === 'skew-symmetric' ? j + 1 : j; i < rows; i++) {
      seekEntry(scanner, header, found++);
      readValue(scanner, header, parts, i * cols + j, i === j);
      if (signs && i !== j) mirror(parts, i * cols + j, j * cols + i, signs);
    }
  }
  const { re, im } = parts;
  return dense(im ? { re, im } : re, { rows, cols });
}

/** Whether some position is listed along with its mirror, which would count it twice. */
function listsMirrors(n: number, row: Int32Array, col: Int32Array): boolean {
  const value = new Float64Array(row.length);
  const low = row.map((i, k) => Math.min(i, col[k]));
  const high = row.map((i, k) => Math.max(i, col[k]));
  return sparse(n, n, { row: high, col: low, value }).col.length < sparse(n, n, { row, col, value }).col.length;
}

function readCoordinates(scanner: Scanner, header: Header): FileMatrix {
  const { rows, cols, count, symmetry } = header;
  const signs = SYMMETRIES[symmetry];
  const room = signs ? 2 * count : count;
  // No solver does without a few vectors as long as a row and a column.
  checkRoom(8 * (rows + cols) + 3 * room, `a sparse ${rows}×${cols} matrix of ${count} entries`);
  const [row, col] = [new Int32Array(room), new Int32Array(room)];
  const parts = allocate(header, room);
  let total = count;
  let lineAbove = 0;
  let lineBelow = 0;
  for (let k = 0; k < count; k++) {
    seekEntry(scanner, header, k);
    const i = (row[k] = scanner.integer('the row', 1, rows) - 1);
    const j = (col[k] = scanner.integer('the column', 1, cols) - 1);
    readValue(scanner, header, parts, k, i === j);
    if (!signs || i === j) continue;
    if (i < j) lineAbove ||= scanner.line;
    else lineBelow ||= scanner.line;
    row[total] = j;
    col[total] = i;
    mirror(parts, k, total++, signs);
  }
  if (lineAbove && lineBelow && listsMirrors(rows, row.subarray(0, count), col.subarray(0, count))) {
    const cause = `a ${symmetry} file lists one triangle, but this has entries of both; change its header to general`;
    throw badFile(cause, { line: lineAbove, column: 1 });
  }
  const re = parts.re.subarray(0, total);
  const value = parts.im ? { re, im: parts.im.subarray(0, total) } : re;
  return blamingFile(() => sparse(rows, cols, { row: row.subarray(0, total), col: col.subarray(0, total), value }));
}

/** A coordinate file gives a sparse matrix, in which repeated entries add up, and an array file a dense one. */
export function readMatrixMarket(pieces: Pieces): FileMatrix {
  const banner = BANNER.exec(pieces.first) as RegExpExecArray;
  const scanner = new Scanner(pieces, banner.index + banner[0].length);
  const header = readHeader(scanner);
  const matrix = header.coordinate ? readCoordinates(scanner, header) : readArray(scanner, header);
  if (scanner.seekContent()) throw scanner.fault(`the header promises ${header.count} entries, but the file has more`);
  return matrix;
}
