import { banded, eigh, eigvalsh, quasiseparable } from 'eigensolve';
import { expect } from 'vitest';
import { bandCosts } from '../../src/solvers/band/cost.js';
import { denseCosts } from '../../src/solvers/hermitian/input.js';
import { EPS, expectClose, withCrossovers } from '../support/expect.js';
import {
  diagonal,
  distance,
  fromColumns,
  fromMatrix,
  hermitianPart,
  normOf,
  orthogonalityRatio,
  randomBand,
  times,
} from '../support/reference.js';

export const randomHermitianBand = (n, m, random, complex) => hermitianPart(randomBand(n, m, m, random, complex));

/** The lower triangle of a reference matrix as a Hermitian `banded`. */
export function asBanded({ rows: n, re, im }) {
  const along = (plane, k) => Float64Array.from({ length: n - k }, (_, j) => plane[(j + k) * n + j]);
  const lower = Array.from({ length: Math.max(n - 1, 0) }, (_, k) =>
    im ? { re: along(re, k + 1), im: along(im, k + 1) } : along(re, k + 1),
  );
  return banded(along(re, 0), lower);
}

/** The symmetric band whose diagonals are constant. */
export function toeplitz(n, ...entries) {
  const [diag, ...lower] = entries.map((x, k) => new Float64Array(n - k).fill(x));
  return banded(diag, lower);
}

/** T² for T = tridiag(−1, 2, −1), and its eigenvalue at position k. */
export function squaredLaplacian(n) {
  const a = toeplitz(n, 6, -4, 1);
  a.diag[0] = a.diag[n - 1] = 5;
  return { a, value: (k) => (2 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2))) ** 4 };
}

export function randomGenerators(n, random, complex) {
  const reals = () => Float64Array.from({ length: n }, random);
  const list = () => (complex ? { re: reals(), im: reals() } : reals());
  return quasiseparable({ diag: reals(), p: list(), q: list(), transition: list() });
}

/** Runs `work` with the dense solver priced out, so that 'auto' keeps to the structure. */
export const structured = (work, changes = {}) =>
  withCrossovers(denseCosts, { reduction: 1e3 }, () => withCrossovers(bandCosts, changes, work));

/** Checks LAPACK's residual and orthogonality ratios, for matrices of the library. */
export function expectPairs(matrix, mass, { values, vectors }, limit = 20) {
  const [a, b] = [fromMatrix(matrix), mass && fromMatrix(mass)];
  const x = fromColumns(vectors, a.rows);
  expect(vectors.length).toBe(values.length);
  if (values.length === 0) return;
  const scale = normOf(a) + Math.max(...values.map(Math.abs)) * (b ? normOf(b) : 1);
  const residual = distance(times(a, x), times(b ? times(b, x) : x, diagonal(values)));
  expect(residual / (scale || 1) / (normOf(x) * a.rows * EPS)).toBeLessThan(limit);
  const growth = b ? Math.max(1, normOf(b) * Math.max(...x.re.map(Math.abs)) ** 2) : 1;
  expect(orthogonalityRatio(x, b) / growth).toBeLessThan(limit);
}

/** Compares each kind of selection with the dense Jacobi method's, for a problem of order 30 or more. */
export function expectSelections(a, b, method, costs = {}) {
  const selections = [
    {},
    { lowest: 3 },
    { highest: 4 },
    { lowest: 0 },
    { slice: [7, 15] },
    { between: [-0.1, 0.3] },
    { between: [-Infinity, 0] },
    { largest: 5 },
    { nearest: 3, to: 0.05 },
  ];
  const spectrum = banded(eigvalsh(a, { b, method: 'jacobi' }), []);
  for (const selection of selections) {
    const expected = eigvalsh(spectrum, selection);
    const options = { b, ...selection, method };
    const [values, result] = structured(() => [eigvalsh(a, options), eigh(a, options)], costs);
    expectClose(values, expected, 1e-13);
    expectClose(result.values, expected, 1e-13);
    expectPairs(a, b, result);
  }
}
