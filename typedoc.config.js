// The site: the README, the manual in docs/, and a reference made from the JSDoc of the public entries.
import { ENTRIES, PAGES, PLAYGROUND } from './build/site/contents.js';

export default {
  entryPoints: Object.values(ENTRIES),
  projectDocuments: PAGES,
  plugin: ['anchors', 'playground-link', 'titles'].map((name) => `./build/site/${name}.js`),
  out: 'docs/dist',
  customCss: 'build/site/style.css',
  navigationLinks: { Playground: PLAYGROUND },
  navigation: { includeFolders: false },
  sortEntryPoints: false,
  groupOrder: ['Documents', 'Functions', 'Classes', '*'],
  headings: { readme: false, document: false },
  searchInComments: true,
  searchInDocuments: true,
  searchGroupBoosts: { Documents: 2, Functions: 3 },
  disableSources: true,
  excludeExternals: true,
  includeHierarchySummary: false,
  hideGenerator: true,
  visibilityFilters: {},
  // `npm run typecheck` checks the source.
  skipErrorChecking: true,
  // A link to a missing file or anchor fails the build.
  treatWarningsAsErrors: true,
  validation: { notExported: false },
};
