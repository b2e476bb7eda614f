import type { Numbers } from '../common/complex.js';
import { allocateBlock, column, entry, readColumns, scaleBlock, writeColumn } from '../linear/block.js';
import { formUnitary } from '../linear/householder.js';
import { factorQR } from '../linear/qr.js';
import { scoped } from '../runtime/memory.js';

/** What is left of each vector without its parts along the earlier ones, at unit length. There is at least one. */
export function orthonormalize(vectors: Numbers[]): Numbers[] {
  return scoped(() => {
    const [{ re, im }] = vectors;
    const [a, q] = [0, 1].map(() => allocateBlock(re.length, vectors.length, im !== undefined));
    vectors.forEach((vector, k) => writeColumn(a, k, vector));
    formUnitary(q, a, factorQR(a));
    for (let k = 0; k < q.cols; k++) if (entry(a, k, k).re < 0) scaleBlock(column(q, k), -1);
    return readColumns(q);
  });
}
