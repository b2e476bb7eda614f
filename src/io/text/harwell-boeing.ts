// Harwell-Boeing and Rutherford-Boeing: four or five lines of header, then pointers to the columns, row indices and
// values, each in the fixed fields of a Fortran format.
import type { Sink } from '../binary/elements.js';
import { Coordinates, SYMMETRIES, type Symmetry, checkSparseRoom, diagonalFault, pointerSink } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { Line, Text } from '../lines.js';
import { parseReal, whyNotNumber } from '../numbers.js';
import type { FileMatrix } from '../types.js';

/** A title, counts of lines, the type with the sizes, and the first format. */
const HEADER = /^.*\n[ \d]+\n *([rcipq][suhzr][ae]) +(\d+) +(\d+) +(\d+)[ \d]*\n *\(/i;
/** The second letter of the type. */
const SYMMETRY: Record<string, Symmetry | undefined> = { s: 'symmetric', h: 'hermitian', z: 'skew-symmetric' };

interface Fields {
  perLine: number;
  width: number;
  /** How many digits are decimals in a field with no point. */
  decimals: number;
  /** The power of ten that divides a field with no exponent. */
  scale: number;
}

/** Such as (16I5), (1P,4E20.12) or (3(1PD25.16)). */
function parseFormat(format = ''): Fields {
  const plain = format.replace(/\s/g, '');
  const scale = /(-?\d+)P/i.exec(plain)?.[1] ?? 0;
  const descriptor = plain.replace(/-?\d+P,?/i, '').replace(/[()]/g, '');
  const match = /^(\d*)(I|F|D|G|E[SN]?)([1-9]\d*)(?:\.(\d+))?(?:E\d+)?$/i.exec(descriptor);
  if (!match) throw badFile(`${quote(format)} is not a Fortran format such as (16I5) or (4E20.12)`, { line: 4 });
  const isInteger = /i/i.test(match[2]);
  const [decimals, power] = isInteger ? [0, 0] : [Number(match[4] ?? 0), Number(scale)];
  return { perLine: Number(match[1]) || 1, width: Number(match[3]), decimals, scale: power };
}

/** Fortran's rules for input: blanks do not count, and an exponent needs no letter if it has a sign. */
function parseField(field: string, { decimals, scale }: Fields): number {
  const [, digits, lettered, signed] =
    /^([+-]?[\d.]+)(?:[edq]([+-]?\d+)|([+-]\d+))?$/i.exec(field.replaceAll(' ', '')) ?? [];
  if (digits === undefined) return NaN;
  return parseReal(`${digits}e${Number(lettered ?? signed ?? -scale) - (digits.includes('.') ? 0 : decimals)}`);
}

function readSection(lines: Iterator<Line, void>, format: string, count: number, sink: Sink): void {
  if (count === 0) return;
  const fields = parseFormat(format);
  const { perLine, width } = fields;
  for (let done = 0; done < count;) {
    const { value: line } = lines.next();
    if (!line)
      throw badFile(
        `the header promises ${count} numbers in the format ${quote(format)}, but the file ends after ${done}`,
      );
    const wanted = Math.min(perLine, count - done);
    // SciPy's fields are narrower than it declares, so blanks decide where they set apart as many as are due.
    const words = line.text.trim().split(/\s+/, wanted + 1);
    const areApart = words.length === wanted && words.every(({ length }) => length <= width);
    const isShort = !areApart && line.text.trimEnd().length <= (wanted - 1) * width;
    // Fields end at their right edge, so a last line that stops before it has lost digits.
    if (isShort || (line.end === '' && line.text.length < wanted * (width - 1)))
      throw badFile(`the line is too short for ${wanted} numbers in the format ${quote(format)}`, {
        line: line.number,
      });
    for (let k = 0; k < wanted; k++) {
      const field = areApart ? words[k] : line.text.slice(k * width, (k + 1) * width);
      const x = parseField(field, fields);
      if (!Number.isFinite(x)) throw badFile(whyNotNumber(field.trim()), { line: line.number, column: k * width + 1 });
      sink(done++, x);
    }
  }
}

function readText(text: Text): FileMatrix {
  const [, type, ...sizes] = HEADER.exec(text.head) as RegExpExecArray;
  const [field, shape, storage] = type.toLowerCase();
  const [rows, cols, count] = sizes.map(Number);
  const refuse = (cause: string): Error => badFile(cause, { line: 3 });
  if (storage === 'e') throw refuse('the file holds unassembled finite elements, and only assembled matrices are read');
  if (field === 'q') throw refuse('the file holds a pattern whose values are in another file');
  const symmetry = SYMMETRY[shape] ?? 'general';
  const signs = SYMMETRIES[symmetry];
  if (signs && rows !== cols) throw refuse(`a ${symmetry} matrix must be square, but this is ${rows}×${cols}`);
  if (cols + count > text.length)
    throw refuse(`the header promises ${count} entries, but the file is too short to hold them`);
  checkSparseRoom(rows, cols, signs ? 2 * count : count);

  const lines = text.lines();
  const [, counts, , formats] = Array.from({ length: 4 }, () => lines.next().value?.text ?? '');
  // A fifth count is that of the lines of right-hand sides, which have a line in the header too.
  if (Number(counts.trim().split(/ +/)[4]) > 0) lines.next();
  const [pointerFormat, indexFormat, valueFormat] = formats.slice(0, 200).match(/\((?:[^()]|\([^()]*\))*\)/g) ?? [''];
  const entries = new Coordinates(signs ? 2 * count : count, field === 'c');
  const { row, col, re, im } = entries;
  const setPointer = pointerSink(col, count, cols);
  readSection(lines, pointerFormat, cols + 1, (k, pointer) => setPointer(k, pointer - 1));
  readSection(lines, indexFormat, count, (k, i) => {
    if (!Number.isInteger(i) || i < 1 || i > rows)
      throw badFile(`the row of entry ${k + 1} must be from 1 to ${rows}, but is ${i}`);
    entries.add(i - 1, col[k], 1);
  });
  if (im) readSection(lines, valueFormat, 2 * count, (k, x) => void ((k % 2 ? im : re)[k >> 1] = x));
  else if (field !== 'p') readSection(lines, valueFormat, count, (k, x) => void (re[k] = x));
  if (!signs) return entries.toMatrix(rows, cols);

  for (let k = 0; k < count; k++) {
    const fault = row[k] === col[k] && diagonalFault(symmetry, re[k], im?.[k] ?? 0);
    if (fault) throw refuse(fault);
  }
  if (entries.listsMirrors(rows)) throw refuse(`a ${symmetry} file lists one triangle, but this has entries of both`);
  entries.mirror(signs);
  return entries.toMatrix(rows, cols);
}

export const harwellBoeing: TextFormat = { recognises: (head) => HEADER.test(head), readText };
