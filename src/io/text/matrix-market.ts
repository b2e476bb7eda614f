// NIST's Matrix Market exchange format: a banner, comments, a line of sizes, and one entry per line.
import { dense } from '../../index.js';
import { Coordinates, SYMMETRIES, type Symmetry, checkSparseRoom, diagonalFault } from '../coordinates.js';
import { badFile, checkRoom, placeAt, quote } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { FileMatrix } from '../types.js';
import { Scanner } from './scanner.js';

/** Comments may come first, though the specification has none there. */
const BANNER = /^[^\S\n]*%%?MatrixMarket(?=\s)/im;
/** A first line that was meant as the banner. Taken for a comment, it would leave a table of three columns. */
const FAULTY_BANNER =
  /^[^\S\n]*(%{1,9}[^\S\n]{0,9}matrix\W?market\b|.{0,40}\bmatrix[^\S\n]+(coordinate|array)[^\S\n]+(real|double|integer|complex|pattern)\b)/im;
export const SAMPLE_BANNER = '"%%MatrixMarket matrix coordinate real general"';
/** How many numbers make an entry. */
const FIELDS = { real: 1, double: 1, integer: 1, 'unsigned-integer': 1, complex: 2, pattern: 0 };

interface Header {
  coordinate: boolean;
  field: keyof typeof FIELDS;
  symmetry: Symmetry;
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
  const fault = onDiagonal && diagonalFault(symmetry, re[k], im?.[k] ?? 0);
  if (fault) throw scanner.fault(fault);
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
  const parts = {
    re: new Float64Array(rows * cols),
    im: field === 'complex' ? new Float64Array(rows * cols) : undefined,
  };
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

function readCoordinates(scanner: Scanner, header: Header): FileMatrix {
  const { rows, cols, count, field, symmetry } = header;
  const signs = SYMMETRIES[symmetry];
  const room = signs ? 2 * count : count;
  checkSparseRoom(rows, cols, room);
  const entries = new Coordinates(room, field === 'complex');
  let lineAbove = 0;
  for (let k = 0; k < count; k++) {
    seekEntry(scanner, header, k);
    const i = scanner.integer('the row', 1, rows) - 1;
    const j = scanner.integer('the column', 1, cols) - 1;
    entries.add(i, j, 0);
    readValue(scanner, header, entries, k, i === j);
    if (i < j) lineAbove ||= scanner.line;
  }
  if (signs && entries.listsMirrors(rows)) {
    const cause = `a ${symmetry} file lists one triangle, but this has entries of both; change its header to general`;
    throw badFile(cause, { line: lineAbove, column: 1 });
  }
  if (signs) entries.mirror(signs);
  return entries.toMatrix(rows, cols);
}

/** A coordinate file gives a sparse matrix, in which repeated entries add up, and an array file a dense one. */
export const matrixMarket: TextFormat = {
  recognises: (head) => BANNER.test(head) || FAULTY_BANNER.test(head),
  readText(text) {
    const banner = BANNER.exec(text.head);
    if (!banner) {
      const place = placeAt(text.head, text.head.search(FAULTY_BANNER));
      throw badFile(`a Matrix Market file must start with a line such as ${SAMPLE_BANNER}`, place);
    }
    const scanner = new Scanner(text, placeAt(text.head, banner.index + banner[0].length));
    const header = readHeader(scanner);
    const matrix = header.coordinate ? readCoordinates(scanner, header) : readArray(scanner, header);
    if (scanner.seekContent())
      throw scanner.fault(`the header promises ${header.count} entries, but the file has more`);
    return matrix;
  },
};
