// Node's entry point loads the SIMD bundle, or the JS bundle where WebAssembly SIMD is missing.
// `import` goes through the same CommonJS file as `require`, so a process holds one copy of the library.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SIMD_PROBE } from '../src/runtime/simd-probe.js';

export function writeNodeEntry(dist: string): void {
  writeFileSync(
    join(dist, 'cjs', 'node.js'),
    `'use strict';
const hasSimd = typeof WebAssembly === 'object' && WebAssembly.validate(Uint8Array.of(${SIMD_PROBE.join(', ')}));
const library = hasSimd ? require('./index.js') : require('./js.js');
module.exports = library;
`,
  );
  const names = Object.keys(createRequire(import.meta.url)(join(dist, 'cjs', 'index.js')) as object);
  writeFileSync(
    join(dist, 'esm', 'node.js'),
    `import library from '../cjs/node.js';\nexport const { ${names.join(', ')} } = library;\n`,
  );
}
