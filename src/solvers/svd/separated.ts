// Singular vectors of well separated values, in O(n) each. The tridiagonal matrix with a zero diagonal and the
// off-diagonal d₀, e₀, d₁, … has the eigenvalues ±σ, and the vector of +σ interleaves v and u (Golub and Kahan).
import type { Progress } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import { columns, copyBlock, part } from '../../linear/block.js';
import { heap, scoped } from '../../runtime/memory.js';
import { overlapWindow } from '../bisection/overlap.js';
import { separatedPairs } from '../tridiagonal/pairs.js';
import { takeHalves } from './augmented.js';
import type { Bidiagonal, VectorBlocks } from './bidiagonal.js';

/** The vector of σ has a share of about ε·σ₁/σ from that of −σ. Above this σ/σ₁, the square of that share is negligible. */
const LEAST_SHARE = 1e-6;

/** Writes the leading vectors for the descending `values` into `targets`, or returns false if they are not separated. */
export function vectorsIfSeparated(
  b: Bidiagonal,
  values: Float64Array,
  targets: VectorBlocks,
  progress: Progress,
): boolean {
  const { n } = b;
  const count = Math.min(n, Math.max(targets.left.cols, targets.right.cols));
  // The halves of two vectors overlap as one of them does with the mirror of the other: over a gap of σ + σ′.
  const window = overlapWindow(2 * n, 2 * values[0], 0);
  const firstSmall = values.filter((x) => x > window).length;
  if (!(values[count - 1] > LEAST_SHARE * values[0]) || count - firstSmall > n / 2) return false;
  const memory = heap();
  const offDiag = new Float64Array(2 * n - 1).map((_, i) => memory[(i % 2 ? b.upper : b.diag) / 8 + (i >> 1)]);
  const request = plainRequest({ selection: { kind: 'highest', count }, vectors: true, progress });
  const pairs = separatedPairs({ diag: new Float64Array(2 * n), offDiag }, request);
  if (!pairs) return false;
  [targets.right, targets.left].forEach((target, place) => {
    const kept = Math.min(target.cols, count);
    scoped(() =>
      copyBlock(part(target, 0, 0, n, kept), takeHalves(columns(pairs.vectors, count - kept), place, n, firstSmall)),
    );
  });
  return true;
}
