// What the parts of the QR iteration pass to each other.
import type { Block } from '../../linear/block.js';

/** A Hessenberg matrix on its way to Schur form. */
export interface HessenbergIteration {
  h: Block;
  /** Gathers the transformations. Without it only the diagonal blocks of H come out right, at half the cost. */
  z: Block | undefined;
}

/** The shift of one bulge, re + i·im. A real matrix takes otherRe − i·im along with it. */
export interface Shift {
  re: number;
  im: number;
  otherRe: number;
}

/** The iterations allowed at order n. The kernels count them in 32 bits. */
export function iterationCap(n: number, given: number | undefined): number {
  return Math.min(given ?? 30 * Math.max(n, 10), 1e9);
}
