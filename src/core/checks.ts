// Validators for single arguments. Each names the argument, what was expected and what came.
import type { Complex } from './complex.js';
import { badInput, describe } from './errors.js';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return isObject(value) && Number.isInteger(value.length) && (value.length as number) >= 0;
}

export function checkInteger(value: unknown, name: string, least: number, most = Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value + 0;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw badInput(`${name} must be an integer ${range}, but is ${describe(value)}`);
}

export function checkFinite(value: unknown, name: string, least = -Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least) return value;
  const range = least === -Infinity ? '' : ` of at least ${least}`;
  throw badInput(`${name} must be a finite number${range}, but is ${describe(value)}`);
}

/** A number that may be infinite. */
export function checkBound(value: unknown, name: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw badInput(`${name} must be a number, but is ${describe(value)}`);
}

/** A finite number, or `{ re, im }`. */
export function checkComplex(value: unknown, name: string): Complex {
  if (!isObject(value) || !('re' in value)) return { re: checkFinite(value, name), im: 0 };
  return { re: checkFinite(value.re, `${name}.re`), im: checkFinite(value.im, `${name}.im`) };
}

export function checkBoolean(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw badInput(`${name} must be true or false, but is ${describe(value)}`);
}

export function checkFunction<F extends (...parameters: never[]) => unknown>(value: unknown, name: string): F {
  if (typeof value === 'function') return value as F;
  throw badInput(`${name} must be a function, but is ${describe(value)}`);
}

export function checkChoice<T extends string | number>(value: unknown, name: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const list = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice)).join(', ');
  throw badInput(`${name} must be one of ${list}, but is ${describe(value)}`);
}

export function checkPair(value: unknown, name: string, shape: string): [unknown, unknown] {
  if (isArrayLike(value) && value.length === 2) return [value[0], value[1]];
  throw badInput(`${name} must be ${shape}, but is ${describe(value)}`);
}

/** The options that rest on the order of real values. */
const ORDERED = /^(lowest|highest|slice|between)$/;

/** What to do instead, where a mistake in the options shows what was meant. */
function adviceOn(options: unknown, known: readonly string[], key = ''): string {
  const isMatrix = isObject(options) && ['length', 'kind', 're', 'get'].some((mark) => mark in options);
  if (isMatrix && known.includes('b')) return '; pass a second matrix as { b }';
  return ORDERED.test(key) && known.includes('rightmost')
    ? '. Complex values have no order: select by modulus, as smallest does, or use eigh for a symmetric matrix'
    : '';
}

/** An options object, or none, whose keys are all `known`. A key set to `undefined` counts as absent. */
export function checkOptions(options: unknown, verb: string, known: readonly string[]): Record<string, unknown> {
  if (options === undefined) return {};
  if (!isObject(options) || isArrayLike(options)) {
    throw badInput(`the options of ${verb} must be an object, but are ${describe(options)}${adviceOn(options, known)}`);
  }
  for (const key in options) {
    if (!known.includes(key))
      throw badInput(`${verb} has no option '${key}'; it takes ${known.join(', ')}${adviceOn(options, known, key)}`);
  }
  return options;
}
