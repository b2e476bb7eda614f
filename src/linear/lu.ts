// Gaussian elimination with partial pivoting.
import { findLargest, swapRows } from '#kernels/linear';
import { modulus, reciprocal } from '../core/complex.js';
import { SMALLEST } from '../core/scaling.js';
import { allocateIntegers, integers } from '../runtime/arrays.js';
import type { Pointer } from '../runtime/memory.js';
import { type Block, adjoint, column, entry, part, setEntry } from './block.js';
import { multiply } from './multiply.js';
import { solveTriangular } from './triangular.js';
import { scaleColumn } from './vector.js';

/** P·A = L·U, with U on and above the diagonal of `factors` and the unit triangle L below it. */
export interface LU {
  factors: Block;
  /** 32-bit integers: step i exchanged row i with row i + jumps[i]. */
  jumps: Pointer;
  /** Whether a pivot was below the floor, and replaced. */
  singular: boolean;
}

/** Panels up to this width are factored column by column. */
const LEAF = 12;

function exchange(a: Block, count: number, jumps: Pointer, backwards = false): void {
  swapRows(a.cols, a.re, a.stride, count, jumps, backwards);
  if (a.im) swapRows(a.cols, a.im, a.stride, count, jumps, backwards);
}

function factorColumns(a: Block, jumps: Pointer, floor: number): boolean {
  let singular = false;
  for (let j = 0; j < a.cols; j++) {
    const current = column(a, j, j);
    integers(jumps, a.cols)[j] = findLargest(current.rows, current.re, current.im);
    exchange(part(a, j, 0), 1, jumps + 4 * j);
    if (modulus(entry(current, 0)) < floor) {
      singular = true;
      setEntry(current, 0, 0, floor);
    }
    const below = column(a, j, j + 1);
    const inverse = reciprocal(entry(current, 0));
    scaleColumn(below, inverse.re, inverse.im);
    multiply(part(a, j + 1, j + 1), below, part(a, j, j + 1, 1), -1, 1);
  }
  return singular;
}

function factorPanel(a: Block, jumps: Pointer, floor: number): boolean {
  if (a.cols <= LEAF) return factorColumns(a, jumps, floor);
  const half = LEAF * Math.ceil(a.cols / (2 * LEAF));
  const [upper, lower, rest] = [part(a, 0, half, half), part(a, half, 0, a.rows - half, half), part(a, half, half)];
  const leftSingular = factorPanel(part(a, 0, 0, a.rows, half), jumps, floor);
  exchange(part(a, 0, half), half, jumps);
  solveTriangular(upper, 'left', part(a, 0, 0, half, half), 'unit-lower');
  multiply(rest, lower, upper, -1, 1);
  const rightSingular = factorPanel(rest, jumps + 4 * half, floor);
  exchange(lower, rest.cols, jumps + 4 * half);
  return leftSingular || rightSingular;
}

/**
 * Factors a square block in place, and allocates the exchanges. A pivot of modulus below `floor` is replaced by it:
 * for inverse iteration, pass ε‖A‖.
 */
export function factorLU(a: Block, floor = 0): LU {
  const jumps = allocateIntegers(a.cols);
  return { factors: a, jumps, singular: factorPanel(a, jumps, Math.max(floor, SMALLEST)) };
}

/** X ← A⁻¹·X, or A⁻ᴴ·X. X is complex if A is. */
export function solveLU(x: Block, { factors, jumps }: LU, withAdjoint = false): void {
  const t = withAdjoint ? adjoint(factors) : factors;
  if (!withAdjoint) exchange(x, x.rows, jumps);
  solveTriangular(x, 'left', t, withAdjoint ? 'upper' : 'unit-lower');
  solveTriangular(x, 'left', t, withAdjoint ? 'unit-lower' : 'upper');
  if (withAdjoint) exchange(x, x.rows, jumps, true);
}
