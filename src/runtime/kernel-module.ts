/** Linear memory: WebAssembly's, or a plain buffer on the JS path. */
export interface LinearMemory {
  readonly buffer: ArrayBuffer;
}

/** One folder of assembly/, as the build inlines it. */
export interface KernelModule<Source = unknown> {
  readonly name: string;
  readonly source: Source;
  /** A `WebAssembly.Module`. That type is not named, because users without the DOM's types read these declarations. */
  compiled: object | undefined;
  /** The functions of its instance on the current memory, if there is one. */
  exports: object | undefined;
}

export const PAGE_BYTES = 65536;
