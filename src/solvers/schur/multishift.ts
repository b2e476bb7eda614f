// A sweep with many shifts: a chain of small bulges moves down the diagonal, one window at a time. The steps taken
// inside a window are then replayed on the rest of the matrix, in strips that stay in the first-level cache.
// Gathering them into a matrix for the product kernel takes 2.4 times the arithmetic, and measures twice as slow.
import { chaseBulge, replay, startBulge } from '#kernels/general';
import { type Block, adjoint, allocateBlock, copyBlock, isComplex, part } from '../../linear/block.js';
import { type Pointer, allocate, scoped } from '../../runtime/memory.js';
import type { HessenbergIteration, Shift } from './iteration.js';
import { STEP, recordOf } from './records.js';

/** Rows between bulges. */
const SPACING = 3;
/** Bulges in a chain. */
const CHAIN = 10;
/** Rows that a chain advances within one window. */
const ADVANCE = 32;
/** Doubles in each column of a strip. */
const STRIP = 48;

interface Chase {
  log: Pointer;
  record: Pointer;
  buffer: Block;
}

/** C ← C·U or Uᴴ·C, for the product U of `count` logged steps. */
function replayOn(c: Block, side: 'left' | 'right', count: number, { log, record, buffer }: Chase): void {
  const [length, width] = side === 'left' ? [c.cols, c.rows] : [c.rows, c.cols];
  for (let first = 0; first < length; first += buffer.rows) {
    const rows = Math.min(buffer.rows, length - first);
    const packed = part(buffer, 0, 0, rows, width);
    const strip = side === 'left' ? part(c, 0, first, width, rows) : part(c, first, 0, rows);
    if (side === 'left') copyBlock(packed, adjoint(strip));
    replay(log, count, recordOf(side === 'left' ? packed : strip, record));
    if (side === 'left') copyBlock(strip, adjoint(packed));
  }
}

function chaseChain({ h, z }: HessenbergIteration, low: number, high: number, shifts: Shift[], chase: Chase): void {
  const length = SPACING * (shifts.length - 1);
  for (let lead = low; lead - length < high - 1; lead += ADVANCE) {
    const top = Math.max(low, lead - length);
    const end = Math.min(high, lead + ADVANCE + 2);
    const size = end - top;
    const window = recordOf(part(h, top, top), chase.record);
    let count = 0;
    shifts.forEach(({ re, im, otherRe }, b) => {
      const from = Math.max(low, lead - SPACING * b);
      const to = Math.min(high - 1, lead - SPACING * b + ADVANCE);
      if (to <= from) return;
      const log = chase.log + 8 * STEP * count;
      if (from === low) startBulge(log, window, 0, re, im, otherRe);
      chaseBulge(log, window, low - top, high - top, from - top, to - top, 0, size);
      count += to - from;
    });
    const [first, last] = z ? [0, h.rows] : [low, high];
    replayOn(part(h, top, end, size, last - end), 'left', count, chase);
    replayOn(part(h, first, top, top - first, size), 'right', count, chase);
    if (z) replayOn(part(z, 0, top, z.rows, size), 'right', count, chase);
  }
}

/** One sweep per shift over the block `low` to `high` − 1, of at least three rows. */
export function sweepWithShifts(iteration: HessenbergIteration, low: number, high: number, shifts: Shift[]): void {
  const complex = isComplex(iteration.h);
  const each = Math.ceil(shifts.length / Math.ceil(shifts.length / CHAIN));
  scoped(() => {
    const buffer = allocateBlock(complex ? STRIP / 2 : STRIP, SPACING * CHAIN + ADVANCE, complex);
    const chase = { log: allocate(STEP * CHAIN * ADVANCE), record: recordOf(undefined), buffer };
    for (let b = 0; b < shifts.length; b += each) chaseChain(iteration, low, high, shifts.slice(b, b + each), chase);
  });
}
