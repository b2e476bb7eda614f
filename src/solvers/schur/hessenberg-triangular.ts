import { reduceColumn } from '#kernels/general';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import { column, scaleBlock, setIdentity } from '../../linear/block.js';
import { applyReflectors, formUnitary } from '../../linear/householder.js';
import { factorQR } from '../../linear/qr.js';
import { scoped } from '../../runtime/memory.js';
import { type SchurPencil, pencilRecord } from './pencil.js';

/** Makes S Hessenberg and T triangular, and writes Q and Z. The entries of both should be near 1 in size. */
export function reduceToHessenbergTriangular(pencil: SchurPencil, progress: Progress = ignoreProgress): void {
  const { s, t, q, z } = pencil;
  const n = s.rows;
  scoped(() => {
    const taus = factorQR(t);
    applyReflectors(s, 'QᴴC', t, taus);
    if (q) formUnitary(q, t, taus);
    if (z) setIdentity(z);
    for (let j = 0; j < n - 1; j++) scaleBlock(column(t, j, j + 1), 0);
    const record = pencilRecord(pencil);
    for (let j = 0; j < n - 2; j++) {
      reduceColumn(record, j);
      progress(1 - (1 - j / n) * (1 - j / n));
    }
  });
}
