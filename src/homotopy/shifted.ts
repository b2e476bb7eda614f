// A dense or band pencil in linear memory, with what Newton's method and inverse iteration need of it.
import { allocateBandLU, commonWidths, loadBand, multiplyBand } from '../band/index.js';
import { type Complex, modulus } from '../common/complex.js';
import { EPSILON, hypotenuse, largestMagnitude, unitFor } from '../common/scaling.js';
import { type Block, allocateBlock, column, copyBlock, entry, loadDense, setEntry } from '../linear/block.js';
import { type LU, factorLU, solveLU } from '../linear/lu.js';
import { multiply } from '../linear/multiply.js';
import { addScaled } from '../linear/vector.js';
import type { Band, Stored } from '../matrix/checked.js';
import { toDense } from '../matrix/convert.js';
import { forEachNonzero, largestEntry } from '../matrix/structure.js';
import { reserve } from '../runtime/memory.js';
import { type Doubled, addBandProduct, addDenseProduct } from './doubled.js';
import { asNarrowBands } from './narrow.js';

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

export interface ShiftedPencil {
  size: number;
  /** Whether shifts and vectors are. */
  complex: boolean;
  a: Operand;
  /** I if absent. */
  b: Operand | undefined;
  /** Factors A − σB, with a tiny pivot in the place of a zero one. */
  factor(shift: Complex): void;
  /** Overwrites x with 2⁻ᵏ·(A − σB)⁻¹x, or the same with the adjoint, and returns k: 0 unless that would overflow. */
  solve(x: Block, adjoint?: boolean): number;
}

/** The power of two that brings a matrix's entries to order 1, and then √(‖A‖₁‖A‖∞). */
export function measure(a: Stored): { unit: number; norm: number } {
  const unit = unitFor(largestEntry(a));
  const [rows, columns] = [new Float64Array(a.rows), new Float64Array(a.cols)];
  forEachNonzero(a, (i, j, re, im) => {
    const size = im === 0 ? Math.abs(re / unit) : hypotenuse(re / unit, im / unit);
    rows[i] += size;
    columns[j] += size;
  });
  return { unit, norm: Math.sqrt(largestMagnitude(rows) * largestMagnitude(columns)) };
}

/** A ← A − z·B, where B is I if absent. */
export function subtractMultiple(a: Block, z: Complex, b: Block | undefined): void {
  for (let j = 0; j < a.cols; j++) {
    if (b) addScaled(column(a, j), column(b, j), -z.re, -z.im);
    else setEntry(a, j, j, entry(a, j, j).re - z.re, entry(a, j, j).im - z.im);
  }
}

/** The scale of rounding errors in A − σB. */
export function normAt({ a, b }: Pick<ShiftedPencil, 'a' | 'b'>, shift: Complex): number {
  return a.norm + modulus(shift) * (b?.norm ?? 1);
}

function leastPivot(pencil: Pick<ShiftedPencil, 'a' | 'b'>, shift: Complex): number {
  return (EPSILON / 16) * (normAt(pencil, shift) || 1);
}

function loadBands(first: Band, second: Band | undefined, complex: boolean): ShiftedPencil {
  const size = first.rows;
  const widths = commonWidths(first, second);
  reserve(size * (complex ? 2 : 1) * (4 * widths.lower + 3 * widths.upper + 14), `factoring a band of order ${size}`);
  const load = (matrix: Band): Operand & { rows: ReturnType<typeof loadBand> } => {
    const scale = measure(matrix);
    const rows = loadBand(matrix, widths, 1 / scale.unit);
    return {
      ...scale,
      rows,
      apply: (y, x) => multiplyBand(y, rows, x),
      addExactly: (sum, x) => addBandProduct(sum, rows, x),
    };
  };
  const [a, b] = [load(first), second && load(second)];
  const lu = allocateBandLU(a.rows, b?.rows, complex);
  return {
    size,
    complex,
    a,
    b,
    factor: (shift) => lu.factor(shift, leastPivot({ a, b }, shift)),
    solve: (x, adjoint) => (lu.solve(x, adjoint), 0),
  };
}

function loadBlocks(first: Stored, second: Stored | undefined, complex: boolean): ShiftedPencil {
  const size = first.rows;
  reserve(
    size * (complex ? 2 : 1) * ((second ? 3 : 2) * size + 10),
    `factoring a dense matrix of order ${size}`,
    'ask eig or eigh for { nearest: 1, to: value }',
  );
  const load = (matrix: Stored): Operand & { block: Block } => {
    const scale = measure(matrix);
    const block = loadDense(toDense(matrix), 1 / scale.unit);
    return {
      ...scale,
      block,
      apply: (y, x) => multiply(y, block, x),
      addExactly: (sum, x) => addDenseProduct(sum, block, x),
    };
  };
  const [a, b] = [load(first), second && load(second)];
  const work = allocateBlock(size, size, complex);
  let lu: LU;
  return {
    size,
    complex,
    a,
    b,
    factor(shift) {
      copyBlock(work, a.block);
      subtractMultiple(work, shift, b?.block);
      lu = factorLU(work, leastPivot({ a, b }, shift));
    },
    solve: (x, adjoint) => (solveLU(x, lu, adjoint), 0),
  };
}

/** Allocates the pencil, as bands if that is cheaper, and room for its factors. `complex` must hold if A or B is. */
export function loadPencil(a: Stored, b: Stored | undefined, complex: boolean): ShiftedPencil {
  const bands = asNarrowBands(a, b);
  return bands ? loadBands(bands.a, bands.b, complex) : loadBlocks(a, b, complex);
}
