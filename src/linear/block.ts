// Real and complex matrices in linear memory. Algorithms written on blocks serve both kinds at once.
import { copyMatrix, scaleMatrix } from '#kernels/linear';
import type { Complex, Numbers } from '../core/complex.js';
import type { Dense } from '../matrix/checked.js';
import { denseOf } from '../matrix/dense.js';
import { allocateZeros, copyOut, doubles } from '../runtime/arrays.js';
import { type Pointer, allocate, heap, scoped } from '../runtime/memory.js';

/** Stored by columns, `stride` doubles apart, the imaginary parts in a plane of their own. A vector is one column. */
export interface Block {
  readonly re: Pointer;
  /** 0 if the block is real. */
  readonly im: Pointer;
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
}

/** A block standing for its conjugate transpose. */
export interface Adjoint {
  readonly of: Block;
}

export function adjoint(a: Block): Adjoint {
  return { of: a };
}

export function isComplex(a: Block): boolean {
  return a.im !== 0;
}

/** Where the real parts start, and the imaginary ones if there are any. */
export function planesOf(a: Block): Pointer[] {
  return a.im ? [a.re, a.im] : [a.re];
}

/** A block over memory that exists already. */
export function blockAt(re: Pointer, im: Pointer, rows: number, cols: number, stride = rows): Block {
  return { re, im, rows, cols, stride };
}

/** Uninitialised, until the current scope ends. */
export function allocateBlock(rows: number, cols: number, complex: boolean): Block {
  return blockAt(allocate(rows * cols), complex ? allocate(rows * cols) : 0, rows, cols);
}

export function zeroBlock(rows: number, cols: number, complex: boolean): Block {
  return blockAt(allocateZeros(rows * cols), complex ? allocateZeros(rows * cols) : 0, rows, cols);
}

/** The view of `a` whose first entry is (row, col); by default it reaches to the end. */
export function part(a: Block, row: number, col: number, rows = a.rows - row, cols = a.cols - col): Block {
  const offset = 8 * (col * a.stride + row);
  return blockAt(a.re + offset, a.im && a.im + offset, rows, cols, a.stride);
}

/** The view of columns `start` to `end` − 1. */
export function columns(a: Block, start: number, end = a.cols): Block {
  return part(a, 0, start, a.rows, end - start);
}

/** The view of column j, from `row` down. */
export function column(a: Block, j: number, row = 0): Block {
  return part(a, row, j, a.rows - row, 1);
}

export function entry(a: Block, i: number, j = 0): Complex {
  const k = j * a.stride + i;
  return { re: heap()[a.re / 8 + k], im: a.im ? heap()[a.im / 8 + k] : 0 };
}

export function setEntry(a: Block, i: number, j: number, re: number, im = 0): void {
  const k = j * a.stride + i;
  heap()[a.re / 8 + k] = re;
  if (a.im) heap()[a.im / 8 + k] = im;
}

/** A ← α·A. With α = 0, A is not read. */
export function scaleBlock(a: Block, alpha: number): void {
  scaleMatrix(a.rows, a.cols, alpha, a.re, a.stride);
  if (a.im) scaleMatrix(a.rows, a.cols, alpha, a.im, a.stride);
}

export function setIdentity(a: Block): void {
  scaleBlock(a, 0);
  for (let i = 0; i < Math.min(a.rows, a.cols); i++) setEntry(a, i, i, 1);
}

/** target = α·source, for blocks that do not overlap. A real source may go into a complex target. */
export function copyBlock(target: Block, source: Block | Adjoint, alpha = 1): void {
  const flip = 'of' in source;
  const from = flip ? source.of : source;
  const { rows, cols, stride } = target;
  copyMatrix(rows, cols, alpha, from.re, from.stride, flip, target.re, stride);
  if (target.im && from.im)
    copyMatrix(rows, cols, flip ? -alpha : alpha, from.im, from.stride, flip, target.im, stride);
  else if (target.im) scaleMatrix(rows, cols, 0, target.im, stride);
}

/** Transposes `rows` rows of `cols` numbers between a row-major array and a plane, a few rows at a time. */
function exchangeRows(plane: Pointer, a: Block, data: Float64Array, direction: 'in' | 'out', alpha: number): void {
  const { rows, cols, stride } = a;
  const height = Math.min(rows, Math.ceil(32768 / (cols + 1)));
  scoped(() => {
    const buffer = allocate(height * cols);
    for (let top = 0; top < rows; top += height) {
      const count = Math.min(height, rows - top);
      if (direction === 'in') {
        heap().set(data.subarray(top * cols, (top + count) * cols), buffer / 8);
        copyMatrix(count, cols, alpha, buffer, cols, true, plane + 8 * top, stride);
      } else {
        copyMatrix(cols, count, alpha, plane + 8 * top, stride, true, buffer, cols);
        data.set(doubles(buffer, count * cols), top * cols);
      }
    }
  });
}

/** Overwrites a block with α·A. A real matrix may go into a complex block. */
export function writeDense(block: Block, a: Dense, alpha = 1): void {
  exchangeRows(block.re, block, a.data.re, 'in', alpha);
  if (a.data.im) exchangeRows(block.im, block, a.data.im, 'in', alpha);
  else if (block.im) scaleMatrix(a.rows, a.cols, 0, block.im, block.stride);
}

/** Allocates α·A. `complex` makes a real matrix complex. */
export function loadDense(a: Dense, alpha = 1, complex = a.complex): Block {
  const block = allocateBlock(a.rows, a.cols, complex);
  writeDense(block, a, alpha);
  return block;
}

/** α·A as a matrix that belongs to the caller. */
export function storeDense(a: Block, alpha = 1): Dense {
  const store = (plane: Pointer): Float64Array => {
    const data = new Float64Array(a.rows * a.cols);
    exchangeRows(plane, a, data, 'out', alpha);
    return data;
  };
  return denseOf(a.rows, a.cols, { re: store(a.re), im: a.im ? store(a.im) : undefined });
}

export function writeColumn(a: Block, j: number, x: Numbers): void {
  heap().set(x.re, a.re / 8 + j * a.stride);
  if (a.im && x.im) heap().set(x.im, a.im / 8 + j * a.stride);
  else if (a.im) doubles(a.im + 8 * j * a.stride, a.rows).fill(0);
}

/** Allocates a block with these columns, of which there is at least one. */
export function loadColumns(vectors: Numbers[], complex = vectors[0].im !== undefined): Block {
  const block = allocateBlock(vectors[0].re.length, vectors.length, complex);
  vectors.forEach((vector, j) => writeColumn(block, j, vector));
  return block;
}

/** A copy of column j that belongs to the caller. */
export function readColumn(a: Block, j: number): Numbers {
  const offset = 8 * j * a.stride;
  return { re: copyOut(a.re + offset, a.rows), im: a.im ? copyOut(a.im + offset, a.rows) : undefined };
}

export function readColumns(a: Block): Numbers[] {
  const copies: Numbers[] = [];
  for (let j = 0; j < a.cols; j++) copies.push(readColumn(a, j));
  return copies;
}
