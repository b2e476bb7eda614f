// The installed command, as a process, and on every public matrix.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import {
  COLLECTION,
  PENCILS,
  hasCollection,
  hasMarket,
  isBidiagonal,
  marketReference,
  namesIn,
  pathOf,
  readCollectionMatrix,
} from '../support/data.js';
import { spectrumDistance } from '../support/expect.js';
import { checkout, createApp, run, writeFiles } from './install.js';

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

test('Ctrl-C while it writes leaves no file', async () => {
  const before = readdirSync(app);
  const args = ['chain.txt', '--tridiagonal', '--lowest', '200', '--vectors', '--out', 'modes.txt'];
  const child = spawn(bin, args, { cwd: app, stdio: 'ignore' });
  const ended = once(child, 'exit');
  await vi.waitUntil(() => readdirSync(app).length > before.length, { timeout: 120_000, interval: 5 });
  child.kill('SIGINT');
  expect(await ended).toEqual([null, 'SIGINT']);
  expect(readdirSync(app)).toEqual(before);
});

/** Evaluates the installed program afresh for each line of arguments, which saves starting a process for each. */
const REPEATER = `
  import { realpathSync } from 'node:fs';
  import { createInterface } from 'node:readline';
  import { pathToFileURL } from 'node:url';
  const program = pathToFileURL(realpathSync(process.argv[2]));
  let runs = 0;
  for await (const line of createInterface(process.stdin)) {
    let messages = '';
    process.stderr.write = (text) => (messages += text);
    process.argv.splice(2, Infinity, ...JSON.parse(line));
    await import(program + '?' + runs++);
    console.log(JSON.stringify({ status: process.exitCode, messages }));
  }`;

/** The references ascend, and singular values descend. */
function expectReference(values, { n, norm, singular, values: re, valuesImag: im }, generalTolerance = 1e-9) {
  if (!Array.isArray(values))
    return expect(spectrumDistance(values, { re, im })).toBeLessThanOrEqual(generalTolerance * norm);
  const ascending = singular ? values.toReversed() : values;
  expect(ascending.length).toBe(re.length);
  expect(im?.some(Boolean) ?? false).toBe(false);
  const worst = re.reduce((most, x, k) => Math.max(most, Math.abs(x - ascending[k])), 0);
  expect(worst).toBeLessThanOrEqual(20 * n * Number.EPSILON * norm);
}

describe.skipIf(!hasCollection && !hasMarket)('public matrices', () => {
  let repeater, replies;
  beforeAll(() => {
    writeFiles(app, { 'repeater.js': REPEATER });
    repeater = spawn(process.execPath, ['repeater.js', bin], { cwd: app, stdio: ['pipe', 'pipe', 'inherit'] });
    replies = createInterface(repeater.stdout)[Symbol.asyncIterator]();
    return () => repeater.kill();
  });

  async function valuesOf(folder, file, ...flags) {
    const out = join(app, 'result.json');
    rmSync(out, { force: true });
    repeater.stdin.write(`${JSON.stringify([pathOf(folder, file), '--out', out, ...flags])}\n`);
    const { status, messages } = JSON.parse((await replies.next()).value);
    expect(status, messages).toBe(0);
    return JSON.parse(readFileSync(out, 'utf8')).values;
  }

  test.each(COLLECTION)('%s', async (name) => {
    const flags = isBidiagonal(name) ? ['--bidiagonal', '--svd'] : [];
    expectReference(await valuesOf('stcollection', `${name}.dat`, ...flags), readCollectionMatrix(name));
  });

  test.skipIf(!hasMarket).each(namesIn('mtx', '.mtx'))('%s', async (name) => {
    const illConditioned = ['Ragusa16', 'west0479'].includes(name);
    expectReference(await valuesOf('mtx', `${name}.mtx`), marketReference(name), illConditioned ? 1e-7 : undefined);
  });

  test.skipIf(!hasMarket).each(PENCILS)('%s with %s', async (a, b) => {
    expectReference(await valuesOf('mtx', `${a}.mtx`, '--b', pathOf('mtx', `${b}.mtx`)), marketReference(a, b));
  });

  test.each(namesIn('other', '.csv'))('the eigenvalues of the correlations %s add up to their number', async (name) => {
    const n =
      readFileSync(pathOf('other', `${name}.csv`), 'utf8')
        .trim()
        .split('\n').length - 1;
    const values = await valuesOf('other', `${name}.csv`);
    expect(values.length).toBe(n);
    expect(values.reduce((sum, x) => sum + x)).toBeCloseTo(n, 12);
  });

  // Either order of storage holds the same little-endian numbers, whose squares add up to those of the singular values.
  test.each(namesIn('other', '.npy'))('%s keeps its Frobenius norm', async (name) => {
    const bytes = readFileSync(pathOf('other', `${name}.npy`));
    const Type = name.includes('float32') ? Float32Array : Float64Array;
    const entries = new Type(new Uint8Array(bytes.subarray(10 + bytes.readUInt16LE(8))).buffer);
    const singular = await valuesOf('other', `${name}.npy`, '--svd');
    expect(Math.hypot(...singular) / Math.hypot(...entries)).toBeCloseTo(1, 13);
    expect(await valuesOf('other', `${name}.npy`)).toHaveLength(singular.length);
  });
});
