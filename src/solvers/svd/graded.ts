// The small singular values of a matrix whose rows or columns differ widely in size. With sorted rows and pivoted
// columns, A = Q·R errs little in each of them, and Jacobi's rotations on Rᴴ keep every value (Drmač and Veselić).
import { type Numbers, conjugate } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { largestMagnitude, unitFor } from '../../core/scaling.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  columns,
  copyBlock,
  isComplex,
  loadDense,
  part,
  readColumns,
  setEntry,
  zeroBlock,
} from '../../linear/block.js';
import { applyReflector, applyReflectors, makeReflector } from '../../linear/householder.js';
import { scatterRows } from '../../linear/lines.js';
import { vectorLength } from '../../linear/vector.js';
import type { Dense } from '../../matrix/checked.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { type Decomposition, type WantedTriplets, mirror } from './decomposition.js';
import { decomposeByJacobi } from './jacobi.js';
import { solveTall } from './tall.js';

function bySize(sizes: Float64Array): number[] {
  return [...sizes.keys()].sort((i, j) => sizes[j] - sizes[i]);
}

function permuted(a: Dense, rows: number[], cols: number[]): Dense {
  const gather = (plane: Float64Array): Float64Array =>
    plane.map((_, k) => plane[rows[Math.floor(k / a.cols)] * a.cols + cols[k % a.cols]]);
  return { ...a, data: { re: gather(a.data.re), im: a.data.im && gather(a.data.im) } };
}

/** As `factorQR`, but each step takes the longest column that is left. `order` is permuted with the columns. */
function factorPivoted(a: Block, order: number[]): Block {
  const [taus, spare] = [a.cols, a.rows].map((length) => allocateBlock(length, 1, isComplex(a)));
  for (let k = 0; k < a.cols; k++) {
    const lengths = order.map((_, j) => (j < k ? -1 : vectorLength(column(a, j, k))));
    const longest = lengths.reduce((best, length, j) => (length > lengths[best] ? j : best), k);
    copyBlock(spare, column(a, longest));
    copyBlock(column(a, longest), column(a, k));
    copyBlock(column(a, k), spare);
    [order[k], order[longest]] = [order[longest], order[k]];
    const tau = makeReflector(column(a, k, k));
    setEntry(taus, k, 0, tau.re, tau.im);
    applyReflector(part(a, k, k + 1), 'left', column(a, k, k), conjugate(tau));
  }
  return taus;
}

/** Up to this order the rotations take a few seconds. Beyond it the bidiagonal form of Rᴴ serves, which can lose some digits. */
const JACOBI_ORDER = 500;

function decomposeSorted(
  a: Block,
  rows: number[],
  cols: number[],
  wanted: WantedTriplets,
  request: Request,
): Decomposition {
  const n = a.cols;
  const taus = factorPivoted(a, cols);
  const [upper, lower] = [zeroBlock(n, n, isComplex(a)), allocateBlock(n, n, isComplex(a))];
  for (let j = 0; j < n; j++) copyBlock(part(upper, 0, j, j + 1, 1), part(column(a, j), 0, 0, j + 1, 1));
  copyBlock(lower, adjoint(upper));
  // Divide and conquer would blur the vectors of the small values.
  const method = request.vectors ? 'qr' : 'dqds';
  const ofTriangle = { values: wanted.values, left: wanted.right, right: Math.min(wanted.left, n) };
  const found =
    n <= JACOBI_ORDER
      ? decomposeByJacobi(lower, request.vectors)
      : solveTall(lower, ofTriangle, { ...request, method });
  const left = zeroBlock(a.rows, wanted.left, isComplex(a));
  copyBlock(part(left, 0, 0, n, ofTriangle.right), columns(found.right, 0, ofTriangle.right));
  for (let j = n; j < wanted.left; j++) setEntry(left, j, j, 1);
  applyReflectors(left, 'QC', a, taus);
  const unsorted = (x: Block, order: number[]): Numbers[] => (scatterRows(x, order), readColumns(x));
  return {
    values: found.values.slice(0, wanted.values),
    left: unsorted(left, rows),
    right: unsorted(columns(found.left, 0, wanted.right), cols),
  };
}

export function gradedWorkspace(
  { rows, cols, complex }: Pick<Dense, 'rows' | 'cols' | 'complex'>,
  { left, right }: WantedTriplets,
): number {
  const n = Math.min(rows, cols);
  return (complex ? 2 : 1) * (2 * rows * cols + 7 * n * n + rows * left + cols * right);
}

/** `sizes` are the largest entries of the rows, and those of the columns. */
export function decomposeGraded(
  a: Dense,
  sizes: Float64Array[],
  wanted: WantedTriplets,
  request: Request,
): Decomposition {
  const [rows, cols] = sizes.map(bySize);
  const unit = unitFor(largestMagnitude(sizes[0]));
  const found = scoped(() => {
    reserve(gradedWorkspace(a, wanted));
    const block = loadDense(permuted(a, rows, cols), 1 / unit);
    if (a.rows >= a.cols) return decomposeSorted(block, rows, cols, wanted, request);
    const tall = allocateBlock(a.cols, a.rows, a.complex);
    copyBlock(tall, adjoint(block));
    return mirror(wanted, (mirrored) => decomposeSorted(tall, cols, rows, mirrored, request));
  });
  return { ...found, values: found.values.map((x) => x * unit) };
}
