import { countBelow, eigh, eigvalsh } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainRequest } from '../../src/core/request.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { solveDense } from '../../src/solvers/hermitian/solve.js';
import { casesOf } from '../support/cases.js';
import { expectClose, expectError } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { congruent, expectPairs, fromRows, randomDefinite, randomHermitian } from './support.js';

const solve = (a, b, options = {}) => eigh(ref.toMatrix(a), { ...options, b: ref.toMatrix(b) });

describe('definite b', () => {
  test.each([
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ])('complex a: %s, complex b: %s', (complexA, complexB) => {
    for (const n of [0, 1, 2, 3, 13, 30]) {
      const [a, b] = [randomHermitian(n, 1, complexA), randomDefinite(n, 2, complexB)];
      const { values } = solve(a, b);
      expect(values.length).toBe(n);
      for (const method of ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi']) {
        expectPairs(a, solve(a, b, { method }), b, 5);
        const some = solve(a, b, { method, highest: n >> 1 });
        expectPairs(a, some, b, 5);
        expectClose(some.values, values.slice(n - (n >> 1)), 1e-14);
      }
      const shifts = values.map((x) => x + 1e-9);
      expect([...countBelow(ref.toMatrix(a), shifts, { b: ref.toMatrix(b) })]).toEqual(
        [...values.keys()].map((k) => k + 1),
      );
    }
  });

  test('more than one strip', () => {
    const [a, b] = [randomHermitian(130, 1), randomDefinite(130, 2)];
    expectPairs(a, solve(a, b), b, 3);
  });

  test.each([
    [1e300, 1e300],
    [1e-300, 1e-300],
    [1e300, 1],
    [1e-150, 1e150],
    [1, 1e-300],
  ])('a times %d and b times %d', (scaleA, scaleB) => {
    const [a, b] = [randomHermitian(12, 1), randomDefinite(12, 2)];
    const ratio = scaleA / scaleB;
    const { values, vectors } = solve(ref.scaled(a, scaleA), ref.scaled(b, scaleB), { between: [0, 0.2 * ratio] });
    const expected = solve(a, b, { between: [0, 0.2] });
    expectClose(
      values.map((x) => x / ratio),
      expected.values,
      1e-14,
    );
    expectClose(
      vectors[0].map((x) => x * Math.sqrt(scaleB)),
      expected.vectors[0],
      1e-13,
    );
  });

  test('eigenvalues beyond the range of doubles are an error', () => {
    const [a, b] = [randomHermitian(5, 1), randomDefinite(5, 2)];
    expectError(() => solve(ref.scaled(a, 1e300), ref.scaled(b, 1e-300)), 'BAD_INPUT', /largest double/);
  });
});

describe('very light unknowns', () => {
  const massesOf = (n, mass) => ref.diagonal(Array.from({ length: n }, (_, i) => mass(i)));
  const ratios = (values, expected) => expected.map((x, k) => values[k] / x);

  test.each([
    ['two sizes', (i) => (i % 4 ? 1 + i : 1e-20)],
    ['two sizes far apart', (i) => (i % 4 ? 1 + i : 1e-250)],
    ['three sizes', (i) => [1e-30, 1, 1e-10][i % 3]],
    ['every size', (i) => 0.03 ** ((7 * i) % 20)],
    ['some massless', (i) => [1, 1e-11, 0][i % 3]],
  ])('masses of %s', (_, mass) => {
    for (const [n, complex] of [
      [9, false],
      [20, false],
      [20, true],
    ] as const) {
      const [a, b] = [randomDefinite(n, 1, complex), massesOf(n, mass)];
      // Jacobi's method has high relative accuracy for a definite A.
      const { values } = solve(a, b, { method: 'jacobi' });
      for (const method of ['auto', 'ql', 'bisection']) {
        expectClose(ratios(solve(a, b, { method }).values, values), Array(values.length).fill(1), 1e-11);
      }
      const between = values.slice(1).map((x, k) => (x + values[k]) / 2);
      expect([...countBelow(ref.toMatrix(a), between, { b: ref.toMatrix(b) })]).toEqual([
        ...between.map((_, k) => k + 1),
      ]);
      // Each pair is judged by itself, since the largest value would excuse all the others.
      for (const matrix of [a, randomHermitian(n, 2, complex)]) {
        const all = solve(matrix, b);
        all.vectors.forEach((x, k) => expectPairs(matrix, { values: [all.values[k]], vectors: [x] }, b, 1e3));
        expect(ref.orthogonalityRatio(ref.fromColumns(all.vectors, n), b)).toBeLessThan(20);
      }
    }
  });

  test('the low modes are those with no such masses, over several strips', () => {
    const a = randomDefinite(170, 1);
    const low = (light) =>
      solve(
        a,
        massesOf(170, (i) => (i % 4 ? 1 + i : light)),
        { lowest: 127 },
      ).values;
    expectClose(ratios(low(1e-20), low(0)), Array(127).fill(1), 1e-11);
  });

  test.each(['auto', 'jacobi'])('nearest and largest tell small values apart by %s', (method) => {
    const [a, b] = [ref.diagonal([-3, 1, 5, 1]), ref.diagonal([1, 1, 1, 1e-30])];
    expect([...solve(a, b, { method, nearest: 1, to: 2 }).values]).toEqual([1]);
    expect([...solve(a, b, { method, largest: 3 }).values.slice(0, 2)]).toEqual([-3, 5]);
  });
});

test.each(casesOf('symmetric-pencil'))('$name', ({ a, b, values, tolerance }) => {
  const direct = solveDense(checkMatrix(a), checkMatrix(b), plainRequest({ vectors: true }));
  for (const result of [{ ...direct, vectors: direct.vectors.map((x) => x.re) }, eigh(a, { b, method: 'jacobi' })]) {
    expectClose(result.values, values, tolerance);
    expectPairs(fromRows(a), result, fromRows(b), 50);
  }
});

/**
 * A pencil with known finite values, `stiff` massless unknowns, `chains` infinite Jordan blocks of order 2 and `idle`
 * common null vectors, under a random congruence.
 */
function hiddenPencil({ values, stiff = 0, chains = 0, idle = 0, complex = false, seed = 1 }) {
  const first = values.length + stiff;
  const n = first + 2 * chains + idle;
  const inChain = (i) => i >= first && i < first + 2 * chains;
  const a = ref.build(n, n, (i, j) => {
    if (i === j && i < first) return values[i] ?? (i % 2 ? 2 : -1);
    return +(inChain(i) && inChain(j) && ((i - first) ^ 1) === j - first);
  });
  const b = ref.build(n, n, (i, j) => +(i === j && (i < values.length || (inChain(i) && (i - first) % 2 === 0))));
  const random = ref.seededRandom(seed);
  const stretch = ref.diagonal(Array.from({ length: n }, () => 1.5 + random()));
  const x = ref.times(ref.randomUnitary(n, random, complex), stretch, ref.randomUnitary(n, random, complex));
  return [congruent(a, x), congruent(b, x)];
}

describe('semidefinite b', () => {
  const shapes = fc.record({
    values: fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 12 }).map((list) => list.sort((x, y) => x - y)),
    stiff: fc.nat(5),
    chains: fc.nat(3),
    complex: fc.boolean(),
    seed: fc.nat(),
  });

  test('gives the finite values, their vectors and their counts', () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        const [a, b] = hiddenPencil(shape);
        const result = solve(a, b);
        expectClose(result.values, shape.values, 1e-11);
        expectPairs(a, result, b, 50);
        const shifts = [-Infinity, -1.5, 0.5, Infinity];
        const counts = countBelow(ref.toMatrix(a), shifts, { b: ref.toMatrix(b) });
        expect([...counts]).toEqual(shifts.map((x) => shape.values.filter((value) => value < x).length));
      }),
    );
  });

  test('the units of the unknowns do not matter', () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        const [a, b] = hiddenPencil(shape);
        const random = ref.seededRandom(shape.seed);
        const d = ref.diagonal(Array.from({ length: a.rows }, () => 1e12 ** random()));
        const { values, vectors } = solve(congruent(a, d), congruent(b, d));
        expectClose(values, shape.values, 1e-9);
        expect(ref.orthogonalityRatio(ref.times(d, ref.fromColumns(vectors, a.rows)), b)).toBeLessThan(50);
      }),
      { numRuns: Number(process.env.RUNS ?? 40) },
    );
    const b = [
      [2 ** -60, 0, 0],
      [0, 2 ** 48, 2 ** 14],
      [0, 2 ** 14, 2 ** -20],
    ];
    expectClose(solve(ref.diagonal([0, -(2 ** 48), 2 ** -20]), fromRows(b)).values, [0], 1e-14);
  });

  test('a mass that is rounding error counts as none, even on a weak spring', () => {
    expectClose(solve(ref.diagonal([3, 1e-6]), ref.diagonal([1, -1e-17])).values, [3], 1e-15);
  });

  test('a common null vector is SINGULAR_PENCIL', () => {
    fc.assert(
      fc.property(shapes, fc.integer({ min: 1, max: 2 }), (shape, idle) => {
        expectError(() => solve(...hiddenPencil({ ...shape, idle })), 'SINGULAR_PENCIL', /null vector/);
      }),
    );
  });

  test('selections are among the finite values', () => {
    const [a, b] = hiddenPencil({ values: [1, 2, 3, 4], stiff: 2, chains: 1 });
    expectClose(solve(a, b, { highest: 2 }).values, [3, 4], 1e-12);
    expectClose(solve(a, b, { between: [1.5, Infinity] }).values, [2, 3, 4], 1e-12);
    expectError(() => solve(a, b, { lowest: 5 }), 'BAD_INPUT', /5 values.*only 4 are finite/);
    expectError(() => solve(a, b, { slice: [2, 6] }), 'BAD_INPUT');
  });
});

test('an indefinite or misshapen b is refused', () => {
  const a = ref.toMatrix(randomHermitian(12, 1));
  const indefinite = ref.toMatrix(randomHermitian(12, 2));
  expectError(() => eigvalsh(a, { b: indefinite }), 'NOT_DEFINITE', /^b must be positive.*eigenvalue -\d/);
  expectError(() => countBelow(a, 0, { b: indefinite }), 'NOT_DEFINITE');
  expectError(() => eigvalsh(a, { b: [[1]] }), 'BAD_INPUT', /b must be 12×12/);
  expectError(
    () => eigvalsh(a, { b: ref.toMatrix(ref.randomMatrix(12, 12, ref.seededRandom(1))) }),
    'NOT_SYMMETRIC',
    /^b /,
  );
});
