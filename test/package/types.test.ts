// The published declarations, as a strict TypeScript app sees them.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, it } from 'vitest';
import { checkout, createApp, run, tool, writeFiles } from './install.js';

const STRICT = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];

const WITHOUT_CASTS = `
import { dense, eig, eigh, eigvalsh, errorBounds, operator, setWasmModule, svd, toPlain, toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import kernels from 'eigensolve/kernels.wasm';
import { createPool } from 'eigensolve/parallel';
import * as light from 'eigensolve/tridiagonal';
setWasmModule(kernels);
const a = [[2, 1], [1, 2]];
new Blob([eigvalsh(a), eigh(a).vectors[0], eig(a).values.re, svd(a).left[0], await createPool().svdvals(a)]);
new Blob([light.eigh(light.tridiagonal([2, 2], [1]), { lowest: 1 }).vectors[0]]);

// What goes in may still lie in any memory.
const shared: Float64Array = new Float64Array(new SharedArrayBuffer(32));
eigh(dense(shared, { rows: 2, cols: 2 }), { guess: shared });
eig({ kind: 'dense', rows: 2, cols: 2, data: { re: shared, im: shared } });
eigvalsh(operator(4, (x: Float64Array, y: Float64Array) => y.set(x)));

const real = readMatrix('2 1\\n1 2', { real: true });
export const entries: number[] = [eigh(real).vectors[0][0], toRows(real)[0][0]];
// @ts-expect-error Any other file may be complex.
eigh(readMatrix('2 1\\n1 2')).vectors[0][0];

const plain: { values: number[]; vectors: number[][] } = toPlain(eigh(a));
errorBounds(a, plain);
eig(a, { guess: toPlain(eig(a)) });
`;

let app;
beforeAll(() => void (app = createApp({ files: { 'app.ts': WITHOUT_CASTS } })));

it('needs no cast for results, files or the kernels', () =>
  expect(run(app, tool('tsc'), ...STRICT, 'app.ts')).toBe(''));

it("type-checks the manual's code", () => {
  const docs = readdirSync(join(checkout, 'docs'), { recursive: true }).map((file) => `docs/${file}`);
  const pages = ['README.md', ...docs.filter((file) => file.endsWith('.md') && !file.includes('node_modules'))];
  const blocks = pages.flatMap((page) =>
    [...readFileSync(join(checkout, page), 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(([, code], k) => [
      `manual/${page}-${k + 1}.js`,
      code,
    ]),
  );
  expect(blocks.length).toBeGreaterThan(10);
  writeFiles(app, Object.fromEntries(blocks));
  const asJavaScript = ['--allowJs', '--checkJs', '--moduleDetection', 'force'];
  const nodeTypes = ['--types', 'node', '--typeRoots', join(checkout, 'node_modules/@types')];
  const flags = [...STRICT, ...asJavaScript, ...nodeTypes, ...blocks.map(([name]) => name)];
  const { stdout, stderr } = spawnSync(tool('tsc'), flags, { cwd: app, encoding: 'utf8' });
  // The blocks are JavaScript, whose parameters have no annotations.
  const isUnannotated = (line) => /error TS70(06|19|31):/.test(line);
  expect(`${stdout}${stderr}`.split('\n').filter((line) => line && !isUnannotated(line))).toEqual([]);
});

it('exports every type that it declares', () => {
  const folder = join(app, 'node_modules/eigensolve/dist/esm/types');
  const matches = (files, pattern) =>
    files.flatMap((file) => [...readFileSync(join(folder, file), 'utf8').matchAll(pattern)].map((match) => match[1]));
  const files = readdirSync(folder);
  const entries = files.filter((file) => !file.startsWith('shared-'));
  const exported = matches(entries, /^export (?:type )?\{(.*?)\}/gm).flatMap((list) => list.match(/[\w$]+/g));
  const declared = matches(files, /^(?:declare )?(?:type|interface|class) ([\w$]+)/gm);
  expect(declared).toContain('SymmetricResult');
  expect(declared.filter((name) => !exported.includes(name))).toEqual([]);
});

it('satisfies arethetypeswrong', () => {
  const notModules = ['worker', 'worker-js', 'kernels.wasm'];
  const report = run(
    checkout,
    tool('attw'),
    inject('tarball'),
    '--no-definitely-typed',
    '--exclude-entrypoints',
    ...notModules,
  );
  expect(report).toContain('No problems found');
});
