// Octave's text format: for each variable, lines such as "# name: A" and "# type: matrix", and then its numbers.
import { fillDense } from '../binary/elements.js';
import { Coordinates, checkSparseRoom } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import type { TextFormat, Variable } from '../format.js';
import { type Text, detach } from '../lines.js';
import { parseNumber, whyNotNumber } from '../numbers.js';
import type { FileMatrix } from '../types.js';

const KEYWORD = /^[#%] (name|type|rows|columns|nnz|ndims|size|orient): *(\S.*)/;
const NUMERIC_TYPE = /^(global )?((sparse|float|complex|bool|diagonal|permutation|u?int\d+) )*(matrix|scalar|bool)$/;

interface Entry {
  keywords: Record<string, string | undefined>;
  /** The lines that hold its numbers. */
  first: number;
  last: number;
}

function listEntries(text: Text): Entry[] {
  const entries: Entry[] = [];
  for (const { number, text: line } of text.lines()) {
    const [, key, value] = KEYWORD.exec(line) ?? [];
    if (key === 'name' || (key === 'type' && entries.length === 0)) entries.push({ keywords: {}, first: 0, last: 0 });
    const entry = entries.at(-1);
    if (!entry) continue;
    entry.last = number;
    if (key !== undefined) entry.keywords[key] = detach(value.trim());
    // The line after "ndims" holds the sizes.
    else if (entry.keywords.ndims && !entry.keywords.sizes) entry.keywords.sizes = detach(line.trim());
    else continue;
    entry.first = number + 1;
  }
  return entries;
}

function shapeOf({ type = '', rows = '1', columns = '1', sizes }: Entry['keywords']): [number, number] | undefined {
  const shape = (sizes?.split(/\s+/) ?? [rows, columns]).map(Number);
  return NUMERIC_TYPE.test(type) && shape.length === 2 ? [shape[0], shape[1]] : undefined;
}

/** Hands each number of the entry to `visit`. There must be `count` of them. */
function readNumbers(
  text: Text,
  entry: Entry,
  count: number,
  visit: (k: number, re: number, im: number) => void,
): void {
  const isComplex = entry.keywords.type?.includes('complex');
  let found = 0;
  for (const { number: line, text: content } of text.excerpt(entry.first, entry.last).lines()) {
    if (/^[#%]/.test(content)) continue;
    for (const { 0: field, index } of content.matchAll(/\S+/g)) {
      const { re = NaN, im = 0 } = parseNumber(field) ?? {};
      if (!Number.isFinite(re) || !Number.isFinite(im) || (im !== 0 && !isComplex))
        throw badFile(whyNotNumber(field), { line, column: index + 1 });
      if (found < count) visit(found, re, im);
      found++;
    }
  }
  if (found === count) return;
  const cause = `the header of ${quote(entry.keywords.name ?? '')} promises ${count} numbers, but ${found} follow it`;
  throw badFile(cause, { line: entry.first - 1 });
}

function readEntry(text: Text, entry: Entry, [rows, cols]: [number, number]): FileMatrix {
  const { type = '', nnz, sizes, orient } = entry.keywords;
  const kind = /sparse|diagonal|permutation/.exec(type)?.[0];
  const complex = type.includes('complex');
  const stored = kind === 'sparse' ? Number(nnz) : kind ? Math.min(rows, cols) : rows * cols;
  if (![rows, cols, stored].every((size) => Number.isInteger(size) && size >= 0) || stored > text.length)
    throw badFile('the sizes in the header do not fit the file', { line: entry.first - 1 });
  if (!kind) {
    return fillDense({ rows, cols, complex, byColumn: sizes !== undefined }, ([setRe, setIm]) =>
      readNumbers(text, entry, stored, (k, re, im) => {
        setRe(k, re);
        if (complex) setIm(k, im);
      }),
    );
  }
  checkSparseRoom(rows, cols, stored);
  const entries = new Coordinates(stored, complex);
  const position = [0, 0];
  readNumbers(text, entry, kind === 'sparse' ? 3 * stored : stored, (k, re, im) => {
    if (kind === 'diagonal') entries.add(k, k, re, im);
    else if (kind === 'permutation') entries.add(orient === 'c' ? re - 1 : k, orient === 'c' ? k : re - 1, 1);
    else if (k % 3 < 2) position[k % 3] = re - 1;
    else entries.add(position[0], position[1], re, im);
  });
  return entries.toMatrix(rows, cols);
}

export const octaveText: TextFormat = {
  recognises: (head) =>
    /^[#%] type: [a-z\d_ ]*matrix\n[#%] (rows|nnz): |^[#%] name: .*\n[#%] type: [a-z\d_ ]*(matrix|scalar|string|struct|cell|range|bool|handle)/m.test(
      head,
    ),
  readText: (text) =>
    listEntries(text).flatMap((entry): Variable[] => {
      const { name = '', size } = entry.keywords;
      const shape = shapeOf({ rows: size, columns: size, ...entry.keywords });
      return shape ? [{ name, shape, read: () => readEntry(text, entry, shape) }] : [];
    }),
};
