// The door through which every matrix argument enters. Plain data can be edited after it was built, so all is checked.
import { isArrayLike, isObject } from '../core/checks.js';
import { badInput, describe } from '../core/errors.js';
import { readBanded, readTridiagonal } from './band.js';
import type { Checked } from './checked.js';
import { readFlat, readRows } from './dense.js';
import { readForeign } from './foreign.js';
import { isComplexPair } from './numbers.js';
import { readOperator } from './operator.js';
import { readQuasiseparable } from './quasiseparable.js';
import { readSparse } from './sparse.js';

/** How to make a matrix of text, or of a three.js `Matrix3` or `Matrix4`. */
function adviceOn(value: unknown): string {
  if (typeof value === 'string') return "; read a file's text with readMatrix from 'eigensolve/io'";
  return isObject(value) && value.elements
    ? "; for three.js, use dense(m.elements, { rows, cols, order: 'column' })"
    : '';
}

export function checkMatrix(value: unknown, name = 'a'): Checked {
  if (Array.isArray(value)) return readRows(value, name);
  if (isObject(value)) {
    const prefix = `${name}.`;
    switch (value.kind) {
      case 'tridiagonal':
        return readTridiagonal(value.diag, value.lower, value.upper, prefix);
      case 'banded':
        return readBanded(value.diag, value.lower, value.upper, prefix);
      case 'dense':
        return readFlat(value.data, value.rows, value.cols, `${prefix}data`, prefix);
      case 'sparse':
        return readSparse(value.rows, value.cols, value, prefix);
      case 'quasiseparable':
        return readQuasiseparable(value, prefix);
      case 'operator':
        return readOperator(value, prefix);
    }
    const foreign = readForeign(value, name);
    if (foreign) return foreign;
    if (isComplexPair(value) || isArrayLike(value)) return readRows(value, name);
  }
  throw badInput(
    `${name} must be an array of rows or a matrix from tridiagonal(), banded(), dense(), sparse(), ` +
      `quasiseparable() or operator(), but is ${describe(value)}${adviceOn(value)}`,
  );
}

/** Whether a dense matrix read from `value` is sure to have arrays of its own. Only those of `dense()` are shared. */
export function isCopied(value: unknown): boolean {
  return Array.isArray(value) || (isObject(value) && value.kind !== 'dense');
}

export function checkSquare(value: unknown, name = 'a'): Checked {
  const matrix = checkMatrix(value, name);
  if (matrix.rows !== matrix.cols) throw badInput(`${name} must be square, but is ${matrix.rows}×${matrix.cols}`);
  return matrix;
}

/** A second square matrix, such as `b`, of the size of the first. */
export function checkPartner(value: unknown, size: number, name = 'b'): Checked {
  const matrix = checkMatrix(value, name);
  if (matrix.rows !== size || matrix.cols !== size) {
    throw badInput(`${name} must be ${size}×${size} to match, but is ${matrix.rows}×${matrix.cols}`);
  }
  return matrix;
}
