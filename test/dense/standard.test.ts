import { countBelow, dense, eigh, eigvalsh, operator, sparse } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { denseCrossovers } from '../../src/solvers/hermitian/crossovers.js';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import { SYMMETRIC_TYPES, symmetricOfType, withSpectrum } from '../support/matrix-types.js';
import * as ref from '../support/reference.js';
import { expectPairs, fromRows, randomHermitian } from './support.js';

const METHODS = ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi'];

test.each([1, -1])('finds the vectors of %d times a kernel matrix, many of which deflate', (sign) => {
  const points = Array.from({ length: 100 }, (_, k) => 4 * Math.sin(k * k));
  const rows = points.map((x) => points.map((y) => sign * Math.exp(-((x - y) ** 2))));
  expectPairs(fromRows(rows), eigh(rows));
});

describe.each([false, true])('complex: %s', (complex) => {
  test.each(SYMMETRIC_TYPES)("LAPACK's type: %s", (type) => {
    for (const n of [0, 1, 2, 3, 4, 5, 10, 20, 41]) {
      const { a, values } = symmetricOfType(type, n, complex);
      const matrix = ref.toMatrix(a);
      const tolerance = 10 * n * EPS * ref.normOf(a);
      for (const method of n < 41 ? METHODS : ['auto']) {
        const result = eigh(matrix, { method });
        expectPairs(a, result);
        if (values) expectClose(result.values, values, tolerance);
        expectClose(eigvalsh(matrix, { method }), result.values, tolerance);
      }
      const slice = [n >> 2, (3 * n) >> 2];
      const some = eigh(matrix, { slice });
      expectPairs(a, some);
      expectClose(some.values, eigvalsh(matrix).slice(...slice), tolerance);
    }
  });

  test.each([4, 14, 50])('every selection at order %i', (n) => {
    const all = Array.from({ length: n }, (_, i) => i - 1.25);
    const a = withSpectrum(all, ref.seededRandom(n), complex);
    const expectations = [
      [{ lowest: 2 }, all.slice(0, 2)],
      [{ lowest: 0 }, []],
      [{ highest: 3 }, all.slice(-3)],
      [{ rightmost: 1 }, all.slice(-1)],
      [{ slice: [1, 3] }, all.slice(1, 3)],
      [{ between: [-1, 1] }, [-0.25, 0.75]],
      [{ between: [0, Infinity] }, all.slice(2)],
      [{ between: [-9, -8] }, []],
      [{ largest: n - 2 }, [-1.25, ...all.slice(3)]],
      [{ nearest: 2, to: 1 }, [0.75, 1.75]],
    ];
    for (const scale of [1, 1e-300, 1e300]) {
      const scaled = ref.scaled(a, scale);
      for (const [selection, expected] of expectations) {
        const options = { ...selection };
        if (options.between) options.between = options.between.map((x) => x * scale);
        if (options.to) options.to *= scale;
        for (const method of scale === 1 ? METHODS : ['auto']) {
          const result = eigh(ref.toMatrix(scaled), { ...options, method });
          expectPairs(scaled, result);
          expectClose(
            result.values.map((x) => x / scale),
            expected,
            1e-12,
          );
          expectClose(eigvalsh(ref.toMatrix(scaled), { ...options, method }), result.values, 1e-12 * scale);
        }
      }
      const shifts = [-Infinity, -2, 0, 1, n, Infinity].map((x) => x * scale);
      expect([...countBelow(ref.toMatrix(scaled), shifts)]).toEqual([0, 0, 2, 3, n, n]);
    }
  });

  test('a matrix of several panels', () => {
    const a = randomHermitian(150, 1, complex);
    expectPairs(a, eigh(ref.toMatrix(a)), null, 3);
  });
});

test('small-integer matrices, on both sides of the crossovers', () => {
  const matrices = fc.tuple(fc.integer({ min: 1, max: 14 }), fc.nat(), fc.boolean(), fc.constantFrom(0.6, 1, 3));
  const settings = fc.record({ jacobi: fc.constantFrom(0, 20), panel: fc.integer({ min: 1, max: 5 }) });
  fc.assert(
    fc.property(matrices, settings, ([n, seed, complex, spread], changes) => {
      const random = ref.seededRandom(seed);
      const next = () => Math.round(spread * random());
      const a = ref.hermitianPart(ref.build(n, n, () => (complex ? [next(), next()] : next())));
      expectPairs(
        a,
        withCrossovers(denseCrossovers, changes, () => eigh(ref.toMatrix(a))),
        null,
        10,
      );
    }),
  );
});

test.each(casesOf('symmetric', 'hermitian'))('$name', ({ a, aImag, values, tolerance }) => {
  for (const method of METHODS) {
    const result = eigh(aImag ? { re: a, im: aImag } : a, { method });
    expectClose(result.values, values, tolerance);
    expectPairs(fromRows(a, aImag), result);
  }
});

test('a matrix of rank one, whose reduction runs into underflow', () => {
  const a = ref.build(120, 120, () => 1);
  const result = eigh(ref.toMatrix(a));
  expectPairs(a, result);
  expectClose(result.values, [...Array(119).fill(0), 120], 1e-12);
});

describe('other kinds of matrix', () => {
  const rows = [
    [2, 1, 1],
    [1, 2, 1],
    [1, 1, 2],
  ];
  const operatorOf = (table) =>
    operator(table.length, (x, y) => table.forEach((row, i) => row.forEach((entry, j) => (y[i] += entry * x[j]))));

  test('are expanded', () => {
    const entries = { row: [0, 0, 0, 1, 1, 1, 2, 2, 2], col: [0, 1, 2, 0, 1, 2, 0, 1, 2], value: rows.flat() };
    for (const matrix of [sparse(3, 3, entries), operatorOf(rows)]) {
      expectClose(eigvalsh(matrix, { method: 'jacobi' }), [1, 1, 4], 1e-14);
      expect(countBelow(matrix, 2)).toBe(2);
    }
  });

  test('an operator must be symmetric', () => {
    const lopsided = operatorOf([
      [1, 2, 0],
      [3, 4, 0],
      [0, 0, 1],
    ]);
    expectError(() => eigh(lopsided, { method: 'jacobi' }), 'NOT_SYMMETRIC', /^a is not symmetric/);
    expectError(() => eigh(rows, { b: lopsided, method: 'jacobi' }), 'NOT_SYMMETRIC', /^b is not symmetric/);
  });

  test('one that cannot be dense is refused before it is sampled', () => {
    const vast = operator(1e5, () => expect.unreachable());
    expectError(() => eigh(vast), 'TOO_LARGE', /selection.*eigvalsh/);
    expectError(() => eigvalsh(vast, { method: 'jacobi' }), 'TOO_LARGE');
  });
});

test('bad matrices get their errors, and the next call works', () => {
  expectError(() => eigh([[1, 2], [2]]), 'BAD_INPUT', /a\[1\] has length 1/);
  expectError(
    () =>
      eigh([
        [1, 2, 3],
        [2, 1, 3],
      ]),
    'BAD_INPUT',
    /square/,
  );
  expectError(
    () =>
      eigh([
        [1, 2, 3],
        [2, 1, 3],
        [4, 3, 1],
      ]),
    'NOT_SYMMETRIC',
    /a\[0\]\[2\].*eig/,
  );
  for (const n of [3, 20]) {
    expectError(() => eigh(dense(Array(n * n).fill(1e308), { rows: n, cols: n })), 'BAD_INPUT', /largest double/);
  }
  expectClose(
    eigvalsh([
      [2, 1, 1],
      [1, 2, 1],
      [1, 1, 2],
    ]),
    [1, 1, 4],
    1e-14,
  );
});

test('the input is left alone, a guess changes nothing, and progress rises to 1 or cancels', () => {
  const a = randomHermitian(70, 2);
  const before = a.re.slice();
  const fractions = [];
  const result = eigh(ref.toMatrix(a), { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(4);
  expect(fractions).toEqual([...fractions].sort((x, y) => x - y));
  expect(fractions.at(-1)).toBe(1);
  const cancel = () => {
    throw new Error('enough');
  };
  expect(() => eigh(ref.toMatrix(a), { onProgress: cancel })).toThrow('enough');
  expect(eigh(ref.toMatrix(a), { onProgress: () => eigh(ref.toMatrix(randomHermitian(30, 3))) })).toEqual(result);
  expectClose(eigh(ref.toMatrix(a), { guess: result }).values, result.values, 1e-13);
  expect(a.re).toEqual(before);
});
