// Hyman's method at many points at once. With y₀ = 1, columns 0 to n − 2 of yᵀ(H − zI) = 0 give y one entry at a time,
// and what is left in the last column is det(H − zI) times a constant. Across points, the sums are matrix products.
import { hymanStep } from '#kernels/aberth';
import { type Complex, modulus, quotient } from '../../core/complex.js';
import { EPSILON, powerOfTwo } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  blockAt,
  column,
  entry,
  isComplex,
  part,
  scaleBlock,
  setEntry,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { doubles } from '../../runtime/arrays.js';
import { BATCH, type BlockDeterminants, type Points } from './determinant.js';

/** Columns whose sums over all earlier columns are one matrix product. */
const PANEL = 12;
const ONE: Complex = { re: 1, im: 0 };

/** Runs the recurrence in `y`, whose rows are the points and then their derivatives, with one column more than `h`. */
function recur(h: Block, y: Block, z: Points): void {
  const [n, count] = [h.rows, y.rows / 2];
  scaleBlock(column(y, 0), 0);
  doubles(y.re, count).fill(powerOfTwo(600));
  for (let first = 0; first < n; first += PANEL) {
    const width = Math.min(PANEL, n - first);
    multiply(part(y, 0, first + 1, y.rows, width), part(y, 0, 0, y.rows, first), part(h, 0, first, first, width));
    for (let k = first; k < first + width; k++) {
      const depth = k - first + 1;
      multiply(column(y, k + 1), part(y, 0, first, y.rows, depth), part(h, first, k, depth, 1), 1, 1);
      const factor = k + 1 < n ? quotient(ONE, entry(h, k + 1, k)) : ONE;
      hymanStep(count, z.re, z.im, y.re, y.im, k, first + width + 1, -factor.re, -factor.im);
    }
  }
}

/** `h` is upper Hessenberg with entries of order 1, the caller's matrix divided by `unit`. A point costs 4n² flops. */
export function hessenbergDeterminants(h: Block, unit: number): BlockDeterminants {
  const size = h.rows;
  const room = allocateBlock(2 * BATCH, size + 1, true);
  const out = allocateBlock(BATCH, 1, true);
  const diag = { re: new Float64Array(size), im: new Float64Array(size) };
  const sizeOf = (i: number, j: number): number => modulus(entry(h, i, j));
  let norm = 0;
  for (let j = 0; j < size; j++) {
    ({ re: diag.re[j], im: diag.im[j] } = entry(h, j, j));
    let sum = 0;
    for (let i = 0; i < Math.min(j + 2, size); i++) sum += sizeOf(i, j);
    norm = Math.max(norm, sum);
  }
  return {
    size,
    complex: isComplex(h),
    unit,
    norm,
    diag,
    splitsAt: (k) => sizeOf(k, k - 1) <= EPSILON,
    logDerivatives({ start, size: order }, count, z) {
      const y = blockAt(room.re, room.im, 2 * count, order + 1);
      recur(part(h, start, start, order, order), y, z);
      for (let i = 0; i < count; i++) {
        const [value, slope] = [entry(y, i, order), entry(y, count + i, order)];
        // At an exact root any huge ratio will do.
        const ratio = modulus(value) < 1e-100 * modulus(slope) ? { re: 1e100, im: 0 } : quotient(slope, value);
        setEntry(out, i, 0, ratio.re, ratio.im);
      }
      return out;
    },
  };
}
