import { countByPivots, packSturmRows, sturmBatch } from '#kernels/tridiagonal';
import { copyIn, doubles } from '../runtime/arrays.js';
import { allocate, scoped } from '../runtime/memory.js';
import { type Tridiagonal, loadScaled } from './scaled.js';

/** How many eigenvalues lie strictly below each shift. Shifts may be infinite. */
export function countTridiagonal(t: Tridiagonal, shifts: Float64Array): Int32Array {
  return scoped(() => {
    const { n, diag, offDiag, unit } = loadScaled(t);
    const rows = allocate(2 * n);
    packSturmRows(n, diag, offDiag, 0, rows);
    const batch = sturmBatch();
    const scaled = copyIn(
      shifts.map((x) => x / unit),
      batch,
    );
    const counts = allocate(shifts.length + batch);
    for (let k = 0; k < shifts.length; k += batch) countByPivots(n, rows, scaled + 8 * k, counts + 8 * k);
    return Int32Array.from(doubles(counts, shifts.length));
  });
}
