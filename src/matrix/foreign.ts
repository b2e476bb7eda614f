// Matrix objects of other libraries, recognised by their methods so that none of them is a dependency.
import { checkInteger, isObject } from '../core/checks.js';
import { badInput } from '../core/errors.js';
import type { Dense, Sparse } from './checked.js';
import { checkDenseFits, denseOf } from './dense.js';
import { badEntry } from './numbers.js';
import { readSparse } from './sparse.js';

type Getter = (row: number, column: number) => unknown;

interface MathjsMatrix {
  size(): number[];
  storage(): string;
  valueOf(): unknown[][];
  toJSON(): { values?: unknown };
  forEach(visit: (value: unknown, index: number[]) => void, skipZeros: boolean): void;
}

function twoDimensions(shape: number[], name: string): number[] {
  if (shape.length !== 2) throw badInput(`${name} must have 2 dimensions, but has ${shape.length}`);
  return shape.map((length, k) => checkInteger(length, `dimension ${k} of ${name}`, 0));
}

/** Entries are numbers, or complex numbers `{ re, im }` as mathjs has them. `nameAt` names one for a message. */
function readByGetter(rows: number, cols: number, get: Getter, nameAt: (i: number, j: number) => string): Dense {
  checkDenseFits(rows, cols, false);
  const re = new Float64Array(rows * cols);
  let im: Float64Array | undefined;
  const finite = (x: unknown, i: number, j: number): number => {
    if (typeof x === 'number' && Number.isFinite(x)) return x;
    throw badEntry(nameAt(i, j), x);
  };
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const entry = get(i, j);
      const complex = isObject(entry) && 're' in entry;
      re[i * cols + j] = finite(complex ? entry.re : entry, i, j);
      if (complex) (im ??= new Float64Array(re.length))[i * cols + j] = finite(entry.im, i, j);
    }
  }
  return denseOf(rows, cols, { re, im });
}

function readGrid(shape: number[], get: Getter, name: string): Dense {
  const [rows, cols] = twoDimensions(shape, name);
  return readByGetter(rows, cols, get, (i, j) => `${name}[${i}][${j}]`);
}

function readMathjs(matrix: MathjsMatrix, name: string): Dense | Sparse {
  if (matrix.storage() !== 'sparse') {
    const entries = matrix.valueOf();
    return readGrid(matrix.size(), (i, j) => entries[i][j], name);
  }
  const [rows, cols] = twoDimensions(matrix.size(), name);
  if (!matrix.toJSON().values) throw badInput(`${name} is a pattern, and has no values`);
  const row: number[] = [];
  const col: number[] = [];
  const entries: unknown[] = [];
  matrix.forEach((entry, [i, j]) => {
    row.push(i);
    col.push(j);
    entries.push(entry);
  }, true);
  const { re, im } = readByGetter(
    1,
    entries.length,
    (_, k) => entries[k],
    (_, k) => `${name}[${row[k]}][${col[k]}]`,
  ).data;
  return readSparse(rows, cols, { row, col, value: im ? { re, im } : re }, `${name}.`);
}

/** The entries of an ml-matrix, mathjs or ndarray object, or undefined for anything else. */
export function readForeign(value: Record<string, unknown>, name: string): Dense | Sparse | undefined {
  if (typeof value.get !== 'function') return undefined;
  if (typeof value.size === 'function' && typeof value.storage === 'function') {
    return readMathjs(value as unknown as MathjsMatrix, name);
  }
  const get = (value.get as Getter).bind(value);
  if (typeof value.rows === 'number' && typeof value.columns === 'number') {
    return readGrid([value.rows, value.columns], get, name);
  }
  return Array.isArray(value.shape) ? readGrid(value.shape as number[], get, name) : undefined;
}
