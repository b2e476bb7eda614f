import { constants, deflateRawSync, gunzipSync, gzipSync } from 'node:zlib';
import { readMatrix } from 'eigensolve/io';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import { A, Z, fixture } from './fixtures.js';
import { expectRefusal, expectRows } from './rows.js';

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));

describe.each(['octave.txt', 'octave-6.mat', 'octave-7.mat'])('%s', (name) => {
  const file = fixture(`made/${name}`);

  test.each(Object.entries({ A, Z, S: A, SZ: Z, n: '3', I: '1 -2 | 3 4', B: '1 0 | 1 1' }))(
    'holds %s',
    (variable, rows) => {
      expectRows(file, rows, { variable });
      expect(readMatrix(file, { variable }).kind).toBe(/[SB]/.test(variable) ? 'sparse' : 'dense');
    },
  );

  test('lists its matrices', () => {
    expectRefusal(file, /"A" \(3×3\), "Z" \(3×3\).*variable/);
    expectRefusal(file, /no variable "t"; it holds "A"/, { variable: 't' });
  });
});

test.each([
  ['octave.txt', 'P', '0 0 1 | 1 0 0 | 0 1 0'],
  ['octave.txt', 'D', '1 0 0 | 0 2 0 | 0 0 3'],
  ['octave-7.mat', 'c{2}', A],
  ['problem.mat', undefined, A],
  ['problem.mat', 'b', '1 1 | 1 1 | 1 1'],
  ['arrays.npz', 'I', '1 -2 | 3 4'],
  ['sparse.npz', undefined, A],
  ['collection.tar.gz', undefined, A],
  ['collection.tar.gz', 'a_b', '1 | 1 | 1'],
])('%s with the variable %s', (name, variable, rows) => expectRows(fixture(`made/${name}`), rows, { variable }));

test('a big-endian MAT-file, whose doubles are stored as bytes', () => {
  const header = Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\x01\0MI`, 'latin1');
  const words = [14, 48, 6, 8, 6, 0, 5, 8, 2, 2, 0x10001, 0x41000000, 0x40002, 0x01020304];
  expectRows(Buffer.concat([header, Buffer.from(Uint32Array.from(words).buffer).swap32()]), '1 3 | 2 4');
});

describe('archives', () => {
  test('gzip may hold any format, in several members', () => {
    expectRows(Buffer.concat([gzipSync('1,2\n3'), gzipSync(',4\n')]), '1 2 | 3 4');
    expectRows(gzipSync(fixture('made/octave-7.mat')), Z, { variable: 'Z' });
    expectRows(gunzipSync(fixture('made/collection.tar.gz')), A);
  });

  test('a zip archive gives its one file, or lists them', () => {
    expectRows(zip({ 'data/k.csv': '1,2\n3,4', 'README.md': 'About', '__MACOSX/._k.csv': '?' }), '1 2 | 3 4');
    expectRefusal(zip({ 'k.csv': '1', 'm.csv': '2' }), /"k.csv", "m.csv"; choose one with variable/);
    expectRows(zip({ 'k.csv': '1', 'm.csv': '2' }), '2', { variable: 'm.csv' });
  });

  test('the choice of a matrix is noted, and a name is never ignored', () => {
    expect(readMatrix(fixture('made/collection.tar.gz')).notes).toEqual([expect.stringContaining('a_b.mtx')]);
    expectRefusal('1,2\n3,4', /not named "A"/, { variable: 'A' });
  });

  test.each([
    ['made/collection.tar.gz', undefined],
    ['made/arrays.npz', 'A'],
    ['made/sparse.npz', undefined],
    ['made/problem.mat', undefined],
  ])('no flipped bit or lost end of %s gives another matrix', (name, variable) => {
    const file = fixture(name);
    const whole = { ...readMatrix(file, { variable }), notes: undefined };
    for (let at = 0; at < file.length; at += 3) {
      for (const damaged of [file.map((byte, k) => (k === at ? byte ^ (1 << (at % 8)) : byte)), file.subarray(0, at)]) {
        let outcome;
        try {
          outcome = { ...readMatrix(damaged, { variable }), notes: undefined };
        } catch (error) {
          expect(['BAD_FILE', 'TOO_LARGE'], error.message).toContain(error.code);
          continue;
        }
        expect(outcome, `byte ${at}`).toEqual(whole);
      }
    }
  });

  test('an archive that says it expands past the limit is refused unread', () => {
    const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
    const trailer = Buffer.from(Uint32Array.of(0, 1100 * 2 ** 20).buffer);
    const bomb = Buffer.concat([
      gzipSync('').subarray(0, 10),
      ...Array(1100).fill(megabyte),
      deflateRawSync(''),
      trailer,
    ]);
    expectError(() => readMatrix(bomb), 'TOO_LARGE', /1 GiB/);
    const archive = Buffer.from(zip({ 'a.csv': '1,2\n'.repeat(99) }));
    archive.writeUInt32LE(2 ** 31, archive.indexOf('PK\x01\x02') + 24);
    expectError(() => readMatrix(archive), 'TOO_LARGE', /1 GiB/);
  });

  test('wrappings do not nest without end', () => {
    expectRefusal(
      Array(8)
        .fill(0)
        .reduce((file) => gzipSync(file), '1'),
      /wrappings/,
    );
  });
});

describe('Harwell-Boeing', () => {
  const file = (type, formats, ...lines) =>
    ['A title'.padEnd(72) + 'KEY', '4 1 1 1', `${type}  2  2  3  0`, formats, ...lines, ''].join('\n');
  const PATTERN = ['134', '122'];

  test.each([
    ['rua', '(3F4.1)', ['-1.5-2.510.0'], '-1.5 0 | -2.5 10'],
    ['RSA', '(1P,2D10.3)', [' 1.000D+00-2.000D-01', ' 3.000+100'], '1 -0.2 | -0.2 3e100'],
    ['rra', '(1P3E8.2)', ['    10.0  .2E 01     300'], '1 0 | 2 0.3'],
    ['isa', '(3I2)', [' 1-2 3'], '1 -2 | -2 3'],
    ['psa', '', [], '1 1 | 1 1'],
    ['cha', '(6F3.0)', [' 1. 0. 2. 3. 4. 0.'], '1 2 | 2 4 & 0 -3 | 3 0'],
  ])('%s in %s', (type, format, values, rows) =>
    expectRows(file(type, `(3I1) (3I1) ${format}`, ...PATTERN, ...values), rows),
  );

  test('right-hand sides are passed over', () => {
    const text = file('RUA', '(3I1) (3I1) (3F3.0) (3F3.0)', 'F  1  0', ...PATTERN, ' 1. 2. 3.', ' 9. 9.');
    expectRows(text.replace('4 1 1 1', '5 1 1 1 1'), '1 0 | 2 3');
  });

  test.each([
    [/unassembled/, 'rse', '134', '122', ' 1. 2. 3.'],
    [/pointer 3/, 'rua', '133', '122', ' 1. 2. 3.'],
    [/row of entry 2/, 'rua', '134', '132', ' 1. 2. 3.'],
    [/too short/, 'rua', '134', '122', ' 1. 2.'],
    [/skew-symmetric/, 'rza', '134', '122', ' 1. 2. 3.'],
    [/one triangle/, 'rsa', '134', '121', ' 1. 2. 3.'],
  ])('is refused with %s', (message, type, ...lines) =>
    expectRefusal(file(type, '(3I1) (3I1) (3F3.0)', ...lines), message),
  );
});

test.each([
  ['a.rds', /\.rds.*write\.csv/],
  ['a.RData', /\.RData.*write\.csv/],
  ['a.pickle', /pickle.*numpy\.save/],
  ['a.mtx.bz2', /bzip2 -dk/],
  ['a.mtx.xz', /xz -dk/],
  ['sparse.npy', /allow_pickle.*save_npz/],
  ['version-4.mat', /version 4.*-v7/],
  ['octave.bin', /Octave's binary.*-v7/],
])('%s is named, with advice', (name, message) => expectRefusal(fixture(`unread/${name}`), message));

test('workbooks and HDF5 are named', () => {
  expectRefusal(zip({ 'xl/workbook.xml': '<workbook/>' }), /workbook.*CSV/);
  expectRefusal(Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'), /HDF5.*h5py/);
  expectRefusal(Buffer.from(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`), /7\.3.*-v7/);
});
