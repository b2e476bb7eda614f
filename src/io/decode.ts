// Turns bytes into text whose lines end in "\n".
import { EigenError } from '../index.js';
import { badFile } from './errors.js';

/** The longest string that V8 holds, less a margin. */
const MAX_CHARACTERS = 2 ** 29 - 32;

const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** Files that people mistake for a matrix file, by their first bytes. */
const FOREIGN_FORMATS = [
  ['PK\x03\x04', 'a zip archive, such as .xlsx or .npz; save the sheet as CSV, or the array with numpy.save'],
  ['\xd0\xcf\x11\xe0', 'an .xls workbook; save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip; unpack it first'],
  ['MATLAB 5', 'a MATLAB file; save the matrix with writematrix or mmwrite'],
  ['\x89HDF', 'an HDF5 file; save the matrix as .npy, Matrix Market or CSV'],
  ['\xff\xfe\0\0', 'in UTF-32; save it as UTF-8'],
  ['\0\0\xfe\xff', 'in UTF-32; save it as UTF-8'],
];

/** `signature` has one character per byte. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, k) => bytes[k] === character.charCodeAt(0));
}

/** Digits in UTF-16 have a zero in every other byte, and other text has none. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let k = 0; k < length; k++) if (bytes[k] === 0) zeros[k % 2]++;
  if (Math.max(...zeros) <= length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
  // Unless they stream, some versions of Node take Windows-1252 for Latin-1, which lacks the dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export interface Decoded {
  text: string;
  /** The bytes were not Unicode, and Windows-1252 was assumed. Digits are the same in every code page. */
  guessed: boolean;
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): Decoded {
  const foreign = FOREIGN_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (foreign) throw badFile(`the file is ${foreign[1]}`);
  if (bytes.length > MAX_CHARACTERS) {
    throw new EigenError('TOO_LARGE', `a text file may have 512 MiB, but this has ${bytes.length} bytes; use .npy`);
  }
  const known = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1] ?? encoding ?? unmarkedUtf16(bytes);
  if (known !== undefined) return { text: decodeAs(bytes, known), guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessed: false };
  } catch {
    return { text: decodeAs(bytes, 'windows-1252'), guessed: true };
  }
}

export function decode(source: Uint8Array | string, encoding: string | undefined): Decoded {
  const { text, guessed } =
    typeof source === 'string' ? { text: source, guessed: false } : decodeBytes(source, encoding);
  if (text.includes('\0')) throw badFile('the file is neither text nor a NumPy .npy file');
  const start = text.search(/[^\ufeff]|$/);
  // DOS programs end a file with Ctrl-Z.
  const body = text.slice(start, text.endsWith('\x1a') ? -1 : undefined);
  return { text: body.includes('\r') ? body.replace(/\r\r?\n|\r/g, '\n') : body, guessed };
}

/** Strings this short die young, so that decoding a file piece by piece takes no memory to speak of. */
const PIECE_BYTES = 1 << 16;

/** A text in pieces of whole lines, of at most `length` characters in all. */
export interface Pieces {
  first: string;
  others: Iterator<string, void>;
  length: number;
}

export function decodeInPieces(source: Uint8Array | string, encoding: string | undefined): Pieces {
  function* pieces(): Generator<string, void> {
    // In UTF-16, which has zeros, the byte 10 need not end a line.
    if (typeof source === 'string' || source.subarray(0, PIECE_BYTES).includes(0))
      return yield decode(source, encoding).text;
    for (let start = 0, end; start < source.length; start = end) {
      end = source.indexOf(10, start + PIECE_BYTES) + 1 || source.length;
      yield decode(source.subarray(start, end), encoding).text;
    }
  }
  const others = pieces();
  return { first: others.next().value ?? '', others, length: source.length };
}
