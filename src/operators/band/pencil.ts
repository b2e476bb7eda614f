// A Hermitian band pencil in linear memory, scaled so that both matrices have entries of order 1.
import { EPSILON, exponentOf, hypotenuse, powerOfTwo, unitFor } from '../../core/scaling.js';
import { isComplex } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { type Pointer, allocate, heap, reserve } from '../../runtime/memory.js';
import type { Operator } from '../operator.js';
import { factorBand } from './lu.js';
import { type BandRows, commonWidths, loadBand, multiplyBand } from './rows.js';

export interface BandPencil {
  a: BandRows;
  /** Absent if B = I. It has the widths of A, and is complex if A is. */
  b: BandRows | undefined;
  /** The sums of moduli in each row of A and of B, in pairs. */
  sizes: Pointer;
  /** The ∞-norms of the scaled matrices; 1 stands in for 0. */
  norm: number;
  massNorm: number;
  /** The eigenvalues are 2^exponent times those of the scaled pencil, and the vectors `vectorUnit` times its vectors. */
  exponent: number;
  vectorUnit: number;
}

export type MeasuredBands = Omit<BandPencil, 'exponent' | 'vectorUnit'>;

/** Stands in for the size of a zero row, which can then be nudged like any other. */
const LEAST_SIZE = 1e-280;

/** Writes each row's sum of moduli at every other double from `sizes` on, and returns the norm. */
function measureRows({ n, entries }: BandRows, sizes: Pointer, least: number): number {
  const [memory, re, im, width] = [heap(), entries.re / 8, entries.im / 8, entries.rows];
  let norm = 0;
  for (let i = 0, k = 0; i < n; i++) {
    let sum = 0;
    for (const end = k + width; k < end; k++)
      sum += im ? hypotenuse(memory[re + k], memory[im + k]) : Math.abs(memory[re + k]);
    memory[sizes / 8 + 2 * i] = Math.max(sum, least);
    if (sum > norm) norm = sum;
  }
  return norm || 1;
}

/** Allocates the pencil. Neither band has `upper`. */
export function loadBandPencil(a: Band, b: Band | undefined): BandPencil {
  const n = a.rows;
  const widths = commonWidths(a, b);
  const complex = a.complex || b?.complex === true;
  reserve(n * (2 + (2 * widths.lower + 1) * (b ? 2 : 1) * (complex ? 2 : 1)), `a band of order ${n}`);
  const exponent = exponentOf(unitFor(largestEntry(a)));
  // An even exponent for B makes the scaling of the vectors exact.
  const half = b ? Math.floor(exponentOf(unitFor(largestEntry(b))) / 2) : 0;
  const rows = loadBand(a, widths, powerOfTwo(-exponent), complex);
  const massRows = b && loadBand(b, widths, powerOfTwo(-2 * half), complex);
  return { ...measureBands(rows, massRows), exponent: exponent - 2 * half, vectorUnit: powerOfTwo(-half) };
}

/** Measures the rows of two bands that are loaded already. */
export function measureBands(a: BandRows, b: BandRows | undefined, sizes = allocate(2 * a.n)): MeasuredBands {
  if (!b) heap().fill(1, sizes / 8, sizes / 8 + 2 * a.n);
  return { a, b, sizes, norm: measureRows(a, sizes, LEAST_SIZE), massNorm: b ? measureRows(b, sizes + 8, 0) : 1 };
}

export function bandOperator({ a, b, norm, massNorm }: MeasuredBands): Operator {
  return {
    size: a.n,
    complex: isComplex(a.entries),
    a: { norm, apply: (y, x) => multiplyBand(y, a, x) },
    b: b && { norm: massNorm, apply: (y, x) => multiplyBand(y, b, x) },
    factor: (shift) => factorBand(a, b, shift, EPSILON * norm),
  };
}
