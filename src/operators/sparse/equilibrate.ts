// Forms the entries of R·(A − σB)·C, with powers of two in R and C that bring the largest of each row and column near 1.
// Sizes are taken before A and σB cancel, so rounding errors are about ε everywhere, and pivots can be judged by that.
import { largestMagnitude } from '#kernels/linear';
import { findLargestInLines, rescaleLines, scaleEntries, shiftEntries } from '#kernels/sparse';
import type { Complex } from '../../core/complex.js';
import { allocateZeros, copyIn, copyIntegersIn, doubles } from '../../runtime/arrays.js';
import { type Pointer, allocate, scoped } from '../../runtime/memory.js';
import type { Analysis } from './analysis.js';

/** The entries in the order of the analysis, in linear memory. */
export interface Equilibrated {
  row: Pointer;
  col: Pointer;
  /** The real parts, and the imaginary ones if there are any. */
  planes: Pointer[];
  /** For a Hermitian pencil the two are one, which keeps the inertia. */
  rowScales: Pointer;
  colScales: Pointer;
}

/** Each sweep halves the exponents that are left to remove; most matrices need one or two. */
const MOST_SWEEPS = 6;

/** Allocates the scaled entries and the scales. */
export function equilibrateShifted({ n, hermitian, pencil }: Analysis, shift: Complex): Equilibrated {
  const count = pencil.row.length;
  const [row, col] = [copyIntegersIn(pencil.row), copyIntegersIn(pencil.col)];
  const re = copyIn(pencil.value.re);
  const im = pencil.value.im ? copyIn(pencil.value.im) : shift.im === 0 ? 0 : allocateZeros(count);
  const planes = im ? [re, im] : [re];
  // The scales of the columns follow those of the rows.
  const lines = hermitian ? n : 2 * n;
  const toColumns = 8 * (lines - n);
  const scales = allocate(lines);
  doubles(scales, lines).fill(1);
  scoped(() => shiftEntries(count, copyIntegersIn(pencil.shifted), shift.re, shift.im, re, im));
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = scoped(() => {
      const largest = allocateZeros(lines);
      for (const plane of planes) findLargestInLines(count, row, col, plane, scales, largest, toColumns);
      // An empty line is scaled once, like the largest, so that its pivot is raised to ε·‖A − σB‖.
      return rescaleLines(lines, scales, largest, (sweep === 0 && largestMagnitude(n, largest)) || 1);
    });
  }
  for (const plane of planes) scaleEntries(count, row, col, plane, scales, toColumns);
  return { row, col, planes, rowScales: scales, colScales: scales + toColumns };
}
