// Turns `import { f } from '#kernels/NAME'` into the compiled, inlined code of assembly/NAME.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { encodeBytes } from '../src/runtime/inline-bytes.js';
import { type Backend, compileKernels, exportName, kernelSources, projectRoot } from './compile-kernels.js';

export const KERNEL_PREFIX = '#kernels/';

/** The file that `#backend` stands for. */
export function backendFile(backend: Backend): string {
  return join(projectRoot, 'src', 'runtime', `${backend}-backend.ts`);
}

/** Changes with the code, so that a precompiled module of another version is refused. */
export function versionedName(name: string, code: string): string {
  return `${name}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
}

/** A JavaScript module with one function per kernel. Nothing is compiled until the first of them is called. */
export async function kernelModuleSource(name: string, backend: Backend): Promise<string> {
  const { code, signatures } = await compileKernels(name, backend);
  const source =
    backend === 'simd'
      ? JSON.stringify(encodeBytes(Buffer.from(code, 'base64')))
      : `(imports) => {\n${code}\nreturn instantiate(imports);\n}`;
  const wrappers = signatures.map((signature, position) => {
    const kernel = /function (\w+)/.exec(signature)?.[1];
    const parameters = [...signature.matchAll(/(\w+): /g)].map((match) => `$${match[1]}`).join(', ');
    const call = `(kernels.exports ?? link(kernels)).${exportName(position)}(${parameters})`;
    return `export function ${kernel}(${parameters}) { return ${call}${signature.endsWith('boolean;') ? ' !== 0' : ''}; }`;
  });
  return [
    `import { link } from ${JSON.stringify(join(projectRoot, 'src', 'runtime', 'memory.ts'))};`,
    `const kernels = { name: '${versionedName(name, code)}', source: ${source}, compiled: undefined, exports: undefined };`,
    ...wrappers,
  ].join('\n');
}

/** The esbuild plugin: compiles the kernels, inlines them, and has watch mode rebuild when their sources change. */
export function kernelPlugin(backend: Backend): Plugin {
  return {
    name: 'kernels',
    setup(build) {
      build.onResolve({ filter: /^#backend$/ }, () => ({ path: backendFile(backend) }));
      build.onResolve({ filter: /^#kernels\// }, ({ path }) => ({
        path: path.slice(KERNEL_PREFIX.length),
        namespace: 'kernels',
      }));
      build.onLoad({ filter: /./, namespace: 'kernels' }, async ({ path }) => {
        const watchFiles = kernelSources(path, backend);
        try {
          return { contents: await kernelModuleSource(path, backend), resolveDir: projectRoot, watchFiles };
        } catch (error) {
          return { errors: [{ text: (error as Error).message }], watchFiles };
        }
      });
    },
  };
}
