// A result as a table for people, or as CSV or JSON at full precision.
import type { Labels } from '../io/index.js';
import { partsOf } from '../io/numbers.js';
import { spellLabels } from '../io/table/labels.js';
import type { Flags } from './flags.js';
import type { Text } from './output.js';
import { briefly, lengthOf, printable, valueColumns, vectorSets } from './result-parts.js';
import type { Result } from './solve.js';

export type Format = NonNullable<Flags['format']>;

/** How many characters come before a number's decimal point, or the place where it would be. */
const wholeLength = (number: string): number => number.search(/(?<=.)[.e+-]|$/);

/** Line 0 is the heading. The first column is aligned to the left, and the others on their decimal points. */
function* aligned(lines: number, columns: number, cell: (i: number, j: number) => string): Generator<string> {
  const layouts = Array.from({ length: columns }, (_, j) => {
    let [before, after] = [0, 0];
    for (let i = 1; i < lines; i++) {
      const text = cell(i, j);
      const point = j === 0 ? 0 : wholeLength(text);
      [before, after] = [Math.max(before, point), Math.max(after, text.length - point)];
    }
    return { before, width: Math.max(before + after, cell(0, j).length) };
  });
  for (let i = 0; i < lines; i++) {
    const cells = layouts.map(({ before, width }, j) => {
      const text = cell(i, j);
      return (i === 0 || j === 0 ? text : ' '.repeat(before - wholeLength(text)) + text).padEnd(width);
    });
    yield `${cells.join('  ').trimEnd()}\n`;
  }
}

function* table(result: Result, labels: Labels): Generator<string> {
  const columns = valueColumns(result);
  yield* aligned(lengthOf(result.values) + 1, columns.length + 1, (i, j) => {
    if (j === 0) return i === 0 ? '#' : String(i);
    const [name, data] = columns[j - 1];
    if (i === 0) return name;
    return ['value', 're', 'im'].includes(name) ? String(data[i - 1]) : briefly(data, i - 1);
  });
  for (const { name, vectors, labels: names } of vectorSets(result, labels)) {
    yield '\n';
    yield* aligned(lengthOf(vectors[0]) + 1, vectors.length + 1, (i, j) => {
      if (i === 0) return j === 0 ? '' : `${name} ${j}`;
      return j === 0 ? printable(names?.[i - 1] ?? String(i)) : briefly(vectors[j - 1], i - 1);
    });
  }
}

/** One line for each value, with its vectors after it. A full SVD has more vectors than values. */
function* csv(result: Result, labels: Labels): Generator<string> {
  const columns = valueColumns(result);
  const sets = vectorSets(result, labels).map((set) => {
    const parts = 're' in set.vectors[0] ? [' re', ' im'] : [''];
    return { ...set, parts, length: lengthOf(set.vectors[0]) };
  });
  const names = sets.flatMap(({ name, labels: given, parts, length }) => {
    const stem = (i: number): string => (given && name === 'vector' ? given[i] : `${name} ${given?.[i] ?? i + 1}`);
    return Array.from({ length }, (_, i) => parts.map((part) => stem(i) + part)).flat();
  });
  yield `${[...columns.map(([name]) => name), ...(names.length > 0 ? [spellLabels(names)] : [])].join()}\n`;
  const count = Math.max(lengthOf(result.values), ...sets.map(({ vectors }) => vectors.length));
  for (let k = 0; k < count; k++) {
    yield columns.map(([, data]) => data[k] ?? '').join();
    for (const { vectors, parts, length } of sets) {
      const { re, im } = k < vectors.length ? partsOf(vectors[k]) : { re: undefined, im: undefined };
      if (!re) yield ','.repeat(parts.length * length);
      else for (let i = 0; i < length; i++) yield im ? `,${re[i]},${im[i]}` : `,${re[i]}`;
    }
    yield '\n';
  }
}

/** JSON has no infinity, so that is spelt out as a string. */
function* json(value: unknown): Generator<string> {
  const spell = (x: number): string => (Number.isFinite(x) ? String(x) : `"${x}"`);
  if (typeof value === 'number') yield spell(value);
  else if (typeof value !== 'object' || value === null) yield JSON.stringify(value);
  else if (value instanceof Float64Array) yield `[${Array.from(value, spell).join(', ')}]`;
  else {
    const isList = Array.isArray(value);
    yield isList ? '[' : '{';
    for (const [k, [key, item]] of Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .entries()) {
      yield `${k > 0 ? ', ' : ''}${isList ? '' : `"${key}": `}`;
      yield* json(item);
    }
    yield isList ? ']' : '}';
  }
}

export function* formatResult(result: Result, { rowLabels, colLabels }: Labels, format: Format): Text {
  const labels = vectorSets(result, {}).length > 0 ? { rowLabels, colLabels } : {};
  if (format !== 'json') return yield* (format === 'csv' ? csv : table)(result, labels);
  yield* json({ ...result, ...labels });
  yield '\n';
}

export function formatCount(count: number, format: Format): Text {
  return [{ table: `${count}\n`, csv: `count\n${count}\n`, json: `{"count": ${count}}\n` }[format]];
}
