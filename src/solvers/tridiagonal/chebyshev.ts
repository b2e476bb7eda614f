// The constants of the multipole method, computed without Math.cos so that every engine gets the same bits.
import { cosine } from '../../core/cosine.js';
import { copyIn } from '../../runtime/arrays.js';
import type { Pointer } from '../../runtime/memory.js';

/** Terms of a series, as in the kernels. */
export const ORDER = 20;

let constants: Float64Array | undefined;

/** Allocates the nodes, followed by the matrix, by columns, that turns values at them into Chebyshev coefficients. */
export function loadChebyshevConstants(): Pointer {
  constants ??= Float64Array.from({ length: ORDER * (ORDER + 1) }, (_, position) => {
    const k = position % ORDER;
    const node = Math.floor(position / ORDER) - 1;
    return node < 0 ? cosine(2 * k + 1, ORDER) : ((k === 0 ? 1 : 2) * cosine(k * (2 * node + 1), ORDER)) / ORDER;
  });
  return copyIn(constants);
}
