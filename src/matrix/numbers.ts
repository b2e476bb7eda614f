// Reads the lists of numbers that matrices are made of.
import { isArrayLike, isObject } from '../core/checks.js';
import { type ComplexArray, type Numbers, toComplexArray } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import { checkFits } from '../runtime/memory.js';

export function checkList(value: unknown, name: string): ArrayLike<unknown> {
  if (isArrayLike(value)) return value;
  throw badInput(`${name} must be an array of numbers, but is ${describe(value)}`);
}

export function badEntry(name: string, value: unknown): Error {
  const advice = isComplexPair(value) ? '; give complex entries as { re, im } of two whole arrays' : '';
  return badInput(`${name} is ${describe(value)}, but every entry must be a finite number${advice}`);
}

/** Copies a list into `target` from `start` on. Returns the position of the first bad entry, or −1. */
export function copyFinite(list: ArrayLike<unknown>, target: Float64Array, start: number): number {
  for (let i = 0; i < list.length; i++) {
    const x = list[i];
    if (typeof x !== 'number' || x - x !== 0) return i;
    target[start + i] = x;
  }
  return -1;
}

/** The position of the first entry that is NaN or infinite, or −1. */
export function findNonFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) return i;
  return -1;
}

/** A list of finite numbers. A Float64Array is passed through, not copied. */
export function readReals(value: unknown, name: string): Float64Array {
  const list = checkList(value, name);
  checkFits(list.length, `${name}, of length ${list.length},`);
  const reals = list instanceof Float64Array ? list : new Float64Array(list.length);
  const bad = reals === list ? findNonFinite(reals) : copyFinite(list, reals, 0);
  if (bad >= 0) throw badEntry(`${name}[${bad}]`, list[bad]);
  return reals;
}

export function isComplexPair(value: unknown): value is { re: unknown; im: unknown } {
  return isObject(value) && 're' in value;
}

/** A real list or `{ re, im }`. With `length`, it must have that many entries, for the `reason` given. */
export function readNumbers(value: unknown, name: string, length?: number, reason?: string): Numbers {
  const complex = isComplexPair(value);
  const re = complex ? readReals(value.re, `${name}.re`) : readReals(value, name);
  const im = complex ? readReals(value.im, `${name}.im`) : undefined;
  if (im && im.length !== re.length) {
    throw badInput(`${name}.re has length ${re.length} and ${name}.im has length ${im.length}; they must be equal`);
  }
  if (length !== undefined && re.length !== length) {
    throw badInput(`${name} must have length ${length}${reason ? ` (${reason})` : ''}, but has length ${re.length}`);
  }
  return { re, im };
}

/** If any part is complex, gives the others a zero imaginary part, in place. Returns whether they are complex. */
export function unifyParts(parts: Numbers[]): boolean {
  const complex = parts.some((part) => part.im);
  if (complex) for (const part of parts) part.im = toComplexArray(part).im;
  return complex;
}

/** Entries near the top of the range can have eigenvalues beyond it. */
export function checkRepresentable(values: Float64Array): void {
  if (findNonFinite(values) >= 0) throw badInput('a result exceeds the largest double, 1.8e308; scale the matrix down');
}

/** Refuses values that overflowed. Those of a pencil may be infinite. */
export function checkValues({ re, im }: ComplexArray, pencil: boolean): void {
  checkRepresentable(pencil ? re.filter((x) => x !== Infinity) : re);
  checkRepresentable(im);
}
