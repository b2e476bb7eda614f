// All eigenvalues of a real band of m off-diagonals by divide and conquer (Arbenz), in O(m²·n log n) time and O(m·n)
// memory. Of each block's eigenvector matrix only the first m and last m rows are carried: they are all that a merge needs.
import { addMultiple, euclideanLength, scaleVector } from '#kernels/linear';
import { sortWithColumns } from '#kernels/tridiagonal';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { SMALLEST } from '../../core/scaling.js';
import { part, setEntry, zeroBlock } from '../../linear/block.js';
import { applyReflectors } from '../../linear/householder.js';
import type { BandRows } from '../../operators/band/rows.js';
import { loadScaled } from '../../operators/scaled-tridiagonal.js';
import { copyDoubles, copyOut, doubles } from '../../runtime/arrays.js';
import { allocate, heap, reserve, scoped } from '../../runtime/memory.js';
import { reduceToTridiagonal } from '../hermitian/reduce.js';
import { iterateQL, sweepCap } from '../tridiagonal/ql.js';
import { prepareUpdates, updateSize } from '../tridiagonal/update.js';

/** Blocks of up to this many rows for each off-diagonal are solved as dense matrices. At least 2, so that a half has m rows. */
const BLOCK = 8;

/** The ascending eigenvalues of a band with entries of order 1, and m ≥ 1. The band is left as it was. */
export function valuesByTearing({ n, lower: m, entries }: BandRows, request: Request): Float64Array {
  return scoped(() => {
    reserve(n * (3 * m + 1) + updateSize(n, 3 * m - 1), `the whole spectrum of order ${n}`);
    const [values, rows] = [allocate(n), allocate(3 * m * n)];
    const update = prepareUpdates(n, 3 * m - 1, request.tolerance);
    /** Rows 0 to m − 1 are the first of the eigenvector matrices, the next m their last, and the rest are the terms' z. */
    const row = (k: number, column: number): number => rows + 8 * (k * n + column);
    const entry = (i: number, j: number): number => entries.re + 8 * (i * entries.stride + m + j - i);
    // Across a tear at `middle`, row middle + k has the m − k entries c. With ρ = ‖c‖ and v = (c/ρ, eₖ), they are those
    // of ρ·vvᵀ. So the halves lose c·cᵀ/ρ from the last corner of the first, and ρ from a diagonal entry of the second.
    const coupling = (middle: number, k: number): [c: Float64Array, rho: number] => {
      const c = entry(middle + k, middle - m + k);
      return [copyOut(c, m - k), euclideanLength(m - k, c) + SMALLEST];
    };

    const solveBlock = (begin: number, end: number): void => {
      const size = end - begin;
      const [block, edges] = [zeroBlock(size, size, false), zeroBlock(2 * m, size, false)];
      const [memory, start] = [heap(), block.re / 8];
      for (let j = 0; j < size; j++)
        copyDoubles(block.re + 8 * j * (size + 1), entry(begin + j, begin + j), Math.min(m + 1, size - j));
      for (let k = 0; k < m; k++) {
        setEntry(edges, k, k, 1);
        setEntry(edges, m + k, size - m + k, 1);
        if (begin > 0) memory[start + k * (size + 1)] -= coupling(begin, k)[1];
        if (end === n) continue;
        const [c, rho] = coupling(end, k);
        const corner = start + (size - m + k) * (size + 1);
        c.forEach((x, i) => c.forEach((y, j) => (memory[corner + i * size + j] -= (x * y) / rho)));
      }
      // With block = Q·T·Qᵀ, the rotations that diagonalise T act on the edge rows of Q alone.
      const { t, stored, taus } = reduceToTridiagonal(block, ignoreProgress);
      applyReflectors(part(edges, 0, 1), 'CQ', stored, taus);
      const scaled = loadScaled(t);
      iterateQL(scaled, edges.re, 2 * m, sweepCap(request), ignoreProgress);
      sortWithColumns(size, scaled.diag, edges.re, 2 * m);
      scaleVector(size, scaled.unit, scaled.diag, values + 8 * begin);
      for (let j = 0, solved = heap(); j < size; j++)
        for (let k = 0; k < 2 * m; k++) solved[row(k, begin + j) / 8] = solved[edges.re / 8 + 2 * m * j + k];
    };

    const merge = (begin: number, middle: number, end: number): void => {
      const [upper, lower] = [middle - begin, end - middle];
      const weights = Array.from({ length: m }, (_, k) => {
        const [c, rho] = coupling(middle, k);
        doubles(row(2 * m + k, begin), upper).fill(0);
        c.forEach((x, j) => addMultiple(upper, x / rho, row(m + k + j, begin), row(2 * m + k, begin)));
        scaleVector(lower, 1, row(k, middle), row(2 * m + k, middle));
        doubles(row(k, middle), lower).fill(0);
        doubles(row(m + k, begin), upper).fill(0);
        return rho;
      });
      // The whole matrix needs no edge rows.
      const first = end - begin < n ? 0 : 2 * m;
      // Invariant: the rows from `first` up to term k's are in the basis of the eigenvectors so far.
      for (let k = m - 1; k >= 0; k--) {
        const z = row(2 * m + k, begin);
        const sorted = k === m - 1 ? upper : 0;
        update(end - begin, sorted, weights[k], values + 8 * begin, z, row(first, begin), 8 * n, 2 * m + k - first);
      }
    };

    // Every level of the tree costs about the same per row.
    const levels = 33 - Math.clz32((n - 1) / (BLOCK * m));
    let rowsDone = 0;
    const solve = (begin: number, end: number): void => {
      const middle = (begin + end) >>> 1;
      if (end - begin > BLOCK * m) {
        solve(begin, middle);
        solve(middle, end);
        merge(begin, middle, end);
      } else scoped(() => solveBlock(begin, end));
      rowsDone += end - begin;
      request.progress(rowsDone / (levels * n));
    };
    solve(0, n);
    return copyOut(values, n);
  });
}
