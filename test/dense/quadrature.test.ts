import { eigh, gaussQuadrature, toRows, tridiagonal, tridiagonalize } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EPS, expectClose, expectError } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { randomHermitian } from './support.js';

const jacobi = (n, diag, link) =>
  tridiagonal(
    Array.from({ length: n }, (_, k) => diag(k)),
    Array.from({ length: n - 1 }, (_, k) => link(k + 1)),
  );
const sum = (terms) => terms.reduce((total, x) => total + x, 0);

test.each([1, 2, 7, 100, 3000])("Chebyshev's rule of the second kind, %i nodes", (n) => {
  const { nodes, weights } = gaussQuadrature(
    jacobi(
      n,
      () => 0,
      () => 0.5,
    ),
    Math.PI / 2,
  );
  const angles = Array.from({ length: n }, (_, k) => ((k + 1) * Math.PI) / (n + 1));
  expectClose(
    nodes,
    angles.map((angle) => -Math.cos(angle)),
    16 * EPS,
  );
  expectClose(
    weights,
    angles.map((angle) => (Math.PI / (n + 1)) * Math.sin(angle) ** 2),
    16 * EPS,
  );
});

test.each([21, 400])('binomial weights down to 2^−%i keep their relative accuracy', (trials) => {
  const t = jacobi(
    trials + 1,
    () => 0,
    (k) => Math.sqrt(k * (trials + 1 - k)),
  );
  let binomial = 1n;
  gaussQuadrature(t, 2 ** trials).weights.forEach((weight, k) => {
    expect(Math.abs(weight / Number(binomial) - 1)).toBeLessThan(2e-13);
    binomial = (binomial * BigInt(trials - k)) / BigInt(k + 1);
  });
});

test("the highest moments, which rest on Hermite's and Laguerre's tails", () => {
  const moment = ({ nodes, weights }, factor, count) =>
    sum(
      weights.map((w, i) =>
        Array.from({ length: count }, (_, k) => factor(nodes[i], k + 1)).reduce((x, y) => x * y, w),
      ),
    );
  for (const n of [20, 75, 150]) {
    const laguerre = gaussQuadrature(
      jacobi(
        n,
        (k) => 2 * k + 1,
        (k) => k,
      ),
      1,
    );
    expect(moment(laguerre, (x, k) => x / k, 2 * n - 1)).toBeCloseTo(1, 12);
    const hermite = gaussQuadrature(
      jacobi(n, () => 0, Math.sqrt),
      1,
    );
    expect(moment(hermite, (x, k) => (x * x) / (2 * k - 1), n - 1)).toBeCloseTo(1, 12);
  }
});

test('weights that underflow are zero', () => {
  const { weights } = gaussQuadrature(
    jacobi(
      800,
      (k) => 2 * k + 1,
      (k) => k,
    ),
    1,
  );
  expect(weights.at(-1)).toBe(0);
  expect(weights.every((w, k) => k < 30 || w <= weights[k - 1])).toBe(true);
  expect(sum(weights)).toBeCloseTo(1, 13);
});

test('clustered nodes and split matrices keep their moments', () => {
  const row = fc.tuple(fc.integer({ min: -2, max: 2 }), fc.constantFrom(1, 1, -1, 0, 1e-3, 1e-8, 1e-14));
  const glued = Array.from({ length: 63 }, (_, k) => [Math.abs((k % 21) - 10) / 5, k % 21 ? 0.2 : 1e-12]);
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 2, maxLength: 60, size: 'max' }),
      fc.constantFrom(1, 1e-300, 1e300),
      (rows, scale) => {
        const { nodes, weights } = gaussQuadrature(
          jacobi(
            rows.length,
            (k) => scale * rows[k][0],
            (k) => scale * rows[k][1],
          ),
          1,
        );
        const [[corner], [, link]] = rows;
        const moments = [0, 1, 2].map((power) => sum(weights.map((w, k) => w * (nodes[k] / scale) ** power)));
        expectClose(moments, [1, corner, corner ** 2 + link ** 2], 2e-13);
      },
    ),
    { examples: [[glued, 1]] },
  );
});

test('the rule of a full matrix is that of its tridiagonal form, given in any way', () => {
  const a = ref.toMatrix(randomHermitian(12, 1));
  expectError(() => gaussQuadrature(a, 1), 'BAD_INPUT', /must be tridiagonal/);
  const { weights } = gaussQuadrature(toRows(tridiagonalize(a).t), 1);
  expectClose(
    weights,
    eigh(a).vectors.map((x) => x[0] ** 2),
    1e-14,
  );
  expect(gaussQuadrature([], 1).weights).toHaveLength(0);
});

test('bad input', () => {
  for (const mass of [undefined, 0, -1, NaN]) expectError(() => gaussQuadrature([[1]], mass), 'BAD_INPUT', /^mass/);
  expectError(() => gaussQuadrature(tridiagonal([0, 0], [1], [2]), 1), 'NOT_SYMMETRIC', /^jacobiMatrix/);
});
