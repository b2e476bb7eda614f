import type { Numbers } from '../core/complex.js';
import type { Solution } from '../core/solution.js';
import { adjoint, allocateBlock, storeDense, writeColumn } from '../linear/block.js';
import { multiply } from '../linear/multiply.js';
import type { Checked, Dense } from '../matrix/checked.js';
import { reserve, scoped } from '../runtime/memory.js';

/** How many of the descending singular values exceed cutoff·σ₁. */
export function numericalRank(values: Float64Array, cutoff: number): number {
  return values.filter((value) => value > cutoff * values[0]).length;
}

/** Σ right[k]·left[k]ᴴ / values[k] over the first `count` triplets. */
export function pseudoinverse(
  { rows, cols, complex }: Checked,
  { values, leftVectors: left = [], vectors: right = [] }: Solution,
  count: number,
): Dense {
  return scoped(() => {
    reserve((complex ? 2 : 1) * (rows * cols + (rows + cols) * count), `the pseudoinverse of a ${rows}×${cols} matrix`);
    const u = allocateBlock(rows, count, complex);
    const v = allocateBlock(cols, count, complex);
    const inverse = allocateBlock(cols, rows, complex);
    const divided = ({ re, im }: Numbers, by: number): Numbers => ({
      re: re.map((x) => x / by),
      im: im?.map((x) => x / by),
    });
    for (let k = 0; k < count; k++) {
      writeColumn(u, k, left[k]);
      writeColumn(v, k, divided(right[k], values[k]));
    }
    multiply(inverse, v, adjoint(u));
    return storeDense(inverse);
  });
}
