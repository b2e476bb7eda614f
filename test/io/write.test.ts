import { banded, dense, sparse, toRows, tridiagonal } from 'eigensolve';
import { readMatrix, writeMatrix } from 'eigensolve/io';
import fc from 'fast-check';
import * as math from 'mathjs';
import { expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import { rowsOf } from './rows.js';

const FORMATS = ['mtx', 'npy', 'csv'];
const entry = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.nat(3), fc.constantFrom(-0, 1.234));
const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const shape = fc.record({ rows: fc.integer({ min: 1, max: 4 }), cols: fc.integer({ min: 1, max: 4 }) });

test.each(FORMATS)('%s keeps every bit of a dense matrix', (format) => {
  const matrices = shape.chain((size) => {
    const part = exactly(entry, size.rows * size.cols);
    return fc.oneof(part, fc.record({ re: part, im: part })).map((flat) => dense(flat, size));
  });
  fc.assert(
    fc.property(
      matrices,
      (matrix) => void expect({ ...readMatrix(writeMatrix(matrix, format)), notes: undefined }).toEqual(matrix),
    ),
  );
});

test.each(FORMATS)('%s keeps structured matrices', (format) => {
  for (const matrix of [
    rowsOf('0 1 | 0.5 1.5 | 1.5 2.5'),
    tridiagonal([1, 2, 3], { re: [4, 5], im: [6, 7] }),
    tridiagonal([1, 2], [3], [4]),
    banded([1, 2, 3], [[4, 5], [6]], [[7, 8]]),
    sparse(2, 3, { row: [1, 0], col: [2, 1], value: [0.1, 1e-300] }),
  ]) {
    expect(toRows(readMatrix(writeMatrix(matrix, format)))).toEqual(toRows(matrix));
  }
});

test('Matrix Market keeps a large matrix sparse', () => {
  const n = 50_000;
  const t = tridiagonal(new Float64Array(n).fill(2), new Float64Array(n - 1).fill(1));
  expect(readMatrix(writeMatrix(t, 'mtx')).col.length).toBe(3 * n - 2);
});

test('CSV keeps labels, as text', () => {
  const label = fc.constantFrom(...`a|b, "c"|=1+1|'=x|-2|@x|% fat|#1|x\ny|é; ö|Item 1|1 # b|0.5|7|2020`.split('|'));
  const tables = shape.chain((size) =>
    fc.record({
      matrix: exactly(entry, size.rows * size.cols).map((flat) => dense(flat, size)),
      rowLabels: exactly(label, size.rows),
      colLabels: exactly(label, size.cols),
    }),
  );
  fc.assert(
    fc.property(tables, ({ matrix, ...labels }) => {
      const text = writeMatrix({ ...matrix, ...labels }, 'csv');
      expect(text).not.toMatch(/(^|,)"[=+\-@]/m);
      expect(readMatrix(text)).toMatchObject({ ...matrix, ...labels });
    }),
  );
});

test('CSV keeps any label, with its blanks and line breaks', () => {
  const label = fc.string({ unit: fc.constantFrom(...' \t\r\n",;|#%\'=-./1ai[`'), maxLength: 5 });
  const labels = fc.record({ rowLabels: exactly(label, 3), colLabels: exactly(label, 2) });
  const matrix = dense([1, 2, 3, 4.5, 5, 6], { rows: 3, cols: 2 });
  fc.assert(
    fc.property(labels, (given) => {
      expect(readMatrix(Buffer.from(writeMatrix({ ...matrix, ...given }, 'csv')))).toMatchObject({
        ...matrix,
        ...given,
      });
    }),
  );
});

test('a sparse matrix of mathjs stays sparse', () => {
  const matrix = math.sparse([
    [0, 2],
    [math.complex(1, -3), 0],
  ]);
  expect(writeMatrix(matrix, 'mtx')).toBe(
    '%%MatrixMarket matrix coordinate complex general\n2 2 2\n1 2 2 0\n2 1 1 -3\n',
  );
  const large = math.sparse([[5]]).resize([100_000, 100_000]);
  expect(writeMatrix(large, 'mtx')).toMatch(/real general\n100000 100000 1\n1 1 5\n$/);
});

test('bad arguments are refused', () => {
  expectError(() => writeMatrix([[1]], 'xlsx'), 'BAD_INPUT', /format/);
  expectError(() => writeMatrix([[NaN]], 'mtx'), 'BAD_INPUT', /NaN/);
  expectError(() => writeMatrix(null, 'npy'), 'BAD_INPUT');
  expectError(() => writeMatrix([], 'csv'), 'BAD_INPUT', /0×0/);
  expectError(() => writeMatrix({ ...readMatrix('1'), rowLabels: ['a', 'b'] }, 'csv'), 'BAD_INPUT', /rowLabels/);
});
