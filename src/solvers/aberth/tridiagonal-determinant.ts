import { tridiagonalRatios } from '#kernels/aberth';
import { modulus } from '../../core/complex.js';
import { EPSILON, largestMagnitude, unitFor } from '../../core/scaling.js';
import { allocate, heap } from '../../runtime/memory.js';
import { parallelFor } from '../../runtime/threads.js';
import type { Couplings } from './couplings.js';
import { BATCH, type BlockDeterminants, countPieces, pointsOf } from './determinant.js';

export function tridiagonalPoints(numbers: number[], piece: number): void {
  const [size, rows, count, pieces, zRe, zIm, outRe, outIm, state] = numbers;
  const [own, offset] = pointsOf(count, piece, pieces);
  tridiagonalRatios(size, rows, own, zRe + offset, zIm + offset, outRe + offset, outIm + offset, state + 8 * offset);
}

/** Allocates O(n) memory; a point costs O(n). */
export function tridiagonalDeterminants({ complex, diag, coupling, phase }: Couplings): BlockDeterminants {
  const size = diag.re.length;
  const unit = unitFor(largestMagnitude(diag.re, diag.im, coupling));
  const [re, im] = [diag.re, diag.im].map((part) => part.map((x) => x / unit));
  const rows = allocate(4 * size);
  const state = allocate(8 * BATCH);
  const out = { re: allocate(BATCH), im: allocate(BATCH) };
  const before = (k: number): number => (coupling[k - 1] ?? 0) / unit;
  let norm = 0;
  for (let k = 0; k < size; k++) {
    const square = before(k) * before(k);
    heap().set(
      [re[k], im[k], square && square * phase.re[k - 1], square && square * phase.im[k - 1]],
      rows / 8 + 4 * k,
    );
    norm = Math.max(norm, modulus({ re: re[k], im: im[k] }) + before(k) + before(k + 1));
  }
  return {
    size,
    complex,
    unit,
    norm,
    diag: { re, im },
    splitsAt: (k) => before(k) <= EPSILON / 2,
    logDerivatives(block, count, z) {
      const pieces = countPieces(count, block.size);
      // prettier-ignore
      parallelFor(tridiagonalPoints, pieces, [block.size, rows + 32 * block.start, count, pieces, z.re, z.im, out.re, out.im, state]);
      return out;
    },
  };
}
