import type { Pointer } from '../../runtime/memory.js';
import { startOfShare, threadCount } from '../../runtime/threads.js';

/** Points that are evaluated in one call. */
export const BATCH = 64;
/** The fewest points that a thread takes: a cache line of each part, and enough chains to hide a division. */
const PIECE = 8;
/** Threads share a batch from this many points times rows on, which take some 20 µs. */
const SHARED_BATCH = 8000;

/** Into how many pieces to cut `count` points, of which each costs `rows` steps. No result depends on it. */
export function countPieces(count: number, rows: number): number {
  return count * rows < SHARED_BATCH ? 1 : Math.min(threadCount(), Math.ceil(count / PIECE));
}

/** How many of `count` points a piece has, and the bytes before its first in a list of doubles. */
export function pointsOf(count: number, piece: number, pieces: number): [own: number, offset: number] {
  const first = startOfShare(count, piece / pieces, PIECE);
  return [startOfShare(count, (piece + 1) / pieces, PIECE) - first, 8 * first];
}

/** Rows and columns `start` to `start + size − 1`. */
export interface Span {
  start: number;
  size: number;
}

/** Complex numbers in linear memory. */
export interface Points {
  re: Pointer;
  im: Pointer;
}

/** A matrix, scaled so that its entries are at most about 1, that can evaluate the determinants of its diagonal blocks. */
export interface BlockDeterminants {
  size: number;
  complex: boolean;
  /** The eigenvalues of the caller's matrix are this many times those of the scaled one. */
  unit: number;
  /** No eigenvalue of a diagonal block has a larger modulus. Of a pencil, that holds for the blocks at which it splits. */
  norm: number;
  diag: { re: Float64Array; im: Float64Array };
  /** Whether the matrix is block triangular, to rounding, with a block starting at row k. */
  splitsAt(k: number): boolean;
  /** p′/p for p(z) = det(block − zI), or the same of a pencil, at an even number of points, at most BATCH. It stays valid until the next call. */
  logDerivatives(block: Span, count: number, z: Points): Points;
}
