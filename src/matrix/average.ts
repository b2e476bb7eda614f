// The Hermitian part of a square matrix.
import { type Numbers, zeros } from '../core/complex.js';
import type { Band, Dense, Sparse, Stored } from './checked.js';
import { denseOf } from './dense.js';
import { mapEntries } from './lines.js';
import { compress, rowIndices } from './sparse.js';

/** Rows taken at a time, so that their mirror images stay in cache. */
export const TILE = 128;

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

/** (A + Aᴴ)/2. A band comes back without `upper`. With `overwrite`, a dense matrix is averaged in its own arrays. */
export function averageWithAdjoint(a: Stored, overwrite = false): Stored {
  return a.kind === 'band' ? averageBand(a) : a.kind === 'dense' ? averageDense(a, overwrite) : averageSparse(a);
}

/** The average, or one triangle with its mirror image and the real part of the diagonal. */
export function symmetrized(a: Stored, how: 'average' | 'lower' | 'upper'): Stored {
  if (how === 'average') return averageWithAdjoint(a);
  const triangle = mapEntries(a, true, (x, i, j) => ((how === 'lower' ? i < j : i > j) ? 0 : x));
  return mapEntries(averageWithAdjoint(triangle, true), false, (x, i, j) => (i === j ? x : 2 * x));
}
