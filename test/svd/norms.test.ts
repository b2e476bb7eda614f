import { banded, cond, dense, norm, operator, quasiseparable, sparse, svd, svdvals, tridiagonal } from 'eigensolve';
import { expect, test } from 'vitest';
import { svdCrossovers } from '../../src/solvers/svd/crossovers.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import {
  adjointOf,
  fromMatrix,
  hermitianPart,
  normOf,
  randomMatrix,
  seededRandom,
  toMatrix,
} from '../support/reference.js';
import { expectDecomposition, relativeRatio } from '../support/singular.js';

const KINDS = [1, 2, 'inf', 'fro'];
const random = seededRandom(7);
const reals = (length) => Float64Array.from({ length }, random);
const filled = (length, x) => new Float64Array(length).fill(x);

function structures(n, numbers) {
  const side = (width) => Array.from({ length: width }, (_, k) => numbers(n - k - 1));
  const row = Array.from({ length: 3 * n }, (_, k) => k % n);
  return {
    'symmetric tridiagonal': tridiagonal(reals(n), numbers(n - 1)),
    tridiagonal: tridiagonal(numbers(n), numbers(n - 1), numbers(n - 1)),
    'upper band': banded(numbers(n), side(1), side(3)),
    'lower band': banded(numbers(n), side(2), side(1)),
    'symmetric band': banded(reals(n), side(2)),
    sparse: sparse(n, n, { row, col: row.map((i, k) => (7 * i + 5 * Math.floor(k / n)) % n), value: numbers(3 * n) }),
    quasiseparable: quasiseparable({ diag: reals(n), p: numbers(n), q: numbers(n), transition: numbers(n) }),
    'dense symmetric': toMatrix(hermitianPart(randomMatrix(n, n, random, numbers !== reals))),
  };
}

test.each([
  ...Object.entries(structures(24, reals)),
  ...Object.entries(structures(24, (length) => ({ re: reals(length), im: reals(length) }))).map(([name, a]) => [
    `complex ${name}`,
    a,
  ]),
])('%s, through its structure and as a dense matrix', (_, matrix) => {
  const a = fromMatrix(matrix);
  const values = svdvals(matrix, { method: 'qr' });
  const expected = [normOf(a), values[0], normOf(adjointOf(a)), Math.hypot(...values)];
  for (const changes of [{}, { symmetric: 2, narrow: 4, few: 4, sparse: 2 }, { symmetric: 2, narrow: 4, thin: 1 }]) {
    withCrossovers(svdCrossovers, changes, () => {
      expect(
        relativeRatio(
          KINDS.map((kind) => norm(matrix, kind)),
          expected,
        ),
      ).toBeLessThan(20);
      expectClose([1 / cond(matrix)], [values[23] / values[0]], 100 * EPS);
      expectClose(svdvals(matrix), values, 100 * EPS * values[0]);
      expectDecomposition(a, svd(matrix));
      const leading = svd(matrix, { largest: 3 });
      expectDecomposition(a, leading);
      expectClose(leading.values, values.subarray(0, 3), 100 * EPS * values[0]);
    });
  }
});

test.each([1, 1e300, 1e-300])('a small matrix times %d, stored and as an operator', (scale) => {
  const [p, q, r] = [3 * scale, 4 * scale, 5 * scale];
  for (const a of [
    [
      [p, 0],
      [q, r],
      [0, 0],
    ],
    operator([3, 2], (x, y) => y.set([p * x[0], q * x[0] + r * x[1]])),
  ]) {
    expectClose(
      KINDS.map((kind) => norm(a, kind) / scale),
      [7, 45 ** 0.5, 9, 50 ** 0.5],
      1e-14,
    );
    expectClose([cond(a)], [3], 1e-14);
  }
});

test('structures far too large to be dense', () => {
  const n = 40_000;
  const laplacian = tridiagonal(filled(n, 2), filled(n - 1, -1));
  const angle = Math.PI / (2 * n + 2);
  expectClose(
    KINDS.map((kind) => norm(laplacian, kind)),
    [4, 4 * Math.cos(angle) ** 2, 4, Math.sqrt(6 * n - 2)],
    1e-13,
  );
  expectClose([cond(laplacian) * Math.tan(angle) ** 2], [1], 1e-6);
  const ones = quasiseparable({ diag: filled(n, 1), p: filled(n, 1), q: filled(n, 1), transition: filled(n, 1) });
  expectClose(
    KINDS.map((kind) => norm(ones, kind)),
    [n, n, n, n],
    n * n * EPS,
  );
});

test.each(['wide', 'tall'])('a %s sparse matrix of differences', (shape) => {
  const differences = (n) => {
    const short = Array.from({ length: 2 * n }, (_, k) => k >> 1);
    const [long, value] = [short.map((i, k) => i + (k % 2)), short.map((_, k) => 2 * (k % 2) - 1)];
    return shape === 'wide'
      ? sparse(n, n + 1, { row: short, col: long, value })
      : sparse(n + 1, n, { row: long, col: short, value });
  };
  const angle = Math.PI / 60_002;
  expectClose([norm(differences(30_000))], [2 * Math.cos(angle)], 8 * EPS);
  expectClose([cond(differences(30_000)) * Math.tan(angle)], [1], 1e-10);
  const a = differences(100);
  expectClose(
    svdvals(a),
    filled(100, 0).map((_, k) => 2 * Math.cos(((k + 1) * Math.PI) / 202)),
    20 * EPS,
  );
  expectDecomposition(fromMatrix(a), svd(a, { largest: 3 }));
  expect(svd(a, { full: true })[shape === 'wide' ? 'right' : 'left']).toHaveLength(101);
});

test('zero, singular and empty matrices', () => {
  for (const a of [[], [[], []], [[0]], dense(filled(6, 0), { rows: 2, cols: 3 })]) {
    expect(KINDS.map((kind) => norm(a, kind))).toEqual([0, 0, 0, 0]);
  }
  expect([
    cond([]),
    cond([[-2]]),
    cond([[0]]),
    cond([[0, 0]]),
    cond([
      [1, 1],
      [0, 0],
    ]),
  ]).toEqual([1, 1, Infinity, Infinity, Infinity]);
  expect(
    cond([
      [1, 2],
      [2, 4],
    ]),
  ).toBeGreaterThan(1e15);
});

test('bad input', () => {
  expectError(() => norm([[1]], 3), 'BAD_INPUT', /1, 2, 'inf', 'fro'/);
  expectError(() => norm([[1, NaN]], 'fro'), 'BAD_INPUT', /NaN/);
  expectError(() => cond([[1]], 1), 'BAD_INPUT', /options/);
  for (const kind of KINDS) {
    expectError(() => norm(dense(filled(4, 1e308), { rows: 2, cols: 2 }), kind), 'BAD_INPUT', /largest double/);
  }
});
