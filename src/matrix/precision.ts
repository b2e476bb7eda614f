// Whether entries came in single precision. The constructors widen them to doubles, and leave a mark.
import { isObject } from '../core/checks.js';

/** The longest way to a list of entries is `upper.re[0]`. */
const DEPTH = 3;

/** Of a matrix as the caller gave it, or a list of its entries. */
export function isSingle(value: unknown, depth = DEPTH): boolean {
  if (value instanceof Float32Array) return true;
  if (!isObject(value) || depth === 0) return false;
  const entries = value[0] ?? value.re ?? value.data ?? value.value ?? value.upper;
  return value.single === true || isSingle(entries, depth - 1);
}

/** The matrix, marked if it was made from such entries. */
export function withPrecision<M extends object>(matrix: M, entries: unknown): M {
  return isSingle(entries) ? { ...matrix, single: true } : matrix;
}
