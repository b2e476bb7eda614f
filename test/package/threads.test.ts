// In Chromium, a large job gets helpers on an isolated page, runs alone on any other, and has the serial bits on both.
import { expect, it } from 'vitest';
import { serve, useBrowser } from './browser.js';
import { createApp } from './install.js';

const DIST = './node_modules/eigensolve/dist/esm';
const PAGE = `<!doctype html><link rel="icon" href="data:,"><script type="module">
import { eigh } from '${DIST}/index.js';
import { createPool } from '${DIST}/parallel.js';
Object.defineProperty(navigator, 'hardwareConcurrency', { value: 8 });
let started = 0;
window.Worker = class extends Worker {
  constructor(...given) { super(...given); started++; }
};
const a = Array.from({ length: 450 }, (_, i) => Array.from({ length: 450 }, (_, j) => Math.sin((i + 1) * (j + 1))));
const serial = eigh(a).vectors;
const answers = [];
for (const threads of [1, 2, 3, 8]) {
  const pool = createPool({ threads });
  started = 0;
  const { vectors } = await pool.eigh(a);
  answers.push([started, vectors.every((x, k) => x.every((entry, i) => Object.is(entry, serial[k][i])))]);
  await pool.close();
}
window.answers = answers;
</script>`;
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const open = useBrowser();

it.each([
  ['with', ISOLATION, [1, 2, 3, 8]],
  ['without', {}, [1, 1, 1, 1]],
])('%s isolation', async (_, headers, workers) => {
  const { page, errors } = await open(await serve(createApp({ files: { 'index.html': PAGE } }), headers));
  await page.waitForFunction(() => window.answers);
  expect(await page.evaluate(() => window.answers)).toEqual(workers.map((count) => [count, true]));
  expect(errors).toEqual([]);
});
