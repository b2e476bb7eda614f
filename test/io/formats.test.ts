import { banded, dense, quasiseparable, sparse, toRows, tridiagonal } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import { expectRows, rowsOf } from './rows.js';

describe('Matrix Market', () => {
  const file = (header, body) => `%%MatrixMarket matrix ${header}\n${body.replaceAll('|', '\n')}`;

  test.each([
    ['coordinate real general', '% note||2 3 3|1 3 1.5D+1|2 1 −.5|2 1 -1', '0 0 15 | -1.5 0 0'],
    ['COORDINATE Integer Symmetric', '2 2 2|1 1 4|2 1 7', '4 7 | 7 0'],
    ['coordinate real symmetric', '3 3 2|1 2 4|3 1 7', '0 4 7 | 4 0 0 | 7 0 0'],
    ['coordinate pattern symmetric', '2 2 1|2 1', '0 1 | 1 0'],
    ['coordinate real skew-symmetric', '2 2 1|2 1 3', '0 -3 | 3 0'],
    ['coordinate complex hermitian', '2 2 2|1 1 1 0|2 1 2 3', '1 2 | 2 0 & 0 -3 | 3 0'],
    ['coordinate complex symmetric', '2 2 1|2 1 2 3', '0 2 | 2 0 & 0 3 | 3 0'],
    ['coordinate real general', '1 1 0', '0'],
    ['array real general', '2 3|1|2|3|4|5|6', '1 3 5 | 2 4 6'],
    ['array integer symmetric', '2 2|1|2|3', '1 2 | 2 3'],
    ['array real skew-symmetric', '3 3|1|2|3', '0 -1 -2 | 1 0 -3 | 2 3 0'],
    ['array complex hermitian', '2 2|1 0|2 3|4 0', '1 2 | 2 4 & 0 -3 | 3 0'],
    ['array complex skew-symmetric', '2 2|2 3', '0 -2 | 2 0 & 0 -3 | 3 0'],
  ])('%s: %s', (header, body, rows) => {
    const text = file(header, body);
    expectRows(text, rows);
    expectRows(Buffer.from(`\ufeff${text.replaceAll('\n', ' \r\n')}`, 'utf16le'), rows);
  });

  test.each(['\n', '\r\n', '\r'])('a long file with the line end %j keeps its values and line numbers', (end) => {
    const values = Float64Array.from({ length: 12_000 }, (_, k) => k / 7);
    const bytes = (last) =>
      Buffer.from(file('array real general', `12000 1|${values.join('|')}${last}`).replaceAll('\n', end));
    expect(readMatrix(bytes('|% é|')).data.join()).toBe(values.join());
    expectError(() => readMatrix(bytes('  x')), 'BAD_FILE', /line 12002, column 20: "x"/);
  });

  test.each([
    ['coordinate quaternion general', '1 1 0', /line 1, column 34: the field/],
    ['array pattern general', '1 1', /line 1.*coordinate/],
    ['coordinate real symmetric', '2 3 0', /line 2.*square/],
    ['coordinate real general', '2 2 4000000000|1 1 1', /line 2.*promises 4000000000 entries/],
    ['array real general', '1000000 1000000|1', /line 2.*promises/],
    ['coordinate real general', '2 2 2|1 1 1.000000000', /ends after 1/],
    ['coordinate real general', '2 2 1|1 1 1|2 2 1', /line 4.*has more/],
    ['coordinate real general', '2 2 1|1 0 1', /line 3, column 3: the column must be an integer from 1 to 2/],
    ['coordinate real general', '2 2 1|1 1 nan', /line 3, column 5: "nan"/],
    ['coordinate real general', '2 2 1|1 1 1 2', /line 3, column 7/],
    ['coordinate complex general', '2 2 1|1 1 1.00', /line 3.*imaginary part is missing/],
    ['coordinate integer general', '2 2 1|1 1 1.5', /line 3.*integer/],
    ['coordinate real symmetric', '2 2 2|2 1 1|1 2 1', /line 4.*one triangle/],
    ['coordinate real skew-symmetric', '2 2 1|1 1 1', /line 3.*diagonal/],
    ['array complex hermitian', '1 1|1 1', /line 3.*diagonal/],
  ])('%s: %s is refused', (header, body, message) => {
    expectError(() => readMatrix(file(header, body)), 'BAD_FILE', message);
  });

  test('an order past memory is refused', () => {
    expectError(() => readMatrix(file('coordinate real general', '3000000000 3000000000 1|1 1 1')), 'TOO_LARGE');
  });
});

describe('.npy', () => {
  function npy(descr, data, { shape = '(2, 2)', order = 'False', version = 1 } = {}) {
    const dictionary = `{'descr': ${descr}, 'fortran_order': ${order}, 'shape': ${shape}, }\n`;
    const length = [dictionary.length, 0, 0, 0].slice(0, version === 1 ? 2 : 4);
    const parts = [Buffer.from('\x93NUMPY', 'latin1'), [version, 0, ...length], dictionary, data.buffer];
    return Buffer.concat(parts.map((part) => Buffer.from(part)));
  }
  const bigEndian = (data) => new Uint8Array(data.toReversed().buffer).reverse();
  const TYPES = {
    f8: Float64Array,
    f4: Float32Array,
    i1: Int8Array,
    i2: Int16Array,
    i4: Int32Array,
    i8: BigInt64Array,
  };

  test.each(Object.keys(TYPES))('%s in every version, order and byte order', (code) => {
    const data = TYPES[code].from([1, -2, 3, 4], code === 'i8' ? BigInt : Number);
    for (const version of [1, 2, 3]) {
      expectRows(npy(`'<${code}'`, data, { version }), '1 -2 | 3 4');
      expectRows(npy(`'>${code}'`, bigEndian(data), { version, order: 'True' }), '1 3 | -2 4');
    }
  });

  test('half, unsigned and complex numbers', () => {
    expectRows(npy("'<f2'", Uint16Array.of(0x3c00, 0xc100, 1, 0x7bff)), `1 -2.5 | ${2 ** -24} 65504`);
    expectRows(npy("'|u1'", Uint8Array.of(255, 0, 1, 2)), '255 0 | 1 2');
    expectRows(npy("'<c8'", Float32Array.of(1, 2, 3, 4), { shape: '(1, 2)' }), '1 3 & 2 4');
  });

  const four = new Float64Array(4);
  test.each([
    [/Python objects/, npy("'|O'", four)],
    [/records/, npy("[('x', '<f8')]", four)],
    [/type "<U2"/, npy("'<U2'", four)],
    [/two dimensions/, npy("'<f8'", four, { shape: '(4,)' })],
    [/promises/, npy("'<f8'", four, { shape: '(1000000, 1000000)' })],
    [/version/, npy("'<f8'", four, { version: 4 })],
    [/row 2, column 1/, npy("'<f8'", Float64Array.of(1, NaN, 3, 4), { order: 'True' })],
  ])('is refused with %s', (message, bytes) => void expectError(() => readMatrix(bytes), 'BAD_FILE', message));
});

describe('JSON', () => {
  test.each([
    [rowsOf('1 2 | 3 4')],
    [rowsOf('1 & 2')],
    [dense({ re: [1, 2], im: [3, 4] }, { rows: 1, cols: 2 })],
    [tridiagonal([1], [])],
    [banded([1, 2, 3], [[4, 5], [6]], [])],
    [sparse(2, 2, { row: [1], col: [0], value: [5] })],
    [quasiseparable({ diag: [1, 2, 3], p: [1, 2, 3], q: [4, 5, 6], transition: [1, 0.5, 1] })],
  ])('%j', (matrix) => expect(toRows(readMatrix(JSON.stringify(matrix, null, 1)))).toEqual(toRows(matrix)));

  test('labels are kept', () => {
    const table = readMatrix(',a\nb,1');
    expect(readMatrix(JSON.stringify(table))).toEqual(table);
  });

  test.each([
    ['[[1, 2],\n [3 4]]', /line 2, column 5/],
    ['[[1, 2],\n [NaN, 4]]', /line 2, column 3/],
    ['[[1, null]]', /line 1, column 6: "null"/],
    ['[[1, 2], [3]]', /length/],
    ['{"a": 1}', /array of rows/],
    ['{"kind": "tridiagonal", "diag": {"length": 400000000}}', /length/],
  ])('%j is refused', (text, message) => void expectError(() => readMatrix(text), 'BAD_FILE', message));
});
