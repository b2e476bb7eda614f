import { banded, eig, eigvals, toRows, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { expectError, spectrumDistance } from '../support/expect.js';
import { listOf, rowsOf } from '../support/lists.js';

const method = 'split-and-merge';
const toeplitz = (n, diag, off) =>
  tridiagonal(
    listOf(n, () => diag),
    listOf(Math.max(n - 1, 0), () => off),
  );

describe('split-and-merge with b', () => {
  it.each([
    [0, 1],
    [1, 1],
    [2, 1e300],
    [7, 1e-300],
    [150, 1],
  ])('solves linear elements of order %i at scale %d', (n, scale) => {
    const cosines = listOf(n, (k) => Math.cos(((k + 1) * Math.PI) / (n + 1)));
    const exact = { re: cosines.map((c) => (scale * (2 - 2 * c)) / (4 + 2 * c)), im: new Float64Array(n) };
    const { values, vectors } = eig(toeplitz(n, 2 * scale, -scale), { b: toeplitz(n, 4, 1), method });
    expect(spectrumDistance(values, exact)).toBeLessThan(1e-14 * scale);
    expect(vectors).toHaveLength(n);
  });

  it('agrees with QZ on band pencils, reducible or not', () => {
    const agrees = (n, width, complexA, complexB, holes, seed) => {
      const random = seededRandom(seed);
      const band = (complex) => {
        const plane = (length) => listOf(length, (i) => (holes && length < n && i % 3 === 0 ? 0 : random()));
        const list = (length) => (complex ? { re: plane(length), im: plane(length) } : plane(length));
        const side = () => Array.from({ length: width }, (_, k) => list(n - k - 1));
        return banded(list(n), side(), side());
      };
      const [a, b] = [band(complexA), band(complexB)];
      const expected = eigvals(toRows(a), { b: toRows(b), method: 'qr' });
      const size = Math.max(...expected.re.map((x, k) => Math.hypot(x, expected.im[k])));
      expect(spectrumDistance(eigvals(a, { b, method }), expected)).toBeLessThan(1e-10 * size);
    };
    const [orders, widths] = [fc.integer({ min: 3, max: 24 }), fc.integer({ min: 0, max: 2 })];
    fc.assert(fc.property(orders, widths, fc.boolean(), fc.boolean(), fc.boolean(), fc.nat(), agrees), {
      seed: 19,
      numRuns: 20,
    });
  });

  it('takes a zero a, and a b with a zero diagonal', () => {
    const zero = { re: [0, 0, 0], im: [0, 0, 0] };
    expect(spectrumDistance(eigvals(toeplitz(3, 0, 0), { b: toeplitz(3, 4, 1), method }), zero)).toBeLessThan(1e-14);
    expect(
      spectrumDistance(eigvals(toeplitz(2, 1, 0), { b: toeplitz(2, 0, 1), method }), { re: [-1, 1], im: [0, 0] }),
    ).toBeLessThan(1e-14);
  });

  it('refuses a singular b and a full pencil', () => {
    expectError(() => eigvals(toeplitz(3, 2, 1), { b: toeplitz(3, 0, 1), method }), 'BAD_INPUT', /far from singular/);
    expectError(
      () =>
        eigvals(
          rowsOf(9, (i, j) => i + j),
          { b: toeplitz(9, 4, 1), method },
        ),
      'BAD_INPUT',
      /narrow bands/,
    );
  });
});
