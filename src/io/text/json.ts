// JSON objects: { re, im }, the library's matrices, pandas' frames, and arrays of rows by name. Bare arrays are literals.
import { type Matrix, type QuasiseparableMatrix, quasiseparable } from '../../index.js';
import { badFile, blamingFile, placeAt } from '../errors.js';
import { checkLabels } from '../check-labels.js';
import type { Content, TextFormat, Variable } from '../format.js';
import { honourHeader } from '../reshape.js';
import { shapeOf, toStored } from '../stored.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { isFrame, readFrame } from './pandas.js';

/** No matrix object nests deeper than { lower: [{ re: [] }] }. */
const MAX_DEPTH = 4;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Engines word this differently, and not all give the position.
    const { message } = error as Error;
    const position = Number(
      /position (\d+)/.exec(message)?.[1] ?? text.search(/NaN|-?Infinity|(?<=,\s{0,80})[\]},]|$/),
    );
    const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '').replace(/\p{Cc}/gu, '?');
    throw badFile(`this is not valid JSON (${cause})`, placeAt(text, position));
  }
}

/** `JSON.stringify` writes a typed array as { "0": …, "1": … }; this makes arrays of those again. */
function restoreArrays(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => restoreArrays(item, depth + 1));
  const entries = Object.entries(value);
  if (entries.every(([key, item], k) => key === String(k) && typeof item !== 'object')) return Object.values(value);
  // A length that no entries back could ask for any amount of memory.
  if ('length' in value) throw badFile('the JSON has an object with a length where an array belongs');
  return Object.fromEntries(entries.map(([key, item]) => [key, restoreArrays(item, depth + 1)]));
}

function construct(value: Matrix): FileMatrix {
  if (!('kind' in value) || value.kind !== 'quasiseparable') return toStored(value);
  const { diag, p, q, transition } = value as QuasiseparableMatrix;
  return quasiseparable({ diag, p, q, transition });
}

function readObject(parsed: unknown): FileMatrix {
  const value = restoreArrays(parsed, 0) as Matrix;
  return blamingFile(() => {
    const matrix = construct(value);
    return { ...matrix, ...checkLabels(value, shapeOf(matrix)) };
  });
}

function isMatrixObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { kind, re } = value as Record<string, unknown>;
  // A data frame may have a column named "re", but its cells are numbers and not rows.
  return typeof kind === 'string' || (re !== undefined && typeof Object.values(re ?? {})[0] !== 'number');
}

/** The members that are matrices, as in { "K": rows, "M": rows }. */
function listMembers(parsed: object): Variable[] {
  return Object.entries(parsed).flatMap(([name, value]): Variable[] => {
    const read = (): FileMatrix => readObject(value);
    if (Array.isArray(value) && Array.isArray(value[0]))
      return [{ name, shape: [value.length, value[0].length], read }];
    return isMatrixObject(value) ? [{ name, read }] : [];
  });
}

/** pandas can write one record on each line, with no array around them. */
const joinRecords = (text: string): string =>
  /^\s*\{.*\}\n\{/.test(text) ? `[${text.replace(/\}\n\{/g, '},\n{')}]` : text;

function readJson(source: string, options: ReadOptions): Content {
  const text = joinRecords(source);
  const parsed = parse(text) as object;
  // `JSON.stringify` writes rows that are typed arrays as records with the keys 0, 1, 2 and so on.
  const isRows =
    Array.isArray(parsed) && parsed.every((row) => Object.keys(row ?? {}).every((key, k) => key === String(k)));
  if (isRows || isMatrixObject(parsed)) return readObject(parsed);
  const members = 'columns' in parsed || Array.isArray(parsed) ? [] : listMembers(parsed);
  if (members.length > 0) return members;
  if (isFrame(parsed)) return honourHeader(readFrame(text), options);
  const kinds =
    'an array of rows, { "re": rows, "im": rows }, a data frame of pandas, or a matrix object with a "kind"';
  throw badFile(`the JSON must be ${kinds}`);
}

export const json: TextFormat = {
  recognises: (head) => /^\s*(\[\s*)?\{\s*(["'}]|[A-Za-z_]\w*\s*:)/.test(head),
  readText: (text, options) => readJson(text.whole(), options),
};
