// Entries that span many decades, judged by exact determinants and by residuals.
import { banded, countBelow, diagonalPlusRankOne, eigh, eigvals, eigvalsh, polyeig, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { EPS, expectClose, expectError } from '../support/expect.js';
import { runs } from './judge.js';
import { STORAGE, laplacian, listOf } from './models.js';

/** The determinant of a matrix of BigInts, by Bareiss's elimination. */
function determinant(a) {
  let [previous, sign] = [1n, 1n];
  for (let k = 0; k < a.length; k++) {
    const pivot = a.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (pivot < 0) return 0n;
    if (pivot !== k) [a[k], a[pivot], sign] = [a[pivot], a[k], -sign];
    for (let i = k + 1; i < a.length; i++) a[i] = a[i].map((x, j) => (x * a[k][k] - a[i][k] * a[k][j]) / previous);
    previous = a[k][k];
  }
  return sign * previous;
}

const integerFrom = (random, count) => Math.floor(((random() + 1) / 2) * count);

test('a sparse pencil of 24 decades is refused only if it is singular', () => {
  const check = (n, seed) => {
    const random = seededRandom(seed);
    const [a, b] = [0, 1].map(() =>
      listOf(n, () => listOf(n, () => (random() < -0.2 ? Math.sign(random()) * 10 ** (12 * random()) : 0))),
    );
    const exact = (x) => BigInt(x * 2 ** 100);
    if (determinant(a.map((row, i) => row.map((x, j) => exact(x) - exact(b[i][j])))) === 0n)
      expectError(() => eigvals(a, { b }), 'SINGULAR_PENCIL');
    else expect(eigvals(a, { b }).re.length).toBe(n);
  };
  fc.assert(fc.property(fc.integer({ min: 3, max: 6 }), fc.nat(), check), runs(3));
});

test('a degenerate pencil in any units has as many finite values as its determinant has roots', () => {
  const check = (n, seed, method) => {
    const random = seededRandom(seed);
    const diagonals = listOf(2 + (seed % 2), (k) => listOf(n - k, () => integerFrom(random, 5) - 2));
    const [mass, unit] = [listOf(n, () => integerFrom(random, 2)), listOf(n, () => 2 ** Math.round(20 * random()))];
    const at = (x) =>
      listOf(n, (i) =>
        listOf(n, (j) => BigInt((diagonals[Math.abs(i - j)]?.[Math.min(i, j)] ?? 0) - (i === j ? x * mass[i] : 0))),
      );
    let degree = -1;
    for (let samples = listOf(n + 1, (x) => determinant(at(x))); samples.some((x) => x !== 0n); degree++)
      samples = samples.slice(1).map((x, i, _all) => x - samples[i]);
    const [diag, ...lower] = diagonals.map((line, k) => line.map((x, i) => x * unit[i] * unit[i + k]));
    const solve = () =>
      eigvalsh(banded(diag, lower), {
        b: banded(
          mass.map((x, i) => x * unit[i] * unit[i]),
          [],
        ),
        method,
      });
    if (degree < 0) expectError(solve, 'SINGULAR_PENCIL');
    else expect(solve().length).toBe(degree);
  };
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 9 }), fc.nat(), fc.constantFrom('auto', 'bisection'), check),
    runs(2),
  );
});

test('the vectors of an indefinite band fit it, with masses that span 1e12', () => {
  const check = (seed, method) => {
    const [n, random] = [30, seededRandom(seed)];
    const [root, off] = [listOf(n, () => 10 ** (3 * random() - 3)), listOf(n - 1, random)];
    const [mass, coupling] = [root.map((x) => 2 * x * x), off.map((_, i) => (random() / 2) * root[i] * root[i + 1])];
    const { values, vectors } = eigh(tridiagonal(Array(n).fill(0), off), { b: tridiagonal(mass, coupling), method });
    vectors.forEach((x, k) => {
      const link = (i, j) => (off[i] === undefined ? 0 : (off[i] - values[k] * coupling[i]) * x[j]);
      const residual = Math.hypot(
        ...x.map((entry, i) => link(i - 1, i - 1) + link(i, i + 1) - values[k] * mass[i] * entry),
      );
      expect(residual / (1 + Math.abs(values[k]) * Math.max(...mass)) / Math.hypot(...x)).toBeLessThan(20 * n * EPS);
    });
  };
  fc.assert(fc.property(fc.nat(), fc.constantFrom('auto', 'bisection'), check));
});

test('the pairs of a polynomial with graded coefficients have small backward errors', () => {
  const check = (seed) => {
    const [n, degree, random] = [4, 5, seededRandom(seed)];
    const c = listOf(degree + 1, () => 10 ** (6 * random())).map((size) =>
      listOf(n, () => listOf(n, () => size * random() * 10 ** (6 * random()))),
    );
    const { values, vectors } = polyeig(c);
    vectors.forEach((x, k) => {
      // Horner's rule, in 1/λ outside the unit circle.
      const size = Math.hypot(values.re[k], values.im[k]);
      const [p, q] =
        size <= 1
          ? [values.re[k], values.im[k]]
          : size < Infinity
            ? [values.re[k] / size / size, -values.im[k] / size / size]
            : [0, 0];
      let [sum, scale] = [listOf(n, () => [0, 0]), 0];
      for (const a of size > 1 ? c : [...c].reverse()) {
        const times = (row, part) => row.reduce((total, entry, j) => total + entry * part[j], 0);
        sum = sum.map(([re, im], i) => [re * p - im * q + times(a[i], x.re), re * q + im * p + times(a[i], x.im)]);
        scale = scale * Math.hypot(p, q) + Math.hypot(...a.flat());
      }
      expect(Math.hypot(...sum.flat()) / scale).toBeLessThan(20 * degree * n * EPS);
    });
  };
  fc.assert(fc.property(fc.nat(), check), runs(0.6));
});

test('a quasiseparable count leaves out every copy of a multiple value', () => {
  const check = (seed, x) => {
    const random = seededRandom(seed);
    const d = listOf(50, () => integerFrom(random, 3));
    expect(
      countBelow(
        diagonalPlusRankOne(
          d,
          d.map(() => 1 + integerFrom(random, 3)),
        ),
        x,
      ),
    ).toBe(d.filter((entry) => entry < x).length);
  };
  fc.assert(fc.property(fc.nat(), fc.constantFrom(0, 1, 2), check));
});

const line = (n, x) => new Float64Array(n).fill(x);

test.each([12, 60, 150])("Evans's J² of order %i has its real values, in any storage", (n) => {
  const diag = line(n, 8).map((x, i) => (i % (n - 1) ? x : 6));
  const a = banded(diag, [line(n - 1, 4), line(n - 2, 1)], [line(n - 1, 8), line(n - 2, 4)]);
  const exact = diag.map((_, k) => (2 + Math.sqrt(8) * Math.cos(((k + 1) * Math.PI) / (n + 1))) ** 2).sort();
  for (const method of ['auto', 'qr']) expectClose(eigvals(a, { method }).re, exact, 1e-11);
});

test('a long Toeplitz band keeps its spectral radius', () => {
  const n = 1000;
  const { re, im } = eigvals(banded(line(n, 2), [line(n - 1, 0), line(n - 2, 2)], [line(n - 1, 1), line(n - 2, -0.4)]));
  expect(Math.max(...re.map((x, k) => Math.hypot(x, im[k])))).toBeCloseTo(3.3246, 3);
});

test('a slice through multiple values has orthonormal vectors, and is complete', () => {
  const { a, values } = laplacian(13, 13);
  const check = (start) => {
    const {
      values: found,
      vectors,
      complete,
    } = eigh(STORAGE.sparse(a), { slice: [start, start + 9], method: 'lanczos' });
    expectClose(found, values.slice(start, start + 9), 1e-13);
    for (const [j, x] of vectors.entries())
      expectClose(
        vectors.map((y) => y.reduce((sum, entry, i) => sum + entry * x[i], 0)),
        listOf(9, (k) => +(j === k)),
        1e-13,
      );
    expect(complete).toBe(true);
  };
  fc.assert(fc.property(fc.integer({ min: 60, max: 95 }), check), runs(0.15));
});
