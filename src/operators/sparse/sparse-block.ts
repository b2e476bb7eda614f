// Sparse matrices in linear memory, and their products with blocks.
import { scaleVector } from '#kernels/linear';
import { addTransposedRows, multiplyRows } from '#kernels/sparse';
import { type Block, scaleBlock } from '../../linear/block.js';
import type { Sparse } from '../../matrix/checked.js';
import { copyIn, copyIntegersIn } from '../../runtime/arrays.js';
import { type Pointer, reserve } from '../../runtime/memory.js';
import { parallelFor, startOfShare, threadCount } from '../../runtime/threads.js';

/** Compressed rows, the imaginary parts in a plane of their own. */
export interface SparseBlock {
  readonly rows: number;
  readonly cols: number;
  readonly entries: number;
  readonly rowStart: Pointer;
  readonly col: Pointer;
  readonly re: Pointer;
  /** 0 if the matrix is real. */
  readonly im: Pointer;
}

/** Allocates α·A. */
export function loadSparse({ rows, cols, rowStart, col, value }: Sparse, alpha = 1): SparseBlock {
  const entries = col.length;
  reserve(rows / 2 + entries * (value.im ? 2.5 : 1.5), `a sparse matrix with ${entries} entries`);
  const load = (values: Float64Array): Pointer => {
    const plane = copyIn(values);
    if (alpha !== 1) scaleVector(entries, alpha, plane, plane);
    return plane;
  };
  const [re, im] = [load(value.re), value.im ? load(value.im) : 0];
  return { rows, cols, entries, rowStart: copyIntegersIn(rowStart), col: copyIntegersIn(col), re, im };
}

/** Threads share a product from this many entries on, which take some 20 µs. */
const SHARED_ENTRIES = 40_000;

/** A piece is a range of the rows of y = α·A·x + β·y. */
export function rowsPiece([rows, rowStart, col, values, alpha, x, beta, y, pieces]: number[], piece: number): void {
  const [start, end] = [piece, piece + 1].map((k) => startOfShare(rows, k / pieces, 1));
  multiplyRows(end - start, rowStart + 4 * start, col, values, alpha, x, beta, y + 8 * start);
}

/** Y ← α·A·X + β·Y, or with Aᴴ if `adjoint`. Y does not overlap X, is complex if A or X is, and is not read if β = 0. */
export function multiplySparse(y: Block, a: SparseBlock, x: Block, alpha = 1, beta = 0, adjoint = false): void {
  const { rows, rowStart, col } = a;
  const pieces = a.entries < SHARED_ENTRIES ? 1 : threadCount();
  const prescaled = adjoint || (y.im !== 0 && x.im === 0);
  if (prescaled && beta !== 1) scaleBlock(y, beta);
  const addPlane = (target: Pointer, factor: number, values: Pointer, source: Pointer, kept: number): void => {
    for (let j = 0; j < x.cols; j++) {
      const from = source + 8 * j * x.stride;
      const to = target + 8 * j * y.stride;
      if (adjoint) addTransposedRows(rows, rowStart, col, values, factor, from, to);
      else
        parallelFor(rowsPiece, pieces, [rows, rowStart, col, values, factor, from, prescaled ? 1 : kept, to, pieces]);
    }
  };
  const imaginary = adjoint ? -alpha : alpha;
  addPlane(y.re, alpha, a.re, x.re, beta);
  if (x.im) addPlane(y.im, alpha, a.re, x.im, beta);
  if (a.im) addPlane(y.im, imaginary, a.im, x.re, 1);
  if (a.im && x.im) addPlane(y.re, -imaginary, a.im, x.im, 1);
}
