// Changes of the units of a pencil's unknowns, by powers of two, which are exact.
import { unitFor } from '../../core/scaling.js';
import { type Block, column } from '../../linear/block.js';
import { scaleColumns, scaleRows } from '../../linear/lines.js';
import { largestPart } from '../../linear/norms.js';

/** Each pass halves the exponent by which a row falls short. */
const MAX_PASSES = 12;
/** A row whose largest entry reaches this is left alone. */
const LARGE_ENOUGH = 1 / 16;

/** A ← D·A·D for each matrix. */
export function scaleCongruently(matrices: Block[], factors: Float64Array): void {
  for (const a of matrices) {
    scaleRows(a, factors);
    scaleColumns(a, factors);
  }
}

/**
 * Changes the units of the unknowns until each has an entry near 1 in A or B, whose entries are at most about 1 and are
 * stored in full. Returns the diagonal of D.
 */
export function evenOutUnits(a: Block, b: Block): Float64Array {
  const total = new Float64Array(a.rows).fill(1);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const factors = total.map((_, j) => {
      const largest = Math.max(largestPart(column(a, j)), largestPart(column(b, j)));
      return largest < LARGE_ENOUGH ? 1 / unitFor(2 * Math.sqrt(largest)) : 1;
    });
    if (factors.every((factor) => factor === 1)) break;
    scaleCongruently([a, b], factors);
    factors.forEach((factor, j) => (total[j] *= factor));
  }
  return total;
}
