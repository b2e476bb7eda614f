// Stacks that mix hard matrices, and LAPACK's ratios for each matrix of a result.
import { expect } from 'vitest';
import { EPS } from '../support/expect.js';
import {
  adjointOf,
  build,
  combine,
  diagonal,
  hermitianPart,
  normOf,
  orthogonalityRatio,
  randomMatrix,
  randomUnitary,
  scaled,
  seededRandom,
  times,
} from '../support/reference.js';

const SPECTRA = [
  () => 0,
  (k) => +(k === 0),
  (k) => +(k !== 0),
  () => 1,
  (k) => 1 + k * EPS,
  (k) => 1 + (k >> 1) + 1e-9 * k,
  (k) => (-1e-7) ** k,
];
/** Powers of two near 1e±300, so that the judge can undo them exactly. */
const SCALES = [1, 2 ** 996, 2 ** -996];

/** `{ a, scale }` for each spectrum and some ordinary, integer and graded matrices, at each scale. */
export function hardMatrices(rows, cols, symmetric, seed = 1) {
  const random = seededRandom(seed);
  const left = randomUnitary(rows, random);
  const right = adjointOf(symmetric ? left : randomUnitary(cols, random));
  const matrices = [
    ...SPECTRA.map((value) =>
      times(
        left,
        build(rows, cols, (i, j) => (i === j ? value(i) : 0)),
        right,
      ),
    ),
    randomMatrix(rows, cols, random),
    build(rows, cols, () => 1),
    build(rows, cols, (i, j) => +(i === j + 1)),
    build(rows, cols, () => Math.round(1.5 * random())),
    build(rows, cols, (i, j) => random() * 2 ** (-20 * (i + j))),
  ];
  return matrices.map((a, k) => ({ a: symmetric ? hermitianPart(a) : a, scale: SCALES[(k + seed) % 3] }));
}

export const stackOf = (items) => Float64Array.from(items.flatMap(({ a, scale }) => [...scaled(a, scale).re]));

/** The part of a flat array that belongs to matrix m of `count`. */
export const partOf = (flat, m, count) => flat.slice((m * flat.length) / count, ((m + 1) * flat.length) / count);

export const columnsOf = (flat, rows) => build(rows, flat.length / rows, (i, k) => flat[k * rows + i]);

/** Checks A = U·diag(values)·Vᵀ, the orthonormality of both, and the signs of V. */
export function expectFactors({ a, scale }, values, left, right) {
  const [u, v] = [columnsOf(left, a.rows), columnsOf(right, a.cols)];
  const error = normOf(combine(a, -1, times(u, diagonal(values.map((x) => x / scale)), adjointOf(v))));
  expect(error).toBeLessThanOrEqual(10 * Math.max(a.rows, a.cols) * EPS * normOf(a));
  expect(Math.max(orthogonalityRatio(u), orthogonalityRatio(v))).toBeLessThan(10);
  const leads = [...values].map((_, k) =>
    partOf(right, k, values.length).reduce((x, y) => (Math.abs(y) > Math.abs(x) ? y : x)),
  );
  expect(Math.min(...leads)).toBeGreaterThan(0);
}

/** The arrays of a result, in order. */
export const arraysOf = (result) => (ArrayBuffer.isView(result) ? [result] : Object.values(result).flatMap(arraysOf));
