import type { Numbers } from '../../core/complex.js';
import { allocateBlock, column, entry, isComplex, loadColumns, readColumns, scaleBlock } from '../../linear/block.js';
import { formUnitary } from '../../linear/householder.js';
import { factorQR } from '../../linear/qr.js';
import { scoped } from '../../runtime/memory.js';

/** What is left of each vector without its parts along the earlier ones, at unit length. There is at least one. */
export function orthonormalize(vectors: Numbers[]): Numbers[] {
  return scoped(() => {
    const a = loadColumns(vectors);
    const q = allocateBlock(a.rows, a.cols, isComplex(a));
    formUnitary(q, a, factorQR(a));
    for (let k = 0; k < q.cols; k++) if (entry(a, k, k).re < 0) scaleBlock(column(q, k), -1);
    return readColumns(q);
  });
}
