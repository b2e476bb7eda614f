// Aggressive early deflation (Braman, Byers and Mathias): the Schur form of a trailing window shows eigenvalues that
// have converged long before a subdiagonal entry does, and the others make good shifts.
import { rotateToHessenberg, sortOutConverged } from '#kernels/general';
import type { ComplexArray } from '../../core/complex.js';
import { hypotenuse } from '../../core/scaling.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  copyBlock,
  entry,
  isComplex,
  part,
  scaleBlock,
  setIdentity,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { allocate, scoped } from '../../runtime/memory.js';
import type { HessenbergIteration, Shift } from './iteration.js';
import { REORDER_SCRATCH, recordOf } from './records.js';
import { schurValues } from './schur-values.js';
import { allocateSquare } from './square.js';

/** The share of a window's size that is used as shifts. */
const SHIFT_SHARE = 0.8;

/** One shift per bulge from the first `count` values. A real matrix pairs them, conjugate with conjugate. */
function chooseShifts({ re, im }: ComplexArray, count: number, complex: boolean): Shift[] {
  const shifts: Shift[] = [];
  let single: Shift | undefined;
  for (let k = 0; k < Math.min(count, re.length); k++) {
    const shift = { re: re[k], im: im[k], otherRe: re[k] };
    if (complex || im[k] > 0) shifts.push(shift);
    else if (im[k] === 0 && !single) shifts.push((single = shift));
    else if (im[k] === 0 && single) [single.otherRe, single] = [re[k], undefined];
  }
  return shifts;
}

/** C ← C·V or Vᴴ·C. */
function transform(c: Block, side: 'left' | 'right', v: Block): void {
  scoped(() => {
    const copy = allocateBlock(c.rows, c.cols, isComplex(c));
    copyBlock(copy, c);
    if (side === 'left') multiply(c, adjoint(v), copy);
    else multiply(c, copy, v);
  });
}

/**
 * Looks at the last `size` rows of the block `low` to `high` − 1, and splits off what has converged. `solve` finds
 * the window's Schur form; if it fails, nothing is changed or returned.
 */
export function deflateEarly(
  { h, z }: HessenbergIteration,
  low: number,
  high: number,
  size: number,
  solve: (h: Block, z: Block) => number,
): { deflated: number; shifts: Shift[] } | undefined {
  const top = high - size;
  const window = part(h, top, top, size, size);
  return scoped(() => {
    // T and V have a border, so that the spike is the first column of a matrix to be made Hessenberg again.
    const [bordered, basis] = [allocateSquare(size + 1, isComplex(h)), allocateSquare(size + 1, isComplex(h))];
    const [t, v] = [part(bordered, 1, 1), part(basis, 1, 1)];
    scaleBlock(bordered, 0);
    copyBlock(t, window);
    setIdentity(basis);
    if (solve(t, v) > 0) return undefined;
    const link = top > low ? entry(h, top, top - 1) : { re: 0, im: 0 };
    const scratch = allocate(REORDER_SCRATCH);
    const kept = sortOutConverged(recordOf(t), recordOf(v), hypotenuse(link.re, link.im), scratch);
    const shifts = chooseShifts(schurValues(part(t, 0, 0, kept, kept)), SHIFT_SHARE * size, isComplex(h));
    if (kept === size) return { deflated: 0, shifts };
    if (top > low) {
      multiply(part(bordered, 1, 0, kept, 1), adjoint(part(v, 0, 0, 1, kept)), part(h, top, top - 1, 1, 1));
      rotateToHessenberg(recordOf(bordered), recordOf(basis), 0, kept + 1, scratch);
      copyBlock(part(h, top, top - 1, 1, 1), part(bordered, 1, 0, 1, 1));
    }
    copyBlock(window, t);
    const first = z ? 0 : low;
    transform(part(h, first, top, top - first, size), 'right', v);
    if (z) {
      transform(part(h, top, high, size), 'left', v);
      transform(part(z, 0, top, z.rows, size), 'right', v);
    }
    return { deflated: size - kept, shifts };
  });
}
