// Compiles one folder of assembly/ to WebAssembly SIMD or to plain JavaScript, with a cache keyed by its sources.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { binaryenFile, inlineHelpers, renameExports } from './binaryen.js';

export type Backend = 'simd' | 'js';

export interface CompiledKernels {
  /** Base64 of the WebAssembly module, or the body of a JavaScript module that defines `instantiate`. */
  code: string;
  /** The compiler's declaration of each exported function. */
  signatures: string[];
}

const thisFile = fileURLToPath(import.meta.url);
const compilerManifest = createRequire(import.meta.url).resolve('assemblyscript/package.json');
export const projectRoot = resolve(dirname(thisFile), '..');
const assemblyRoot = join(projectRoot, 'assembly');
const cacheRoot = join(projectRoot, 'node_modules', '.cache', 'eigensolve');
/** KERNEL_NAMES=1 keeps the names of functions, for a profiler. */
const extraFlags = process.env.KERNEL_NAMES ? ['--debug'] : [];
const lanesFolder = (backend: Backend): string => join(assemblyRoot, 'lanes', backend === 'simd' ? 'simd' : 'scalar');
const entryOf = (name: string): string => join(assemblyRoot, name, 'index.ts');

/** A kernel is exported by the position of its signature. Its name, in the module and at the call, would cost an app 1 kB in all. */
export const exportName = (position: number): string => `k${position}`;

/** Each folder of assembly/ that has an index.ts is one module. */
export function kernelModuleNames(): string[] {
  return readdirSync(assemblyRoot).filter((name) => existsSync(entryOf(name)));
}

/** Every file that the module imports, directly or not. */
export function kernelSources(name: string, backend: Backend): string[] {
  const files = new Set([entryOf(name), join(lanesFolder(backend), 'lanes', 'index.ts')]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)) {
      files.add(resolve(dirname(file), `${path}.ts`));
    }
  }
  return [...files];
}

export async function compileKernels(name: string, backend: Backend): Promise<CompiledKernels> {
  const hash = createHash('sha256').update(extraFlags.join());
  for (const file of [
    thisFile,
    join(dirname(thisFile), 'binaryen.ts'),
    compilerManifest,
    ...kernelSources(name, backend),
  ])
    hash.update(readFileSync(file));
  const cached = join(cacheRoot, `${name}-${backend}-${hash.digest('hex').slice(0, 16)}.json`);
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8')) as CompiledKernels;

  mkdirSync(cacheRoot, { recursive: true });
  const folder = mkdtempSync(join(cacheRoot, 'work-'));
  try {
    await runCompiler(name, backend, folder);
    const binary = join(folder, 'out.wasm');
    const declarations = readFileSync(join(folder, 'out.d.ts'), 'utf8');
    const signatures = [...declarations.matchAll(/^ +export (function .*;)$/gm)].map((match) => match[1]);
    const position = (kernel: string): number => signatures.findIndex((text) => text.startsWith(`function ${kernel}(`));
    const bytes = backend === 'simd' ? await inlineHelpers(readFileSync(binary)) : readFileSync(binary);
    writeFileSync(binary, await renameExports(bytes, (kernel) => exportName(position(kernel))));
    const compiled: CompiledKernels = {
      code: backend === 'simd' ? readFileSync(binary, 'base64') : await translateToJavaScript(binary),
      signatures,
    };
    // Renaming is atomic, so builds that run side by side never read half a file.
    writeFileSync(join(folder, 'out.json'), JSON.stringify(compiled));
    renameSync(join(folder, 'out.json'), cached);
    return compiled;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Binaryen is itself WebAssembly, and for so short a job optimising it costs more than it gains. */
async function runTool(script: string, parameters: string[]): Promise<string> {
  const flags = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering', '--enable-source-maps'];
  const options = { cwd: projectRoot, maxBuffer: 1 << 28 };
  return (await promisify(execFile)(process.execPath, [...flags, script, ...parameters], options)).stdout;
}

async function runCompiler(name: string, backend: Backend, folder: string): Promise<void> {
  await runTool(join(dirname(compilerManifest), 'bin', 'asc.js'), [
    ...[entryOf(name), '--path', lanesFolder(backend), '--bindings', 'raw'],
    ...['--outFile', join(folder, 'out.wasm'), '--textFile', join(folder, 'out.wat')],
    ...['--optimizeLevel', '3', '--shrinkLevel', backend === 'simd' ? '1' : '0'],
    ...['--noAssert', '--runtime', 'stub', '--importMemory', '--noExportMemory', ...extraFlags],
    ...(backend === 'simd' ? ['--enable', 'simd'] : ['--disable', 'bulk-memory,nontrapping-f2i,sign-extension']),
  ]);
  // All modules share one memory, so static data of one would overwrite another's.
  if (/^ \(data /m.test(readFileSync(join(folder, 'out.wat'), 'utf8'))) {
    throw new Error(
      `assembly/${name} has static data: avoid strings, arrays, function values and Math.exp, log or pow`,
    );
  }
}

/** Runs Binaryen's wasm2js and keeps its factory function; the runtime owns memory, so growth support is cut. */
async function translateToJavaScript(binary: string): Promise<string> {
  const output = await runTool(join(dirname(binaryenFile), 'bin', 'wasm2js'), [binary, '-O2']);
  const end = output.search(/^var (mem|ret)asmFunc/m);
  if (end < 0) throw new Error('wasm2js printed a module of unknown shape');
  return output
    .slice(0, end)
    .replace(/^ memory\.grow = .*\n/m, '')
    .replace(/^ function __wasm_memory_grow[^]*?^ }\n/m, '')
    .replace(/^ var (HEAP\w+|Math_\w+) =/gm, ' const $1 =')
    .replace('function asmFunc(', 'function instantiate(');
}
