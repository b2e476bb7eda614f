// det(A − xB) of any band, and its derivative, by differentiating the pivoted LU factorisation step by step.
import { factorRows, shiftRows } from '#kernels/band';
import { type Complex, product, quotient, scaleComplex } from '../../core/complex.js';
import { SMALLEST, exponentOf, powerOfTwo, timesPowerOfTwo } from '../../core/scaling.js';
import { type Block, copyBlock, entry, part, zeroBlock } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { allocateZeros, integers } from '../../runtime/arrays.js';
import { heap, reserve, scoped } from '../../runtime/memory.js';
import { factorStride } from './lu.js';
import { type BandRows, commonWidths, loadBand } from './rows.js';

/** f(x) = mantissa·2^exponent, and f′(x)/f(x). The mantissa need not be normalised; if it is 0 the rest is void. */
export interface Determinant {
  mantissa: Complex;
  exponent: number;
  logDerivative: Complex;
}

/** Stands for the exponent of zero: it stays below that of any double, even after adding two. */
const NOTHING = -10_000;

function exponentOfLarger(x: number, y: number): number {
  return x === 0 && y === 0 ? NOTHING : exponentOf(Math.max(Math.abs(x), Math.abs(y)));
}

function rowExponents({ n, entries: { re, im, rows: width } }: BandRows): Int32Array {
  const memory = heap();
  return new Int32Array(n).map((_, i) => {
    let largest = 0;
    for (let k = i * width; k < (i + 1) * width; k++) {
      largest = Math.max(largest, Math.abs(memory[re / 8 + k]), im && Math.abs(memory[im / 8 + k]));
    }
    return exponentOfLarger(largest, 0);
  });
}

/** Multiplies row i by 2^(common − exponents[i]). */
function shiftRowExponents(
  { entries: { re, im, rows: width } }: BandRows,
  common: number,
  exponents: Int32Array,
): void {
  const memory = heap();
  for (const plane of im ? [re, im] : [re]) {
    exponents.forEach((exponent, i) => {
      const k = common - exponent;
      const factor = Math.abs(k) <= 1022 && powerOfTwo(k);
      for (let j = plane / 8 + i * width, end = j + width; j < end; j++)
        memory[j] = factor ? memory[j] * factor : timesPowerOfTwo(memory[j], k);
    });
  }
}

/**
 * Scales each row of A − xB to order 1, for entries and x of any size. The determinant is divided by 2^exponent, and
 * the variable by 2^unit, which leaves it and B at most of order 1.
 */
function bringRowsToOne(a: BandRows, b: BandRows, x: Complex): { exponent: number; unit: number } {
  const [ofB, ofX] = [rowExponents(b), exponentOfLarger(x.re, x.im)];
  const exponents = rowExponents(a).map((ofA, i) => Math.max(ofA, ofB[i] + ofX));
  const unit = exponents.reduce((least, k, i) => (ofB[i] === NOTHING ? least : Math.min(least, k - ofB[i])), -NOTHING);
  shiftRowExponents(a, 0, exponents);
  shiftRowExponents(b, unit, exponents);
  return { exponent: exponents.reduce((sum, k) => sum + k, 0), unit };
}

/** The product of the pivots in one row of a block, and its logarithmic derivative; theirs follow the n pivots. */
function multiplyPivots(pivots: Block, n: number): Determinant {
  let mantissa = { re: 1, im: 0 };
  let exponent = 0;
  const logDerivative = { re: 0, im: 0 };
  for (let i = 0; i < n; i++) {
    const pivot = entry(pivots, 0, i);
    mantissa = product(mantissa, pivot);
    const size = Math.abs(mantissa.re) + Math.abs(mantissa.im);
    if (size < 1e-5 || size > 1e5) {
      exponent += exponentOf(size);
      mantissa = scaleComplex(mantissa, -exponentOf(size));
    }
    const term = quotient(entry(pivots, 0, n + i), pivot);
    logDerivative.re += term.re;
    logDerivative.im += term.im;
  }
  return { mantissa, exponent, logDerivative };
}

/** In O(n·bandwidth²), for any A, B and x. */
export function bandDeterminant(a: Band, b: Band, x: Complex): Determinant {
  return scoped(() => {
    const widths = commonWidths(a, b);
    const [n, { lower, upper }, stride] = [a.rows, widths, factorStride(widths)];
    const complex = a.complex || b.complex || x.im !== 0;
    reserve(4 * n * stride * (complex ? 2 : 1), `the determinant of a band of order ${n}`);
    const [rows, massRows] = [loadBand(a, widths), loadBand(b, widths)];
    const scaling = bringRowsToOne(rows, massRows, x);
    const [{ entries }, { entries: mass }, shift] = [rows, massRows, scaleComplex(x, -scaling.unit)];

    const lu = zeroBlock(stride, 2 * n, complex);
    const derivative = part(lu, 0, n, mass.rows);
    shiftRows(n, lower, upper, entries.re, entries.im, mass.re, mass.im, shift.re, shift.im, stride, lu.re, lu.im);
    copyBlock(derivative, mass, -1);
    const pivots = allocateZeros(n + 1);
    const singular = factorRows(n, lower, upper, lu.re, lu.im, derivative.re, SMALLEST, pivots) > 0;
    const sign = singular ? 0 : integers(pivots, n).reduce((sign, step) => (step > 0 ? -sign : sign), 1);
    const { mantissa, exponent, logDerivative } = multiplyPivots(part(lu, lower, 0), n);
    return {
      mantissa: product(mantissa, { re: sign, im: 0 }),
      exponent: exponent + scaling.exponent - integers(pivots, n + 1)[n],
      logDerivative: scaleComplex(logDerivative, -scaling.unit),
    };
  });
}
