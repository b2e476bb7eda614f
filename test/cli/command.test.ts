import { chmodSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { eigh, toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { inFlags } from '../../src/cli/advice.js';
import { ProgressBar } from '../../src/cli/progress.js';
import { run } from '../../src/cli/run.js';
import { expectClose } from '../support/expect.js';

const folder = mkdtempSync(join(tmpdir(), 'eigensolve-command-'));
afterAll(() => rmSync(folder, { recursive: true }));
const read = (name) => readFileSync(join(folder, name), 'utf8');
const write = (name, text) => writeFileSync(join(folder, name), text);

function collector() {
  const sink = new Writable({ write: (chunk, _, done) => ((sink.text += chunk), done()) });
  return Object.assign(sink, { text: '' });
}

/** Runs the command on `input`. In `line`, @name is a file in the scratch folder. */
async function command(line, input = '', stdout = collector()) {
  const args = line
    .split(' ')
    .filter(Boolean)
    .map((arg) => (arg.startsWith('@') ? join(folder, arg.slice(1)) : arg));
  const stderr = collector();
  const status = await run(args, { stdin: Readable.from([Buffer.from(input)]), stdout, stderr });
  return { status, out: stdout.text, err: stderr.text };
}

async function json(line, input) {
  const { status, out, err } = await command(`${line} --format json`, input);
  expect(status, err).toBe(0);
  return JSON.parse(out);
}

/** Eigenvalues −√2, 0 and √2. */
const PATH = '0 1 0\n1 0 1\n0 1 0';
const ROTATION = '[[1, 2], [-2, 1]]';
const RECTANGLE = '3,0\n0,4\n0,0';
const ROOT = Math.SQRT2;
write('double.csv', '2,0,0\n0,2,0\n0,0,2');
write('singular.csv', '1,0\n0,0');
write('indefinite.csv', '1,0\n0,-1');

describe('solving', () => {
  test('--threads shares a large job among workers, and changes no digit', async () => {
    const columns = Array.from({ length: 9000 }, (_, i) => (i < 8999 ? `${i % 7} 1` : '0')).join('\n');
    const started = vi.fn();
    process.on('worker', started);
    const pooled = await command('--tridiagonal --format csv --threads 2', columns);
    process.off('worker', started);
    expect(started).toHaveBeenCalledTimes(2);
    expect(pooled).toEqual(await command('--tridiagonal --format csv', columns));
    expect(await command('--threads 2', ROTATION)).toEqual(await command('', ROTATION));
    expect((await command('--threads 0', PATH)).status).toBe(2);
  });

  test.each([
    [PATH, '', /symmetric solver on a 3×3 matrix/],
    ['2,1+1j\n1-1j,2', '', /symmetric solver/],
    [ROTATION, '', /general solver on a 2×2 matrix/],
    [PATH, '--method qr', /general solver/],
    [PATH, '--no-balance', /general solver/],
    ['2 1\n1 2', '--b @indefinite.csv', /general solver on a 2×2 pencil/],
    [RECTANGLE, '', /SVD on a 3×2 matrix/],
    [PATH, '--svd', /SVD/],
  ])('%j %s names its solver', async (input, flags, solver) => {
    expect(await command(flags, input)).toMatchObject({ status: 0, err: expect.stringMatching(solver) });
  });

  test.each([
    ['-', [-ROOT, 0, ROOT]],
    ['--lowest 1', [-ROOT]],
    ['--highest=2', [0, ROOT]],
    ['--between -2 -1', [-ROOT]],
    ['--between -inf,1', [-ROOT, 0]],
    ['--between=-.5:inf', [0, ROOT]],
    ['--slice 1 2', [0]],
    ['--nearest 1 --to -1e0', [-ROOT]],
    ['--rightmost 1', [ROOT]],
    ['--lowest 0', []],
    ['--method bisection --tolerance 0', [-ROOT, 0, ROOT]],
    ['--b @double.csv --lowest 1', [-ROOT / 2]],
    ['--svd --largest 2', [ROOT, ROOT]],
  ])('%s', async (flags, values) => expectClose((await json(flags, PATH)).values, values, 1e-14));

  test('the layouts of diagonals', async () => {
    expectClose((await json('--tridiagonal', '0 1\n0 1\n0')).values, [-ROOT, 0, ROOT], 1e-14);
    expectClose((await json('--bidiagonal --svd', '2\n1 3 4\n2 0 0')).values, [5, 0], 1e-14);
  });

  test.each([
    ['--laplacian', '1 2\n2 3'],
    ['--laplacian', 'source,target\na,b\nb,c'],
    ['--laplacian', '1 2 1\n2 3 1\n3 3 9'],
    ['--laplacian', PATH],
    ['--laplacian', '%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2'],
  ])('%s of the path %j', async (flags, input) => expectClose((await json(flags, input)).values, [0, 1, 3], 1e-14));

  test('a layout, and two matrices from one file', async () => {
    expectClose((await json('--layout edges', 'from,to\n1,2\n2,3')).values, [-ROOT, 0, ROOT], 1e-14);
    write('model.m', 'K = [6 0; 0 2];\nM = [2 0; 0 2];');
    expectClose((await json('@model.m --variable K --b @model.m --b-variable M')).values, [1, 3], 1e-14);
    expect((await command('@model.m --variable K --b @model.m')).err).toMatch(/"K", "M"; choose one with --b-variable/);
  });

  test('counts', async () => {
    expect((await command('--count-below -1', PATH)).out).toBe('1\n');
    expect(await json('--count-below 1', PATH)).toEqual({ count: 2 });
  });

  test('explains its choice of method without solving', async () => {
    expect(await json('--explain', PATH)).toMatchObject({ method: 'jacobi', reason: expect.any(String) });
    expect(await json('--explain --vectors', ROTATION)).toMatchObject({ method: 'qr', structure: 'dense' });
    expect((await command('--explain --method bisection', PATH)).out).toMatch(/^method +bisection\nstructure /);
    expect((await command('--explain --format csv', RECTANGLE)).out).toMatch(/^method,structure,reason,bytes\n/);
  });

  test('a complex target', async () => {
    const { re, im } = (await json('--nearest 1 --to -1-3i', ROTATION)).values;
    expectClose([...re, ...im], [1, -2], 1e-14);
  });

  test('a result serves as a guess', async () => {
    await command('--vectors --out @guess.json', PATH);
    expectClose((await json('--guess @guess.json', PATH)).values, [-ROOT, 0, ROOT], 1e-14);
  });

  test('bounds cover the error that a tolerance leaves', async () => {
    const { values, bounds, vectors } = await json('--bounds --method bisection --tolerance 1e-6', PATH);
    expect(vectors).toBeUndefined();
    [-ROOT, 0, ROOT].forEach((exact, k) =>
      expect(Math.abs(values[k] - exact)).toBeLessThanOrEqual(bounds.errors[k] + 2e-16),
    );
    expect(Math.max(...bounds.errors)).toBeLessThan(1e-4);
    expect((await command('--bounds --format csv', ROTATION)).out).toMatch(/^re,im,error\n/);
  });
});

describe('formats', () => {
  test('JSON and CSV keep every bit of the result', async () => {
    const { values, vectors } = eigh(readMatrix(PATH));
    const plain = (x) => Array.from(x, (entry) => entry + 0);
    expect(await json('--vectors', PATH)).toEqual({ values: plain(values), vectors: vectors.map(plain) });
    const { out } = await command('--vectors --format csv', PATH);
    expect(toRows(readMatrix(out))).toEqual(vectors.map((x, k) => plain([values[k], ...x])));
  });

  test('a matrix that is not square is said to be so', async () => {
    expect(await command('', RECTANGLE)).toMatchObject({
      out: '#  singular value\n1  4\n2  3\n',
      err: expect.stringMatching(/not square \(3×2\), so it has no eigenvalues/),
    });
  });

  test('.tsv has tabs', async () => {
    await command('--vectors --out @values.tsv', 'a,b\n1,0\n0,2');
    expect(read('values.tsv')).toBe('value\t"a"\t"b"\n1\t1\t0\n2\t0\t1\n');
  });

  test('infinities are spelt out', async () => {
    expect((await json('--b @singular.csv', '1 2\n0 3')).values).toEqual({
      re: [expect.closeTo(1, 14), 'Infinity'],
      im: [0, 0],
    });
  });

  test('the table shows labels beside the components', async () => {
    const { out } = await command('--vectors --highest 1', ',a,bb\na,3,0\nbb,0,1');
    expect(out).toBe('#  value\n1  3\n\n    vector 1\na   1\nbb  0\n');
    expect((await command('', '-10.5 0\n0 2.25')).out).toBe('#  value\n1  -10.5\n2    2.25\n');
  });

  test.each([
    ['--left', ROTATION, 're,im,condition,"vector 1 re","vector 1 im"', 2, 11],
    ['--vectors', RECTANGLE, 'singular value,"right 1","right 2","left 1"', 2, 6],
    ['--svd --vectors', RECTANGLE, 'value,"right 1","right 2","left 1"', 2, 6],
    ['--full', RECTANGLE, 'value,"right 1"', 3, 6],
  ])('CSV with %s is a full grid', async (flags, input, start, rows, cols) => {
    const { out } = await command(`${flags} --format csv`, input);
    expect(out.slice(0, start.length)).toBe(start);
    expect(
      out
        .trim()
        .split('\n')
        .map((line) => line.split(',').length),
    ).toEqual(Array(rows + 1).fill(cols));
  });

  test('labels stay text', async () => {
    const labelled = '=1+1,<script>&\x1b[2J\n2,1\n1,2';
    const { out } = await command('--vectors --format csv --plot @labels.svg', labelled);
    expect(out).toMatch(/^value,"'=1\+1",/);
    expect(read('labels.svg')).toContain('>&#60;script&#62;&#38; [2J<');
    expect((await command('--vectors', labelled)).out).not.toContain('\x1b');
  });
});

describe('plots', () => {
  const heights = (svg) => [...svg.matchAll(/cy="([\d.]+)"/g)].map((match) => Number(match[1]));

  test('the dots lie as the values do', async () => {
    await command('--plot @plot.svg --tridiagonal', '1 0\n2 0\n5');
    const [first, second, third] = heights(read('plot.svg'));
    expect((first - third) / (first - second)).toBeCloseTo(4, 1);
    expect(third).toBeLessThan(first);
  });

  test.each([
    ['--highest 20', 19, 30],
    ['--largest 20', 19, 30],
    ['--lowest 20', 1, 12],
    ['--nearest 20 --to 15.4', 10, 21],
  ])('%s draws the modes from %i to %i', async (flags, first, last) => {
    const diagonal = Array.from({ length: 30 }, (_, i) => `${i + 1} 0`).join('\n');
    await command(`${flags} --vectors --tridiagonal --plot @modes.svg`, diagonal);
    const drawn = [...read('modes.svg').matchAll(/λ = (\d+)/g)].map(([, value]) => Number(value));
    expect(drawn.toSorted((a, b) => a - b)).toEqual(Array.from({ length: last - first + 1 }, (_, k) => first + k));
  });

  test('--non-normal draws the range of a Jordan block, and circles of the pseudospectrum', async () => {
    await command('--non-normal --plot @range.svg', '[0 2; 0 0]');
    const radii = [...read('range.svg').matchAll(/<path d="([^"]*)"/g)].map(([, path]) =>
      [...path.matchAll(/([\d.]+) ([\d.]+)/g)].map(([, x, y]) => Math.hypot(x - 435, y - 265)),
    );
    // σmin is 0.1 at |z| = √0.21, and the range is the unit disc.
    for (const radius of radii[0]) expect(radius / radii.at(-1)[0]).toBeCloseTo(Math.sqrt(0.21), 2);
    expect(await command('--non-normal', '[[1]]')).toMatchObject({ status: 2 });
    expect((await command('--non-normal --plot @range.svg', RECTANGLE)).status).not.toBe(0);
  });

  test('the complex plane has equal scales', async () => {
    await command('--plot @plane.svg', '[0 1 0; -1 0 0; 0 0 10]');
    const spread = (places) => Math.max(...places) - Math.min(...places);
    const across = [...read('plane.svg').matchAll(/cx="([\d.]+)"/g)].map((match) => Number(match[1]));
    expect(spread(across) / spread(heights(read('plane.svg')))).toBeCloseTo(10 / 2, 1);
  });

  test.each([
    ['', '0 0\n0 0'],
    ['', '[]'],
    ['', '[[5e-324]]'],
    ['', '[[1.7e308, 0], [0, -1.7e308]]'],
    ['', '[[0, 1e308], [-1e308, 0]]'],
    ['--tridiagonal', '1e-300 0\n1e-299 0\n1e300'],
    ['--b @singular.csv', '1 2\n0 3'],
    ['--vectors', '[[7]]'],
    ['--vectors --lowest 0', PATH],
    ['--vectors', ROTATION],
    ['--full', RECTANGLE],
  ])('%s of %j has every mark on the page', async (flags, input) => {
    expect(await command(`${flags} --plot @edge.svg`, input)).toMatchObject({ status: 0 });
    const places = [...read('edge.svg').matchAll(/ (?:c?[xy][12]?|width|height)="([^"]*)"/g)];
    expect(places.length).toBeGreaterThan(10);
    expect(places.filter(([, place]) => !(place >= 0 && place <= 800))).toEqual([]);
  });
});

describe('failing', () => {
  test.each([
    [2, '--lowets 1', PATH, /no flag --lowets/],
    [2, '--lowest', PATH, /--lowest needs a whole number/],
    [2, '--lowest -1', PATH, /got '-1'/],
    [2, '--lowest --vectors', PATH, /--lowest needs/],
    [2, '--lowest 1 --lowest 2', PATH, /twice/],
    [2, '--lowest 1 --highest 1', PATH, /does not go with/],
    [2, '--between 2 1', PATH, /in order/],
    [2, '--nearest 1', PATH, /go together/],
    [2, '--lowest 1 --method qr', PATH, /--lowest does not go with --method qr/],
    [2, '--svd --b @double.csv', PATH, /--svd does not go with --b/],
    [2, '--format xml', PATH, /table, csv, tsv, json/],
    [2, '--out @values.npy', PATH, /--out writes a table, CSV or JSON/],
    [2, '--plot a.png', PATH, /\.svg/],
    [2, '--delimiter ab', PATH, /--delimiter must/],
    [2, 'a.csv b.csv', '', /after --b/],
    [2, '--b -', PATH, /only one file/],
    [2, '@double.csv --out @double.csv', '', /overwritten/],
    [1, '@absent.csv', '', /absent.csv: there is no such file/],
    [1, '@', '', /is a folder/],
    [1, '', '', /standard input: the file is empty/],
    [1, '', '1,2\n3,x', /line 2, column 2/],
    [1, '--lowest 4', PATH, /--lowest.*3/],
    [1, '', 'source,target\n1,2', /edges of a graph; use --laplacian, or --layout edges/],
    [
      1,
      '--vectors',
      '%%MatrixMarket matrix coordinate real symmetric\n100000 100000 2\n1 1 1\n100000 1 1',
      /^[^({]*--lowest 10/,
    ],
    [2, '--b-variable M', PATH, /needs --b/],
    [1, '--lowest 1', ROTATION, /--lowest is for symmetric problems.*--rightmost/],
    [1, '--method jacobi', ROTATION, /--method jacobi is for symmetric problems/],
    [1, '--count-below 0', ROTATION, /--count-below is for symmetric problems/],
    [1, '--lowest 1', RECTANGLE, /square/],
    [1, '--lowest 1', '4.5,5.5\n2,1\n1,2', /square.*first row.*--header/],
    [1, '--b @singular.csv', PATH, /2×2/],
    [1, '--guess @double.csv', PATH, /--guess needs/],
    [1, '--out @nowhere/a.csv', PATH, /cannot write/],
  ])('status %i for %s on %j', async (status, flags, input, message) => {
    const outcome = await command(flags, input);
    expect(outcome).toEqual({ status, out: '', err: expect.stringMatching(/^eigensolve: .*\n$/) });
    expect(outcome.err).toMatch(message);
  });

  test('only a run that succeeds replaces --out', async () => {
    write('kept.csv', 'before');
    chmodSync(join(folder, 'kept.csv'), 0o600);
    const { mode } = statSync(join(folder, 'kept.csv'));
    const files = readdirSync(folder);
    for (const flags of ['--lowest 9', '--plot @nowhere/a.svg']) {
      expect((await command(`${flags} --out @kept.csv`, PATH)).status).toBe(1);
      expect(read('kept.csv')).toBe('before');
    }
    expect(await command('--out @kept.csv', '5')).toMatchObject({ status: 0, out: '' });
    expect(read('kept.csv')).toBe('value\n5\n');
    expect(statSync(join(folder, 'kept.csv')).mode).toBe(mode);
    expect(readdirSync(folder)).toEqual(files);
  });

  test.each([
    ['EPIPE', 0],
    ['ENOSPC', 1],
  ])('%s on standard output gives status %i', async (code, status) => {
    const broken = new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code })) });
    expect(
      (
        await command(
          '',
          PATH,
          broken.on('error', () => {}),
        )
      ).status,
    ).toBe(status);
  });
});

test('every example in the help is valid usage', async () => {
  const examples = [...(await command('--help')).out.matchAll(/^ {2}eigensolve (.*)/gm)];
  expect(examples.length).toBeGreaterThan(2);
  for (const [, line] of examples) expect((await command(line)).err).toMatch(/no such file/);
});

test.each([
  [
    'select fewer vectors, as with { lowest: 10 }, or call eigvalsh for the values alone',
    'select fewer vectors, as with --lowest 10, or leave out --vectors',
  ],
  ["it did not converge; try method: 'bisection'", 'it did not converge; try --method bisection'],
  [
    'none within 5 iterations; raise maxIterations or tolerance',
    'none within 5 iterations; raise --max-iterations or --tolerance',
  ],
  ['a.gz: tridiagonal (--tridiagonal) reads two columns', 'a.gz: --tridiagonal reads two columns'],
  [
    'ask eig for a few values, with largest, rightmost or nearest',
    'ask for a few values, with --largest, --rightmost or --nearest',
  ],
  ['"{ a: 1 }" is odd; set header: true (--header)', '"{ a: 1 }" is odd; use --header'],
])('the advice %j names flags', (message, expected) => expect(inFlags(message)).toBe(expected));

test.each(['table', 'csv', 'json'])('the bar covers reading, bounds and writing %s', async (format) => {
  const stderr = Object.assign(collector(), { isTTY: true });
  vi.stubEnv('TERM', 'xterm');
  const clock = vi.spyOn(performance, 'now').mockReturnValueOnce(0).mockReturnValue(1000);
  const args = ['--bounds', '--vectors', '--format', format, '--out', join(folder, 'long.txt')];
  await run(args, { stdin: Readable.from([Buffer.from(PATH)]), stdout: collector(), stderr });
  clock.mockRestore();
  vi.unstubAllEnvs();
  expect(stderr.text).toMatch(/reading █+ 100%.*symmetric solver.*bounds.*writing █+ 100%\r.\[Keigensolve: /s);
});

test.each([true, false])('long work shows a bar only on a terminal (%s)', async (isTTY) => {
  const screen = Object.assign(collector(), { isTTY });
  vi.stubEnv('TERM', 'xterm');
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const bar = new ProgressBar(screen);
  const report = bar.stage('SVD');
  report?.(0.25);
  clock.mockReturnValue(1000);
  report?.(0.5);
  bar.clear();
  clock.mockRestore();
  vi.unstubAllEnvs();
  expect(screen.text).toBe(isTTY ? `\r\x1b[KSVD ${'█'.repeat(12)}${'░'.repeat(12)} 50%\r\x1b[K` : '');
});
