// Copies an argument into plain data that a worker can be sent. The copy is made at the call, so the caller may change
// or reuse its arrays at once. It judges nothing that the verb can: errors have the same words as without a pool.
import { isArrayLike } from '../core/checks.js';
import { toEntries } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import { checkRowsFit, publicDense } from '../matrix/dense.js';
import { readForeign } from '../matrix/foreign.js';
import { copyFinite } from '../matrix/numbers.js';
import { withPrecision } from '../matrix/precision.js';
import { checkFits } from '../runtime/memory.js';

/** The deepest argument is `options.b.lower[k].re[i]`. What lies well below that is no part of a matrix. */
const MAX_DEPTH = 6;
/** Longer lists of numbers travel as typed arrays. */
const SHORT = 16;

function copyList(list: ArrayLike<unknown>, name: string, depth: number): unknown {
  checkFits(list.length, `${name}, of length ${list.length},`);
  if (list instanceof Float64Array) return new Float64Array(list);
  if (list instanceof Float32Array) return new Float32Array(list);
  if (list instanceof Int32Array) return new Int32Array(list);
  if (list.length > SHORT && typeof list[0] === 'number') {
    const numbers = new Float64Array(list.length);
    if (copyFinite(list, numbers, 0) < 0) return numbers;
  }
  if (isArrayLike(list[0])) checkRowsFit(list.length, list[0].length);
  const copy: unknown[] = [];
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    copy.push(typeof item === 'number' ? item : snapshot(item, `${name}[${i}]`, depth + 1));
  }
  return copy;
}

function copyForeign(value: Record<string, unknown>, name: string): unknown {
  const matrix = readForeign(value, name);
  if (matrix?.kind !== 'sparse') return matrix && withPrecision(publicDense(matrix), value);
  const { kind, rows, cols, rowStart, col } = matrix;
  return { kind, rows, cols, rowStart, col, value: toEntries(matrix.value) };
}

export function snapshot(value: unknown, name: string, depth = 0): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') {
    throw badInput(`${name} is ${describe(value)}, which cannot be sent to a worker`);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw badInput(`${name} is nested too deeply for a matrix; does it contain itself?`);
  const object = value as Record<string, unknown>;
  if (object.kind === 'operator') {
    throw badInput(
      `${name} is an operator, whose functions cannot be sent to a worker; ` +
        'pass its entries with sparse() or banded(), or call the library inside a worker of your own',
    );
  }
  const foreign = copyForeign(object, name);
  if (foreign) return foreign;
  if (isArrayLike(value)) return copyList(value, name, depth);
  const entries = Object.entries(object);
  return Object.fromEntries(entries.map(([key, item]) => [key, snapshot(item, `${name}.${key}`, depth + 1)]));
}
