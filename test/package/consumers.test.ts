// Apps that install the tarball and use the library and its pool: bundled and not, in Chromium and under Node.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { serve, useBrowser } from './browser.js';
import { checkout, createApp, run, tool, writeFiles } from './install.js';

const DIST = '/node_modules/eigensolve/dist/esm';
const html = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;
const program = (library, parallel, output, options = '{}') => `
import * as library from '${library}';
import { createPool } from '${parallel}';
import { use } from './use.js';
use(library, createPool, ${options}).catch(String).then((answer) => ${output});`;
const inPage = (library, parallel, options) => program(library, parallel, '(window.answer = answer)', options);
const PRINT = 'console.log(JSON.stringify(answer))';

const TYPED = `
import { EigenError, setWasmModule, tridiagonal, type ComplexArray } from 'eigensolve';
import { createPool, type Pool } from 'eigensolve/parallel';
const pool: Pool = createPool({ threads: 2 });
const { signal } = new AbortController();
export const values: Promise<Float64Array> = pool.eigvalsh(tridiagonal([2, 2], [1]), { lowest: 1, signal });
export const real: Promise<number> = pool.eigh([[1]]).then(({ vectors }) => vectors[0][0]);
export const complex: Promise<ComplexArray> = pool.eigh({ re: [[1]], im: [[0]] }).then(({ vectors }) => vectors[0]);
export const many: Promise<ComplexArray[]> = pool.map('eigvals', [[[1]]], { onProgress: (x) => x.toFixed() });
export const failed = (error: unknown) => error instanceof EigenError && error.code === 'WORKER_FAILED';
export const start = (bytes: ArrayBuffer) => setWasmModule(new WebAssembly.Module(bytes));
// @ts-expect-error A misspelt option is caught.
pool.eigvalsh([[1]], { lowets: 1 });
// @ts-expect-error A function cannot go to a worker.
pool.schur([[1]], { first: () => true });
`;

/** As on an edge runtime, the context may instantiate a module that it is given, but not compile one. */
const EDGE = `
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { digest } from './digest.js';
const read = (path) => readFileSync(new URL(import.meta.resolve(path)));
function load(kernels) {
  const source = read('./node_modules/eigensolve/dist/cjs/index.js');
  const sandbox = { module: {}, atob };
  runInNewContext(String(source), sandbox, { contextCodeGeneration: { wasm: false, strings: false } });
  if (kernels) sandbox.module.exports.setWasmModule(kernels instanceof Buffer ? new WebAssembly.Module(kernels) : kernels);
  return digest(sandbox.module.exports, sandbox.module.exports);
}
const bytes = read('eigensolve/kernels.wasm');
const renamed = Buffer.from(bytes.toString('latin1').replace(/tridiagonal-\\w{8}/g, 'tridiagonal-00000000'), 'latin1');
const tries = [bytes, undefined, renamed, 'kernels.wasm'].map(async (kernels) => load(kernels));
const answer = await Promise.all(tries.map((done) => done.catch(({ code, message }) => code + ': ' + message)));
${PRINT};`;

const files = {
  'page.js': inPage('eigensolve', 'eigensolve/parallel'),
  'index.html': html('/page.js'),
  'plain.js': inPage(`${DIST}/index.js`, `${DIST}/parallel.js`),
  'plain.html': html('plain.js'),
  'strict.js': inPage(`${DIST}/js.js`, `${DIST}/parallel.js`, `{ workerUrl: '${DIST}/worker-js.js' }`),
  'strict.html': html('strict.js'),
  'served.js': inPage(`${DIST}/index.js`, `${DIST}/parallel.js`, `{ workerUrl: '${DIST}/worker.js' }`),
  'served.html': html('served.js'),
  'server.js': program('eigensolve', 'eigensolve/parallel', PRINT),
  'server.cjs': `import('./use.js')
    .then(({ use }) => use(require('eigensolve'), require('eigensolve/parallel').createPool))
    .then((answer) => ${PRINT});`,
  'edge.js': EDGE,
  'typed.mts': TYPED,
  'typed.cts': TYPED,
};

const open = useBrowser();
let app;
/** What the app answers under this Node, on each backend. */
let simd, js;

const answerOf = (node, ...args) => JSON.parse(run(app, node, ...args));

async function expectAnswer(address, expected) {
  const { page, errors } = await open(address);
  await page.waitForFunction(() => window.answer);
  expect(await page.evaluate(() => window.answer)).toEqual(expected);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(errors).toEqual([]);
}

beforeAll(() => {
  app = createApp({ files, packages: ['webpack@5', 'webpack-cli@6'] });
  cpSync(join(checkout, 'test/package/app'), app, { recursive: true });
  simd = answerOf(process.execPath, 'server.js');
  js = answerOf(process.execPath, '--no-expose-wasm', 'server.js');
});

describe('under Node', () => {
  it('the pool gives the serial bits, with WebAssembly and without, and lets the process end', () => {
    for (const [backend, answer] of Object.entries({ simd, js })) {
      const { serial } = answer;
      const stopped = ['AbortError', 'AbortError'];
      expect(answer).toEqual({ backend, error: 'NOT_SYMMETRIC', stopped, progress: 1, serial, pooled: serial });
      expect(new Set(Object.values(serial)).size).toBe(9);
    }
  });

  it('require works', () => expect(answerOf(process.execPath, 'server.cjs')).toEqual(simd));

  it('code given on the command line works', () => {
    expect(answerOf(process.execPath, '--input-type=module', '--eval', files['server.js'])).toEqual(simd);
  });

  it.each(['20', 'latest'])('node@%s gives the same bits', (version) => {
    const node = join(createApp({ source: `node@${version}` }), 'node_modules/.bin/node');
    expect(Number.parseInt(run(app, node, '-p', 'process.versions.node'))).toSatisfy((major) =>
      version === 'latest' ? major > 22 : major === 20,
    );
    expect(answerOf(node, 'server.js')).toEqual(simd);
  });

  it.each(['esm', 'cjs'])('a server bundled as %s works', (format) => {
    const outfile = `bundled/server.${format === 'esm' ? 'mjs' : 'cjs'}`;
    run(app, tool('esbuild'), 'server.js', '--bundle', '--platform=node', `--format=${format}`, `--outfile=${outfile}`);
    expect(readFileSync(join(app, outfile), 'utf8')).not.toMatch(/(from |require\()"eigensolve/);
    expect(answerOf(process.execPath, outfile)).toEqual(simd);
  });

  it('a precompiled module serves where none may be compiled', () => {
    const [given, ...refused] = answerOf(process.execPath, 'edge.js');
    expect(given).toEqual(simd.serial);
    expect(refused).toEqual(
      [/^NO_WASM: .*setWasmModule/, /^NO_WASM: .*another version/, /^BAD_INPUT: .*WebAssembly.Module/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });
});

it.each([
  ['nodenext', 'nodenext', ['typed.mts', 'typed.cts']],
  ['bundler', 'esnext', ['typed.mts']],
])('the types resolve under %s', (resolution, module, sources) => {
  const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', module, '--moduleResolution', resolution];
  expect(run(app, tool('tsc'), ...flags, '--types', 'eigensolve', ...sources)).toBe('');
});

describe('in Chromium, an app has the bits that it has under Node', () => {
  const bundlers = {
    esbuild: () => run(app, tool('esbuild'), 'page.js', '--bundle', '--minify', '--outfile=esbuild/main.js'),
    webpack: () => run(app, 'npx', 'webpack', './page.js', '--mode', 'production', '--output-path', 'webpack'),
    vite: () => run(app, tool('vite'), 'build', '--outDir', 'vite'),
  };

  it.each(Object.keys(bundlers))('built by %s with no settings', async (name) => {
    writeFiles(app, { [`${name}/index.html`]: html('main.js') });
    bundlers[name]();
    await expectAnswer(await serve(join(app, name)), simd);
  });

  it("under Vite's development server", async () => {
    const server = await createServer({
      root: app,
      configFile: false,
      logLevel: 'error',
      optimizeDeps: { entries: 'index.html' },
      server: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    await expectAnswer((await server.listen()).resolvedUrls.local[0], simd);
  });

  it('as a plain module script', async () => expectAnswer(`${await serve(app)}plain.html`, simd));

  it('loaded from another origin', async () => {
    const cdn = (await serve(app, { 'access-control-allow-origin': '*' })) + DIST.slice(1);
    writeFiles(app, { 'cdn.js': inPage(`${cdn}/index.js`, `${cdn}/parallel.js`), 'cdn.html': html('cdn.js') });
    await expectAnswer(`${await serve(app)}cdn.html`, simd);
  });
});

describe('under a content security policy', () => {
  const under = (policy) => serve(app, { 'content-security-policy': policy });

  /** What a serial call and a pool's job fail with. */
  async function failuresUnder(policy) {
    const { page } = await open(`${await under(policy)}failures.html`);
    await page.waitForFunction(() => window.answer);
    return page.evaluate(() => window.answer);
  }
  beforeAll(() =>
    writeFiles(app, {
      'failures.html': html('failures.js'),
      'failures.js': `import * as library from '${DIST}/index.js';
        import { createPool } from '${DIST}/parallel.js';
        const a = library.tridiagonal(Array(50).fill(2), Array(49).fill(1));
        const tries = [library, createPool()].map(async (solver) => (await solver.eigvalsh(a)).length);
        window.answer = await Promise.all(tries.map((done) => done.catch(({ code, message }) => code + ': ' + message)));`,
    }),
  );

  it("without 'wasm-unsafe-eval', NO_WASM names eigensolve/js", async () => {
    const refusal = expect.stringMatching(/^NO_WASM: .*'eigensolve\/js'/);
    expect(await failuresUnder("script-src 'self'; worker-src blob:")).toEqual([refusal, refusal]);
  });

  it('that entry works there, with its worker', async () => {
    await expectAnswer(`${await under("default-src 'self'")}strict.html`, js);
  });

  it('without blob:, the pool names workerUrl, and works with it', async () => {
    const policy = "default-src 'self' 'wasm-unsafe-eval'";
    expect(await failuresUnder(policy)).toEqual([50, expect.stringMatching(/^WORKER_FAILED: .*workerUrl/)]);
    await expectAnswer(`${await under(policy)}served.html`, simd);
  });
});
