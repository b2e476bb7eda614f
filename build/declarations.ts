// Bundles the declarations: a file for each typed entry, and the few that they share.
import { cpSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type Plugin, rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';
import { projectRoot } from './compile-kernels.js';
import { entries } from './entries.js';
import { narrowResults } from './result-types.js';

const sources = join(projectRoot, 'src');
const emitted = join(projectRoot, '.generated', 'types');

/** The folders that declare results. A matrix from a constructor shares the caller's arrays, and is none. */
const RESULTS = /^(api|analysis|parallel)\b/;

/** `object` stands for `WebAssembly.Module`, which has no members, and no name without the DOM's types. */
const KERNELS = `/** The kernels, as an edge runtime compiles them at deployment. Hand them to \`setWasmModule\`. */
declare const kernels: object;
export default kernels;
`;

function emitDeclarations(files: string[]): void {
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  const only = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(files, { ...options, ...only, rootDir: sources, outDir: emitted });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

const narrowing: Plugin = {
  name: 'narrow-results',
  transform: (text, file) => (RESULTS.test(relative(emitted, file)) ? narrowResults(text) : null),
};

export async function writeDeclarations(dist: string): Promise<void> {
  const typed = entries.filter((entry) => entry.typed);
  emitDeclarations(typed.map(({ source }) => join(projectRoot, source)));
  const declarationOf = (source: string): string => join(emitted, relative('src', source)).replace(/ts$/, 'd.ts');
  const input = Object.fromEntries(typed.map(({ name, source }) => [name, declarationOf(source)]));
  const bundle = await rollup({ input, plugins: [narrowing, dts()] });
  const dir = join(dist, 'esm', 'types');
  await bundle.write({ dir, chunkFileNames: 'shared-[hash].d.ts', minifyInternalExports: false });
  cpSync(dir, join(dist, 'cjs', 'types'), { recursive: true });
  writeFileSync(join(dir, 'kernels.d.ts'), KERNELS);
}
