// The manual's recipe for a CDN, with a server on loopback in the CDN's place.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { serve, useBrowser } from './browser.js';
import { checkout, createApp, writeFiles } from './install.js';

const open = useBrowser();
const read = (file) => readFileSync(join(checkout, file), 'utf8');

it('runs the recipe for a page without a bundler', async () => {
  const [, recipe] = /^```html\n([^]*?)^```/m.exec(read('docs/browsers-and-workers.md'));
  const cdn = `https://cdn.jsdelivr.net/npm/eigensolve@${JSON.parse(read('package.json')).version}/`;
  const app = createApp();
  const local = await serve(join(app, 'node_modules/eigensolve'), { 'access-control-allow-origin': '*' });
  const html = recipe.replaceAll(cdn, local);
  expect(html, 'the recipe must name this version').not.toContain('https:');
  writeFiles(app, { 'index.html': html });
  const { page, errors } = await open(await serve(app));
  expect(await page.locator('output', { hasText: 'worker' }).textContent()).toBe('1,3 here, and 1,3 in a worker');
  expect(errors).toEqual([]);
});
