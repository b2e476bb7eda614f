// Tridiagonal, band and quasiseparable matrices.
import {
  type BandedMatrix,
  type SparseMatrix,
  type TridiagonalMatrix,
  banded,
  exponentialCovariance,
  tridiagonal,
} from 'eigensolve';
import { forEachEntry } from '../entries.js';
import { listOf, range, signed } from './numbers.js';

type Entry = (i: number) => number;
const jacobi = (n: number, diag: Entry, offDiag: Entry) => tridiagonal(listOf(n, diag), listOf(n - 1, offDiag));
const constant = (x: number) => () => x;

export const toeplitz = (n: number, diag: number, offDiag: number) => jacobi(n, constant(diag), constant(offDiag));

/** Its vectors fill the whole length, so little deflates. */
export const legendre = (n: number) => jacobi(n, constant(0), (k) => (k + 1) / Math.sqrt(4 * (k + 1) ** 2 - 1));

/** Its gaps are wide only relative to each value. */
export const laguerre = (n: number) =>
  jacobi(
    n,
    (k) => 2 * k + 1,
    (k) => k + 1,
  );

/** Its values come in close pairs, and its vectors are mostly zero. */
export const wilkinson = (n: number) => jacobi(n, (k) => Math.abs(k - (n - 1) / 2), constant(1));

/** A particle in a harmonic well, by finite differences. */
export const well = (n: number) => jacobi(n, (k) => 2 + ((2 * k) / n - 1) ** 2, constant(-1));

/** Copies of Wilkinson's matrix of order 21, weakly joined: the values come in tight clusters. */
export const gluedWilkinson = (n: number) =>
  jacobi(
    n,
    (i) => Math.abs((i % 21) - 10),
    (i) => (i % 21 === 20 ? 1e-8 : 1),
  );

export function randomTridiagonal(n: number, { symmetric = true } = {}): TridiagonalMatrix {
  const random = signed(1);
  return tridiagonal(listOf(n, random), listOf(n - 1, random), symmetric ? undefined : listOf(n - 1, random));
}

export const TRIDIAGONAL_FAMILIES = {
  Legendre: legendre,
  Laguerre: laguerre,
  Wilkinson: wilkinson,
  well,
  random: randomTridiagonal,
};

/** `entry` takes the distance from the main diagonal, and the column. */
const diagonals = (n: number, width: number, entry: (distance: number, j: number) => number) =>
  range(width).map((k) => listOf(n - k - 1, (j) => entry(k + 1, j)));

export function randomBidiagonal(n: number): BandedMatrix {
  const random = signed(2);
  return banded(listOf(n, random), [], diagonals(n, 1, random));
}

/** `width` off-diagonals on each side. The vectors are short, so much deflates. */
export function randomBand(n: number, width: number, { symmetric = true } = {}): BandedMatrix {
  const random = signed(3);
  return banded(listOf(n, random), diagonals(n, width, random), symmetric ? undefined : diagonals(n, width, random));
}

/** Its diagonals vary slowly, so the vectors are long and little deflates. */
export function smoothBand(n: number, width: number): BandedMatrix {
  const entry = (distance: number, j: number) => (distance ? 1 / distance : 0) + 1e-3 * Math.sin(j / n + distance);
  return banded(
    listOf(n, (j) => entry(0, j)),
    diagonals(n, width, entry),
  );
}

/** The stiffness of a strip, `width` nodes across: positive definite, with its lowest values close together. */
export const stripStiffness = (n: number, width: number) =>
  banded(
    listOf(n, constant(4)),
    diagonals(n, width, (distance) => (distance === 1 || distance === width ? -1 : 0)),
  );

/** A positive definite band, to serve as B. */
export function bandMass(n: number, width: number): BandedMatrix {
  const random = signed(4);
  return banded(
    listOf(n, () => 2 + random() / 2),
    diagonals(n, width, () => random() / (2 * width)),
  );
}

/** Grcar's matrix, which is far from normal. */
export const grcar = (n: number) =>
  banded(listOf(n, constant(1)), diagonals(n, 1, constant(-1)), diagonals(n, 3, constant(1)));

/** A symmetric sparse matrix by its diagonals. */
export function asBand(a: SparseMatrix): BandedMatrix {
  const lines: Float64Array[] = [];
  forEachEntry(a, (i, j, x) => {
    while (lines.length <= i - j) lines.push(new Float64Array(a.rows - lines.length));
    if (i >= j) lines[i - j][j] = x;
  });
  return banded(lines[0], lines.slice(1));
}

/** A quasiseparable matrix whose values decay as 1/k². */
export const covariance = (n: number) =>
  exponentialCovariance(
    listOf(n, (i) => i / n),
    { correlationLength: 0.3 },
  );
