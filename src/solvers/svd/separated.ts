// Singular vectors of well separated values, in O(n) each. The tridiagonal matrix with a zero diagonal and the
// off-diagonal d₀, e₀, d₁, … has the eigenvalues ±σ, and the vector of +σ interleaves v and u (Golub and Kahan).
import type { Progress } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import { type Block, adjoint, allocateBlock, blockAt, column, columns, copyBlock, part } from '../../linear/block.js';
import { removeParts } from '../../linear/multiply.js';
import { normalizeColumn } from '../../linear/vector.js';
import { heap } from '../../runtime/memory.js';
import { overlapWindow } from '../bisection/overlap.js';
import { separatedPairs } from '../tridiagonal/pairs.js';
import type { Bidiagonal, VectorBlocks } from './bidiagonal.js';

/** The vector of σ has a share of about ε·σ₁/σ from that of −σ. Above this σ/σ₁, the square of that share is negligible. */
const LEAST_SHARE = 1e-6;

/** Takes every second entry of the vectors, from `offset` on. Columns from `firstSmall` on are orthogonalised among themselves. */
function takeHalf(target: Block, vectors: Block, offset: number, firstSmall: number): void {
  const n = vectors.rows / 2;
  const half = allocateBlock(n, Math.min(target.cols, vectors.cols), false);
  const overlaps = allocateBlock(half.cols, 1, false);
  for (let k = 0; k < half.cols; k++) {
    const x = column(half, k);
    copyBlock(x, adjoint(blockAt(column(vectors, vectors.cols - 1 - k, offset).re, 0, 1, n, 2)));
    if (k > firstSmall) removeParts(x, columns(half, firstSmall, k), part(overlaps, 0, 0, k - firstSmall));
    normalizeColumn(x);
  }
  copyBlock(part(target, 0, 0, n, half.cols), half);
}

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
  const request = plainRequest({ selection: { kind: 'highest', count }, progress });
  const pairs = separatedPairs({ diag: new Float64Array(2 * n), offDiag }, request, count);
  if (!pairs) return false;
  takeHalf(targets.right, pairs.vectors, 0, firstSmall);
  takeHalf(targets.left, pairs.vectors, 1, firstSmall);
  return true;
}
