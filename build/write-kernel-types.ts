// Writes the compiler's kernel signatures to .generated/, where the type checker finds `#kernels/NAME`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileKernels, kernelModuleNames, projectRoot } from './compile-kernels.js';

const folder = join(projectRoot, '.generated', 'kernels');
mkdirSync(folder, { recursive: true });
for (const name of kernelModuleNames()) {
  const { signatures } = await compileKernels(name, 'simd');
  // The compiler has an opaque type for the address of a record.
  const lines = signatures.map((line) => `export declare ${line.replace(/__Internref\d+/g, 'number')}\n`);
  writeFileSync(join(folder, `${name}.d.ts`), lines.join(''));
}
