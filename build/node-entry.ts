// Node's entry point. Parsing the whole library would add half to the time to a first answer, so it comes in parts,
// which `require` can load in the middle of a call. Rolldown builds them, because esbuild splits only ES modules.
// `import` goes through the same CommonJS files, so a process holds one copy. Without SIMD, the JS bundle is loaded.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { type BuildOptions, type Plugin, build, watch } from 'rolldown';
import { SIMD_PROBE } from '../src/runtime/simd-probe.js';
import { projectRoot } from './compile-kernels.js';
import { kernelVitePlugin } from './vite-plugin.js';

/** The modules that declare the parts, in the order in which they load. */
const PARTS = {
  'node-core': join(projectRoot, 'src', 'eager.ts'),
  'node-deferred': join(projectRoot, 'src', 'plan', 'deferred.ts'),
  'node-rest': join(projectRoot, 'src', 'index.ts'),
};
type Part = keyof typeof PARTS;

/** The module that the other parts import in the place of the deferred one. */
const STAND_INS = '\0stand-ins';

/** Nothing here is downloaded, so the kernels stay in base64, which Node decodes sooner than this module can. */
const INLINE_BYTES = join(projectRoot, 'src', 'runtime', 'inline-bytes.ts');

/** Source text. The `require` is a plain one, so that the bundlers of our users can follow it. */
const loaderOf = (part: Part): string => `let part;\nconst load = () => (part ??= require('./${part}.js'));`;
const standInFor = (name: string): string => `(...args) => load().${name}(...args)`;

/** Writes the files that package.json points to. */
function writeEntries(dist: string, eager: string[], all: string[]): void {
  const late = all.filter((name) => !eager.includes(name));
  writeFileSync(
    join(dist, 'cjs', 'node.js'),
    `'use strict';
${loaderOf('node-rest')}
const hasSimd = typeof WebAssembly === 'object' && WebAssembly.validate(Uint8Array.of(${SIMD_PROBE.join(', ')}));
const core = hasSimd && require('./node-core.js');
module.exports = !hasSimd ? require('./js.js') : {
${eager.map((name) => `  ${name}: core.${name},`).join('\n')}
${late.map((name) => `  ${name}: ${standInFor(name)},`).join('\n')}
};
`,
  );
  writeFileSync(
    join(dist, 'esm', 'node.js'),
    `import library from '../cjs/node.js';\nexport const { ${all.join(', ')} } = library;\n`,
  );
}

/**
 * Every process parses the first part, which as written would add a tenth to the time to a first answer. Its functions
 * keep their names, for stack traces; its lines stay short, since Node prints the one that threw; a debugger has the map.
 */
function compactCore(dist: string): void {
  const file = join(dist, 'cjs', 'node-core.js');
  const options = {
    minify: true,
    lineLimit: 120,
    target: 'es2022',
    sourcemap: true,
    sourcefile: 'node-core.source.js',
  };
  const { code, map } = transformSync(readFileSync(file, 'utf8'), options);
  writeFileSync(file, `${code}//# sourceMappingURL=node-core.js.map\n`);
  writeFileSync(`${file}.map`, map);
}

function partsPlugin(dist: string): Plugin {
  return {
    name: 'node-parts',
    async resolveId(source, importer) {
      if (importer === STAND_INS) return { id: source, external: true };
      const resolved = importer ? await this.resolve(source, importer) : null;
      return resolved?.id === PARTS['node-deferred'] ? STAND_INS : resolved;
    },
    async load(id) {
      if (id === INLINE_BYTES) return "export const decodeBytes = (text) => Buffer.from(text, 'base64');";
      if (id !== STAND_INS) return null;
      const { exports } = await this.load({ id: PARTS['node-deferred'] });
      const standIns = exports.map((name) => `export const ${name} = ${standInFor(name)};`);
      return [loaderOf('node-deferred'), ...standIns].join('\n');
    },
    writeBundle() {
      const namesOf = (part: Part): string[] => this.getModuleInfo(PARTS[part])?.exports ?? [];
      writeEntries(dist, namesOf('node-core'), namesOf('node-rest'));
      compactCore(dist);
    },
  };
}

export async function buildNodeEntry(dist: string, mode: { watch: boolean }): Promise<void> {
  const options = {
    cwd: projectRoot,
    input: PARTS,
    platform: 'neutral',
    // Lets a part export what the later ones need from it.
    preserveEntrySignatures: 'allow-extension',
    transform: { target: 'es2022' },
    plugins: [kernelVitePlugin('simd', (base64) => base64), partsPlugin(dist)],
    output: {
      dir: join(dist, 'cjs'),
      format: 'cjs',
      strict: true,
      minifyInternalExports: false,
      // A part takes all that it imports and no earlier part has. Shared chunks would be more files to load,
      // and would put a getter in front of every call into them.
      codeSplitting: { groups: Object.entries(PARTS).map(([name, file]) => ({ name, test: (id) => id === file })) },
      // One character beyond Latin-1 would make the engine hold the whole text at two bytes a character.
      minify: { compress: false, mangle: false, codegen: { asciiOnly: true, removeWhitespace: false } },
      comments: false,
    },
  } satisfies BuildOptions;
  await build(options);
  if (!mode.watch) return;
  watch(options).on('event', (event) => {
    if (event.code === 'ERROR') console.error(event.error.message);
  });
}
