// C ← α·A·B + β·C for blocks of any shape, from inner products to large matrices.
import {
  addMatrixVector,
  addOuterProduct,
  addTransposeVector,
  multiplyPacked,
  packLeft,
  packRight,
  tileColumns,
  tileRows,
} from '#kernels/linear';
import { type Pointer, allocate, scoped } from '../runtime/memory.js';
import { type Adjoint, type Block, scaleBlock } from './block.js';

// A packed panel of B (DEPTH × 3) stays in the first-level cache, and packed A (ROWS × DEPTH) in the second.
const DEPTH = 256;
const ROWS = 120;
const COLUMNS = 1020;

/** One real plane of an operand: entry (i, j) lies i·rowStep + j·colStep doubles past `start`. */
interface Plane {
  start: Pointer;
  rowStep: number;
  colStep: number;
}

function planeOf(start: Pointer, stride: number, transposed: boolean): Plane {
  return { start, rowStep: transposed ? stride : 1, colStep: transposed ? 1 : stride };
}

function addPackedProduct(
  c: Pointer,
  { rows, cols, stride }: Block,
  depth: number,
  alpha: number,
  a: Plane,
  b: Plane,
  lower: boolean,
): void {
  scoped(() => {
    const deepest = Math.min(depth, DEPTH);
    const left = allocate((Math.min(rows, ROWS) + tileRows()) * deepest);
    const right = allocate((Math.min(cols, COLUMNS) + tileColumns()) * deepest);
    const spare = allocate(tileRows() * tileColumns());
    for (let j = 0; j < cols; j += COLUMNS) {
      const width = Math.min(COLUMNS, cols - j);
      for (let k = 0; k < depth; k += DEPTH) {
        const span = Math.min(DEPTH, depth - k);
        packRight(width, span, b.start + 8 * (k * b.rowStep + j * b.colStep), b.colStep, b.rowStep, right);
        for (let i = lower ? j : 0; i < rows; i += ROWS) {
          const height = Math.min(ROWS, rows - i);
          packLeft(height, span, a.start + 8 * (i * a.rowStep + k * a.colStep), a.rowStep, a.colStep, left);
          multiplyPacked(
            height,
            width,
            span,
            alpha,
            left,
            right,
            c + 8 * (j * stride + i),
            stride,
            lower ? i - j : width,
            spare,
          );
        }
      }
    }
  });
}

/** Adds α·A·B to the plane `c` of `target`. Products with a vector skip the packing. */
function addRealProduct(
  c: Pointer,
  target: Block,
  depth: number,
  alpha: number,
  a: Plane,
  b: Plane,
  lower: boolean,
): void {
  const { rows, cols, stride } = target;
  if (lower && cols > 1) {
    addPackedProduct(c, target, depth, alpha, a, b, true);
  } else if (cols === 1 && a.colStep === 1 && b.rowStep === 1) {
    addTransposeVector(depth, rows, alpha, a.start, a.rowStep, b.start, c, 1);
  } else if (cols === 1 && a.rowStep === 1) {
    addMatrixVector(rows, depth, alpha, a.start, a.colStep, b.start, b.rowStep, c);
  } else if (rows === 1 && a.colStep === 1 && b.rowStep === 1) {
    addTransposeVector(depth, cols, alpha, b.start, b.colStep, a.start, c, stride);
  } else if (depth === 1 && a.rowStep === 1) {
    addOuterProduct(rows, cols, alpha, a.start, b.start, b.colStep, c, stride);
  } else {
    addPackedProduct(c, target, depth, alpha, a, b, false);
  }
}

function addProduct(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha: number, lower: boolean): void {
  const flipA = 'of' in left;
  const flipB = 'of' in right;
  const a = flipA ? left.of : left;
  const b = flipB ? right.of : right;
  const depth = flipA ? a.rows : a.cols;
  if (c.rows === 0 || c.cols === 0 || depth === 0) return;
  const add = (plane: Pointer, factor: number, fromA: Pointer, fromB: Pointer): void =>
    addRealProduct(plane, c, depth, factor, planeOf(fromA, a.stride, flipA), planeOf(fromB, b.stride, flipB), lower);
  const signA = flipA ? -1 : 1;
  const signB = flipB ? -1 : 1;
  add(c.re, alpha, a.re, b.re);
  if (a.im && b.im) add(c.re, -signA * signB * alpha, a.im, b.im);
  if (a.im) add(c.im, signA * alpha, a.im, b.re);
  if (b.im) add(c.im, signB * alpha, a.re, b.im);
}

/** C ← α·A·B + β·C. C overlaps neither operand, is complex if one of them is, and is not read if β = 0. */
export function multiply(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha = 1, beta = 0): void {
  if (beta !== 1) scaleBlock(c, beta);
  addProduct(c, left, right, alpha, false);
}

/**
 * C += α·A·B on and below the diagonal only, at half the cost. The rank-2k update V·Wᴴ + W·Vᴴ is two such calls, or
 * one with A = [V W] and B = [W V]ᴴ.
 */
export function multiplyLower(c: Block, left: Block | Adjoint, right: Block | Adjoint, alpha = 1): void {
  addProduct(c, left, right, alpha, true);
}
