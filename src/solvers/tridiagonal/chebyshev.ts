// The constants of the multipole method, computed without Math.cos so that every engine gets the same bits.
import { copyIn } from '../../runtime/arrays.js';
import type { Pointer } from '../../runtime/memory.js';

/** Terms of a series, as in the kernels. */
export const ORDER = 20;

/** cos(π·m / (2·ORDER)), by Taylor's series on an angle of at most π/4. */
function cosine(m: number): number {
  const turn = m % (4 * ORDER);
  if (turn > 2 * ORDER) return cosine(4 * ORDER - turn);
  if (turn > ORDER) return -cosine(2 * ORDER - turn);
  const sine = 2 * turn > ORDER;
  const angle = (Math.PI * (sine ? ORDER - turn : turn)) / (2 * ORDER);
  let sum = 1;
  for (let k = sine ? 19 : 20; k > 1; k -= 2) sum = 1 - (sum * angle * angle) / (k * (k - 1));
  return sine ? angle * sum : sum;
}

let constants: Float64Array | undefined;

/** Allocates the nodes, followed by the matrix, by columns, that turns values at them into Chebyshev coefficients. */
export function loadChebyshevConstants(): Pointer {
  constants ??= Float64Array.from({ length: ORDER * (ORDER + 1) }, (_, position) => {
    const k = position % ORDER;
    const node = Math.floor(position / ORDER) - 1;
    return node < 0 ? cosine(2 * k + 1) : ((k === 0 ? 1 : 2) * cosine(k * (2 * node + 1))) / ORDER;
  });
  return copyIn(constants);
}
