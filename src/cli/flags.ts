// The flags, and how the text of each becomes a value.
import { parseArgs } from 'node:util';
import type { Complex, Method } from '../index.js';
import { parseComplex, parseReal } from '../io/numbers.js';
import { UsageError } from './errors.js';

/** `read` gives undefined for text that is not what is `expected`. */
interface Value<T> {
  expected: string;
  read(text: string): T | undefined;
}

function readBound(text: string): number {
  return /^[+-]?inf(inity)?$/i.test(text) ? (text.startsWith('-') ? -Infinity : Infinity) : parseReal(text);
}

function number(expected: string, accepts: (x: number) => boolean): Value<number> {
  return { expected, read: (text) => [readBound(text)].find(accepts) };
}

function range(expected: string, end: Value<number>): Value<[number, number]> {
  const read = (text: string): [number, number] | undefined => {
    const [low, high, ...more] = text.split(/[,:]/).map((part) => end.read(part.trim()));
    return low !== undefined && high !== undefined && low <= high && more.length === 0 ? [low, high] : undefined;
  };
  return { expected, read };
}

function choice<T extends string>(choices: T[]): Value<T> {
  return { expected: `one of ${choices.join(', ')}`, read: (text) => choices.find((name) => name === text) };
}

/** The methods that only one of the two eigenvalue solvers has. */
export const SYMMETRIC_METHODS: Method[] = ['ql', 'bisection', 'divide-and-conquer', 'jacobi', 'lanczos'];
export const GENERAL_METHODS: Method[] = ['qr', 'split-and-merge', 'arnoldi', 'two-sided-lanczos'];

const COUNT = number('a whole number', (x) => Number.isInteger(x) && x >= 0);
const BOUND = number('a number', (x) => !Number.isNaN(x));
const FILE: Value<string> = { expected: 'a file name', read: (text) => text || undefined };
const NAME: Value<string> = { ...FILE, expected: 'the name of a matrix in the file' };
const POINT: Value<number | Complex> = {
  expected: 'a finite number, such as -1.5 or 2+3i',
  read: (text) => parseComplex(text) ?? [parseReal(text)].find(Number.isFinite),
};

const VALUES = {
  lowest: COUNT,
  highest: COUNT,
  largest: COUNT,
  rightmost: COUNT,
  nearest: COUNT,
  to: POINT,
  between: range('two numbers in order, such as -1 2.5', BOUND),
  slice: range('two positions in order, such as 0 10', COUNT),
  countBelow: BOUND,
  b: FILE,
  guess: FILE,
  method: choice<Method>(['auto', ...SYMMETRIC_METHODS, ...GENERAL_METHODS, 'subspace', 'power']),
  tolerance: number('a number of at least 0', (x) => Number.isFinite(x) && x >= 0),
  maxIterations: number('a whole number of at least 1', (x) => Number.isInteger(x) && x >= 1),
  threads: number('a whole number from 1 to 256', (x) => Number.isInteger(x) && x >= 1 && x <= 256),
  format: choice(['table', 'csv', 'tsv', 'json']),
  out: FILE,
  plot: { expected: 'a file name ending in .svg', read: (text: string) => (/\.svg$/i.test(text) ? text : undefined) },
  delimiter: {
    expected: 'one character, tab or space',
    read: (text: string) => (/^(tab|\\t)$/.test(text) ? '\t' : text === 'space' ? ' ' : text),
  },
  decimal: choice(['.', ',']),
  encoding: { expected: 'a name such as windows-1251', read: (text: string) => text },
  layout: choice(['table', 'triplets', 'edges']),
  variable: NAME,
  bVariable: NAME,
};
const SWITCHES = [
  'vectors',
  'left',
  'full',
  'svd',
  'bounds',
  'explain',
  'nonNormal',
  'tridiagonal',
  'bidiagonal',
  'directed',
  'laplacian',
  'help',
  'version',
] as const;
/** These have a --no- form. */
const TOGGLES = ['header', 'rowLabels', 'balance'] as const;

export type Flags = { [Key in keyof typeof VALUES]?: ReturnType<(typeof VALUES)[Key]['read']> } & {
  [Key in (typeof SWITCHES | typeof TOGGLES)[number]]?: boolean;
};

export const flagName = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Makes one argument of `--between -1 2`, since a flag can have only one. */
function joinRanges(args: string[]): string[] {
  const joined = [...args];
  for (let k = 0; k + 2 < joined.length && joined[k] !== '--'; k++) {
    const ends = joined.slice(k + 1, k + 3);
    const isRange = /^--(between|slice)$/.test(joined[k]) && ends.every((end) => BOUND.read(end) !== undefined);
    if (isRange) joined.splice(k + 1, 2, ends.join());
  }
  return joined;
}

function readFlag(name: string, text: string | undefined): [key: string, value: unknown] {
  const valued = Object.entries<Value<unknown>>(VALUES).find(([key]) => flagName(key) === name);
  if (valued) {
    const [key, { expected, read }] = valued;
    if (text === undefined || text.startsWith('--')) throw new UsageError(`${name} needs ${expected}`);
    const value = read(text);
    if (value === undefined) throw new UsageError(`${name} needs ${expected}, but got '${text}'`);
    return [key, value];
  }
  const on = [...SWITCHES, ...TOGGLES].find((key) => flagName(key) === name);
  const key = on ?? TOGGLES.find((key) => flagName(`no-${key}`) === name);
  if (!key) throw new UsageError(`there is no flag ${name}`);
  if (text !== undefined) throw new UsageError(`${name} takes no value`);
  return [key, on !== undefined];
}

export function parseFlags(args: string[]): { flags: Flags; files: string[] } {
  const options = Object.fromEntries(
    Object.keys(VALUES).map((key) => [flagName(key).slice(2), { type: 'string' as const }]),
  );
  // Strict parsing would refuse negative numbers as values.
  const { tokens, positionals } = parseArgs({ args: joinRanges(args), options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const [key, value] = readFlag(token.rawName === '-h' ? '--help' : token.rawName, token.value);
    if (key in flags) throw new UsageError(`${flagName(key)} is given twice`);
    flags[key] = value;
  }
  return { flags, files: positionals };
}
