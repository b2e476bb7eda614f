// A dense, band or sparse pencil in linear memory, with what Newton's method and inverse iteration need of it.
import { type Complex, modulus } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, column, copyBlock, entry, setEntry } from '../../linear/block.js';
import { type LU, factorLU, solveLU } from '../../linear/lu.js';
import { addScaled } from '../../linear/vector.js';
import type { Band, Stored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import { allocateBandLU } from '../../operators/band/lu.js';
import { commonWidths } from '../../operators/band/rows.js';
import { analyze } from '../../operators/sparse/analysis.js';
import { type SparseFactors, factorShifted, solveFactored } from '../../operators/sparse/factor.js';
import { checkpoint, reserve } from '../../runtime/memory.js';
import { homotopyCrossovers } from './crossovers.js';
import { asNarrowBands } from './narrow.js';
import { type Operand, bandOperand, denseOperand, sparseOperand } from './operand.js';

export interface ShiftedPencil {
  size: number;
  /** Whether shifts and vectors are. */
  complex: boolean;
  a: Operand;
  /** I if absent. */
  b: Operand | undefined;
  /** Factors A − σB, with a tiny pivot in the place of a zero one. It may release all that was allocated since its first call. */
  factor(shift: Complex): void;
  /** Overwrites x with (A − σB)⁻¹x, or the same with the adjoint. */
  solve(x: Block, adjoint?: boolean): void;
}

/** A ← A − z·B, where B is I if absent. */
function subtractMultiple(a: Block, z: Complex, b: Block | undefined): void {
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
  const [a, b] = [bandOperand(first, widths), second && bandOperand(second, widths)];
  const lu = allocateBandLU(a.rows, b?.rows, complex);
  return {
    size,
    complex,
    a,
    b,
    factor: (shift) => lu.factor(shift, leastPivot({ a, b }, shift)),
    solve: lu.solve,
  };
}

function loadBlocks(first: Stored, second: Stored | undefined, complex: boolean): ShiftedPencil {
  const size = first.rows;
  reserve(
    size * (complex ? 2 : 1) * ((second ? 3 : 2) * size + 10),
    `factoring a dense matrix of order ${size}`,
    'ask eig or eigh for { nearest: 1, to: value }',
  );
  const [a, b] = [denseOperand(first), second && denseOperand(second)];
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
    solve: (x, adjoint) => solveLU(x, lu, adjoint),
  };
}

/** Undefined if the factors would not fit in memory. */
function loadSparsePencil(first: Stored, second: Stored | undefined, complex: boolean): ShiftedPencil | undefined {
  const [a, b] = [sparseOperand(toSparse(first)), second && sparseOperand(toSparse(second))];
  const analysis = analyze(a.block, b?.block, false);
  let factors: SparseFactors;
  let release: (() => void) | undefined;
  return (
    analysis && {
      size: first.rows,
      complex,
      a,
      b,
      factor(shift) {
        (release ??= checkpoint())();
        factors = factorShifted(analysis, shift);
      },
      solve: (x, adjoint) => solveFactored(factors, x, adjoint),
    }
  );
}

/** Allocates the pencil, in the form that is cheapest to factor. `complex` must hold if A or B is. */
export function loadShiftedPencil(a: Stored, b: Stored | undefined, complex: boolean): ShiftedPencil {
  const isWide = (m: Stored | undefined): boolean =>
    m?.kind === 'sparse' && bandwidths(m).lower > homotopyCrossovers.sparseWidth;
  const sparse = a.kind !== 'dense' && b?.kind !== 'dense' && [a, b].some(isWide) && loadSparsePencil(a, b, complex);
  if (sparse) return sparse;
  const bands = asNarrowBands(a, b);
  return bands ? loadBands(bands.a, bands.b, complex) : loadBlocks(a, b, complex);
}
