import { bandDeterminants } from '#kernels/homotopy';
import type { BandRows } from '../band/index.js';
import { type Block, allocateBlock, column, part } from '../linear/block.js';
import { type Pointer, allocate } from '../runtime/memory.js';
import { BATCH, type Points, type Span } from './determinant.js';

/** p′/p and p = mantissa·2^exponent, one entry per point, valid until the next evaluation. */
export interface BandValues {
  logDerivative: Points;
  mantissa: Points;
  exponent: Pointer;
}

/** Evaluates p(z) = det(A − zB) of a diagonal block at an even number of points, at most BATCH. */
export type BandEvaluator = (block: Span, count: number, z: Points) => BandValues;

/** Allocates the workspace. B has the widths of A, and is I if absent. A pivot below `floor` is replaced by it. */
export function bandEvaluator(a: BandRows, b: BandRows | undefined, floor: number): BandEvaluator {
  const { lower, upper } = a;
  const window = allocate(8 * (lower + 1) * (lower + upper + 1));
  const out = allocateBlock(BATCH, 5, false);
  const array = (k: number): Pointer => column(out, k).re;
  const values = {
    logDerivative: { re: array(0), im: array(1) },
    mantissa: { re: array(2), im: array(3) },
    exponent: array(4),
  };
  return ({ start, size }, count, z) => {
    const from = (entries?: Block): Points => (entries ? part(entries, 0, start) : { re: 0, im: 0 });
    const [rows, mass] = [from(a.entries), from(b?.entries)];
    bandDeterminants(
      size,
      lower,
      upper,
      rows.re,
      rows.im,
      mass.re,
      mass.im,
      floor,
      count,
      z.re,
      z.im,
      out.re,
      BATCH,
      window,
    );
    return values;
  };
}
