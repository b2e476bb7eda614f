// Divide and conquer with the whole eigenvector matrix. Columns never move: a list gives their ascending order.
import { deflate, mergeLists, pick, placeRoots } from '#kernels/tridiagonal';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { positionsIn } from '../../core/selection.js';
import { type Block, column, copyBlock, part } from '../../linear/block.js';
import { rotateColumns } from '../../linear/vector.js';
import type { Scaled } from '../../operators/scaled-tridiagonal.js';
import { allocateIntegers, copyOut, doubles, integers } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap, scoped } from '../../runtime/memory.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';
import { negligibleFor, tear } from './divide-and-conquer.js';
import { sweepCap, vectorsByQL } from './ql.js';
import { combineColumns, secularLengths } from './secular-vectors.js';
import { solveSecular } from './secular.js';
import { type Supported, shareSupport, trimSupport } from './supports.js';

/** The halves in which a column has nonzero entries. */
export const UPPER = 1;
export const LOWER = 2;

/** Visits deflation's rotations, each of which is to be applied to columns i and j by `rotateColumns`. */
function forEachRotation(rotations: Pointer, visit: (i: number, j: number, c: number, s: number) => void): void {
  const records = doubles(rotations + 8, 4 * heap()[rotations / 8]);
  for (let k = 0; k < records.length; k += 4) visit(records[k], records[k + 1], records[k + 2], -records[k + 3]);
}

/** Applies deflation's rotations to whole columns, and returns the halves that each column then reaches. */
export function applyRotations(q: Block, middle: number, rotations: Pointer): Uint8Array {
  const halves = new Uint8Array(q.cols).fill(UPPER).fill(LOWER, middle);
  forEachRotation(rotations, (i, j, c, s) => {
    rotateColumns(column(q, i), column(q, j), c, s);
    halves[i] = halves[j] = halves[i] | halves[j];
  });
  return halves;
}

/**
 * Merges two solved diagonal blocks of q, the second of which starts at row `seam`. The columns of q are those of the
 * two, and `middle` are the first's. `order` lists the columns of each, and then of the whole, from 0.
 */
function merge(
  q: Supported,
  seam: number,
  middle: number,
  coupling: number,
  values: Pointer,
  order: Pointer,
  negligible: number,
): void {
  const n = q.cols;
  const [z, poles, liveZ, rotations] = [allocate(n), allocate(n), allocate(n), allocate(4 * n + 1)];
  const [merged, live, settled] = [allocateIntegers(n), allocateIntegers(n), allocateIntegers(n)];
  const [memory, positions] = [heap(), integers(order, n)];
  for (let j = 0; j < n; j++) {
    const below = q.re / 8 + j * q.stride + seam;
    memory[z / 8 + j] =
      q.bottom[j] === seam ? memory[below - 1] : q.top[j] === seam ? Math.sign(coupling) * memory[below] : 0;
    if (j >= middle) positions[j] += middle;
  }
  mergeLists(values, order, middle, order + 4 * middle, n - middle, merged);
  const count = deflate(n, values, z, Math.abs(coupling), negligible, merged, live, settled, rotations);
  forEachRotation(rotations, (i, j, c, s) => {
    const [top, bottom] = shareSupport(q, [i, j]);
    rotateColumns(part(q, top, i, bottom - top, 1), part(q, top, j, bottom - top, 1), c, s);
  });
  if (count > 0) {
    pick(count, live, values, poles);
    pick(count, live, z, liveZ);
    const secular = solveSecular(count, poles, liveZ, Math.abs(coupling));
    const weights = copyOut(secular.weights, count);
    const columns = integers(live, count).slice();
    const vectors = { secular, columns, weights, lengths: secularLengths(secular, weights) };
    const all = positionsIn([[0, count]]);
    const upper = all.filter((i) => q.top[columns[i]] < seam);
    const lower = all.filter((i) => q.bottom[columns[i]] > seam);
    const [top, bottom] = shareSupport(q, columns);
    combineColumns(part(q, top, 0, seam - top), vectors, upper);
    combineColumns(part(q, seam, 0, bottom - seam), vectors, lower);
    for (const j of columns) trimSupport(q, j);
    placeRoots(count, live, secular.anchors, secular.offsets, values);
  }
  mergeLists(values, live, count, settled, n - count, order);
}

/**
 * Replaces the diagonal by the eigenvalues, in no order, and writes their vectors into q, from row and column `offset`
 * on. With the method 'ql' nothing is divided.
 */
export function vectorsByDivision(t: Scaled, q: Supported, offset: number, request: Request): void {
  const [negligible, cap] = [negligibleFor(request.tolerance), sweepCap(request)];
  const order = allocateIntegers(t.n);
  let work = 0;
  const solve = (begin: number, end: number): void => {
    const n = end - begin;
    const [from, to] = [offset + begin, offset + end];
    const [diag, offDiag] = [t.diag + 8 * begin, t.offDiag + 8 * begin];
    if (n <= crossovers.blockVectors || request.method === 'ql') {
      const progress = n === t.n ? request.progress : ignoreProgress;
      scoped(() =>
        copyBlock(part(q, from, from, n, n), vectorsByQL({ n, diag, offDiag, unit: t.unit }, cap, progress)),
      );
      q.top.fill(from, from, to);
      q.bottom.fill(to, from, to);
      integers(order + 4 * begin, n).forEach((_, j, list) => (list[j] = j));
    } else {
      const middle = tear(t, begin, end);
      solve(begin, middle);
      solve(middle, end);
      const both = { ...part(q, 0, from, q.rows, n), top: q.top.subarray(from), bottom: q.bottom.subarray(from) };
      scoped(() =>
        merge(
          both,
          offset + middle,
          middle - begin,
          heap()[t.offDiag / 8 + middle - 1],
          diag,
          order + 4 * begin,
          negligible,
        ),
      );
    }
    // A merge costs about n², which adds up to twice that of the last one.
    work += n * n;
    if (n < t.n) request.progress(work / (2.01 * t.n * t.n));
  };
  solve(0, t.n);
  request.progress(1);
}
