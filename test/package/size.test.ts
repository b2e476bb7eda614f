import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, it } from 'vitest';
import { checkout, createApp } from './install.js';

let app;
beforeAll(() => void (app = createApp()));

/** The bundle of an app for browsers that takes these names from the package, and its gzipped size in kB. */
async function bundle(names, entry = 'eigensolve', more = '') {
  const stdin = { contents: `export ${names} from '${entry}'; ${more}`, resolveDir: app };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  const kilobytes = gzipSync(outputFiles[0].contents).length / 1000;
  console.log(`${stdin.contents} ${kilobytes.toFixed(1)} kB gzipped`);
  return { text: outputFiles[0].text, kilobytes };
}

/** Kernel modules by name, and words that only the general and the singular value verbs use. */
const OTHER_FAMILIES = [
  /"general-\w{8}"/,
  /"svd-\w{8}"/,
  /"aberth-\w{8}"/,
  /two-sided-lanczos.{1,40}subspace/,
  /singular value/,
];

it('keeps the whole main entry within 170 kB, with no file code', async () => {
  const { text, kilobytes } = await bundle('*');
  expect(kilobytes).toBeLessThanOrEqual(170);
  for (const mark of OTHER_FAMILIES) expect(text).toMatch(mark);
  expect(text).not.toMatch(/MatrixMarket|NUMPY/i);
});

it('gives an app of eigvalsh and tridiagonal at most 85 kB, with no general or SVD code', async () => {
  const { text, kilobytes } = await bundle('{ eigvalsh, tridiagonal }');
  expect(kilobytes).toBeLessThanOrEqual(85);
  expect(text).toMatch(/"tridiagonal-\w{8}"/);
  expect(OTHER_FAMILIES.filter((mark) => mark.test(text))).toEqual([]);
});

it('gives an app of the batch eigh at most 12 kB', async () => {
  expect((await bundle('{ eigh }', 'eigensolve/batch')).kilobytes).toBeLessThanOrEqual(12);
});

it.each([
  ['{ eigvalsh, tridiagonal }', 30],
  ['{ eigvalsh, countBelow, gaussQuadrature, tridiagonal }', 30],
  // Vectors add their own solvers and matrix products, and those of a graded matrix add the band's counts and factors.
  ['{ eigvalsh, eigh, tridiagonal }', 43],
  ['*', 44],
])('gives an app of %s from eigensolve/tridiagonal at most %i kB', async (names, most) => {
  const { text, kilobytes } = await bundle(names, 'eigensolve/tridiagonal');
  expect(kilobytes).toBeLessThanOrEqual(most);
  expect(text).toMatch(/"tridiagonal-\w{8}"/);
  expect(text).not.toMatch(/"sparse-\w{8}"|lanczos/);
});

/** The rows of the README's table of sizes. */
const APPS = {
  '`eigvalsh` from `eigensolve/tridiagonal`': ['{ eigvalsh, tridiagonal }', 'eigensolve/tridiagonal'],
  'all of `eigensolve/tridiagonal`': ['*', 'eigensolve/tridiagonal'],
  '`eigh` from `eigensolve`': ['{ eigh }'],
  'all of `eigensolve`': ['*'],
  '`eigh` and the pool': ['{ eigh }', 'eigensolve', "export { createPool } from 'eigensolve/parallel';"],
};

it.each(Object.entries(APPS))('has the size of %s in the README, to 5%', async (title, what) => {
  const row = readFileSync(join(checkout, 'README.md'), 'utf8')
    .split('\n')
    .find((line) => line.startsWith(`| ${title} `));
  const { kilobytes } = await bundle(...what);
  expect(Math.abs(Number(/(\d+) kB/.exec(row)?.[1]) / kilobytes - 1)).toBeLessThan(0.05);
});
