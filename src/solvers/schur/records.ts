// The kernels of this family take matrices and small transformations as records in linear memory.
import { describeMatrix } from '#kernels/general';
import type { Block } from '../../linear/block.js';
import { type Pointer, allocate } from '../../runtime/memory.js';

/** The size of one logged rotation or reflector, in doubles. */
export const STEP = 4;
/** The doubles of scratch that moving a diagonal block needs. */
export const REORDER_SCRATCH = 64;

/** Describes a block to the kernels, in a new record or in `record`. An absent block has no rows. */
export function recordOf(a: Block | undefined, record = allocate(2)): Pointer {
  if (a) describeMatrix(record, a.re, a.im, a.stride, a.rows);
  else describeMatrix(record, 0, 0, 0, 0);
  return record;
}
