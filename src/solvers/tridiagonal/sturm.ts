// Sturm counts, and bisection on them.
import { countByMinors, countByPivots, gershgorinEnd, packSturmRows, sturmBatch } from '#kernels/tridiagonal';
import { type Request, asksForLastBit, namedCap } from '../../core/request.js';
import { EPSILON, SMALLEST, exponentOf } from '../../core/scaling.js';
import { scaleSelection } from '../../core/selection.js';
import type { Scaled } from '../../operators/scaled-tridiagonal.js';
import { copyIn, doubles } from '../../runtime/arrays.js';
import { type Pointer, allocate, scoped } from '../../runtime/memory.js';
import { parallelFor } from '../../runtime/threads.js';
import type { Countable } from '../bisection/find-eigenvalues.js';
import { type Selected, selectByBisection } from '../bisection/select.js';

/** The minors need a floor under every e². Raising e to this share of the resolution moves no eigenvalue by more than ε/8 of it. */
const LEAST_COUPLING = EPSILON / 16;
/** Below this resolution that floor would underflow, and the pivots do the counting. */
export const FINEST_FOR_MINORS = 1e-120;

function packRows({ n, diag, offDiag }: Scaled, floor: number): { rows: Pointer; leastSquare: number } {
  const rows = allocate(2 * n);
  return { rows, leastSquare: packSturmRows(n, diag, offDiag, floor, rows) };
}

/**
 * The rows over which minors stay normal numbers without rescaling. Two rows shrink a pair of neighbouring minors by
 * at most ε·e²/2 and grow it by less than 2⁸; together that may use 1900 of the 2046 exponents.
 */
function safeRun(leastSquare: number): number {
  return 2 * Math.floor(1900 / (61 - exponentOf(leastSquare)));
}

/** How many eigenvalues lie strictly below each shift, in the units of `t`. Shifts may be infinite. */
export function countScaled(t: Scaled, shifts: ArrayLike<number>): Int32Array {
  return scoped(() => {
    const batch = sturmBatch();
    const [rows, points, counts] = [packRows(t, 0).rows, copyIn(shifts, batch), allocate(shifts.length + batch)];
    for (let k = 0; k < shifts.length; k += batch) countByPivots(t.n, rows, points + 8 * k, counts + 8 * k);
    return new Int32Array(doubles(counts, shifts.length));
  });
}

/** Threads share counts of this many rows in all, which take some 20 µs. */
const SHARED_COUNTS = 50_000;

/** A `run` of 0 counts by pivots. */
function countBatch(
  n: number,
  rows: Pointer,
  run: number,
  shifts: Pointer,
  counts: Pointer,
  mantissas: Pointer,
  exponents: Pointer,
): void {
  if (run > 0) countByMinors(n, rows, run, shifts, counts, mantissas, exponents);
  else countByPivots(n, rows, shifts, counts);
}

/** A piece is one batch of shifts. */
export function countPiece([n, rows, run, shifts, counts, mantissas, exponents]: number[], piece: number): void {
  const k = 8 * sturmBatch() * piece;
  countBatch(n, rows, run, shifts + k, counts + k, mantissas + k, exponents + k);
}

/** The minors are faster and give the determinant. The pivots perturb no entry by more than its own rounding. */
function spectrumOf(t: Scaled, by: 'minors' | 'pivots', resolution: number): Countable {
  const floor = LEAST_COUPLING * resolution * (LEAST_COUPLING * resolution);
  const { n, diag, offDiag } = t;
  const { rows, leastSquare } = packRows(t, by === 'minors' ? floor : 0);
  const run = by === 'minors' ? safeRun(Math.max(leastSquare, floor, SMALLEST)) : 0;
  const batch = sturmBatch();
  // The margin covers the backward error of a count, and is uneven so that cuts seldom fall on round numbers.
  return {
    size: n,
    low: gershgorinEnd(n, diag, offDiag, -1) - 1e-3 / 3,
    high: gershgorinEnd(n, diag, offDiag, 1) + 1e-3 / 7,
    batch,
    stableDeterminant: true,
    sample(count, shifts, counts, mantissas, exponents) {
      if (n * count >= SHARED_COUNTS)
        parallelFor(countPiece, count / batch, [n, rows, run, shifts, counts, mantissas, exponents]);
      else
        for (let k = 0; k < 8 * count; k += 8 * batch)
          countBatch(n, rows, run, shifts + k, counts + k, mantissas + k, exponents + k);
      if (by === 'pivots') doubles(mantissas, count).fill(-1);
    },
  };
}

/** The selected eigenvalues, in the units of `t`. */
export function bisectTridiagonal(t: Scaled, request: Request): Selected {
  const { selection, tolerance = 0, guess, progress } = request;
  const lastBit = asksForLastBit(request);
  const resolution = Math.min(1, (request.resolution ?? Infinity) / t.unit);
  const absolute = Math.max(resolution * Math.max(tolerance, lastBit ? 0 : 2 * EPSILON), SMALLEST);
  return scoped(() =>
    selectByBisection(
      spectrumOf(t, lastBit || resolution < FINEST_FOR_MINORS ? 'pivots' : 'minors', resolution),
      (x) => countScaled(t, [x])[0],
      scaleSelection(selection, t.unit),
      {
        absolute,
        relative: lastBit ? 0 : EPSILON,
        progress,
        maxRounds: namedCap(request),
        guess: guess?.values.re.map((x) => x / t.unit),
      },
    ),
  );
}
