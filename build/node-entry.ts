// Node's entry point. Parsing the whole library would double the time to a first answer, so it is cut into the core,
// the routes of bands and sparse matrices, and the rest, and `require` loads the last two at their first call.
// `import` goes through the same CommonJS files, so a process holds one copy. Without SIMD, the JS bundle is loaded.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BuildOptions, BuildResult, Plugin } from 'esbuild';
import { SIMD_PROBE } from '../src/runtime/simd-probe.js';
import { projectRoot } from './compile-kernels.js';

/** The core's names, by their files. Every other public name must be a function. */
const CORE = {
  'core/errors': ['EigenError'],
  'runtime/backend': ['backend'],
  'runtime/precompiled': ['setWasmModule'],
  'matrix/band': ['banded', 'tridiagonal'],
  'matrix/dense': ['dense'],
  'matrix/sparse': ['sparse'],
  'api/symmetric/count-below': ['countBelow'],
  'api/symmetric/eigh': ['eigh', 'eigvalsh'],
};
const LATE_ROUTES = ['band', 'quasiseparable', 'iterative'];

const PARTS: Record<string, string> = {
  'node-core': Object.entries(CORE)
    .map(([file, names]) => `export { ${names.join()} } from './src/${file}.js';`)
    .join('\n'),
  'node-routes': LATE_ROUTES.map((name) => `export * from './src/api/symmetric/${name}-route.js';`).join('\n'),
  'node-rest': "export * from './src/index.js';",
};

/** Stands for `require`, which esbuild would hide from the bundlers of our users. */
const REQUIRE = '__requireLater';

const lateRoute = (name: string): string => `
  let route;
  const load = () => (route ??= ${REQUIRE}('./node-routes.js').${name}Route);
  export const ${name}Route = { solve: (a, b) => load().solve(a, b), count: (a, b) => load().count(a, b) };`;

/** esbuild splits only ES modules, and its own conversion would put a getter in front of every call between parts. */
function toCommonJs(text: string): string {
  const converted = text
    .replace(
      /\bimport ?\{([^}]*)\} ?from ?("[^"]+")/g,
      (_, names: string, path: string) => `const {${names.replaceAll(' as ', ':')}}=require(${path})`,
    )
    .replace(/\bimport ?("\.\/[^"]+")/g, 'require($1)')
    .replace(
      /\bexport ?\{([^}]*)\};\s*$/,
      (_, names: string) => `module.exports={${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};\n`,
    );
  return `'use strict';${converted.replaceAll(REQUIRE, 'require')}`;
}

function writeFiles(dist: string, { outputFiles = [], metafile }: BuildResult): void {
  for (const { path, text } of outputFiles) writeFileSync(path, toCommonJs(text));
  const names = Object.entries(metafile?.outputs ?? {}).find(([path]) => basename(path) === 'node-rest.js')?.[1]
    .exports;
  if (!names) return;
  const late = names.filter((name) => !Object.values(CORE).flat().includes(name));
  writeFileSync(
    join(dist, 'cjs', 'node.js'),
    `'use strict';
const hasSimd = typeof WebAssembly === 'object' && WebAssembly.validate(Uint8Array.of(${SIMD_PROBE.join(', ')}));
let loaded;
const rest = () => (loaded ??= require('./node-rest.js'));
module.exports = !hasSimd ? require('./js.js') : {
  ...require('./node-core.js'),
${late.map((name) => `  ${name}: (...args) => rest().${name}(...args),`).join('\n')}
};
`,
  );
  writeFileSync(
    join(dist, 'esm', 'node.js'),
    `import library from '../cjs/node.js';\nexport const { ${names.join(', ')} } = library;\n`,
  );
}

/** What the build of Node's entry changes in the options of an ordinary bundle. */
export function nodeEntryOptions(dist: string): BuildOptions {
  const setup: Plugin['setup'] = (build) => {
    build.onResolve({ filter: /^node-(core|routes|rest)$/ }, ({ path }) => ({ path, namespace: 'part' }));
    build.onResolve({ filter: new RegExp(`^\\./(${LATE_ROUTES.join('|')})-route\\.js$`) }, ({ path, importer }) =>
      importer.endsWith(join('symmetric', 'solve.ts'))
        ? { path: basename(path, '-route.js'), namespace: 'part' }
        : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
      contents: PARTS[path] ?? lateRoute(path),
      resolveDir: projectRoot,
    }));
    build.onEnd((result) => writeFiles(dist, result));
  };
  return {
    entryPoints: Object.keys(PARTS),
    outfile: undefined,
    outdir: join(dist, 'cjs'),
    chunkNames: 'node-shared-[hash]',
    splitting: true,
    write: false,
    metafile: true,
    plugins: [{ name: 'node-entry', setup }],
  };
}
