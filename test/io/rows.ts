import { toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { expect } from 'vitest';
import { expectError } from '../support/expect.js';

/** Rows from a compact notation: '1 2 | 3 4' is real, and '1 2 & 3 4' has the imaginary part after the ampersand. */
export function rowsOf(text) {
  const [re, im] = text.split('&').map((part) => part.split('|').map((row) => row.trim().split(' ').map(Number)));
  return im ? { re, im } : re;
}

export const expectRows = (source, rows, options?) => expect(toRows(readMatrix(source, options))).toEqual(rowsOf(rows));

export const expectRefusal = (source, message, options?) =>
  void expectError(() => readMatrix(source, options), 'BAD_FILE', message);
