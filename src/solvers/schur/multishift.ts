// A sweep with many shifts: a chain of small bulges moves down the diagonal, one window at a time. The steps taken
// inside a window are then replayed on the rest of the matrix, in strips that stay in the first-level cache.
// Gathering them into a matrix for the product kernel takes 2.4 times the arithmetic, and measures twice as slow.
import { chaseBulge, replay, startBulge } from '#kernels/general';
import { type Block, adjoint, blockAt, copyBlock, isComplex, part } from '../../linear/block.js';
import { type Pointer, allocate, scoped } from '../../runtime/memory.js';
import { parallelFor, startOfShare, threadCount } from '../../runtime/threads.js';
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
/** The doubles of one thread: a strip, and a cache line for its record. */
const ROOM = STRIP * (SPACING * CHAIN + ADVANCE) + 8;
/** Threads take rows in multiples of those that the kernel takes at once. */
const HEIGHT = 8;
/** Threads share a replay from this many steps times rows on, which take some 20 µs. */
const SHARED_REPLAY = 20_000;

interface Chase {
  log: Pointer;
  record: Pointer;
  /** ROOM doubles for each thread. */
  rooms: Pointer;
}

/** C ← C·U or Uᴴ·C, for the product U of `count` logged steps. */
function replayOn(c: Block, side: 'left' | 'right', log: Pointer, count: number, room: Pointer): void {
  const [length, width] = side === 'left' ? [c.cols, c.rows] : [c.rows, c.cols];
  const height = isComplex(c) ? STRIP / 2 : STRIP;
  const buffer = room + 64;
  for (let first = 0; first < length; first += height) {
    const rows = Math.min(height, length - first);
    const packed = blockAt(buffer, c.im && buffer + 8 * height * width, rows, width, height);
    const strip = side === 'left' ? part(c, 0, first, width, rows) : part(c, first, 0, rows);
    if (side === 'left') copyBlock(packed, adjoint(strip));
    replay(log, count, recordOf(side === 'left' ? packed : strip, room));
    if (side === 'left') copyBlock(strip, adjoint(packed));
  }
}

/**
 * Replays a window's steps on a share of the columns to its right, the rows above it and the rows of Z, counted in that
 * order. Each of those lines is transformed by itself, so no bit depends on the shares.
 */
export function replayPiece(numbers: number[], piece: number, thread: number): void {
  const [hRe, hIm, hStride, zRe, zIm, zStride, zRows, top, end, first, last, log, count, rooms, pieces] = numbers;
  const blocks = [
    part(blockAt(hRe, hIm, end, last, hStride), top, end),
    part(blockAt(hRe, hIm, top, end, hStride), first, top),
    part(blockAt(zRe, zIm, zRows, end, zStride), 0, top),
  ];
  const total = last - end + top - first + zRows;
  let before = 0;
  blocks.forEach((c, k) => {
    const lines = k === 0 ? c.cols : c.rows;
    if (lines === 0) return;
    const startOf = (p: number): number =>
      startOfShare(lines, Math.max(0, (total * p) / pieces - before) / lines, HEIGHT);
    const [from, to] = [startOf(piece), startOf(piece + 1)];
    const own = k === 0 ? part(c, 0, from, c.rows, to - from) : part(c, from, 0, to - from);
    replayOn(own, k === 0 ? 'left' : 'right', log, count, rooms + 8 * ROOM * thread);
    before += lines;
  });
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
    const zRows = z?.rows ?? 0;
    const threads = count * (last - first - size + zRows) < SHARED_REPLAY ? 1 : threadCount();
    // Two pieces for each helper even out their times.
    const pieces = threads > 1 ? 2 * threads : 1;
    const { re, im, stride } = z ?? h;
    // prettier-ignore
    parallelFor(replayPiece, pieces, [h.re, h.im, h.stride, re, im, stride, zRows, top, end, first, last, chase.log, count, chase.rooms, pieces]);
  }
}

/** One sweep per shift over the block `low` to `high` − 1, of at least three rows. */
export function sweepWithShifts(iteration: HessenbergIteration, low: number, high: number, shifts: Shift[]): void {
  const each = Math.ceil(shifts.length / Math.ceil(shifts.length / CHAIN));
  scoped(() => {
    const chase = {
      log: allocate(STEP * CHAIN * ADVANCE),
      record: recordOf(undefined),
      rooms: allocate(ROOM * threadCount()),
    };
    for (let b = 0; b < shifts.length; b += each) chaseChain(iteration, low, high, shifts.slice(b, b + each), chase);
  });
}
