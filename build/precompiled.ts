// Joins all kernel modules into dist/kernels.wasm, for runtimes that compile WebAssembly only at deployment.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileKernels, kernelModuleNames } from './compile-kernels.js';
import { versionedName } from './kernel-plugin.js';

type Binaryen = (typeof import('binaryen'))['default'];

/** Stands in for the module `env` that each one imports its memory from, so that the imports become one. */
const ENVIRONMENT = '(module (import "host" "memory" (memory $memory 0)) (export "memory" (memory $memory)))';
const FEATURES = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'sign-ext', 'mutable-globals'];

/** Modules may export equal names, so each export gets its module's name in front. */
function prefixExports(binaryen: Binaryen, bytes: Uint8Array, prefix: string): Uint8Array {
  const module = binaryen.readBinary(bytes);
  const exported = Array.from({ length: module.getNumExports() }, (_, k) =>
    binaryen.getExportInfo(module.getExportByIndex(k)),
  );
  for (const { name, value, kind } of exported) {
    module.removeExport(name);
    if (kind === binaryen.ExternalFunction) module.addFunctionExport(value, `${prefix}.${name}`);
  }
  return module.emitBinary();
}

export async function writePrecompiled(dist: string): Promise<void> {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
  const binaryenFile = createRequire(compiler).resolve('binaryen');
  const { default: binaryen } = (await import(pathToFileURL(binaryenFile).href)) as { default: Binaryen };
  const folder = mkdtempSync(join(tmpdir(), 'eigensolve-kernels-'));
  try {
    const inputs = [join(folder, 'env.wat'), 'env'];
    writeFileSync(inputs[0], ENVIRONMENT);
    for (const name of kernelModuleNames()) {
      const { code } = await compileKernels(name, 'simd');
      const file = join(folder, `${name}.wasm`);
      writeFileSync(file, prefixExports(binaryen, Buffer.from(code, 'base64'), versionedName(name, code)));
      inputs.push(file, name);
    }
    const merge = join(dirname(binaryenFile), 'bin', 'wasm-merge');
    const features = FEATURES.map((feature) => `--enable-${feature}`);
    execFileSync(process.execPath, [merge, ...inputs, ...features, '-o', join(dist, 'kernels.wasm')]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
