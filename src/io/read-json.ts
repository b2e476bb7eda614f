// JSON: an array of rows, { re, im } of two such arrays, or one of the library's matrix objects.
import { type Matrix, type QuasiseparableMatrix, quasiseparable } from '../index.js';
import { badFile, blamingFile, placeAt, quote } from './errors.js';
import { checkLabels } from './check-labels.js';
import { shapeOf, toStored } from './stored.js';
import type { FileMatrix } from './types.js';

/** No matrix object nests deeper than { lower: [{ re: [] }] }. */
const MAX_DEPTH = 4;

/** A title in square brackets, or R's "[,1]", starts a table. */
export function isJson(text: string): boolean {
  return /^\s*(\{\s*["'}\w]|\[\s*([[\]{"]|-?[\d.]+\s*[,\]]))/.test(text);
}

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

export function readJson(text: string): FileMatrix {
  const parsed = parse(text) as object;
  if (!Array.isArray(parsed) && !('kind' in parsed) && !('re' in parsed)) {
    throw badFile('the JSON must be an array of rows, { "re": rows, "im": rows }, or a matrix object with a "kind"');
  }
  const stray = Array.isArray(parsed) && !text.includes('{') ? /null|true|false|"[^"]*"/.exec(text) : null;
  if (stray) throw badFile(`${quote(stray[0].replaceAll('"', ''))} is not a JSON number`, placeAt(text, stray.index));
  const value = restoreArrays(parsed, 0) as Matrix;
  return blamingFile(() => {
    const matrix = construct(value);
    return { ...matrix, ...checkLabels(value, shapeOf(matrix)) };
  });
}
