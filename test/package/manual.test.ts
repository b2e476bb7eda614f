// Runs every example, and every JavaScript block of the manual, against the installed package.
import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { checkout, createApp, run, writeFiles } from './install.js';

const filesIn = (folder, ending) =>
  readdirSync(join(checkout, folder))
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file}`);

const pages = ['README.md', ...filesIn('docs', '.md')].map((name) => ({
  name,
  text: readFileSync(join(checkout, name), 'utf8'),
}));
const blocks = pages.flatMap(({ name, text }) =>
  [...text.matchAll(/^```js\n([^]*?)^```/gm)].map((match, k) => ({
    title: `block ${k + 1} of ${name}`,
    code: match[1],
  })),
);

let app;
beforeAll(() => {
  app = createApp();
  cpSync(join(checkout, 'examples'), join(app, 'examples'), { recursive: true });
});

it.each(filesIn('examples', '.js'))('runs %s', (file) => {
  const output = run(app, process.execPath, file);
  expect(output).toMatch(/\d/);
  expect(output).not.toMatch(/NaN|undefined/);
});

it.each(blocks)('runs $title', ({ code }) => {
  writeFiles(app, { 'block.js': code });
  expect(run(app, process.execPath, 'block.js')).not.toMatch(/NaN/);
});

it.each(pages)('has working links in $name', ({ name, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(checkout, dirname(name), target)))).toEqual([]);
});

it('names every export in the API page', () => {
  writeFiles(app, { 'names.js': "import * as all from 'eigensolve'; console.log(Object.keys(all).join());" });
  const { text } = pages.find(({ name }) => name === 'docs/api.md');
  const names = run(app, process.execPath, 'names.js').trim().split(',');
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(text))).toEqual([]);
});
