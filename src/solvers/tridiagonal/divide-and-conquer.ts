// All eigenvalues in O(n log n) time and O(n) memory: tear the matrix in two, solve the halves, and merge them.
import { mergeBlocks, mergeSize, solveSmallBlock } from '#kernels/tridiagonal';
import type { Progress } from '../../core/progress.js';
import { EPSILON } from '../../core/scaling.js';
import type { Scaled } from '../../operators/scaled-tridiagonal.js';
import { type Pointer, allocate, heap } from '../../runtime/memory.js';
import { loadChebyshevConstants } from './chebyshev.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';
import { sweepCap, sweepFailure } from './ql.js';
import { mergeFailure } from './secular.js';

/** A matrix in the course of being solved. For a solved range of rows, `diag` holds its ascending eigenvalues. */
export interface Division extends Scaled {
  /** For each solved range, the first and last row of its eigenvector matrix. */
  first: Pointer;
  last: Pointer;
  /** What deflation may neglect. */
  negligible: number;
  /** The sweeps that QL may take for one value of a small block. */
  cap: number;
  constants: Pointer;
  work: Pointer;
}

/** Doubles that `startDivision` allocates. */
export function divisionSize(n: number): number {
  return 2 * n + mergeSize(n, 2, crossovers.direct, crossovers.leaf);
}

/** Each of up to 24 levels may neglect a few terms, so a caller's tolerance is shared out among them. */
export function negligibleFor(tolerance: number | undefined): number {
  return Math.max(EPSILON / 2, (tolerance ?? 0) / 256);
}

export function startDivision(t: Scaled, tolerance: number | undefined, cap = sweepCap()): Division {
  const { n, diag, offDiag, unit } = t;
  return {
    n,
    diag,
    offDiag,
    unit,
    first: allocate(n),
    last: allocate(n),
    negligible: negligibleFor(tolerance),
    cap,
    constants: loadChebyshevConstants(),
    work: allocate(mergeSize(n, 2, crossovers.direct, crossovers.leaf)),
  };
}

/** Tears rows `begin` to `end` − 1 into two blocks plus a matrix of rank one. Returns the first row of the second. */
export function tear({ diag, offDiag }: Scaled, begin: number, end: number): number {
  const middle = (begin + end) >>> 1;
  const memory = heap();
  const size = Math.abs(memory[offDiag / 8 + middle - 1]);
  memory[diag / 8 + middle - 1] -= size;
  memory[diag / 8 + middle] -= size;
  return middle;
}

/** Joins the solved halves of a torn range. `keepRows` is false for the whole matrix, which needs none. */
export function mergeHalves(division: Division, begin: number, end: number, keepRows: boolean): void {
  const { diag, offDiag, first, last, negligible, constants, work } = division;
  const middle = (begin + end) >>> 1;
  const coupling = heap()[offDiag / 8 + middle - 1];
  const offset = 8 * begin;
  const merged = mergeBlocks(
    end - begin,
    middle - begin,
    coupling,
    diag + offset,
    first + offset,
    last + offset,
    keepRows,
    negligible,
    crossovers.direct,
    crossovers.leaf,
    constants,
    work,
  );
  if (!merged) throw mergeFailure();
}

/** Solves rows `begin` to `end` − 1. */
export function solveRange(
  division: Division,
  begin: number,
  end: number,
  keepRows: boolean,
  progress: Progress,
): void {
  const { diag, offDiag, first, last, work, cap } = division;
  // Every level of the tree costs about the same per row.
  const levels = 33 - Math.clz32((end - begin - 1) / crossovers.block);
  let rowsDone = 0;
  const solve = (from: number, to: number, keep: boolean): void => {
    if (to - from > crossovers.block) {
      const middle = tear(division, from, to);
      solve(from, middle, true);
      solve(middle, to, true);
      mergeHalves(division, from, to, keep);
    } else if (
      !solveSmallBlock(to - from, diag + 8 * from, offDiag + 8 * from, first + 8 * from, last + 8 * from, work, cap)
    ) {
      throw sweepFailure(cap);
    }
    rowsDone += to - from;
    progress(rowsDone / (levels * (end - begin)));
  };
  solve(begin, end, keepRows);
}
