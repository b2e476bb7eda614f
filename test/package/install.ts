// Small apps outside the checkout, with the library installed as a user would install it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** A development tool of the checkout, such as tsc. */
export const tool = (name) => join(checkout, 'node_modules', '.bin', name);

/** Runs a command and returns its output; throws with that output if it fails. */
export function run(folder, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** An empty folder that is removed after the run. */
export const scratchFolder = () => mkdtempSync(join(inject('scratch'), 'app-'));

/** The folder of a new app with `files` in it, and with the library, from `source`, and `packages` installed. */
export function createApp({ files = {}, packages = [], source = inject('tarball') } = {}) {
  const folder = scratchFolder();
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }\n', ...files });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...packages);
  return folder;
}
