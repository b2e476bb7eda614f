// What the site is made from.
import { readFileSync, readdirSync } from 'node:fs';

/** The source of each entry in the reference. */
export const ENTRIES = {
  eigensolve: 'src/index.ts',
  'eigensolve/tridiagonal': 'src/tridiagonal.ts',
  'eigensolve/batch': 'src/batch.ts',
  'eigensolve/io': 'src/io/index.ts',
  'eigensolve/parallel': 'src/parallel/index.ts',
};

export const PLAYGROUND = 'playground/index.html';

const [, contents] = readFileSync('README.md', 'utf8').split('## Manual');
const listed = contents.match(/(?<=\]\()docs\/[\w-]+\.md/g);
const all = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);

/** The pages, in the order of the README's table of them. */
export const PAGES = [...new Set([...listed, ...all, 'CONTRIBUTING.md'])];
