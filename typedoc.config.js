// The site: the README, the manual in docs/, and a reference made from the JSDoc of the public entries.
import { readFileSync, readdirSync } from 'node:fs';

const pages = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);

export default {
  entryPoints: ['src/index.ts', 'src/io/index.ts', 'src/parallel/index.ts'],
  projectDocuments: [...pages, 'CONTRIBUTING.md'],
  out: 'docs/dist',
  skipErrorChecking: true,
  disableSources: true,
  searchInComments: true,
  searchInDocuments: true,
};
