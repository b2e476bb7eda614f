// Other engines and hosts give the bits that Node gives.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { serve } from './browser.js';
import { checkout, createApp, run, scratchFolder, tool, writeFiles } from './install.js';

const SERIAL = `import * as library from 'eigensolve';
import { digest } from './digest.js';`;
const POOLED = `import * as library from 'eigensolve';
import { createPool } from 'eigensolve/parallel';
import { use } from './use.js';
const answer = JSON.stringify(await use(library, createPool).catch(String));`;

const files = {
  'pooled.js': `${POOLED} console.log(answer);`,
  'page.js': `${POOLED} dump(\`answer: \${answer}\\n\`);`,
  'index.html': '<!doctype html><script type="module" src="page.bundle.js"></script>',
  'shell.js': `${SERIAL} print(JSON.stringify(await digest(library, library)));`,
  'edge.js': `${SERIAL}
    import kernels from 'eigensolve/kernels.wasm';
    library.setWasmModule(kernels);
    export default { test: async () => console.log(JSON.stringify(await digest(library, library))) };`,
  'edge.capnp': `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      compatibilityDate = "2025-05-01",
      modules = [
        (name = "edge.js", esModule = embed "edge.bundle.js"),
        (name = "eigensolve/kernels.wasm", wasm = embed "node_modules/eigensolve/dist/kernels.wasm"),
      ]))]);`,
  'jsdom.test.cjs': `const { digest } = require('./digest.cjs');
    test('solves', async () => {
      const library = require('eigensolve');
      expect(typeof document).toBe('object');
      require('node:fs').writeFileSync('jsdom.json', JSON.stringify(await digest(library, library)));
    }, 60_000);`,
};

/** Lets a page write to the terminal, and keeps the browser off the network. */
const FIREFOX_PREFERENCES = {
  'browser.dom.window.dump.enabled': true,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

let app, expected;
const installed = (name) => join(app, 'node_modules/.bin', name);
const bundle = (name, ...flags) =>
  run(app, tool('esbuild'), `${name}.js`, '--bundle', '--format=esm', `--outfile=${name}.bundle.js`, ...flags);

beforeAll(() => {
  app = createApp({ files, packages: ['bun@1', 'deno@2', 'workerd@1', 'jest@30', 'jest-environment-jsdom@30'] });
  cpSync(join(checkout, 'test/package/app'), app, { recursive: true });
  expected = JSON.parse(run(app, process.execPath, 'pooled.js'));
  expect(expected.backend).toBe('simd');
});

it.each([
  ['bun', ['--no-install']],
  ['deno', ['run', '--no-prompt', '--cached-only']],
])('%s, with the pool', (name, flags) => {
  expect(JSON.parse(run(app, installed(name), ...flags, 'pooled.js'))).toEqual(expected);
});

it('Firefox, with the pool', async () => {
  bundle('page');
  const profile = scratchFolder();
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFiles(profile, { 'user.js': preferences.join('') });
  const flags = ['--headless', '--no-remote', '--profile', profile, await serve(app)];
  const firefox = spawn(process.env.FIREFOX || 'firefox-esr', flags, {
    env: { ...process.env, HOME: profile },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 180_000,
  });
  await once(firefox, 'spawn');
  const ended = once(firefox, 'exit');
  onTestFinished(async () => void (firefox.kill(), await ended));
  let answer;
  for await (const line of createInterface(firefox.stdout)) if ((answer = /^answer: (.*)/.exec(line)?.[1])) break;
  expect(answer && JSON.parse(answer)).toEqual(expected);
});

it('JavaScriptCore', () => {
  bundle('shell');
  expect(JSON.parse(run(app, process.env.JSC || 'jsc', '-m', 'shell.bundle.js'))).toEqual(expected.serial);
});

it('workerd, which may compile nothing', () => {
  bundle('edge', '--external:eigensolve/kernels.wasm');
  const output = run(app, installed('workerd'), 'test', 'edge.capnp');
  expect(JSON.parse(/^\{.*\}$/m.exec(output)[0])).toEqual(expected.serial);
});

it('Jest with jsdom', () => {
  run(app, tool('esbuild'), 'digest.js', '--format=cjs', '--outfile=digest.cjs');
  run(app, installed('jest'), '--env=jsdom', 'jsdom.test.cjs');
  expect(JSON.parse(readFileSync(join(app, 'jsdom.json'), 'utf8'))).toEqual(expected.serial);
});
