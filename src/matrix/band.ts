import { isArrayLike } from '../core/checks.js';
import { type ComplexArray, type Entries, type Numbers, toEntries } from '../core/complex.js';
import { badInput, describe } from '../core/errors.js';
import type { Band } from './checked.js';
import { isComplexPair, readNumbers, unifyParts } from './numbers.js';
import { withPrecision } from './precision.js';
import type { BandedMatrix, ComplexRows, List, RealList, RealRows, TridiagonalMatrix } from './types.js';

function assemble(diag: Numbers, lower: Numbers[], upper: Numbers[] | undefined): Band {
  const n = diag.re.length;
  const complex = unifyParts([diag, ...lower, ...(upper ?? [])]);
  return { kind: 'band', rows: n, cols: n, complex, diag, lower, upper };
}

function readOffDiagonal(value: unknown, name: string, n: number, distance: number): Numbers {
  return readNumbers(value, name, Math.max(0, n - distance), `diag has length ${n}`);
}

/** `prefix` goes before the names in messages. */
export function readTridiagonal(diag: unknown, lower: unknown, upper: unknown, prefix = ''): Band {
  const main = readNumbers(diag, `${prefix}diag`);
  const n = main.re.length;
  if (upper === undefined) return assemble(main, [readOffDiagonal(lower, `${prefix}offDiag`, n, 1)], undefined);
  return assemble(
    main,
    [readOffDiagonal(lower, `${prefix}lower`, n, 1)],
    [readOffDiagonal(upper, `${prefix}upper`, n, 1)],
  );
}

function readSide(side: unknown, name: string, n: number): Numbers[] {
  if (isComplexPair(side) && isArrayLike(side.re) && isArrayLike(side.im)) {
    const { re, im } = side;
    const pairs = Array.from({ length: Math.max(re.length, im.length) }, (_, k) => ({ re: re[k], im: im[k] }));
    return readSide(pairs, name, n);
  }
  if (!isArrayLike(side)) throw badInput(`${name} must be an array of diagonals, but is ${describe(side)}`);
  return Array.from(side, (diagonal, k) => readOffDiagonal(diagonal, `${name}[${k}]`, n, k + 1));
}

export function readBanded(diag: unknown, lower: unknown, upper: unknown, prefix = ''): Band {
  const main = readNumbers(diag, `${prefix}diag`);
  const n = main.re.length;
  const below = readSide(lower, `${prefix}lower`, n);
  return assemble(main, below, upper === undefined ? undefined : readSide(upper, `${prefix}upper`, n));
}

/**
 * A tridiagonal matrix from its diagonal (length n) and off-diagonals (length n − 1).
 * Without `upper` it is symmetric, or Hermitian if complex. A `Float64Array` is shared, not copied, and never changed.
 *
 * @example
 * eigvalsh(tridiagonal([2, 2, 2], [-1, -1])); // 2 − √2, 2, 2 + √2
 */
export function tridiagonal(diag: RealList, lower: RealList, upper?: RealList): TridiagonalMatrix;
export function tridiagonal(diag: List, lower: List, upper?: List): TridiagonalMatrix<ComplexArray>;
export function tridiagonal(diag: List, lower: List, upper?: List): TridiagonalMatrix<Entries> {
  const band = readTridiagonal(diag, lower, upper);
  const matrix = { kind: 'tridiagonal', diag: toEntries(band.diag), lower: toEntries(band.lower[0]) } as const;
  return band.upper ? withPrecision({ ...matrix, upper: toEntries(band.upper[0]) }, upper) : matrix;
}

/** The off-diagonals on one side of a complex band, the nearest first. */
export type Diagonals = ArrayLike<List> | ComplexRows;

/**
 * A band matrix. `lower[k]` is diagonal −(k+1), of length n − k − 1, and `upper[k]` is diagonal k+1.
 * Without `upper` it is symmetric, or Hermitian if complex.
 *
 * @example
 * banded([6, 6, 6, 6], [[-4, -4, -4], [1, 1]]); // symmetric pentadiagonal
 * banded([1, 2, 3], [], [[1, 1]]); // upper bidiagonal
 */
export function banded(diag: RealList, lower: RealRows, upper?: RealRows): BandedMatrix;
export function banded(diag: List, lower: Diagonals, upper?: Diagonals): BandedMatrix<ComplexArray>;
export function banded(diag: List, lower: Diagonals, upper?: Diagonals): BandedMatrix<Entries> {
  const band = readBanded(diag, lower, upper);
  const matrix = { kind: 'banded', diag: toEntries(band.diag), lower: band.lower.map(toEntries) } as const;
  return band.upper ? withPrecision({ ...matrix, upper: band.upper.map(toEntries) }, upper) : matrix;
}

export function diagonalBand(re: Float64Array): Band {
  const [n, diag] = [re.length, { re }];
  return { kind: 'band', rows: n, cols: n, complex: false, diag, lower: [], upper: undefined };
}

export function identityBand(n: number): Band {
  return diagonalBand(new Float64Array(n).fill(1));
}
