import { describePencil } from '#kernels/general';
import { type Block, allocateBlock, isComplex } from '../../linear/block.js';
import { type Pointer, allocate } from '../../runtime/memory.js';
import { STEP, recordOf } from './records.js';

/** A pair on its way to generalised Schur form: A = Q·S·Zᴴ and B = Q·T·Zᴴ. All are real, or all complex. */
export interface SchurPencil {
  s: Block;
  t: Block;
  /** Q is needed for left vectors and Z for right ones. Without either, only the diagonal blocks come out right. */
  q: Block | undefined;
  z: Block | undefined;
}

/** Describes a pencil to the kernels. */
export function pencilRecord({ s, t, q, z }: SchurPencil): Pointer {
  const local = allocateBlock(3, 2, isComplex(s));
  const record = allocate(4);
  describePencil(record, recordOf(s), recordOf(t), recordOf(q), recordOf(z), recordOf(local), allocate(STEP));
  return record;
}
