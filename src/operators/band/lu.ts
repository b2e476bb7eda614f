// LU with partial pivoting of a shifted band A − σB: real or complex, symmetric or not.
import { factorRows, shiftRows, solveRows } from '#kernels/band';
import { scaleVector } from '#kernels/linear';
import type { Complex } from '../../core/complex.js';
import { type Block, allocateBlock } from '../../linear/block.js';
import type { Bandwidths } from '../../matrix/structure.js';
import { allocateIntegers } from '../../runtime/arrays.js';
import type { BandRows } from './rows.js';

export interface BandLU {
  /** Factors A − σB in O(n·bandwidth²). A pivot below `least`, such as ε‖A‖, is replaced by it; returns how many were. */
  factor(shift: Complex, least: number): number;
  /** Overwrites the column x with (A − σB)⁻¹x, or (A − σB)⁻ᴴx. If the factors are complex, x must be too. */
  solve(x: Block, adjoint?: boolean): void;
}

/** Doubles in one plane of a row of the factors. */
export function factorStride({ lower, upper }: Bandwidths): number {
  return 2 * lower + upper + 2;
}

/** Allocates room for factors, which must be `complex` if A, B or σ is. B has the widths of A, and is I if absent. */
export function allocateBandLU(a: BandRows, b: BandRows | undefined, complex: boolean): BandLU {
  const { n, lower, upper, entries } = a;
  const [massRe, massIm] = b ? [b.entries.re, b.entries.im] : [0, 0];
  const { re, im, stride } = allocateBlock(factorStride(a), n, complex);
  const pivots = allocateIntegers(n);
  return {
    factor(shift, least) {
      shiftRows(n, lower, upper, entries.re, entries.im, massRe, massIm, shift.re, shift.im, stride, re, im);
      return factorRows(n, lower, upper, re, im, 0, least, pivots);
    },
    solve(x, adjoint = false) {
      if (adjoint && x.im) scaleVector(n, -1, x.im, x.im);
      solveRows(n, lower, upper, re, im, pivots, adjoint, x.re, x.im);
      if (adjoint && x.im) scaleVector(n, -1, x.im, x.im);
    },
  };
}
