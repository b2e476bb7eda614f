import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { checkout, createApp, run, scratchFolder, tool, writeFiles } from './install.js';

const USE = `
const values = eigvalsh(tridiagonal([2, 2, 2], [-1, -1]));
let code;
try { eigvalsh([[NaN]]); } catch (error) { code = error instanceof EigenError && error.code; }
console.log(JSON.stringify({ backend, values: Array.from(values), code }));`;
const NAMES = '{ EigenError, backend, eigvalsh, tridiagonal }';

const BATCH = `
const values = eigvalsh({ diag: Float64Array.of(2, 2, 2), offDiag: Float64Array.of(-1, -1) }, { rows: 3 });
let code;
try { eigvalsh(Float64Array.of(NaN), { rows: 1 }); } catch (error) { code = error instanceof EigenError && error.code; }
console.log(JSON.stringify({ backend, values: Array.from(values), code }));`;

const TYPED = `
import { eigh, eigvalsh, tridiagonal, type SymmetricOptions } from 'eigensolve';
import { backend } from 'eigensolve/js';
import { readMatrix } from 'eigensolve/io';
import * as batch from 'eigensolve/batch';
import { svdvals } from 'eigensolve/batch/js';
export const stacked: Float64Array = batch.eigh(new Float32Array(9), { rows: 3 }).vectors;
export const filled: Float32Array = svdvals(new Float32Array(4), { rows: 2, out: new Float32Array(2) });
const options: SymmetricOptions = { lowest: 1, method: 'bisection' };
export const values: Float64Array = eigvalsh(tridiagonal([2, 2], [1]), options);
export const entry: number = eigh([[2, 1], [1, 2]]).vectors[0][0];
export const name: 'simd' | 'js' = backend;
export const read: Float64Array = eigvalsh(readMatrix('1 0\\n0 1'));
// @ts-expect-error A misspelt option is caught.
eigvalsh([[1]], { lowets: 1 });
`;

const files = {
  'import.js': `import ${NAMES} from 'eigensolve';${USE}`,
  'require.cjs': `const ${NAMES} = require('eigensolve');${USE}`,
  'import-js.js': `import ${NAMES} from 'eigensolve/js';${USE}`,
  'require-js.cjs': `const ${NAMES} = require('eigensolve/js');${USE}`,
  'batch.js': `import { EigenError, backend, eigvalsh } from 'eigensolve/batch';${BATCH}`,
  'batch-js.cjs': `const { EigenError, backend, eigvalsh } = require('eigensolve/batch/js');${BATCH}`,
  'typed.mts': TYPED,
  'typed.cts': TYPED,
};

function expectSolves(app, backend, ...args) {
  const answer = JSON.parse(run(app, process.execPath, ...args));
  expect(answer).toMatchObject({ backend, code: 'BAD_INPUT' });
  expect(answer.values).toEqual([2 - Math.SQRT2, 2, 2 + Math.SQRT2].map((x) => expect.closeTo(x, 14)));
}

/** A repository with the checkout's files as they are now, committed or not, and nothing built. */
function gitUrl() {
  const folder = scratchFolder();
  for (const file of run(checkout, 'git', 'ls-files', '-co', '--exclude-standard').trim().split('\n')) {
    if (existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file));
  }
  run(folder, 'git', 'init', '--quiet');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

describe.each([
  ['npm pack', () => inject('tarball')],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  let app;
  beforeAll(() => void (app = createApp({ files, source: source() })));

  it('solves stacks on both backends', () => {
    expectSolves(app, 'simd', 'batch.js');
    expectSolves(app, 'js', '--jitless', 'batch-js.cjs');
  });

  it.each(['import.js', 'require.cjs'])('runs the SIMD path in %s', (file) => expectSolves(app, 'simd', file));
  it.each(['import-js.js', 'require-js.cjs'])('runs the JS path in %s', (file) => expectSolves(app, 'js', file));
  it.each(['import.js', 'require.cjs'])('falls back without WebAssembly in %s', (file) =>
    expectSolves(app, 'js', '--jitless', file),
  );

  it('has types for import and require', () => {
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--lib', 'es2022', '--module', 'nodenext'];
    expect(run(app, tool('tsc'), ...flags, 'typed.mts', 'typed.cts')).toBe('');
  });

  it('holds one copy of the library for import and require', () => {
    writeFiles(app, {
      'both.js': `import { createRequire } from 'node:module';
        import { EigenError } from 'eigensolve';
        console.log(createRequire(import.meta.url)('eigensolve').EigenError === EigenError);`,
    });
    expect(run(app, process.execPath, 'both.js')).toBe('true\n');
  });

  it('has every name under Node, which loads the library in parts, with the bits of the whole', () => {
    writeFiles(app, {
      'parts.js': `import * as parts from 'eigensolve';
        import * as whole from './node_modules/eigensolve/dist/esm/index.js';
        const band = parts.banded(Array(200).fill(6), [Array(199).fill(-4), Array(198).fill(1)]);
        const survey = (library) => JSON.stringify([
          Object.entries(library).map(([name, value]) => [name, typeof value]),
          library.eigh(band, { lowest: 2 }),
          library.svdvals([[1, 2], [3, 4]]),
        ]);
        console.log(survey(parts) === survey(whole));`,
    });
    expect(run(app, process.execPath, 'parts.js')).toBe('true\n');
  });

  it('imports nothing in its core entries', () => {
    for (const entry of ['index', 'js', 'tridiagonal']) {
      const text = readFileSync(join(app, `node_modules/eigensolve/dist/cjs/${entry}.js`), 'utf8');
      expect(text).not.toMatch(/\brequire\(/);
    }
  });
});

it('satisfies publint', () => {
  expect(run(checkout, tool('publint'), 'run', '--strict', inject('tarball'))).not.toMatch(/Errors|Warnings/);
});
