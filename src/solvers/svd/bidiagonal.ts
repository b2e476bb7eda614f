import { type Request, namedCap } from '../../core/request.js';
import { Breakdown } from '../../core/solution.js';
import type { Block } from '../../linear/block.js';
import type { Pointer } from '../../runtime/memory.js';

/** A real upper bidiagonal matrix in linear memory. Both arrays have room for n entries. */
export interface Bidiagonal {
  n: number;
  diag: Pointer;
  upper: Pointer;
}

/** Singular vectors as columns. */
export interface VectorBlocks {
  left: Block;
  right: Block;
}

/** A unitary matrix in the form that `applyReflectors` takes. */
export interface Reflectors {
  stored: Block;
  taus: Block;
}

export interface BidiagonalReduction {
  b: Bidiagonal;
  q: Reflectors;
  /** P without its first row and column, which are those of the identity. */
  p: Reflectors;
}

/** The n rows from `start` on, as a view. */
export function section({ diag, upper }: Bidiagonal, start: number, n: number): Bidiagonal {
  return { n, diag: diag + 8 * start, upper: upper + 8 * start };
}

/** The kernels count in 32 bits, and have caps of their own that are never reached. */
export function capOf(request: Request): number {
  return Math.min(namedCap(request) ?? 1e9, 1e9);
}

export function unconverged(): Breakdown {
  return new Breakdown('a singular value did not converge; raise maxIterations');
}

/** Calls a kernel that takes and returns the number of unfinished rows until none is left. Each call splits or ends a block. */
export function finishRows(n: number, split: (unfinished: number, cap: number) => number, request: Request): void {
  const cap = capOf(request);
  for (let unfinished = n; unfinished > 0;) {
    unfinished = split(unfinished, cap);
    if (unfinished < 0) throw unconverged();
    request.progress(1 - (unfinished / n) * (unfinished / n));
  }
}
