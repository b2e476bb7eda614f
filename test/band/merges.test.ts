import { banded, diagonalPlusRankOne, eigvalsh, explain, quasiseparable, sparse } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { EPS } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import { asBanded, expectSelections, randomHermitianBand, squaredLaplacian, structured, toeplitz } from './support.js';

const filled = (n, entry) => Float64Array.from({ length: n }, (_, k) => entry(k));

/** Within 64 ε‖A‖₂. */
function expectSpectrum(values, expected) {
  expect(values.length).toBe(expected.length);
  const norm = expected.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  expect(values.reduce((most, x, k) => Math.max(most, Math.abs(x - expected[k])), 0)).toBeLessThanOrEqual(
    64 * EPS * norm,
  );
}

describe('tearing a band', () => {
  const torn = (a, options) =>
    structured(() => eigvalsh(a, { method: 'divide-and-conquer', ...options }), { update: 0 });
  const counted = (a) => eigvalsh(a, { method: 'bisection' });

  it.each([2, 3, 5])('agrees with counts on %i off-diagonals, at any scale', (m) => {
    const random = seededRandom(m);
    for (const [n, scale] of [
      [m + 1, 1],
      [8 * m, 1e300],
      [8 * m + 1, 1e-300],
      [101, 1],
    ]) {
      const [diag, ...lower] = Array.from({ length: m + 1 }, (_, k) => filled(n - k, () => scale * random()));
      expectSpectrum(torn(banded(diag, lower)), counted(banded(diag, lower)));
    }
  });

  it.each([3, 4])('carries the rows of %i off-diagonals through the multipole tree', (m) => {
    const a = toeplitz(620, ...filled(m + 1, (k) => 1 / (k + 1)));
    expectSpectrum(torn(a), counted(a));
  });

  it('takes couplings that are zero or tiny', () => {
    for (const a of [
      toeplitz(70, 0, 0, 0),
      toeplitz(70, 0, 0, 1),
      toeplitz(70, 1, 1, 1e-300),
      toeplitz(70, 1, 1e-170, 1e-160),
    ])
      expectSpectrum(torn(a), counted(a));
  });

  it('serves every selection, with vectors too', () => {
    const a = asBanded(randomHermitianBand(40, 2, seededRandom(1), false));
    expectSelections(a, undefined, 'divide-and-conquer', { update: 0 });
  });

  it.each([100, 3000])('finds the known spectrum of a beam of order %i', (n) => {
    const { a, value } = squaredLaplacian(n);
    expectSpectrum(eigvalsh(a), filled(n, value));
  });

  it('finds the double values of a ring', () => {
    const n = 600;
    const [from, to] = [filled(n, (k) => k), filled(n, (k) => (k + 1) % n)];
    const ring = sparse(n, n, { row: [...from, ...to], col: [...to, ...from], value: filled(2 * n, () => 1) });
    expectSpectrum(torn(ring), filled(n, (k) => 2 * Math.cos((2 * Math.PI * k) / n)).sort());
  });
});

describe('a diagonal matrix plus one of rank one', () => {
  const random = seededRandom(4);
  const merged = (a) => eigvalsh(a, { method: 'divide-and-conquer' });

  it.each([0.3, -7, 0, 1e-20])('agrees with counts at weight %d', (weight) => {
    for (const [n, scale] of [
      [0, 1],
      [1, 1],
      [2, 1],
      [30, 1e280],
      [30, 1e-280],
      [250, 1],
    ]) {
      const diag = filled(n, (k) => scale * (k % 3 ? random() : 0.5));
      const u = filled(n, (k) => (k % 7 === 3 ? 0 : random()));
      for (const vector of [u, { re: u.map((x) => x / 9), im: filled(n, random) }]) {
        const a = diagonalPlusRankOne(diag, vector, weight * scale);
        expectSpectrum(merged(a), eigvalsh(a, { method: 'bisection' }));
      }
    }
  });

  it('serves every selection', () =>
    expectSelections(
      diagonalPlusRankOne(filled(30, random), filled(30, random), -0.2),
      undefined,
      'divide-and-conquer',
    ));

  it('is merged for many values, and bisected for few', () => {
    const a = diagonalPlusRankOne(
      filled(1000, (k) => k + 1),
      filled(1000, random),
    );
    expect(explain('eigvalsh', a)).toMatchObject({ method: 'divide-and-conquer', structure: 'quasiseparable' });
    expect(explain('eigvalsh', a, { slice: [500, 502] }).method).toBe('bisection');
  });

  it('keeps its digits where the two terms cancel', () => {
    const a = diagonalPlusRankOne([-1e16, 1, 2], [1e8, 1e-8, 2e-8]);
    expectSpectrum(eigvalsh(a), eigvalsh(a, { method: 'jacobi' }));
    expectSpectrum(merged(a), eigvalsh(a, { method: 'jacobi' }));
  });

  it('is not mistaken for other generators', () => {
    const [diag, q] = [filled(40, random), filled(40, random)];
    const a = quasiseparable({
      diag,
      p: q.map((x, k) => (k === 20 ? x + 1e-9 : x)),
      q,
      transition: filled(40, () => 1),
    });
    expectSpectrum(merged(a), eigvalsh(a, { method: 'jacobi' }));
  });
});
