import { EigenError } from '../index.js';
import { type Bytes, CHUNK_LENGTH, bytesOf, firstBytes, latin1 } from './bytes.js';
import { decode } from './decode.js';
import { asTooLarge, badFile, quote } from './errors.js';
import type { Content } from './format.js';
import { FORMATS } from './formats.js';
import { Text } from './lines.js';
import { withNotes } from './notes.js';
import { checkReadOptions, describe } from './read-options.js';
import { reshape } from './reshape.js';
import type { FileContent, FileMatrix, ReadOptions } from './types.js';
import { chooseVariable } from './variables.js';

/** A fenced transcript in a .tar.gz has four wrappings. An archive can be made that holds itself. */
const MAX_DEPTH = 5;

/** How often a format reads its input is not known beforehand, so each pass covers a share of what is left. */
function meterOf(length: number, onProgress: ReadOptions['onProgress']): (count: number) => void {
  let [passes, reported] = [0, 0];
  return (count) => {
    passes += count / length;
    const fraction = passes / Math.hypot(1, passes);
    if (fraction >= reported + 0.01) onProgress?.((reported = fraction));
  };
}

function textOf(string: string, onRead: (count: number) => void): Text {
  return new Text(function* () {
    for (let at = 0; at < string.length; at += CHUNK_LENGTH) {
      onRead(Math.min(CHUNK_LENGTH, string.length - at));
      yield string.slice(at, at + CHUNK_LENGTH);
    }
  }, string.length);
}

function checkSource(source: unknown, { onProgress }: ReadOptions): Bytes | Text {
  if (typeof source === 'string') return textOf(source, meterOf(source.length, onProgress));
  const wrap = (array: Uint8Array): Bytes => bytesOf(array, meterOf(array.length, onProgress));
  if (ArrayBuffer.isView(source)) return wrap(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  // Unlike instanceof, the tag holds for a buffer from another frame.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(source))) return wrap(new Uint8Array(source as ArrayBuffer));
  const expected = 'the bytes or text of a file, such as await file.arrayBuffer()';
  throw new EigenError('BAD_INPUT', `source must be ${expected}, but is ${describe(source)}`);
}

function codePageNotes(matrix: FileMatrix): string[] {
  const label = [...(matrix.rowLabels ?? []), ...(matrix.colLabels ?? [])].find((text) => /[^ -~\s]/.test(text));
  if (label === undefined) return [];
  return [`the text was taken as Windows-1252; if the label ${quote(label)} is wrong, set encoding (--encoding)`];
}

/** Reads one layer of a file, with the first format that recognises it. */
function readLayer(source: Bytes | Text, options: ReadOptions, onGuess: () => void): [Content, isTable?: boolean] {
  const [bytes, text] =
    source instanceof Text
      ? [undefined, source]
      : [source, new Text(() => decode(source, options.encoding, onGuess), source.length)];
  const signature = bytes ? latin1(firstBytes(bytes, 512)) : '';
  for (const format of FORMATS) {
    if ('readText' in format) {
      if (format.recognises(text.head, options)) return [format.readText(text, options), format.isTable];
    } else if (bytes && format.recognises(signature)) return [format.readBytes(bytes)];
  }
  throw badFile('the file is empty');
}

/** Takes off one wrapping after another, until a matrix is left. */
function unwrap(file: Bytes | Text, options: ReadOptions): FileMatrix {
  const notes: string[] = [];
  let { variable } = options;
  let guessed = false;
  for (let source = file, depth = 0; depth <= MAX_DEPTH; depth++) {
    const [found, isTable] = readLayer(source, options, () => (guessed = true));
    let content = found;
    if (Array.isArray(content)) {
      const choice = chooseVariable(content, variable);
      if (choice.isNamed) variable = undefined;
      notes.push(...choice.notes);
      content = choice.variable.read();
    }
    if (!('kind' in content)) {
      source = content;
      continue;
    }
    if (variable !== undefined) {
      throw badFile(
        `the file holds one matrix, which is not named ${quote(variable)}; leave out variable (--variable)`,
      );
    }
    const matrix = isTable ? content : reshape(content, options);
    return withNotes(matrix, guessed ? [...notes, ...codePageNotes(matrix)] : notes);
  }
  throw badFile(`the file has more than ${MAX_DEPTH} wrappings, one within another; unpack it first`);
}

function isComplex(matrix: FileMatrix): boolean {
  if (matrix.kind === 'dense') return 'im' in matrix.data;
  if (matrix.kind === 'sparse') return 'im' in matrix.value;
  return 'im' in (matrix.kind === 'quasiseparable' ? matrix.p : matrix.diag);
}

/**
 * Reads a matrix from the bytes or text of a file: Matrix Market, Harwell-Boeing, NumPy's and MATLAB's files, CSV and
 * its kin, JSON, or a pasted literal or printout, perhaps in a gzip, tar or zip archive. The content decides the
 * format. What is wrong or ambiguous raises `BAD_FILE`.
 *
 * @example
 * const table = readMatrix(',a,b\na,1,0.5\nb,0.5,1');
 * table.rowLabels; // ['a', 'b']
 * eigvalsh(table); // Float64Array [0.5, 1.5]
 * readMatrix('K = [2 -1; -1 2]\nM = [1 0; 0 3]', { variable: 'M' });
 */
export function readMatrix(source: FileContent, options: ReadOptions & { real: true }): FileMatrix<Float64Array>;
export function readMatrix(source: FileContent, options?: ReadOptions): FileMatrix;
export function readMatrix(source: FileContent, options: ReadOptions = {}): FileMatrix {
  const given = checkReadOptions(options);
  const file = checkSource(source, given);
  try {
    const matrix = unwrap(file, given);
    if (given.real && isComplex(matrix)) throw badFile('the file holds a complex matrix; leave out real to read it');
    given.onProgress?.(1);
    return matrix;
  } catch (error) {
    throw asTooLarge(error, 'the matrix in this file');
  }
}
