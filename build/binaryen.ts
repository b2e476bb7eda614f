// Changes to a compiled WebAssembly module, made with the Binaryen that AssemblyScript brings.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
export const binaryenFile = createRequire(compiler).resolve('binaryen');

type Binaryen = typeof import('binaryen');
type Module = ReturnType<Binaryen['default']['readBinary']>;

async function loadBinaryen(): Promise<Binaryen['default']> {
  const { default: binaryen } = (await import(pathToFileURL(binaryenFile).href)) as Binaryen;
  // Keeps the names for a profiler, if the module has any.
  binaryen.setDebugInfo(Boolean(process.env.KERNEL_NAMES));
  return binaryen;
}

function readSimdModule(binaryen: Binaryen['default'], bytes: Uint8Array): Module {
  const module = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt);
  return module;
}

function exportsOf(binaryen: Binaryen['default'], module: Module): ReturnType<typeof binaryen.getExportInfo>[] {
  return Array.from({ length: module.getNumExports() }, (_, k) => binaryen.getExportInfo(module.getExportByIndex(k)));
}

/** Leaves only these exports, and the code that they reach. */
export async function keepExports(bytes: Uint8Array, names: Set<string>): Promise<Buffer> {
  const binaryen = await loadBinaryen();
  const module = readSimdModule(binaryen, bytes);
  for (const { name } of exportsOf(binaryen, module)) if (!names.has(name)) module.removeExport(name);
  module.runPasses(['remove-unused-module-elements']);
  return Buffer.from(module.emitBinary());
}

/** Inlines the short functions that have no loop. The compiler's own level 3 copies loops too, for no gain in speed. */
export async function inlineHelpers(bytes: Uint8Array): Promise<Buffer> {
  const binaryen = await loadBinaryen();
  const module = readSimdModule(binaryen, bytes);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(70);
  binaryen.setOneCallerInlineMaxSize(70);
  // A helper that calls another is inlined in the second round.
  module.runPasses(['inlining-optimizing', 'inlining-optimizing']);
  // The usual passes once more, at the compiler's own levels, tidy up after that.
  binaryen.setShrinkLevel(1);
  binaryen.setOptimizeLevel(2);
  module.optimize();
  return Buffer.from(module.emitBinary());
}

export async function renameExports(bytes: Uint8Array, rename: (name: string) => string): Promise<Buffer> {
  const binaryen = await loadBinaryen();
  const module = binaryen.readBinary(bytes);
  const exported = exportsOf(binaryen, module);
  for (const { name } of exported) module.removeExport(name);
  for (const { name, value, kind } of exported)
    if (kind === binaryen.ExternalFunction) module.addFunctionExport(value, rename(name));
  return Buffer.from(module.emitBinary());
}
