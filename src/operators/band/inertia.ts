// How many eigenvalues of the band A − σB are negative.
//
// The pivoted count can be wrong where consecutive leading minors vanish, as they do for small integers at round
// shifts, or at every shift if B is singular. A tiny pivot gives that away. Such a count is repeated with the diagonal
// nudged by a few rounding errors of each row, and since at most one nudge lands on the bad spot, the median is right.
import { bandBatch, countRows, countWorkspace } from '#kernels/band';
import { EPSILON } from '../../core/scaling.js';
import { copyOut, doubles } from '../../runtime/arrays.js';
import { type Pointer, allocate } from '../../runtime/memory.js';
import type { MeasuredBands } from './pencil.js';

/** Both are relative to the size of a row. */
const TINY_PIVOT = 1024 * EPSILON;
const NUDGE = 6 * EPSILON;

export interface BandCounter {
  /** How many shifts one pass over the matrix serves. */
  batch: number;
  /** Counts and determinants at a multiple of `batch` shifts, as bisection reads them. */
  sample(count: number, shifts: Pointer, counts: Pointer, mantissas: Pointer, exponents: Pointer): void;
  /** Counts with each diagonal entry raised by `nudge` times the size of its row. */
  nudged(shifts: Float64Array, nudge: number): Int32Array;
  /** Counts that leave out an eigenvalue at the shift itself, however rounding falls. */
  strict(shifts: Float64Array): Int32Array;
}

function median(x: number, y: number, z: number): number {
  return Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
}

/** Allocates the workspace. */
export function prepareInertia({ a, b, sizes }: MeasuredBands): BandCounter {
  const { n, lower: m, entries } = a;
  const [massRe, massIm] = b ? [b.entries.re, b.entries.im] : [0, 0];
  const batch = bandBatch();
  const work = allocate(countWorkspace(m));
  const [ownShifts, ownCounts, unused, doubts] = Array.from({ length: 4 }, () => allocate(batch));

  const run = (
    shifts: Pointer,
    nudge: number,
    watched: number,
    counts = ownCounts,
    mantissas = unused,
    exponents = unused,
  ): void =>
    countRows(
      n,
      m,
      entries.re,
      entries.im,
      massRe,
      massIm,
      sizes,
      nudge,
      TINY_PIVOT,
      watched,
      work,
      shifts,
      counts,
      mantissas,
      exponents,
      doubts,
    );
  const recount = (shifts: Pointer, nudge: number): Float64Array => (run(shifts, nudge, 0), copyOut(ownCounts, batch));
  const inDoubt = (): boolean => doubles(doubts, batch).some((count) => count > 0);
  const inBatches = (shifts: Float64Array, countBatch: () => Float64Array): Int32Array => {
    const counts = new Int32Array(shifts.length);
    for (let first = 0; first < shifts.length; first += batch) {
      const some = shifts.subarray(first, first + batch);
      doubles(ownShifts, batch).fill(some[0]).set(some);
      counts.set(countBatch().subarray(0, some.length), first);
    }
    return counts;
  };

  return {
    batch,
    sample(count, shifts, counts, mantissas, exponents) {
      for (let k = 0; k < 8 * count; k += 8 * batch) {
        // A tiny last pivot is only the sign of an eigenvalue nearby.
        run(shifts + k, 0, n - 1, counts + k, mantissas + k, exponents + k);
        if (!inDoubt()) continue;
        const [raised, lowered] = [recount(shifts + k, NUDGE), recount(shifts + k, -NUDGE)];
        doubles(counts + k, batch).forEach(
          (plain, lane, all) => (all[lane] = median(plain, raised[lane], lowered[lane])),
        );
      }
    },
    nudged: (shifts, nudge) => inBatches(shifts, () => recount(ownShifts, nudge)),
    strict: (shifts) =>
      inBatches(shifts, () => {
        run(ownShifts, 0, n);
        const [plain, doubted] = [copyOut(ownCounts, batch), copyOut(doubts, batch)];
        if (!inDoubt()) return plain;
        const [x, y, z] = [1, 2, 3].map((times) => recount(ownShifts, times * NUDGE));
        return plain.map((count, lane) => (doubted[lane] > 0 ? median(x[lane], y[lane], z[lane]) : count));
      }),
  };
}
