import { chaseColumn } from '#kernels/band';
import { modulus } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import { copyBlock, entry, isComplex, part, zeroBlock } from '../../linear/block.js';
import type { BandRows } from '../../operators/band/rows.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';
import { scoped } from '../../runtime/memory.js';

/** A real tridiagonal matrix with the eigenvalues of a Hermitian band whose entries are of order 1, in 6n²m flops. */
export function reduceBand({ n, lower: m, entries }: BandRows, progress: Progress): Tridiagonal {
  return scoped(() => {
    // The rows from the diagonal on are the columns of the conjugate, which has the same eigenvalues.
    const columns = zeroBlock(m + 2, n, isComplex(entries));
    copyBlock(part(columns, 0, 0, m + 1), part(entries, m, 0));
    for (let j = 0; j + 2 < n && m > 1; j++) {
      chaseColumn(n, m, j, columns.re, columns.im);
      progress(1 - (1 - j / n) * (1 - j / n));
    }
    return {
      diag: Float64Array.from({ length: n }, (_, j) => entry(columns, 0, j).re),
      offDiag: Float64Array.from({ length: n - 1 }, (_, j) => modulus(entry(columns, 1, j))),
    };
  });
}
