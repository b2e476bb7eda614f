// The Hermitian matrix [0 A; Aᴴ 0] of a square A. Its eigenvalues are ±σ, with the vectors (u, ±v)/√2. Taking the
// entries of u and v in turn keeps a band a band, and makes a bidiagonal matrix tridiagonal.
import { type Numbers, zeros } from '../../core/complex.js';
import type { Band, Checked, Sparse } from '../../matrix/checked.js';
import { compress } from '../../matrix/sparse.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { checkFits } from '../../runtime/memory.js';
import type { MeasuredBand } from './structure.js';

/** uᵢ has the place 2i + this, and vᵢ the other one of the pair, whichever gives the narrower band. */
function leftPlace({ lower, upper }: MeasuredBand): number {
  return upper > lower ? 1 : 0;
}

/** Visits the entries below the diagonal. */
function forEachBelow(band: MeasuredBand, visit: (row: number, col: number, re: number, im: number) => void): void {
  const place = leftPlace(band);
  forEachNonzero(band.a, (i, j, re, im) => {
    const u = 2 * i + place;
    const v = 2 * j + 1 - place;
    if (u > v) visit(u, v, re, im);
    else visit(v, u, re, -im);
  });
}

function augmentAsBand(band: MeasuredBand): Band {
  const { rows, complex } = band.a;
  const n = 2 * rows;
  const width = 2 * Math.max(band.lower, band.upper) + (band.lower === band.upper ? 1 : -1);
  checkFits(n * (width + 1) * (complex ? 2 : 1), `the singular values of a band matrix of order ${rows}`);
  const lower = Array.from({ length: width }, (_, k) => zeros(n - k - 1, complex));
  forEachBelow(band, (row, col, re, im) => {
    const diagonal = lower[row - col - 1];
    diagonal.re[col] = re;
    if (diagonal.im) diagonal.im[col] = im;
  });
  return { kind: 'band', rows: n, cols: n, complex, diag: zeros(n, complex), lower, upper: undefined };
}

function augmentAsSparse(band: MeasuredBand): Sparse {
  let count = 0;
  forEachNonzero(band.a, () => (count += 2));
  const [rows, cols, value] = [new Int32Array(count), new Int32Array(count), zeros(count, band.a.complex)];
  const append = (row: number, col: number, re: number, im: number): void => {
    rows[--count] = row;
    cols[count] = col;
    value.re[count] = re;
    if (value.im) value.im[count] = im;
  };
  forEachBelow(band, (row, col, re, im) => {
    append(row, col, re, im);
    append(col, row, re, -im);
  });
  return compress(2 * band.a.rows, 2 * band.a.rows, rows, cols, value);
}

/** A sparse matrix stays sparse, and any other becomes a band. */
export function augment(band: MeasuredBand): Band | Sparse {
  return band.a.kind === 'sparse' ? augmentAsSparse(band) : augmentAsBand(band);
}

/** The singular vectors in an eigenvector for +σ, cut to the shape that the matrix had before any padding. */
export function splitAugmented(
  band: MeasuredBand,
  { rows, cols }: Checked,
  { re, im }: Numbers,
): { left: Numbers; right: Numbers } {
  const half = (place: number, length: number): Numbers => {
    const take = (part: Float64Array): Float64Array =>
      new Float64Array(length).map((_, i) => Math.SQRT2 * part[2 * i + place]);
    return { re: take(re), im: im && take(im) };
  };
  return { left: half(leftPlace(band), rows), right: half(1 - leftPlace(band), cols) };
}
