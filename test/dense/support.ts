import { expect } from 'vitest';
import { EPS } from '../support/expect.js';
import * as ref from '../support/reference.js';

/** LAPACK's residual and orthogonality ratios for some pairs of a reference matrix, or of a pencil. */
export function ratiosOf(a, { values, vectors }, b = null) {
  const n = a.rows;
  const x = ref.fromColumns(vectors, n);
  const residual = ref.distance(ref.times(a, x), ref.times(b ? ref.times(b, x) : x, ref.diagonal(values)));
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = b ? (ref.normOf(a) + largest * ref.normOf(b)) * ref.normOf(x) : ref.normOf(a);
  return { residual: residual && residual / scale / (n * EPS), orthogonality: ref.orthogonalityRatio(x, b) };
}

export function expectPairs(a, result, b = null, limit = 20) {
  expect(result.vectors.length).toBe(result.values.length);
  expect([...result.values]).toEqual([...result.values].sort((x, y) => x - y));
  const { residual, orthogonality } = ratiosOf(a, result, b);
  expect(residual).toBeLessThan(limit);
  expect(orthogonality).toBeLessThan(limit);
}

export const randomHermitian = (n, seed, complex = false) =>
  ref.hermitianPart(ref.randomMatrix(n, n, ref.seededRandom(seed), complex));

/** Xᴴ·A·X. */
export const congruent = (a, x) => ref.hermitianPart(ref.times(ref.adjointOf(x), a, x));

/** A well-conditioned positive definite matrix. */
export const randomDefinite = (n, seed, complex = false) =>
  ref.combine(randomHermitian(n, seed, complex), 2 * Math.sqrt(n) + 1, ref.identity(n));

export const fromRows = (rows, imag?) => ref.fromMatrix(imag ? { re: rows, im: imag } : rows);
