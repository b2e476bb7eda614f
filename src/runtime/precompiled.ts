import { badInput, describe } from '../core/errors.js';

/** dist/kernels.wasm, once it has been handed in. The SIMD backend then compiles nothing. */
export let precompiled: object | undefined;

/**
 * Hands in `eigensolve/kernels.wasm`, compiled, for a runtime that refuses to compile WebAssembly from bytes.
 * Call it before the first verb. The JS path has no use for it.
 *
 * @example
 * import kernels from 'eigensolve/kernels.wasm';
 * setWasmModule(kernels);
 */
export function setWasmModule(module: object): void {
  let imports: WebAssembly.ModuleImportDescriptor[];
  try {
    imports = WebAssembly.Module.imports(module);
  } catch {
    throw badInput(`module must be a compiled WebAssembly.Module, but is ${describe(module)}`);
  }
  if (imports[0]?.module !== 'host') throw badInput("module must be compiled from 'eigensolve/kernels.wasm'");
  precompiled = module;
}
