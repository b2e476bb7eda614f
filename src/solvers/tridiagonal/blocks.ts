import { EPSILON } from '../../core/scaling.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';

/** A diagonal block, as views of the whole matrix. */
export interface Unreduced extends Tridiagonal {
  begin: number;
}

/** The first row after the block that starts at `begin`. An off-diagonal below the rounding of its neighbours ends it. */
function blockEnd({ diag, offDiag }: Tridiagonal, begin: number): number {
  let i = begin;
  for (; i < offDiag.length; i++) {
    const size = (2 * Math.abs(offDiag[i])) / EPSILON;
    const [above, below] = [Math.abs(diag[i]), Math.abs(diag[i + 1])];
    // The first test spares nearly every row the square roots.
    if ((size <= above || size <= below) && size <= Math.sqrt(above) * Math.sqrt(below)) break;
  }
  return i + 1;
}

/** Visits the blocks of two or more rows. Each is then scaled by itself, so a small block keeps its own accuracy. */
export function forEachBlock(t: Tridiagonal, visit: (block: Unreduced) => void): void {
  const n = t.diag.length;
  for (let begin = 0, end; begin < n; begin = end) {
    end = blockEnd(t, begin);
    if (end - begin === 1) continue;
    visit(
      end - begin === n
        ? { begin, diag: t.diag, offDiag: t.offDiag }
        : { begin, diag: t.diag.subarray(begin, end), offDiag: t.offDiag.subarray(begin, end - 1) },
    );
  }
}

export function isDiagonal({ offDiag }: Tridiagonal): boolean {
  return offDiag.every((x) => x === 0);
}

export function isUnreduced(t: Tridiagonal): boolean {
  return blockEnd(t, 0) === t.diag.length;
}
