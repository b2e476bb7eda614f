// Large rows and columns do not drown the small singular values.
import { svd, svdvals } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { runs, storages } from './judge.js';
import { STORAGE, listOf, matrix, membrane, sum, toRows, without } from './models.js';

const dot = (x, y) => x.reduce((total, entry, i) => total + entry * y[i], 0);

test('a penalty leaves those of the matrix without the held nodes', () => {
  const check = (seed, penalty, storage) => {
    const [free, held] = [membrane(7, 5, seed, { drift: 0.4 }), [2, 3, 20]];
    const a = sum(
      free,
      matrix(
        free.n,
        held.map((i) => [i, i, penalty * i]),
      ),
    );
    const expected = svdvals(toRows(without(free, held)));
    expectClose(svdvals(STORAGE[storage](a)).slice(3), expected, 1e-10);
    const { values, left, right } = svd(STORAGE[storage](a), { largest: 5 });
    expectClose(values.slice(3), expected.slice(0, 2), 1e-10);
    toRows(a).forEach(
      (row, i) => held.includes(i) || expect(dot(row, right[4])).toBeCloseTo(values[4] * left[4][i], 11),
    );
  };
  fc.assert(fc.property(fc.nat(), fc.constantFrom(1e12, 1e18, 1e30), storages, check), runs(0.3));
});

test.each(['tall', 'wide'])('orthogonal lines of any lengths, in a %s matrix', (shape) => {
  const [m, n] = [11, 6];
  const lengths = [1e-20, 1, 1e-7, 1e12, 1e-3, 1e5];
  const entry = (i, j) => lengths[j] * Math.sqrt(2 / (m + 1)) * Math.sin((Math.PI * (i + 1) * (j + 1)) / (m + 1));
  const a =
    shape === 'tall'
      ? listOf(m, (i) => listOf(n, (j) => entry(i, j)))
      : listOf(n, (j) => listOf(m, (i) => entry(i, j)));
  const { values, left, right } = svd(a, { full: true });
  expectClose(
    values.map((x, k) => x / lengths.toSorted((p, q) => q - p)[k]),
    Array(n).fill(1),
    1e-13,
  );
  for (const side of [left, right])
    side.forEach((x, k) =>
      expectClose(
        side.map((y) => dot(x, y)),
        listOf(side.length, (j) => +(j === k)),
        1e-14,
      ),
    );
});

test('a column of zeros among graded ones', () => {
  const { values, left } = svd([
    [1e12, 0, 1],
    [1e12, 0, -1],
    [0, 0, 0],
  ]);
  expectClose([values[0] / 1e12, values[1], values[2]], [Math.SQRT2, Math.SQRT2, 0], 1e-15);
  expectClose(left[2].map(Math.abs), [0, 0, 1], 1e-15);
});

test.each([0, 1])(
  'the largest of a steep spectrum keep their digits at any order, with %d blocks of rank one',
  (flat) => {
    // Blocks [c·x, −s·y; s·x, c·y] have the values x and y.
    const n = 4000;
    const size = (i) => (i === 1 && flat ? 0 : 0.001 ** i);
    const entries = listOf(2 * n, (k) => {
      const [j, i] = [k >> 1, 2 * (k >> 2) + (k % 2)];
      return [n - 1 - i, j, (i === j ? 0.6 : i > j ? 0.8 : -0.8) * size(j)];
    });
    const { values, left, right } = svd(STORAGE.sparse(matrix(n, entries)), { largest: 12 });
    values.forEach((x, k) => expect(x / size(k && k + flat)).toBeCloseTo(1, 12));
    expect(Math.abs(right[11][11 + flat])).toBeCloseTo(1, 12);
    expect(Math.abs(left[11][n - 12 - flat])).toBeCloseTo(0.6, 12);
  },
);
