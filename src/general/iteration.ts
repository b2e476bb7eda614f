import type { Block } from '../linear/block.js';
import type { Pointer } from '../runtime/memory.js';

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
