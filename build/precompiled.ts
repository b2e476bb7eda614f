// Joins all kernel modules into dist/kernels.wasm, for runtimes that compile WebAssembly only at deployment.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';

import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import { compileKernels, kernelModuleNames } from './compile-kernels.js';
import { versionedName } from './kernel-plugin.js';
import { binaryenFile, renameExports } from './binaryen.js';

/** Stands in for the module `env` that each one imports its memory from, so that the imports become one. */
const ENVIRONMENT = '(module (import "host" "memory" (memory $memory 0)) (export "memory" (memory $memory)))';
const FEATURES = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'sign-ext', 'mutable-globals'];

export async function writePrecompiled(dist: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'eigensolve-kernels-'));
  try {
    const inputs = [join(folder, 'env.wat'), 'env'];
    writeFileSync(inputs[0], ENVIRONMENT);
    for (const name of kernelModuleNames()) {
      const { code } = await compileKernels(name, 'simd');
      const file = join(folder, `${name}.wasm`);
      // Modules export equal names, so each gets its module's name in front.
      const prefix = versionedName(name, code);
      writeFileSync(file, await renameExports(Buffer.from(code, 'base64'), (kernel) => `${prefix}.${kernel}`));
      inputs.push(file, name);
    }
    const merge = join(dirname(binaryenFile), 'bin', 'wasm-merge');
    const features = FEATURES.map((feature) => `--enable-${feature}`);
    execFileSync(process.execPath, [merge, ...inputs, ...features, '-o', join(dist, 'kernels.wasm')]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
