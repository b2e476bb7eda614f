// Renames the functions that a WebAssembly module exports, with the Binaryen that AssemblyScript brings.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
export const binaryenFile = createRequire(compiler).resolve('binaryen');

export async function renameExports(bytes: Uint8Array, rename: (name: string) => string): Promise<Buffer> {
  const { default: binaryen } = (await import(pathToFileURL(binaryenFile).href)) as typeof import('binaryen');
  // Keeps the names for a profiler, if the module has any.
  binaryen.setDebugInfo(Boolean(process.env.KERNEL_NAMES));
  const module = binaryen.readBinary(bytes);
  const exported = Array.from({ length: module.getNumExports() }, (_, k) =>
    binaryen.getExportInfo(module.getExportByIndex(k)),
  );
  for (const { name } of exported) module.removeExport(name);
  for (const { name, value, kind } of exported)
    if (kind === binaryen.ExternalFunction) module.addFunctionExport(value, rename(name));
  return Buffer.from(module.emitBinary());
}
