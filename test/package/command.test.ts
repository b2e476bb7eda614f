// The installed command, as a process, and on every public matrix.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { dataFolder, hasData, namesIn, readReference } from '../support/data.js';
import { spectralDistance } from '../general/support.js';
import { checkout, createApp, run } from './install.js';

let app, bin;
beforeAll(() => {
  app = createApp({ files: { 'chain.txt': '2 -1\n'.repeat(20_000) + '2\n' } });
  bin = join(app, 'node_modules', '.bin', 'eigensolve');
});

const launch = (args, input = '') => spawnSync(bin, args, { cwd: app, input, encoding: 'utf8' });

test('npx finds it, and it knows its version', () => {
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  expect(run(app, 'npx', '--no', '--', 'eigensolve', '--version')).toBe(`${version}\n`);
});

test('it reads standard input, and exits with 0, 1 or 2', () => {
  expect(launch(['--format', 'json'], '3,0\n0,1')).toMatchObject({ status: 0, stdout: '{"values": [1, 3]}\n' });
  const oneLine = expect.stringMatching(/^eigensolve: .*\n$/);
  expect(launch([], '1,2\n3,x')).toMatchObject({ status: 1, stdout: '', stderr: oneLine });
  expect(launch(['--unknown'])).toMatchObject({ status: 2, stdout: '', stderr: oneLine });
});

test('--threads finds the pool, and changes no digit', () => {
  const args = ['chain.txt', '--tridiagonal', '--format', 'csv'];
  expect(launch([...args, '--threads', '2'])).toMatchObject({ status: 0, stdout: launch(args).stdout });
});

test('a closed pipe is quiet', () => {
  const script = '"$0" chain.txt --tridiagonal | head -n 1';
  expect(spawnSync('bash', ['-o', 'pipefail', '-c', script, bin], { cwd: app, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^eigensolve: symmetric solver.*\n$/),
  });
});

function valuesOf(folder, file, ...flags) {
  const args = [join(dataFolder, folder, file), '--format', 'json', ...flags];
  return JSON.parse(execFileSync(bin, args, { encoding: 'utf8', stdio: 'pipe' })).values;
}

/** The references ascend, and singular values descend. */
function expectReference(values, { n, norm, method, values: re, valuesImag: im }, generalTolerance = 1e-9) {
  if (!Array.isArray(values))
    return expect(spectralDistance(values, re, im)).toBeLessThanOrEqual(generalTolerance * norm);
  const ascending = /singular values/.test(method) ? values.toReversed() : values;
  expect(ascending.length).toBe(re.length);
  expect(im?.some(Boolean) ?? false).toBe(false);
  const worst = re.reduce((most, x, k) => Math.max(most, Math.abs(x - ascending[k])), 0);
  expect(worst).toBeLessThanOrEqual(20 * n * Number.EPSILON * norm);
}

describe.skipIf(!hasData)('public matrices', () => {
  test.each(namesIn('stcollection', '.dat'))('%s', (name) => {
    const flags = name.startsWith('B_') ? ['--bidiagonal', '--svd'] : [];
    expectReference(valuesOf('stcollection', `${name}.dat`, ...flags), readReference('stcollection', name));
  });

  test.each(namesIn('mtx', '.mtx'))('%s', (name) => {
    const illConditioned = ['Ragusa16', 'west0479'].includes(name);
    expectReference(valuesOf('mtx', `${name}.mtx`), readReference('mtx', name), illConditioned ? 1e-7 : undefined);
  });

  test.each(namesIn('mtx', '.pencil.ref.json'))('the pencil %s', (name) => {
    const reference = readReference('mtx', `${name}.pencil`);
    expectReference(valuesOf('mtx', reference.a, '--b', join(dataFolder, 'mtx', reference.b)), reference);
  });

  test.each(namesIn('other', '.csv'))('the eigenvalues of the correlations %s add up to their number', (name) => {
    const n =
      readFileSync(join(dataFolder, 'other', `${name}.csv`), 'utf8')
        .trim()
        .split('\n').length - 1;
    const values = valuesOf('other', `${name}.csv`);
    expect(values.length).toBe(n);
    expect(values.reduce((sum, x) => sum + x)).toBeCloseTo(n, 12);
  });

  // Either order of storage holds the same little-endian numbers, whose squares add up to those of the singular values.
  test.each(namesIn('other', '.npy'))('%s keeps its Frobenius norm', (name) => {
    const bytes = readFileSync(join(dataFolder, 'other', `${name}.npy`));
    const Type = name.includes('float32') ? Float32Array : Float64Array;
    const entries = new Type(new Uint8Array(bytes.subarray(10 + bytes.readUInt16LE(8))).buffer);
    expect(Math.hypot(...valuesOf('other', `${name}.npy`, '--svd')) / Math.hypot(...entries)).toBeCloseTo(1, 13);
    expect(launch([join(dataFolder, 'other', `${name}.npy`)]).status).toBe(0);
  });
});
