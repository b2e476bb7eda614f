// Writes the compiler's kernel signatures to .generated/, where the type checker finds `#kernels/NAME`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileKernels, kernelModuleNames, projectRoot } from './compile-kernels.js';

const folder = join(projectRoot, '.generated', 'kernels');
mkdirSync(folder, { recursive: true });
for (const name of kernelModuleNames()) {
  const { signatures } = await compileKernels(name, 'simd');
  writeFileSync(join(folder, `${name}.d.ts`), signatures.map((line) => `export declare ${line}\n`).join(''));
}
