import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, it } from 'vitest';
import { createApp } from './install.js';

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
