// Tests a square matrix for symmetry, and removes rounding-level departures from it.
import type { Numbers } from '../core/complex.js';
import { EigenError, singularPencil } from '../core/errors.js';
import { TILE, averageWithAdjoint } from './average.js';
import { type Band, type Checked, type Dense, type Sparse, type Stored, isStored } from './checked.js';
import { lineMaxima } from './lines.js';
import { isSingle } from './precision.js';
import { type Problem, hasEntries } from './problem.js';
import { diagonalOf, largestEntry } from './structure.js';

/** An entry may differ from its mirror by this much, relative to the largest entry. */
export const SYMMETRY_TOLERANCE = 1e-10;
/** The same for entries that came in single precision: about a hundred of its rounding errors. */
export const SINGLE_TOLERANCE = 1e-5;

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

function compareDense({ rows: n, data }: Dense, worst: MirrorComparison): void {
  const { re, im } = data;
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(top + TILE, n);
    for (let j = top; j < n; j++) {
      for (let k = top * n + j, l = j * n + top, end = j * n + Math.min(bottom, j + 1); l < end; k += n, l++) {
        if (re[k] !== re[l] || (im && im[k] !== -im[l])) worst.compare(l - j * n, j, data, k, data, l);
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

/** As the rows go down, the mirrors in each later row are met from left to right. `next` is the first that is not yet met. */
function compareSparse({ rows: n, rowStart, col, value }: Sparse, worst: MirrorComparison, anyGap: boolean): void {
  const { re, im } = value;
  const next = rowStart.slice();
  for (let i = 0; i < n && !(anyGap && worst.gap > 0); i++) {
    for (let k = next[i], end = rowStart[i + 1]; k < end; k++) {
      const j = col[k];
      let l = next[j];
      for (; j > i && l < rowStart[j + 1] && col[l] < i; l++) worst.compare(j, col[l], value, l, undefined, -1);
      if (j === i) l = k;
      if (j < i || l === rowStart[j + 1] || col[l] !== i) worst.compare(i, j, value, k, undefined, -1);
      else {
        if (re[k] !== re[l] || (im && im[k] !== -im[l])) worst.compare(i, j, value, k, value, l);
        l++;
      }
      next[j] = l;
    }
  }
}

/** With `anyGap`, the result need not be the worst entry. */
function compareMirrors(a: Stored, anyGap = false): MirrorComparison {
  const worst = new MirrorComparison();
  if (a.kind === 'dense') compareDense(a, worst);
  else if (a.kind === 'band') compareBand(a, worst);
  else compareSparse(a, worst, anyGap);
  return worst;
}

/** Whether a square matrix equals its adjoint to the last bit. An operator is not known to. */
export function isExactlyHermitian(a: Checked): boolean {
  // One pair of entries gives most dense matrices away.
  if (a.kind === 'dense' && a.data.re[1] !== a.data.re[a.cols]) return false;
  return a.kind === 'quasiseparable' || (a.kind !== 'operator' && compareMirrors(a, true).gap === 0);
}

function notSymmetric(a: Stored, name: string, { row, col, entries, gap }: MirrorComparison): EigenError {
  const show = (re: number, im: number): string =>
    a.complex ? `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}i` : `${re}`;
  const entry = `${name}[${row}][${col}] is ${show(entries[0], entries[1])}`;
  const mirror = row === col ? 'and not real' : `but ${name}[${col}][${row}] is ${show(entries[2], entries[3])}`;
  const property = a.complex ? 'Hermitian' : 'symmetric';
  return new EigenError(
    'NOT_SYMMETRIC',
    `${name} is not ${property}: ${entry} ${mirror}; the gap is ${(gap / largestEntry(a)).toExponential(1)} times the largest entry; ` +
      `use eig or eigvals for a general matrix, or set { symmetrize: 'average' }`,
  );
}

/**
 * The matrix made exactly Hermitian by averaging, or `NOT_SYMMETRIC` if that is more than rounding can explain.
 * A band comes back without `upper`. An operator is passed through: whoever applies it must test it.
 * With `overwrite`, a dense matrix is averaged in its own arrays. `source` is the matrix as the caller gave it.
 */
export function checkHermitian(a: Checked, name = 'a', overwrite = false, source?: unknown): Checked {
  if (!isStored(a)) return a;
  const worst = compareMirrors(a);
  if (worst.gap === 0) return a.kind === 'band' && a.upper ? { ...a, upper: undefined } : a;
  if (worst.gap > (isSingle(source) ? SINGLE_TOLERANCE : SYMMETRY_TOLERANCE) * largestEntry(a))
    throw notSymmetric(a, name, worst);
  return averageWithAdjoint(a, overwrite);
}

/** Refuses a Hermitian pencil with an unknown that neither matrix involves. */
export function checkNoEmptyRow(problem: Problem): void {
  if (!hasEntries(problem) || !problem.b || !diagonalOf(problem.b).re.includes(0)) return;
  const [a, b] = [lineMaxima(problem.a, true), lineMaxima(problem.b, true)];
  const row = a.findIndex((size, i) => size + b[i] === 0);
  if (row >= 0) throw singularPencil(`are both zero in row ${row}`);
}
