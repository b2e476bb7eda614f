// Divide and conquer with the whole eigenvector matrix. Columns never move: a list gives their ascending order.
import { deflate, mergeLists, pick, placeRoots } from '#kernels/tridiagonal';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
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

/** The halves in which a column has nonzero entries. */
export const UPPER = 1;
export const LOWER = 2;

/** Applies deflation's rotations to the columns, and returns the halves that each column then reaches. */
export function applyRotations(q: Block, middle: number, rotations: Pointer): Uint8Array {
  const halves = new Uint8Array(q.cols).fill(UPPER).fill(LOWER, middle);
  const records = doubles(rotations + 8, 4 * heap()[rotations / 8]);
  for (let k = 0; k < records.length; k += 4) {
    const [i, j] = [records[k], records[k + 1]];
    rotateColumns(column(q, i), column(q, j), records[k + 2], -records[k + 3]);
    halves[i] = halves[j] = halves[i] | halves[j];
  }
  return halves;
}

/** Merges the two solved diagonal blocks of q. `order` lists the columns of each, and then of the whole, from 0. */
function merge(q: Block, middle: number, coupling: number, values: Pointer, order: Pointer, negligible: number): void {
  const n = q.cols;
  const [z, poles, liveZ, rotations] = [allocate(n), allocate(n), allocate(n), allocate(4 * n + 1)];
  const [merged, live, settled] = [allocateIntegers(n), allocateIntegers(n), allocateIntegers(n)];
  const [memory, positions] = [heap(), integers(order, n)];
  for (let j = 0; j < n; j++) {
    const top = q.re / 8 + j * q.stride;
    memory[z / 8 + j] = j < middle ? memory[top + middle - 1] : Math.sign(coupling) * memory[top + middle];
    if (j >= middle) positions[j] += middle;
  }
  mergeLists(values, order, middle, order + 4 * middle, n - middle, merged);
  const count = deflate(n, values, z, Math.abs(coupling), negligible, merged, live, settled, rotations);
  const halves = applyRotations(q, middle, rotations);
  if (count > 0) {
    pick(count, live, values, poles);
    pick(count, live, z, liveZ);
    const secular = solveSecular(count, poles, liveZ, Math.abs(coupling));
    const weights = copyOut(secular.weights, count);
    const columns = integers(live, count).slice();
    const vectors = { secular, columns, weights, lengths: secularLengths(secular, weights) };
    const reaching = (half: number): number[] => Array.from(columns.keys()).filter((i) => halves[columns[i]] & half);
    combineColumns(part(q, 0, 0, middle), vectors, reaching(UPPER));
    combineColumns(part(q, middle, 0), vectors, reaching(LOWER));
    placeRoots(count, live, secular.anchors, secular.offsets, values);
  }
  mergeLists(values, live, count, settled, n - count, order);
}

/** Replaces the diagonal by the eigenvalues, in no order, and writes their vectors into q, which must be zero off its diagonal. */
export function vectorsByDivision(t: Scaled, q: Block, request: Request): void {
  const [negligible, cap] = [negligibleFor(request.tolerance), sweepCap(request)];
  const order = allocateIntegers(t.n);
  let work = 0;
  const solve = (begin: number, end: number): void => {
    const n = end - begin;
    const block = part(q, begin, begin, n, n);
    const [diag, offDiag] = [t.diag + 8 * begin, t.offDiag + 8 * begin];
    if (n <= crossovers.blockVectors) {
      scoped(() => copyBlock(block, vectorsByQL({ n, diag, offDiag, unit: t.unit }, cap, ignoreProgress)));
      integers(order + 4 * begin, n).forEach((_, j, list) => (list[j] = j));
    } else {
      const middle = tear(t, begin, end);
      solve(begin, middle);
      solve(middle, end);
      scoped(() =>
        merge(block, middle - begin, heap()[t.offDiag / 8 + middle - 1], diag, order + 4 * begin, negligible),
      );
    }
    // A merge costs about n², which adds up to twice that of the last one.
    work += n * n;
    request.progress(work / (2.01 * t.n * t.n));
  };
  solve(0, t.n);
}
