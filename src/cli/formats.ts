// A result as a table for people, or as CSV, TSV or JSON at full precision.
import type { Explanation } from '../index.js';
import type { Labels } from '../io/index.js';
import { partsOf } from '../io/numbers.js';
import { spellLabels } from '../io/table/labels.js';
import type { Flags } from './flags.js';
import { PAUSE, type Text } from './output.js';
import type { Progress } from './progress.js';
import { briefly, lengthOf, printable, valueColumns, vectorSets } from './result-parts.js';
import type { Result } from './result.js';

export type Format = NonNullable<Flags['format']>;

export interface Presentation {
  format: Format;
  labels: Labels;
  /** Of a column of real values. */
  heading: string;
  onProgress?: Progress;
}

/** Hears that so many more numbers have been spelt. */
type Count = (numbers: number) => void;

/** How many characters come before a number's decimal point, or the place where it would be. */
const wholeLength = (number: string): number => number.search(/(?<=.)[.e+-]|$/);

/** Line 0 is the heading. The first column is aligned to the left, and the others on their decimal points. */
function* aligned(
  lines: number,
  columns: number,
  cell: (i: number, j: number) => string,
  count: Count,
): Generator<string> {
  const layouts: { before: number; width: number }[] = [];
  // Each number is spelt twice: to measure it, and to write it.
  for (let j = 0; j < columns; j++) {
    let [before, after] = [0, 0];
    for (let i = 1; i < lines; i++) {
      const text = cell(i, j);
      const point = j === 0 ? 0 : wholeLength(text);
      [before, after] = [Math.max(before, point), Math.max(after, text.length - point)];
    }
    layouts.push({ before, width: Math.max(before + after, cell(0, j).length) });
    if (j > 0) count((lines - 1) / 2);
    yield PAUSE;
  }
  for (let i = 0; i < lines; i++) {
    const cells = layouts.map(({ before, width }, j) => {
      const text = cell(i, j);
      return (i === 0 || j === 0 ? text : ' '.repeat(before - wholeLength(text)) + text).padEnd(width);
    });
    if (i > 0) count((columns - 1) / 2);
    yield `${cells.join('  ').trimEnd()}\n`;
  }
}

function* table(result: Result, { labels, heading }: Presentation, count: Count): Generator<string> {
  const columns = valueColumns(result, heading);
  yield* aligned(
    lengthOf(result.values) + 1,
    columns.length + 1,
    (i, j) => {
      if (j === 0) return i === 0 ? '#' : String(i);
      const [name, data] = columns[j - 1];
      if (i === 0) return name;
      return [heading, 're', 'im'].includes(name) ? String(data[i - 1]) : briefly(data, i - 1);
    },
    count,
  );
  for (const { name, vectors, labels: names } of vectorSets(result, labels)) {
    yield '\n';
    yield* aligned(
      lengthOf(vectors[0]) + 1,
      vectors.length + 1,
      (i, j) => {
        if (i === 0) return j === 0 ? '' : `${name} ${j}`;
        return j === 0 ? printable(names?.[i - 1] ?? String(i)) : briefly(vectors[j - 1], i - 1);
      },
      count,
    );
  }
}

/** One line for each value, with its vectors after it. A full SVD has more vectors than values. */
function* delimited(result: Result, { labels, heading, format }: Presentation, count: Count): Generator<string> {
  const mark = format === 'tsv' ? '\t' : ',';
  const columns = valueColumns(result, heading);
  const sets = vectorSets(result, labels).map((set) => {
    const parts = 're' in set.vectors[0] ? [' re', ' im'] : [''];
    return { ...set, parts, length: lengthOf(set.vectors[0]) };
  });
  const names = sets.flatMap(({ name, labels: given, parts, length }) => {
    const stem = (i: number): string => (given && name === 'vector' ? given[i] : `${name} ${given?.[i] ?? i + 1}`);
    return Array.from({ length }, (_, i) => parts.map((part) => stem(i) + part)).flat();
  });
  yield `${[...columns.map(([name]) => name), ...(names.length > 0 ? [spellLabels(names, mark)] : [])].join(mark)}\n`;
  const lines = Math.max(lengthOf(result.values), ...sets.map(({ vectors }) => vectors.length));
  for (let k = 0; k < lines; k++) {
    count(k < lengthOf(result.values) ? columns.length : 0);
    yield columns.map(([, data]) => data[k] ?? '').join(mark);
    for (const { vectors, parts, length } of sets) {
      const { re, im } = k < vectors.length ? partsOf(vectors[k]) : { re: undefined, im: undefined };
      if (!re) yield mark.repeat(parts.length * length);
      else for (let i = 0; i < length; i++) yield im ? `${mark}${re[i]}${mark}${im[i]}` : `${mark}${re[i]}`;
      count(re ? length : 0);
    }
    yield '\n';
  }
}

/** JSON has no infinity, so that is spelt out as a string. */
function* json(value: unknown, count: Count): Generator<string> {
  const spell = (x: number): string => (Number.isFinite(x) ? String(x) : `"${x}"`);
  if (typeof value === 'number') yield spell(value);
  else if (typeof value !== 'object' || value === null) yield JSON.stringify(value);
  else if (value instanceof Float64Array) {
    count(value.length);
    yield `[${Array.from(value, spell).join(', ')}]`;
  } else {
    const isList = Array.isArray(value);
    yield isList ? '[' : '{';
    for (const [k, [key, item]] of Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .entries()) {
      yield `${k > 0 ? ', ' : ''}${isList ? '' : `"${key}": `}`;
      yield* json(item, key === 'im' ? () => {} : count);
    }
    yield isList ? ']' : '}';
  }
}

function counterOf(result: Result, onProgress: Progress | undefined): Count {
  const lists = [
    ...valueColumns(result, '').map(([, data]) => data),
    ...vectorSets(result, {}).flatMap(({ vectors }) => vectors),
  ];
  const total = lists.reduce((sum, list) => sum + lengthOf(list), 0);
  let done = 0;
  return (numbers) => onProgress?.(Math.min((done += numbers) / (total || 1), 1));
}

export function* formatResult(result: Result, presentation: Presentation): Text {
  const { format, labels, onProgress } = presentation;
  const count = counterOf(result, onProgress);
  if (format !== 'json') return yield* (format === 'table' ? table : delimited)(result, presentation, count);
  const { rowLabels, colLabels } = vectorSets(result, {}).length > 0 ? labels : ({} as Labels);
  yield* json({ ...result, rowLabels, colLabels }, count);
  yield '\n';
}

export function formatCount(count: number, format: Format): Text {
  return [format === 'json' ? `{"count": ${count}}\n` : `${format === 'table' ? '' : 'count\n'}${count}\n`];
}

export function formatExplanation(explanation: Explanation, format: Format): Text {
  if (format === 'json') return [`${JSON.stringify(explanation)}\n`];
  const fields = Object.entries(explanation);
  if (format === 'table') return fields.map(([name, value]) => `${name.padEnd(11)}${value}\n`);
  const delimiter = format === 'csv' ? ',' : '\t';
  // The reason has commas, but no quotation marks.
  const cells = fields.map(([name, value]) => (name === 'reason' && format === 'csv' ? `"${value}"` : value));
  return [Object.keys(explanation), cells].map((line) => `${line.join(delimiter)}\n`);
}
