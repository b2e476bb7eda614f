// What the QR and QZ iterations share: their shifts, and when to give up on an entry or on the matrix.
import { wilkinsonShift } from '#kernels/general';
import { EPSILON } from '../common/scaling.js';
import { type Block, entry } from '../linear/block.js';
import { type Pointer, heap } from '../runtime/memory.js';

/** A Hessenberg matrix on its way to Schur form. */
export interface Iteration {
  h: Block;
  /** Gathers the transformations. Without it only the diagonal blocks of H come out right, at half the cost. */
  z: Block | undefined;
  hRecord: Pointer;
  zRecord: Pointer;
  /** Room for the steps of one sweep. */
  log: Pointer;
}

/** The shift of one bulge, re + i·im. A real matrix takes otherRe − i·im along with it. */
export interface Shift {
  re: number;
  im: number;
  otherRe: number;
}

/** Entries below this count as zero in a matrix whose largest is near 1: ε times them would underflow. */
export const NEGLIGIBLE = 1e-290;
/** Every so many iterations without a deflation, an arbitrary shift breaks whatever symmetry holds them up. */
export const EXCEPTIONAL_PERIOD = 10;
/** After this many, an entry is dropped if it is small beside the whole matrix, and not only beside its neighbours. */
const PATIENCE = 35;

export function defaultCap(n: number): number {
  return 30 * Math.max(n, 10);
}

/** The size of subdiagonal entry that is always dropped, after `stalled` iterations without a deflation. */
export function splitFloor(stalled: number): number {
  return stalled < PATIENCE ? NEGLIGIBLE : EPSILON;
}

/** A point off the real axis, about as far from the corner as the last subdiagonal entries are large; never the same. */
function exceptionalShift(h: Block, high: number, stalled: number): Shift {
  const [centre, last, before] = [
    entry(h, high - 1, high - 1),
    entry(h, high - 1, high - 2),
    entry(h, high - 2, Math.max(high - 3, 0)),
  ];
  const radius = Math.abs(last.re) + Math.abs(last.im) + Math.abs(before.re) + Math.abs(before.im);
  const re = centre.re + (radius * (stalled % 3 === 1 ? 75 : -60)) / (90 + stalled);
  return { re, im: centre.im + 0.66 * radius, otherRe: re };
}

/** The shift for a block of H that ends before row `high`. `scratch` holds two doubles. */
export function cornerShift(h: Block, record: Pointer, high: number, stalled: number, scratch: Pointer): Shift {
  if (stalled % EXCEPTIONAL_PERIOD === 0) return exceptionalShift(h, high, stalled);
  wilkinsonShift(record, high - 1, scratch);
  const memory = heap();
  return { re: memory[scratch / 8], im: memory[scratch / 8 + 1], otherRe: memory[scratch / 8] };
}
