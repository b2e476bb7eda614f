// LU with partial pivoting of a shifted band A − σB: real or complex, symmetric or not.
import { factorRows, shiftRows, solveRows } from '#kernels/band';
import { scaleVector } from '#kernels/linear';
import type { Complex } from '../../core/complex.js';
import { allocateBlock, isComplex } from '../../linear/block.js';
import type { Bandwidths } from '../../matrix/structure.js';
import { allocateIntegers } from '../../runtime/arrays.js';
import type { Factors } from '../operator.js';
import type { BandRows } from './rows.js';

/** Doubles in one plane of a row of the factors. */
export function factorStride({ lower, upper }: Bandwidths): number {
  return 2 * lower + upper + 2;
}

/**
 * Allocates the factors of A − σB, in O(n·bandwidth²). B has the widths of A, and is I if absent. A pivot below `least`
 * is replaced by it, and counts as zero.
 */
export function factorBand(a: BandRows, b: BandRows | undefined, shift: Complex, least: number): Required<Factors> {
  const { n, lower, upper, entries } = a;
  const [massRe, massIm] = b ? [b.entries.re, b.entries.im] : [0, 0];
  const { re, im, stride } = allocateBlock(factorStride(a), n, isComplex(entries) || massIm !== 0 || shift.im !== 0);
  const pivots = allocateIntegers(n);
  shiftRows(n, lower, upper, entries.re, entries.im, massRe, massIm, shift.re, shift.im, stride, re, im);
  return {
    inertia: { negative: 0, zero: factorRows(n, lower, upper, re, im, 0, least, pivots) },
    solve(x, withAdjoint = false) {
      if (withAdjoint && x.im) scaleVector(n, -1, x.im, x.im);
      solveRows(n, lower, upper, re, im, pivots, withAdjoint, x.re, x.im);
      if (withAdjoint && x.im) scaleVector(n, -1, x.im, x.im);
    },
  };
}
