// Matrices in linear memory that can multiply a vector in doubled precision.
import { type Doubled, addBandProduct, addDenseProduct, sparseProduct } from '../../analysis/doubled/sums.js';
import { hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';
import { type Block, loadDense } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import type { Band, Sparse, Stored } from '../../matrix/checked.js';
import { toBand, toDense } from '../../matrix/convert.js';
import { type Bandwidths, bandwidths, forEachNonzero, largestEntry } from '../../matrix/structure.js';
import { type BandRows, loadBand, multiplyBand } from '../../operators/band/rows.js';
import { type SparseBlock, loadSparse, multiplySparse } from '../../operators/sparse/sparse-block.js';

/** The caller's matrix divided by `unit`. */
export interface Operand {
  unit: number;
  /** At least the 2-norm of the matrix of moduli. */
  norm: number;
  /** y = A·x, for one column. */
  apply(y: Block, x: Block): void;
  /** sum += A·x in doubled precision. */
  addExactly(sum: Doubled, x: Block): void;
}

/** The power of two that brings a matrix's entries to order 1, and then √(‖A‖₁‖A‖∞). */
function measure(a: Stored): { unit: number; norm: number } {
  const unit = unitFor(largestEntry(a));
  const [rows, columns] = [new Float64Array(a.rows), new Float64Array(a.cols)];
  forEachNonzero(a, (i, j, re, im) => {
    const size = im === 0 ? Math.abs(re / unit) : hypotenuse(re / unit, im / unit);
    rows[i] += size;
    columns[j] += size;
  });
  return { unit, norm: Math.sqrt(largestMagnitude(rows) * largestMagnitude(columns)) };
}

export function bandOperand(matrix: Band, widths: Bandwidths): Operand & { rows: BandRows } {
  const scale = measure(matrix);
  const rows = loadBand(matrix, widths, 1 / scale.unit);
  return {
    ...scale,
    rows,
    apply: (y, x) => multiplyBand(y, rows, x),
    addExactly: (sum, x) => addBandProduct(sum, rows, x),
  };
}

export function denseOperand(matrix: Stored): Operand & { block: Block } {
  const scale = measure(matrix);
  const block = loadDense(toDense(matrix), 1 / scale.unit);
  return {
    ...scale,
    block,
    apply: (y, x) => multiply(y, block, x),
    addExactly: (sum, x) => addDenseProduct(sum, block, x),
  };
}

export function sparseOperand(matrix: Sparse): Operand & { block: SparseBlock } {
  const scale = measure(matrix);
  const block = loadSparse(matrix, 1 / scale.unit);
  return {
    ...scale,
    block,
    apply: (y, x) => multiplySparse(y, block, x),
    addExactly: sparseProduct(matrix, 1 / scale.unit),
  };
}

export type ExactOperand = Omit<Operand, 'apply'>;

/** Allocates the matrix in the storage it came in. */
export function exactOperand(matrix: Stored): ExactOperand {
  if (matrix.kind === 'band') return bandOperand(toBand(matrix), bandwidths(matrix));
  return matrix.kind === 'dense' ? denseOperand(matrix) : sparseOperand(matrix);
}
