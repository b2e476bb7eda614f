import { iterateQR, sortWithColumns } from '#kernels/tridiagonal';
import type { Progress } from '../../core/progress.js';
import { type Request, namedCap } from '../../core/request.js';
import { Breakdown } from '../../core/solution.js';
import { type Block, allocateBlock, part, setIdentity } from '../../linear/block.js';
import type { Scaled } from '../../operators/scaled-tridiagonal.js';
import type { Pointer } from '../../runtime/memory.js';

/** Rotations per kernel call, roughly. Short calls let the engine swap in optimised code, and report progress. */
const WORK_PER_CALL = 100_000;

/** Sweeps that one eigenvalue may take; two or three are usual. */
const MAX_SWEEPS = 300;

export function sweepCap(request?: Request): number {
  return Math.min((request && namedCap(request)) ?? MAX_SWEEPS, MAX_SWEEPS);
}

export function sweepFailure(cap: number): Breakdown {
  return new Breakdown(`the QL iteration did not converge in ${cap} sweeps for one value; raise maxIterations`);
}

/** Replaces the diagonal by the eigenvalues, unsorted, and rotates the n columns at `z`, of even `height`, along. */
export function iterateQL(
  { n, diag, offDiag }: Scaled,
  z: Pointer,
  height: number,
  cap: number,
  progress: Progress,
): void {
  for (let left = n; left > 0;) {
    const goal = Math.max(0, left - Math.ceil(WORK_PER_CALL / (left * (1 + height / 16))));
    left = iterateQR(left, goal, diag, offDiag, z, height, cap);
    if (left < 0) throw sweepFailure(cap);
    progress(1 - (left / n) * (left / n));
  }
}

/** Replaces the diagonal by the ascending eigenvalues, and allocates their vectors. */
export function vectorsByQL(t: Scaled, cap: number, progress: Progress): Block {
  const height = t.n + (t.n % 2);
  const z = allocateBlock(height, t.n, false);
  setIdentity(z);
  iterateQL(t, z.re, height, cap, progress);
  sortWithColumns(t.n, t.diag, z.re, height);
  return part(z, 0, 0, t.n, t.n);
}
