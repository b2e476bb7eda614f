// The site that `npm run docs` builds, served from a folder below the root. Links to other hosts are not followed.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { check } from 'linkinator';
import { beforeAll, expect, it } from 'vitest';
import { serve, useBrowser } from './browser.js';
import { checkout, run, scratchFolder } from './install.js';

const open = useBrowser();
let root;

beforeAll(() => {
  run(checkout, 'npm', 'run', 'docs');
  root = scratchFolder();
  cpSync(join(checkout, 'docs/dist'), join(root, 'site'), { recursive: true });
});

const address = async () => `${await serve(root)}site/`;

it('has no broken link, and no page that cannot be reached', async () => {
  const site = await address();
  const linksToSkip = async (link) => new URL(link).origin !== new URL(site).origin;
  const { links } = await check({ path: site, recurse: true, linksToSkip, concurrency: 8 });
  expect(links.filter(({ state }) => state === 'BROKEN').map(({ parent, url }) => `${parent}: ${url}`)).toEqual([]);
  const pages = readdirSync(join(root, 'site'), { recursive: true }).filter((file) => file.endsWith('.html'));
  const reached = new Set(links.map(({ url }) => url));
  expect(pages.filter((page) => !reached.has(site + page))).toEqual([]);
});

it('finds a function and a phrase of the manual by search', async () => {
  const { page, errors } = await open(`${await address()}documents/API.html`);
  for (const [words, name, text] of [
    ['gaussQuadrature', /gaussQuadrature/, 'weights'],
    ['webpack', /Browsers and workers/, 'webpack'],
  ]) {
    await page.click('#tsd-search-trigger');
    const hits = page.locator('#tsd-search-results a', { hasText: name });
    // What is typed before the index has loaded finds nothing.
    async function search() {
      await page.fill('#tsd-search-input', words);
      await page.waitForTimeout(500);
      return hits.count();
    }
    await expect.poll(search, { timeout: 60_000 }).toBeGreaterThan(0);
    await hits.first().click();
    await page.locator('.col-content h1', { hasText: name }).waitFor();
    await page.waitForLoadState();
    expect(await page.textContent('.col-content')).toContain(text);
  }
  expect(errors).toEqual([]);
});

it('fits a phone', async () => {
  const site = await address();
  const { page } = await open(site, { viewport: { width: 360, height: 700 } });
  for (const path of ['index.html', 'documents/API.html', 'functions/eigensolve.eigh.html']) {
    await page.goto(site + path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(360);
  }
});
