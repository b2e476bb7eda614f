// Forms the entries of R·(A − σB)·C, with powers of two in R and C that bring the largest of each row and column near 1.
// Sizes are taken before A and σB cancel, so rounding errors are about ε everywhere, and pivots can be judged by that.
import { type Complex, type Numbers, zeros } from '../common/complex.js';
import { exponentOf, largestMagnitude, powerOfTwo } from '../common/scaling.js';
import type { Analysis } from './analysis.js';

export interface Equilibrated {
  value: Numbers;
  /** For a Hermitian pencil the two are one, which keeps the inertia. */
  rowScales: Float64Array;
  colScales: Float64Array;
}

/** Each sweep halves the exponents that are left to remove; most matrices need one or two. */
const MOST_SWEEPS = 6;

function shiftedValues({ value, shifted }: Analysis['pencil'], shift: Complex): Numbers {
  const { re, im } = zeros(shifted.length, !!value.im || shift.im !== 0);
  for (let k = 0; k < re.length; k++) {
    const imaginary = value.im ? value.im[k] : 0;
    re[k] = shifted[k] ? shift.im * imaginary - shift.re * value.re[k] : value.re[k];
    if (im) im[k] = shifted[k] ? -shift.im * value.re[k] - shift.re * imaginary : imaginary;
  }
  return { re, im };
}

/** Divides each scale by about the square root of its line's largest entry. Returns whether any changed. */
function rescale(scales: Float64Array, largest: Float64Array, fallback: number): boolean {
  let changed = false;
  for (let i = 0; i < scales.length; i++) {
    const size = largest[i] || fallback;
    if (size >= 0.5 && size < 2) continue;
    scales[i] *= powerOfTwo(-((exponentOf(size) + 1) >> 1));
    changed = true;
  }
  return changed;
}

export function equilibrate({ n, hermitian, pencil }: Analysis, shift: Complex): Equilibrated {
  const { row, col } = pencil;
  const value = shiftedValues(pencil, shift);
  const { re, im } = value;
  const rowScales = new Float64Array(n).fill(1);
  const colScales = hermitian ? rowScales : rowScales.slice();
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    const inRow = new Float64Array(n);
    const inCol = hermitian ? inRow : new Float64Array(n);
    for (let k = 0; k < re.length; k++) {
      const size = Math.max(Math.abs(re[k]), im ? Math.abs(im[k]) : 0) * rowScales[row[k]] * colScales[col[k]];
      if (size > inRow[row[k]]) inRow[row[k]] = size;
      if (size > inCol[col[k]]) inCol[col[k]] = size;
    }
    // An empty line is scaled once, like the largest, so that its pivot is raised to ε·‖A − σB‖.
    const fallback = (sweep === 0 && largestMagnitude(inRow)) || 1;
    changed = rescale(rowScales, inRow, fallback);
    if (!hermitian && rescale(colScales, inCol, fallback)) changed = true;
  }
  for (const part of im ? [re, im] : [re]) {
    for (let k = 0; k < part.length; k++) part[k] = part[k] * rowScales[row[k]] * colScales[col[k]];
  }
  return { value, rowScales, colScales };
}
