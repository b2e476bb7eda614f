import { EigenError } from '../index.js';
import { isUtf8 } from './decode.js';
import type { ReadOptions } from './types.js';

const FLAG = { expected: 'true or false', accepts: (value: unknown): boolean => typeof value === 'boolean' };
const RULES: Record<keyof ReadOptions, typeof FLAG> = {
  tridiagonal: FLAG,
  bidiagonal: FLAG,
  header: FLAG,
  rowLabels: FLAG,
  delimiter: {
    expected: 'one character that is no part of a number or a quote',
    accepts: (value) => typeof value === 'string' && /^[^\d"\r\n\ufeff.+-]$/.test(value),
  },
  decimal: { expected: "'.' or ','", accepts: (value) => value === '.' || value === ',' },
  encoding: { expected: "a name such as 'windows-1251'", accepts: isEncoding },
  layout: {
    expected: "'table', 'triplets' or 'edges'",
    accepts: (value) => value === 'table' || value === 'triplets' || value === 'edges',
  },
  directed: FLAG,
  real: FLAG,
  variable: { expected: 'a name', accepts: (value) => typeof value === 'string' && value !== '' },
  onProgress: { expected: 'a function', accepts: (value) => typeof value === 'function' },
};

function isEncoding(value: unknown): boolean {
  try {
    return typeof value === 'string' && (isUtf8(value) || new TextDecoder(value).encoding !== '');
  } catch {
    return false;
  }
}

/** A short account of an argument, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null
    ? Array.isArray(value)
      ? 'an array'
      : 'an object'
    : String(value);
}

export function checkReadOptions(options: unknown): ReadOptions {
  const refuse = (message: string): EigenError => new EigenError('BAD_INPUT', message);
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw refuse(`the options of readMatrix must be an object, but are ${describe(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, key)) {
      throw refuse(`readMatrix has no option '${key}'; it takes ${Object.keys(RULES).join(', ')}`);
    }
    const { expected, accepts } = RULES[key as keyof ReadOptions];
    if (value !== undefined && !accepts(value)) throw refuse(`${key} must be ${expected}, but is ${describe(value)}`);
  }
  const { tridiagonal, bidiagonal, layout = 'table', directed } = options as ReadOptions;
  if (tridiagonal && bidiagonal) throw refuse('tridiagonal and bidiagonal exclude each other');
  if ((tridiagonal || bidiagonal) && layout !== 'table')
    throw refuse(
      `${tridiagonal ? 'tridiagonal' : 'bidiagonal'} does not go with layout: '${layout}' (--layout ${layout})`,
    );
  if (directed && layout !== 'edges' && (options as ReadOptions).layout !== undefined)
    throw refuse("directed needs layout: 'edges' (--layout edges)");
  return directed ? { ...options, layout: 'edges' } : options;
}
