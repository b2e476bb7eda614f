// Takes the kernels that a bundle never calls out of its WebAssembly modules. An app's bundler can drop only whole modules.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { decodeBytes, encodeBytes } from '../src/runtime/inline-bytes.js';
import { keepExports } from './binaryen.js';

/** A record, up to its code, and a call of one of its kernels, as kernel-plugin.ts writes them. */
const RECORD = /^(var (\w+Kernels) = \{ name: "[\w-]+", source: )"([^"]*)"/gm;
const callsOf = (record: string): RegExp => new RegExp(String.raw`link\(${record}\)\)\.(\w+)\(`, 'g');

async function prune(bundle: string): Promise<string> {
  let [pruned, end] = ['', 0];
  for (const { 0: whole, 1: head, 2: record, 3: code, index } of bundle.matchAll(RECORD)) {
    const called = new Set(Array.from(bundle.matchAll(callsOf(record)), (call) => call[1]));
    if (called.size === 0) throw new Error(`the calls of ${record} have an unknown shape`);
    pruned +=
      bundle.slice(end, index) + head + JSON.stringify(encodeBytes(await keepExports(decodeBytes(code), called)));
    end = index + whole.length;
  }
  return pruned + bundle.slice(end);
}

/** The kernels that stay keep their names and their code, so the bits are the same, and kernels.wasm still serves. */
export const prunePlugin: Plugin = {
  name: 'prune-kernels',
  setup(build) {
    const file = build.initialOptions.outfile as string;
    build.onEnd(async ({ errors }) => {
      if (errors.length === 0) writeFileSync(file, await prune(readFileSync(file, 'utf8')));
    });
  },
};
