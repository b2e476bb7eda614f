// C ← α·A·B + β·C for blocks of any shape, from inner products to large matrices.
import {
  addMatrixVector,
  addOuterProduct,
  addSymmetricVector,
  addTransposeVector,
  multiplyPacked,
  packLeft,
  packRight,
} from '#kernels/linear';
import { type Pointer, allocate, scoped } from '../runtime/memory.js';
import { type Adjoint, type Block, allocateBlock, isComplex, scaleBlock } from './block.js';

/** The kernel's tile has at most this many rows and columns. */
const TILE = 4;
// A sliver of packed B (DEPTH × TILE) stays in the first-level cache, and the doubles of packed A in the second.
const DEPTH = 256;
const PACKED_LEFT = 24576;
const COLUMNS = 1024;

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

function addPackedProduct(layout: Layout, c: Pointer, alpha: number, a: Pointer, b: Pointer): void {
  const { rows, cols, depth, stride, aDown, aRight, bDown, bRight, lower } = layout;
  const deepest = pieceSize(depth, DEPTH);
  const tallest = pieceSize(rows, PACKED_LEFT / deepest);
  const widest = pieceSize(cols, COLUMNS);
  scoped(() => {
    const left = allocate((tallest + widest) * deepest + TILE * TILE);
    const right = left + 8 * tallest * deepest;
    const spare = right + 8 * widest * deepest;
    for (let j = 0; j < cols; j += widest) {
      const width = Math.min(widest, cols - j);
      for (let k = 0; k < depth; k += deepest) {
        const span = Math.min(deepest, depth - k);
        packRight(width, span, b + 8 * (k * bDown + j * bRight), bRight, bDown, right);
        for (let i = lower ? j : 0; i < rows; i += tallest) {
          const height = Math.min(tallest, rows - i);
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
  });
}

/** Products with one or two vectors skip the packing. */
function addRealProduct(layout: Layout, c: Pointer, alpha: number, a: Pointer, b: Pointer): void {
  const { rows, cols, depth, stride, aDown, aRight, bDown, bRight, lower } = layout;
  const inner = aRight === 1 && bDown === 1;
  if (lower) {
    addPackedProduct(layout, c, alpha, a, b);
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

/** y = A·x for a Hermitian A, of which only the lower triangle is read. All three are real, or all complex. */
export function multiplyHermitian(y: Block, a: Block, x: Block): void {
  const { rows: n, stride } = a;
  scaleBlock(y, 0);
  addSymmetricVector(n, 1, 1, a.re, stride, x.re, y.re);
  if (!a.im) return;
  addSymmetricVector(n, 1, 1, a.re, stride, x.im, y.im);
  addSymmetricVector(n, -1, -1, a.im, stride, x.im, y.re);
  addSymmetricVector(n, 1, -1, a.im, stride, x.re, y.im);
}
