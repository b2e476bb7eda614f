import { isObject } from '../core/checks.js';

/** What `toPlain` makes of a T. */
export type Plain<T> = T extends ArrayBufferView
  ? number[]
  : T extends object
    ? { [Key in keyof T]: Plain<T[Key]> }
    : T;

/**
 * A copy of a result with ordinary arrays in the place of typed ones, which `JSON.stringify` would write as objects.
 * `guess` and `errorBounds` take it back. JSON itself has no `Infinity`, and writes `null` for it.
 *
 * @example
 * JSON.stringify(toPlain(eigh([[2, 0], [0, 3]]))); // '{"values":[2,3],"vectors":[[1,0],[0,1]]}'
 */
export function toPlain<T>(result: T): Plain<T>;
export function toPlain(result: unknown): unknown {
  if (ArrayBuffer.isView(result)) return Array.from(result as Float64Array);
  if (Array.isArray(result)) return result.map(toPlain);
  if (!isObject(result)) return result;
  return Object.fromEntries(Object.entries(result).map(([key, part]) => [key, toPlain(part)]));
}
