// Turns `import { f } from '#kernels/NAME'` into the compiled, inlined code of assembly/NAME.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { encodeBytes } from '../src/runtime/inline-bytes.js';
import {
  type Backend,
  compileKernels,
  exportName,
  kernelModuleNames,
  kernelSources,
  projectRoot,
} from './compile-kernels.js';

export const KERNEL_PREFIX = '#kernels/';
/** In a bundle, the code of all kernels stands together in this module. Strewn among the JavaScript, it gzips a sixth larger. */
const RECORDS = '#kernel-records';

/** The file that `#backend` stands for. */
export function backendFile(backend: Backend): string {
  return join(projectRoot, 'src', 'runtime', `${backend}-backend.ts`);
}

/** Changes with the code, so that a precompiled module of another version is refused. */
export function versionedName(name: string, code: string): string {
  return `${name}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
}

/** The variable that holds the `KernelModule` of assembly/NAME. */
const recordName = (name: string): string => `${name.replaceAll('-', '_')}Kernels`;

/** Turns the base64 of a module into the text that `decodeBytes` will be given. */
export type Encoding = (base64: string) => string;
const forGzip: Encoding = (base64) => encodeBytes(Buffer.from(base64, 'base64'));

async function declareRecord(name: string, backend: Backend, encode = forGzip): Promise<string> {
  const { code } = await compileKernels(name, backend);
  const source =
    backend === 'simd' ? JSON.stringify(encode(code)) : `(imports) => {\n${code}\nreturn instantiate(imports);\n}`;
  const record = `{ name: '${versionedName(name, code)}', source: ${source}, compiled: undefined, exports: undefined }`;
  return `const ${recordName(name)} = ${record};`;
}

/** A function per kernel, after `preamble`, which brings in their record. Nothing is compiled until the first call. */
async function wrapKernels(name: string, backend: Backend, preamble: string): Promise<string> {
  const { signatures } = await compileKernels(name, backend);
  const record = recordName(name);
  const wrappers = signatures.map((signature, position) => {
    const kernel = /function (\w+)/.exec(signature)?.[1];
    const parameters = [...signature.matchAll(/(\w+): /g)].map((match) => `$${match[1]}`).join(', ');
    const call = `(${record}.exports ?? link(${record})).${exportName(position)}(${parameters})`;
    return `export function ${kernel}(${parameters}) { return ${call}${signature.endsWith('boolean;') ? ' !== 0' : ''}; }`;
  });
  return [
    `import { link } from ${JSON.stringify(join(projectRoot, 'src', 'runtime', 'memory.ts'))};`,
    preamble,
    ...wrappers,
  ].join('\n');
}

/** The JavaScript module that `#kernels/NAME` stands for, with its code inside. */
export async function kernelModuleSource(name: string, backend: Backend, encode?: Encoding): Promise<string> {
  return wrapKernels(name, backend, await declareRecord(name, backend, encode));
}

async function allRecords(backend: Backend): Promise<string> {
  const lines = [];
  // The others copy the helpers of the linear kernels, and gzip finds those copies best if they come later.
  for (const name of new Set(['linear', ...kernelModuleNames()]))
    lines.push(`export ${await declareRecord(name, backend)}`);
  return lines.join('\n');
}

/** The esbuild plugin: compiles the kernels, inlines them, and has watch mode rebuild when their sources change. */
export function kernelPlugin(backend: Backend): Plugin {
  return {
    name: 'kernels',
    setup(build) {
      // An injected module comes first in the bundle, and so does not cut its JavaScript in two.
      build.initialOptions.inject = [RECORDS];
      build.onResolve({ filter: /^#backend$/ }, () => ({ path: backendFile(backend) }));
      build.onResolve({ filter: /^#kernels\// }, ({ path }) => ({
        path: path.slice(KERNEL_PREFIX.length),
        namespace: 'kernels',
      }));
      build.onResolve({ filter: new RegExp(`^${RECORDS}$`) }, ({ path }) => ({ path, namespace: 'kernels' }));
      build.onLoad({ filter: /./, namespace: 'kernels' }, async ({ path }) => {
        const watchFiles = (path === RECORDS ? kernelModuleNames() : [path]).flatMap((name) =>
          kernelSources(name, backend),
        );
        try {
          const contents = await (path === RECORDS
            ? allRecords(backend)
            : wrapKernels(path, backend, `import { ${recordName(path)} } from '${RECORDS}';`));
          return { contents, resolveDir: projectRoot, watchFiles };
        } catch (error) {
          return { errors: [{ text: (error as Error).message }], watchFiles };
        }
      });
    },
  };
}
