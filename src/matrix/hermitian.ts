// Tests a square matrix for symmetry, and removes rounding-level departures from it.
import { type Numbers, zeros } from '../common/complex.js';
import { EigenError } from '../common/errors.js';
import type { Band, Checked, Dense, Sparse, Stored } from './checked.js';
import { denseOf } from './dense.js';
import { compress, rowIndices } from './sparse.js';
import { largestEntry } from './structure.js';

/** An entry may differ from its mirror by this much, relative to the largest entry. */
const SYMMETRY_TOLERANCE = 1e-10;

/** Rows taken at a time, so that their mirror images stay in cache. */
const TILE = 32;

/** Finds the entry that is furthest from the conjugate of its mirror. */
class MirrorComparison {
  gap = 0;
  row = 0;
  col = 0;
  entries = [0, 0, 0, 0];

  /** Entry (i, j) is x[k] and entry (j, i) is y[l]; a position of −1 or a missing array stands for zero. */
  compare(i: number, j: number, x: Numbers | undefined, k: number, y: Numbers | undefined, l: number): void {
    const re = x?.re[k] ?? 0;
    const im = x?.im?.[k] ?? 0;
    const mirrorRe = y?.re[l] ?? 0;
    const mirrorIm = y?.im?.[l] ?? 0;
    const gap = Math.max(Math.abs(re - mirrorRe), Math.abs(im + mirrorIm));
    if (gap <= this.gap) return;
    this.gap = gap;
    this.row = i;
    this.col = j;
    this.entries = [re, im, mirrorRe, mirrorIm];
  }
}

/** Where entry (i, j) is stored, or −1. */
function findEntry({ rowStart, col }: Sparse, i: number, j: number): number {
  let low = rowStart[i];
  let high = rowStart[i + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (col[middle] === j) return middle;
    if (col[middle] < j) low = middle + 1;
    else high = middle;
  }
  return -1;
}

function compareDense({ rows: n, data }: Dense, worst: MirrorComparison): void {
  const { re, im } = data;
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(top + TILE, n);
    for (let j = top; j < n; j++) {
      for (let i = top; i < bottom && i <= j; i++) {
        const k = i * n + j;
        const l = j * n + i;
        if (re[k] !== re[l] || (im && im[k] !== -im[l])) worst.compare(i, j, data, k, data, l);
      }
    }
  }
}

function compareBand({ rows: n, diag, lower, upper }: Band, worst: MirrorComparison): void {
  if (diag.im) for (let i = 0; i < n; i++) worst.compare(i, i, diag, i, diag, i);
  if (!upper) return;
  for (let k = 0; k < Math.max(lower.length, upper.length); k++) {
    for (let i = 0; i + k + 1 < n; i++) worst.compare(i, i + k + 1, upper[k], i, lower[k], i);
  }
}

function compareSparse(a: Sparse, worst: MirrorComparison): void {
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
      const mirror = findEntry(a, a.col[k], i);
      worst.compare(i, a.col[k], a.value, k, mirror < 0 ? undefined : a.value, mirror);
    }
  }
}

function compareMirrors(a: Stored): MirrorComparison {
  const worst = new MirrorComparison();
  if (a.kind === 'dense') compareDense(a, worst);
  else if (a.kind === 'band') compareBand(a, worst);
  else compareSparse(a, worst);
  return worst;
}

/** Whether a square matrix equals its adjoint to the last bit. An operator is not known to. */
export function isExactlyHermitian(a: Checked): boolean {
  // One pair of entries gives most dense matrices away.
  if (a.kind === 'dense' && a.data.re[1] !== a.data.re[a.cols]) return false;
  return a.kind === 'quasiseparable' || (a.kind !== 'operator' && compareMirrors(a).gap === 0);
}

/** target[k] = (x[k] + conj(y[l])) / 2, halved first so that it cannot overflow. */
function average(target: Numbers, k: number, x: Numbers | undefined, y: Numbers | undefined, l: number): void {
  target.re[k] = (x?.re[k] ?? 0) / 2 + (y?.re[l] ?? 0) / 2;
  if (target.im) target.im[k] = (x?.im?.[k] ?? 0) / 2 - (y?.im?.[l] ?? 0) / 2;
}

function averageBand(a: Band): Band {
  const { rows: n, complex, lower, upper } = a;
  const diag = { re: a.diag.re, im: complex ? new Float64Array(n) : undefined };
  if (!upper) return { ...a, diag };
  const averaged = Array.from({ length: Math.max(lower.length, upper.length) }, (_, k) => {
    const diagonal = zeros(Math.max(0, n - k - 1), complex);
    for (let i = 0; i < diagonal.re.length; i++) average(diagonal, i, lower[k], upper[k], i);
    return diagonal;
  });
  return { ...a, diag, lower: averaged, upper: undefined };
}

function averageSparse({ rows: n, rowStart, col, value }: Sparse): Sparse {
  const count = col.length;
  const row = rowIndices(rowStart);
  const join = (first: Int32Array, second: Int32Array): Int32Array =>
    Int32Array.from({ length: 2 * count }, (_, k) => (k < count ? first[k] : second[k - count]));
  const halves = (part: Float64Array, sign: number): Float64Array =>
    Float64Array.from({ length: 2 * count }, (_, k) => (k < count ? part[k] : sign * part[k - count]) / 2);
  return compress(n, n, join(row, col), join(col, row), {
    re: halves(value.re, 1),
    im: value.im && halves(value.im, -1),
  });
}

function averageDense({ rows: n, complex, data }: Dense, overwrite: boolean): Dense {
  const averaged = overwrite ? data : zeros(n * n, complex);
  const averagePlane = (target: Float64Array, source: Float64Array, sign: number): void => {
    for (let top = 0; top < n; top += TILE) {
      const bottom = Math.min(top + TILE, n);
      for (let j = top; j < n; j++) {
        for (let i = top; i < bottom && i <= j; i++) {
          const x = source[i * n + j] / 2;
          const y = source[j * n + i] / 2;
          target[i * n + j] = x + sign * y;
          target[j * n + i] = y + sign * x;
        }
      }
    }
  };
  averagePlane(averaged.re, data.re, 1);
  if (averaged.im && data.im) averagePlane(averaged.im, data.im, -1);
  return denseOf(n, n, averaged);
}

function notSymmetric(a: Stored, name: string, { row, col, entries }: MirrorComparison): EigenError {
  const show = (re: number, im: number): string =>
    a.complex ? `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}i` : `${re}`;
  const entry = `${name}[${row}][${col}] is ${show(entries[0], entries[1])}`;
  const mirror = row === col ? 'and not real' : `but ${name}[${col}][${row}] is ${show(entries[2], entries[3])}`;
  const property = a.complex ? 'Hermitian' : 'symmetric';
  return new EigenError(
    'NOT_SYMMETRIC',
    `${name} is not ${property}: ${entry} ${mirror}; use eig or eigvals for a general matrix`,
  );
}

/**
 * The matrix made exactly Hermitian by averaging, or `NOT_SYMMETRIC` if that is more than rounding can explain.
 * A band comes back without `upper`. An operator is passed through: whoever applies it must test it.
 * With `overwrite`, a dense matrix is averaged in its own arrays.
 */
export function checkHermitian(a: Checked, name = 'a', overwrite = false): Checked {
  if (a.kind === 'quasiseparable' || a.kind === 'operator') return a;
  const worst = compareMirrors(a);
  if (worst.gap === 0) return a.kind === 'band' && a.upper ? { ...a, upper: undefined } : a;
  if (worst.gap > SYMMETRY_TOLERANCE * largestEntry(a)) throw notSymmetric(a, name, worst);
  return a.kind === 'band' ? averageBand(a) : a.kind === 'dense' ? averageDense(a, overwrite) : averageSparse(a);
}
