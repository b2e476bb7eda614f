// The playground, built as a static site on the installed tarball. SCREENSHOTS names a folder for pictures of it.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { serve, useBrowser } from './browser.js';
import { checkout, createApp, run, tool, writeFiles } from './install.js';

const open = useBrowser();
let app;

beforeAll(() => {
  app = createApp();
  cpSync(join(checkout, 'examples/playground'), app, { recursive: true, filter: (path) => !path.endsWith('/dist') });
  for (const name of ['chart.js', 'd3-contour', 'ml-matrix']) {
    symlinkSync(join(checkout, 'node_modules', name), join(app, 'node_modules', name), 'junction');
  }
  run(app, tool('vite'), 'build', '--outDir', 'site/playground');
});

async function visit(viewport = { width: 1360, height: 900 }) {
  const options = { viewport, reducedMotion: 'reduce', permissions: ['clipboard-read', 'clipboard-write'] };
  const { page, errors } = await open(`${await serve(join(app, 'site'))}playground/`, options);
  onTestFinished(() => expect(errors).toEqual([]));
  /** Waits until the element has text that matches, and gives it. */
  const textOf = (selector, pattern = /./) => page.locator(selector, { hasText: pattern }).textContent();
  await textOf('#spectrum .status', /found 7 of 7/);
  await textOf('#well output');
  async function solve(text, status) {
    await page.fill('textarea', text);
    await page.click('#spectrum [name=start]');
    return textOf('#spectrum .status', status);
  }
  async function copy(button) {
    const read = () => page.evaluate(() => navigator.clipboard.readText());
    await page.evaluate(() => navigator.clipboard.writeText(''));
    await page.click(button);
    await expect.poll(read, { timeout: 60_000 }).not.toBe('');
    return read();
  }
  return { page, textOf, solve, copy };
}

const numbersIn = (text) =>
  text
    .replaceAll('−', '-')
    .match(/-?\d+\.\d+/g)
    .map(Number);
const pixelsOf = (page, selector) => page.locator(selector).evaluate((canvas) => canvas.toDataURL());

const cellsOf = (text) => text.split('\n').map((line) => line.split('\t'));
const near = (list, digits) => list.map((x) => expect.closeTo(x, digits));

async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, name) });
}

/** Drags the mouse through points of the drum's unit square. */
async function drawOutline(page, points) {
  const { x, y, width } = await page.locator('#skin').boundingBox();
  for (const [k, [right, down]] of points.entries()) {
    await page.mouse.move(x + right * width, y + down * width);
    if (k === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

it('finds the frequencies of a chosen drum and of a drawn one', async () => {
  const { page, textOf } = await visit({ width: 1360, height: 1130 });
  await textOf('#drum .status');
  await screenshot(page, 'playground.png');
  async function pitchesAfter(action) {
    const before = await pixelsOf(page, '.modes button:first-child canvas');
    await action();
    await expect.poll(() => pixelsOf(page, '.modes button:first-child canvas'), { timeout: 60_000 }).not.toBe(before);
    return numbersIn(await textOf('.modes')).slice(0, 4);
  }
  // A circle's frequencies are zeros of Bessel functions, and those of a 2 × 1 rectangle go as √(m² + 4n²).
  const circle = [2.4048, 3.8317, 3.8317, 5.1356].map((zero) => zero / 2.4048);
  expect(await pitchesAfter(() => page.selectOption('[name=shape]', 'Circle'))).toEqual(near(circle, 1.5));
  const corners = [0.1, 0.9, 0.9, 0.1].map((x, k) => [x, k < 2 ? 0.3 : 0.7]);
  const rectangle = [5, 8, 13, 17].map((square) => Math.sqrt(square / 5));
  expect(await pitchesAfter(() => drawOutline(page, corners))).toEqual(near(rectangle, 1));

  const picture = await pixelsOf(page, '#skin');
  await drawOutline(page, corners.slice(0, 2));
  await textOf('#drum .error', 'too small');
  expect(await pixelsOf(page, '#skin')).toBe(picture);
  await page.click('.modes button');
  const lowest = await pixelsOf(page, '#skin');
  expect(lowest).not.toBe(picture);
  await page.click('[name=listen]');
  await page.check('[name=moving]');
  await expect.poll(() => pixelsOf(page, '#skin'), { timeout: 60_000 }).not.toBe(lowest);
});

it('solves a pasted matrix at once, names the method, and copies the table', async () => {
  const { page, textOf, copy } = await visit();
  await page.evaluate(() => navigator.clipboard.writeText('2,1\n1,2'));
  await page.press('textarea', 'ControlOrMeta+a');
  await page.press('textarea', 'ControlOrMeta+v');
  const status = await textOf('#spectrum .status', 'eigh found 2 of 2');
  const script = "import { explain } from 'eigensolve'; console.log(explain('eigh', [[2, 1], [1, 2]]).method)";
  expect(status).toContain(`Method: ${run(app, process.execPath, '--input-type=module', '-e', script).trim()}.`);
  expect(await page.locator('tbody tr:last-child td').allTextContents()).toEqual(['3', '0.707107', '0.707107']);
  const [heading, , last] = cellsOf(await copy('[name=copy-table]'));
  expect(heading).toEqual(['eigenvalue', 'x(1)', 'x(2)']);
  expect(last.map(Number)).toEqual(near([3, Math.SQRT1_2, Math.SQRT1_2], 14));
  expect(await copy('#install button')).toBe('npm install eigensolve');
});

it('gives the SVD of a matrix that is not square', async () => {
  const { page, solve, copy } = await visit();
  await solve('0,3,0\n0,0,4', 'svd found 2 of 2');
  await expect.poll(() => page.isVisible('#scree'), { timeout: 20_000 }).toBe(true);
  expect(await page.isVisible('#plane')).toBe(false);
  const [heading, first] = cellsOf(await copy('[name=copy-table]'));
  expect(heading).toEqual(['singular value', 'u(1)', 'u(2)', 'v(1)', 'v(2)', 'v(3)']);
  expect(first.map(Number)).toEqual(near([4, 0, 1, 0, 0, 1], 14));
});

it('draws the pseudospectrum on request, until the next matrix', async () => {
  const { page, textOf, solve } = await visit();
  await solve('0,0\n0,50', 'found 2 of 2');
  const before = await pixelsOf(page, '#plane');
  await page.click('[name=pseudospectrum]');
  // This matrix is normal, so the distance is that to the nearest eigenvalue: at most about 35 in the picture.
  await textOf('#plane-caption', 'from the outside in: 1e1, 1e0');
  expect(await pixelsOf(page, '#plane')).not.toBe(before);
  await textOf('#spectrum .status', 'found 2 of 2');
  await solve('%%MatrixMarket matrix coordinate real general\n301 301 1\n1 1 1', 'found 301');
  expect(await textOf('#plane-caption')).toMatch('Gershgorin');
  expect(await page.isDisabled('[name=pseudospectrum]')).toBe(true);
});

it.each([
  ['1,0,0\n0,7.5,0\n0,0,2', 'eigh found 3', /7\.5/],
  [",it's `${a}`,b\\\nit's `${a}`,2,1i\nb\\,-1i,2", 'eigh found 2', /values: Float64Array\(2\)/],
  ['0,3,0\n0,0,4', 'svd found 2', /\[ 4, 3 \]/],
])('copies a program that solves %j', async (text, status, output) => {
  const { solve, copy } = await visit();
  await solve(text, status);
  writeFiles(app, { 'copied.js': await copy('[name=copy-code]') });
  expect(run(app, process.execPath, 'copied.js')).toMatch(output);
});

it('keeps the matrix in the address, up to the stated size', async () => {
  const { page, textOf, solve, copy } = await visit();
  const hash = () => page.evaluate(() => location.hash);
  expect(await hash()).toBe('');
  const text = ',α&β,#+%\nα&β,1e+1,0\n#+%,0,20'.padEnd(4000);
  expect(await textOf('#link-size')).toBe('4,000');
  await solve(text, 'found 2 of 2');
  const link = await copy('[name=copy-link]');
  expect(await hash()).toBe(new URL(link).hash);

  await solve('1'.padEnd(4001), 'found 1 of 1');
  expect([await hash(), await page.isDisabled('[name=copy-link]')]).toEqual(['', true]);
  await page.goto('about:blank');
  await page.goto(link);
  await textOf('#chosen', 'Value 1 of 2: 10');
  expect(await page.inputValue('textarea')).toBe(text);
  await page.evaluate(() => (location.hash = 'example=A+chain+of+30+springs&find=largest'));
  await textOf('#spectrum .status', 'found 6 of 30');
  await page.evaluate(() => (location.hash = 'example=constructor'));
  await textOf('#spectrum .error', 'Paste a matrix');
});

it('solves a typed matrix by keyboard alone, and downloads the result', async () => {
  const { page, textOf } = await visit();
  const { keyboard } = page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  expect(await textOf('#plane-caption')).toMatch('3 groups, holding 2 + 3 + 2 values');
  const before = await pixelsOf(page, '#plane');
  await page.focus('[name=sample]');
  await press('Tab', 'ControlOrMeta+a');
  await keyboard.type('2,1\n1,2');
  await press('Tab', 'Tab', 'Tab', 'Enter');
  await textOf('#spectrum .status', /eigh found 2 of 2/);
  expect(await pixelsOf(page, '#plane')).not.toBe(before);

  const first = await pixelsOf(page, '#vector');
  await press('Tab', 'Tab', 'ArrowRight');
  expect(await textOf('#chosen', /Value 2/)).toBe('Value 2 of 2: 3');
  expect(await pixelsOf(page, '#vector')).not.toBe(first);

  await press('Tab', 'Tab', 'Tab', 'Tab');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Enter')]);
  const { values, vectors } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect([...values, ...vectors[1]]).toEqual([1, 3, Math.SQRT1_2, Math.SQRT1_2].map((x) => expect.closeTo(x, 14)));
});

it('takes a dropped file, a chosen file, the examples and extreme entries', async () => {
  const { page, textOf } = await visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['%%MatrixMarket matrix array real general\n2 2\n0\n1\n-4\n0\n'], 'turn.mtx'));
    return transfer;
  });
  await page.dispatchEvent('textarea', 'drop', { dataTransfer });
  expect(await textOf('#chosen', /of 2/)).toBe('Value 1 of 2: 0 − 2i');
  await page.setInputFiles('[name=file]', {
    name: 'a.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('5,0,0\n0,6,0\n0,0,7'),
  });
  expect(await textOf('#chosen', /of 3/)).toBe('Value 1 of 3: 5');
  for (const [index, order] of [
    [1, 30],
    [2, 60],
    [3, 2],
  ]) {
    await page.selectOption('[name=sample]', { index });
    await textOf('#spectrum .status', `found ${order} of ${order}`);
  }
  for (const entry of ['1e+300', '1e-300', '0']) {
    await page.fill('textarea', `${entry},0\n0,${entry}`);
    await page.click('#spectrum [name=start]');
    await textOf('#chosen', `Value 1 of 2: ${entry}`);
  }
  await page.selectOption('[name=selection]', 'largest');
  await page.selectOption('[name=sample]', { index: 1 });
  await textOf('#spectrum .status', 'found 6 of 30');
});

it('takes matrices as NumPy, MATLAB and Mathematica write them', async () => {
  const { page, textOf } = await visit();
  const texts = [
    '[1 0; 0 9]',
    '[2, 0\n0, 9];',
    'np.array([[3, 0],\n [0, 9]])',
    '[[4.\n 0.]\n [0. 9.]]',
    '{{5,0},{0,9}}',
  ];
  for (const [k, text] of texts.entries()) {
    await page.fill('textarea', text);
    await page.click('#spectrum [name=start]');
    await textOf('#chosen', `Value 1 of 2: ${k + 1}`);
  }
});

it('draws and downloads labels, as text', async () => {
  const { page, textOf } = await visit();
  const labels = ['<b>up</b>', '<i>down</i>'];
  const pictures = [];
  for (const [k, text] of ['1,0\n0,3', `,${labels}\n${labels[0]},2,0\n${labels[1]},0,3`].entries()) {
    await page.fill('textarea', text);
    await page.click('#spectrum [name=start]');
    await textOf('#chosen', `Value 1 of 2: ${k + 1}`);
    pictures.push(await pixelsOf(page, '#vector'));
  }
  expect(pictures[1]).not.toBe(pictures[0]);
  expect(await page.locator('th').allTextContents()).toEqual(['eigenvalue', ...labels.map((label) => `x(${label})`)]);
  expect(await page.locator('main b, main i').count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('[name=download]')]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).rowLabels).toEqual(labels);
});

it('shows errors beside the input, as text, and recovers', async () => {
  const { page, textOf } = await visit();
  for (const [input, message] of [
    [' ', 'Paste a matrix'],
    ['1,2,3\n4,<b>x</b>,6\n7,8,9', '<b>x</b>'],
  ]) {
    await page.fill('textarea', input);
    await page.click('#spectrum [name=start]');
    await textOf('label:has(textarea[aria-invalid=true]) + .error', message);
    expect(await page.locator('.result:visible').count()).toBe(0);
  }
  await page.fill('textarea', '7');
  await page.click('#spectrum [name=start]');
  await textOf('#spectrum .status', 'found 1 of 1');
  expect(await page.textContent('#spectrum .error')).toBe('');
});

it('shows the progress of long work, and cancels it', async () => {
  const { page, textOf } = await visit();
  await page.selectOption('[name=sample]', 'Legendre, order 1,000,000');
  await page.waitForFunction(() => document.querySelector('#spectrum progress').value > 0);
  await page.evaluate(() => document.querySelector('#spectrum [name=cancel]').click());
  await textOf('#spectrum .status', 'Cancelled.');
  await page.selectOption('[name=sample]', { index: 1 });
  await textOf('#spectrum .status', 'found 30 of 30');
});

it('moves the levels of the well and the tracked values with their sliders', async () => {
  const { page, textOf } = await visit();
  const before = await pixelsOf(page, '#well canvas');
  const levels = await textOf('#well output');
  await page.press('[name=barrier]', 'End');
  await page.locator('#well output', { hasNotText: levels }).waitFor();
  const [first, second, third] = numbersIn(await textOf('#well output'));
  expect(first).toBeGreaterThan(numbersIn(levels)[0]);
  expect(second - first).toBeLessThan((third - second) / 100);
  expect(await pixelsOf(page, '#well canvas')).not.toBe(before);

  // With λ = iω in (λ² + cλ + 1)(λ² + dλ + 4) + t² = 0, the imaginary part gives ω² and the real part t.
  const [c, d] = [0.3, 0.24];
  const square = (4 * c + d) / (c + d);
  const onset = Math.sqrt(c * d * square - (1 - square) * (4 - square));
  expect(numbersIn(await textOf('#tracking output', 'is unstable')).at(-1)).toBeCloseTo(onset, 3);
  await page.press('[name=flow]', 'Home');
  expect(await textOf('#tracking output', 'is stable')).toMatch('−0.15 + 0.989i');
  await page.press('[name=damping]', 'End');
  await textOf('#tracking output', '−0.4 + 0.917i');
});

it('races three solvers as they come into view, refuses a bad order, and cancels', async () => {
  const { page, textOf } = await visit();
  await page.locator('#race').scrollIntoViewIfNeeded();
  const summary = await textOf('#race .status', 'agree');
  expect(summary).toMatch(/^eigensolve: [\d.]+ ms\neigensolve\/js: [\d.]+ ms.*\nml-matrix: [\d.]+ ms/);
  expect(Number(/agree to (.*)\.$/.exec(summary)[1])).toBeLessThan(1e-10);
  await page.fill('[name=order]', '1e6');
  await page.press('[name=order]', 'Enter');
  await textOf('#race .error', 'from 2 to 2000');
  await page.fill('[name=order]', '2000');
  await page.press('[name=order]', 'Enter');
  await page.press('#race [name=cancel]', 'Enter');
  await textOf('#race .status', 'Cancelled.');
});

it('fits a phone, with the drum on the first screen', async () => {
  const { page } = await visit({ width: 340, height: 700 });
  await screenshot(page, 'playground-phone.png');
  const { y, height } = await page.locator('#skin').boundingBox();
  expect(y + height).toBeLessThan(700);
  const overflowing = await page.evaluate(() =>
    [...document.querySelectorAll('body *:not(.scrolling *)')]
      .filter((node) => node.getBoundingClientRect().right > innerWidth)
      .map(String),
  );
  expect(overflowing).toEqual([]);
});
