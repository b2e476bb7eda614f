// C ← α·A·B + β·C for blocks of any shape, from inner products to large matrices.
import {
  addMatrixVector,
  addMultiple,
  addOuterProduct,
  addSymmetricVector,
  addTransposeVector,
  multiplyPacked,
  packLeft,
  packRight,
} from '#kernels/linear';
import { type Pointer, allocate, scoped } from '../runtime/memory.js';
import { parallelFor, startOfShare, threadCount } from '../runtime/threads.js';
import { type Adjoint, type Block, allocateBlock, isComplex, scaleBlock, zeroBlock } from './block.js';

/** The kernel's tile has at most this many rows and columns. */
const TILE = 4;
// A sliver of packed B (DEPTH × TILE) stays in the first-level cache, and the doubles of packed A in the second.
const DEPTH = 256;
const PACKED_LEFT = 24576;
const COLUMNS = 1024;

/** Threads share a product from this many multiplications on, which take some 20 µs. A product with a vector is slower, by its loads. */
const SHARED_PRODUCT = 200_000;
const SHARED_VECTOR = 50_000;
/** From this order on, a Hermitian product is summed in strips, for any number of threads. Adding them up costs 2% or less. */
const STRIP_ORDER = 400;
const MOST_STRIPS = 8;

/** Real planes for C += α·A·B. Entry (i, k) of A is i·aDown + k·aRight doubles past its start, and likewise in B. */
interface Layout {
  rows: number;
  cols: number;
  depth: number;
  stride: number;
  aDown: number;
  aRight: number;
  bDown: number;
  bRight: number;
  /** Whether C is to be left alone above its diagonal. */
  lower: boolean;
}

/** The size of equal pieces, none above `most` by more than a tile, that cover `total`. */
function pieceSize(total: number, most: number): number {
  return TILE * Math.ceil(total / (TILE * Math.ceil(total / most)));
}

/** Where piece k of `total` lines starts: between tiles, so that the sums are the same however many pieces there are. */
function pieceStart(total: number, k: number, pieces: number, triangle?: number): number {
  return startOfShare(total, triangle ? 1 - Math.sqrt(1 - k / pieces) : k / pieces, TILE);
}

/** A piece is a range of the columns of C or, where there are more of those, of its rows. */
export function packedPiece(numbers: number[], piece: number, thread: number): void {
  const [
    rows,
    cols,
    depth,
    stride,
    aDown,
    aRight,
    bDown,
    bRight,
    lower,
    c,
    alpha,
    a,
    b,
    pieces,
    deepest,
    tallest,
    widest,
    buffers,
  ] = numbers;
  const left = buffers + 8 * thread * ((tallest + widest) * deepest + TILE * TILE);
  const right = left + 8 * tallest * deepest;
  const spare = right + 8 * widest * deepest;
  const byRows = !lower && rows > cols;
  const start = pieceStart(byRows ? rows : cols, piece, pieces, lower);
  const end = pieceStart(byRows ? rows : cols, piece + 1, pieces, lower);
  const lastRow = byRows ? end : rows;
  const lastColumn = byRows ? cols : end;
  for (let j = byRows ? 0 : start; j < lastColumn; j += widest) {
    const width = Math.min(widest, lastColumn - j);
    for (let k = 0; k < depth; k += deepest) {
      const span = Math.min(deepest, depth - k);
      packRight(width, span, b + 8 * (k * bDown + j * bRight), bRight, bDown, right);
      for (let i = lower ? j : byRows ? start : 0; i < lastRow; i += tallest) {
        const height = Math.min(tallest, lastRow - i);
        const reach = lower ? i - j : width;
        packLeft(height, span, a + 8 * (i * aDown + k * aRight), aDown, aRight, left);
        multiplyPacked(
          height,
          Math.min(width, reach + height),
          span,
          alpha,
          left,
          right,
          c + 8 * (j * stride + i),
          stride,
          reach,
          spare,
        );
      }
    }
  }
}

function addPackedProduct(layout: Layout, c: Pointer, alpha: number, a: Pointer, b: Pointer): void {
  const { rows, cols, depth, stride, aDown, aRight, bDown, bRight, lower } = layout;
  const deepest = pieceSize(depth, DEPTH);
  const tallest = pieceSize(rows, PACKED_LEFT / deepest);
  const widest = pieceSize(cols, COLUMNS);
  const threads = rows * cols * depth < SHARED_PRODUCT ? 1 : threadCount();
  // Two pieces for each helper even out their times.
  const pieces = threads > 1 ? 2 * threads : 1;
  scoped(() => {
    const buffers = allocate(threads * ((tallest + widest) * deepest + TILE * TILE));
    parallelFor(packedPiece, pieces, [
      rows,
      cols,
      depth,
      stride,
      aDown,
      aRight,
      bDown,
      bRight,
      +lower,
      c,
      alpha,
      a,
      b,
      pieces,
      deepest,
      tallest,
      widest,
      buffers,
    ]);
  });
}

/** A piece is a range of the entries of y += α·A·x, or with `flip` of y += α·Aᵀ·x. */
export function vectorPiece([flip, rows, depth, alpha, a, stride, x, step, y, pieces]: number[], piece: number): void {
  const start = pieceStart(rows, piece, pieces);
  const count = pieceStart(rows, piece + 1, pieces) - start;
  if (flip) addTransposeVector(depth, count, alpha, a + 8 * start * stride, stride, x, y + 8 * start, 1);
  else addMatrixVector(count, depth, alpha, a + 8 * start, stride, x, step, y + 8 * start);
}

/** Products with one or two vectors skip the packing. */
function addRealProduct(layout: Layout, c: Pointer, alpha: number, a: Pointer, b: Pointer): void {
  const { rows, cols, depth, stride, aDown, aRight, bDown, bRight, lower } = layout;
  const inner = aRight === 1 && bDown === 1;
  if (lower) {
    addPackedProduct(layout, c, alpha, a, b);
  } else if (cols === 1 && rows * depth >= SHARED_VECTOR && (inner || (rows > 2 && aDown === 1))) {
    parallelFor(vectorPiece, threadCount(), [
      +inner,
      rows,
      depth,
      alpha,
      a,
      inner ? aDown : aRight,
      b,
      bDown,
      c,
      threadCount(),
    ]);
  } else if (cols <= 2 && inner && rows >= cols) {
    for (let j = 0; j < cols; j++)
      addTransposeVector(depth, rows, alpha, a, aDown, b + 8 * j * bRight, c + 8 * j * stride, 1);
  } else if (rows <= 2 && inner) {
    for (let i = 0; i < rows; i++)
      addTransposeVector(depth, cols, alpha, b, bRight, a + 8 * i * aDown, c + 8 * i, stride);
  } else if (cols <= 2 && aDown === 1) {
    for (let j = 0; j < cols; j++)
      addMatrixVector(rows, depth, alpha, a, aRight, b + 8 * j * bRight, bDown, c + 8 * j * stride);
  } else if (depth === 1 && aDown === 1) {
    addOuterProduct(rows, cols, alpha, a, b, bRight, c, stride);
  } else {
    addPackedProduct(layout, c, alpha, a, b);
  }
}

function addProduct(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha: number, lower: boolean): void {
  const flipA = 'of' in left;
  const flipB = 'of' in right;
  const a = flipA ? left.of : left;
  const b = flipB ? right.of : right;
  const depth = flipA ? a.rows : a.cols;
  if (c.rows === 0 || c.cols === 0 || depth === 0) return;
  const layout: Layout = {
    rows: c.rows,
    cols: c.cols,
    depth,
    stride: c.stride,
    aDown: flipA ? a.stride : 1,
    aRight: flipA ? 1 : a.stride,
    bDown: flipB ? b.stride : 1,
    bRight: flipB ? 1 : b.stride,
    lower,
  };
  const signA = flipA ? -1 : 1;
  const signB = flipB ? -1 : 1;
  addRealProduct(layout, c.re, alpha, a.re, b.re);
  if (a.im && b.im) addRealProduct(layout, c.re, -signA * signB * alpha, a.im, b.im);
  if (a.im) addRealProduct(layout, c.im, signA * alpha, a.im, b.re);
  if (b.im) addRealProduct(layout, c.im, signB * alpha, a.re, b.im);
}

/** C ← α·A·B + β·C. C overlaps neither operand, is complex if one of them is, and is not read if β = 0. */
export function multiply(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha = 1, beta = 0): void {
  if (beta !== 1) scaleBlock(c, beta);
  addProduct(c, left, right, alpha, false);
}

/** Allocates A·B. A is real unless B is complex. */
export function productOf(a: Block | Adjoint, b: Block): Block {
  const product = allocateBlock('of' in a ? a.of.cols : a.rows, b.cols, isComplex(b));
  multiply(product, a, b);
  return product;
}

/**
 * C += α·A·B on and below the diagonal only, at half the cost. The rank-2k update V·Wᴴ + W·Vᴴ is two such calls, or
 * one with A = [V W] and B = [W V]ᴴ.
 */
export function multiplyLower(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha = 1): void {
  addProduct(c, left, right, alpha, true);
}

/** A piece is a strip of the triangle's columns, of equal area. It has its own column of `sums`. */
export function symmetricPiece([n, alpha, mirror, a, stride, x, sums, strips]: number[], piece: number): void {
  const orderFrom = (k: number): number => (k ? TILE * Math.floor((n * Math.sqrt(1 - k / strips)) / TILE) : n);
  const order = orderFrom(piece);
  const j = n - order;
  addSymmetricVector(
    order,
    order - orderFrom(piece + 1),
    alpha,
    mirror,
    a + 8 * j * (stride + 1),
    stride,
    x + 8 * j,
    sums + 8 * (piece * n + j),
  );
}

function addSymmetric(
  { rows: n, stride }: Block,
  alpha: number,
  mirror: number,
  a: Pointer,
  x: Pointer,
  y: Pointer,
): void {
  if (n < STRIP_ORDER) return addSymmetricVector(n, n, alpha, mirror, a, stride, x, y);
  const strips = Math.min(2 * Math.floor(n / STRIP_ORDER), MOST_STRIPS);
  scoped(() => {
    const sums = zeroBlock(n * strips, 1, false).re;
    parallelFor(symmetricPiece, strips, [n, alpha, mirror, a, stride, x, sums, strips]);
    for (let k = 0; k < strips; k++) addMultiple(n, 1, sums + 8 * k * n, y);
  });
}

/** y = A·x for a Hermitian A, of which only the lower triangle is read. All three are real, or all complex. */
export function multiplyHermitian(y: Block, a: Block, x: Block): void {
  scaleBlock(y, 0);
  addSymmetric(a, 1, 1, a.re, x.re, y.re);
  if (!a.im) return;
  addSymmetric(a, 1, 1, a.re, x.im, y.im);
  addSymmetric(a, -1, -1, a.im, x.im, y.re);
  addSymmetric(a, 1, -1, a.im, x.re, y.im);
}
