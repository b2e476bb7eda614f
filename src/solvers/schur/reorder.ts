import { raiseBlock } from '#kernels/general';
import { type Block, scaleBlock } from '../../linear/block.js';
import { allocate, scoped } from '../../runtime/memory.js';
import { REORDER_SCRATCH, recordOf } from './records.js';
import { startsPair } from './schur-values.js';
import { normalizeSquare } from './square.js';

/**
 * Moves the eigenvalues at the diagonal `positions` of a Schur form to its top, in the order given, and updates Q,
 * which may have any number of rows. Either position of a 2×2 block moves both. Returns the number of rows now at
 * the top, or −1 if two blocks were too close to exchange; T and Q are a Schur form in either case.
 */
export function reorderSchur(t: Block, q: Block | undefined, positions: Iterable<number>): number {
  return scoped(() => {
    const unit = normalizeSquare(t);
    const [tRecord, qRecord, scratch] = [recordOf(t), recordOf(q), allocate(REORDER_SCRATCH)];
    // The original position of each row that has not been moved to the top.
    const waiting = Array.from({ length: t.rows }, (_, k) => k);
    const paired = waiting.map((k) => startsPair(t, k));
    let placed = 0;
    for (const position of positions) {
      const start = paired[position - 1] ? position - 1 : position;
      const index = waiting.indexOf(start);
      if (index < 0) continue;
      const order = paired[start] ? 2 : 1;
      if (raiseBlock(tRecord, qRecord, placed + index, order, placed, scratch) > placed) {
        placed = -1;
        break;
      }
      waiting.splice(index, order);
      placed += order;
    }
    scaleBlock(t, unit);
    return placed;
  });
}
