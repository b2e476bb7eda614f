import {
  banded,
  eig,
  eigvals,
  eigvalsh,
  hessenberg,
  operator,
  polyeig,
  qz,
  roots,
  schur,
  sparse,
  toRows,
  tridiagonal,
} from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { generalCrossovers } from '../../src/solvers/schur/crossovers.js';
import { expectClose, expectError, spectrumDistance, withCrossovers } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { LOWERED, expectPairs, expectSchur, pencilOf } from './support.js';
import { generalOfType } from './types.js';

const listed = ({ re, im }) => Array.from(re, (x, k) => [x, im[k]].map((part) => Math.round(1e9 * part) / 1e9 + 0));
const [uniform, other] = [1, 2].map((seed) => ref.toMatrix(generalOfType('uniform', 30, false, seed)));
const CALLS = {
  eig: (a, options) => eig(a, options),
  eigvals: (a, options) => eigvals(a, options),
  'eig with b': (a, options) => eig(a, { b: other, ...options }),
  schur: (a, options) => schur(a, options),
  hessenberg: (a, options) => hessenberg(a, options),
  qz: (a, options) => qz(a, other, options),
  polyeig: (a, options) => polyeig([a, other, other], options),
};

describe('selections', () => {
  // The values −5, 1 ± 2i, 2 and 3 ± i.
  const d = ref.fromMatrix(banded([-5, 1, 1, 2, 3, 3], [[0, -2, 0, 0, -1]], [[1, 2, 1, 1, 1]]));
  const q = ref.randomUnitary(6, ref.seededRandom(1));
  const a = ref.times(q, d, ref.adjointOf(q));

  // prettier-ignore
  test.each([
    [{ largest: 0 }, []],
    [{ largest: 2 }, [[-5, 0], [3, 1]]],
    [{ rightmost: 3 }, [[2, 0], [3, -1], [3, 1]]],
    [{ nearest: 1, to: 1.9 }, [[2, 0]]],
    [{ nearest: 1, to: -1e300 }, [[-5, 0]]],
    [{ nearest: 2, to: { re: 1, im: -2 } }, [[1, -2], [3, -1]]],
  ])('%j', (selection, expected) => {
    for (const extra of [{}, { left: true }, { b: ref.toMatrix(ref.identity(6)), left: true }]) {
      const result = eig(ref.toMatrix(a), { ...selection, ...extra });
      expect(listed(result.values)).toEqual(expected);
      expectPairs(pencilOf(a), result);
    }
    expect(listed(eigvals(ref.toMatrix(a), selection))).toEqual(expected);
  });

  test('a tie among the roots of unity goes to 1', () => {
    const cycle = ref.build(210, 210, (i, j) => +(i === (j + 1) % 210));
    expect(listed(eigvals(ref.toMatrix(cycle), { largest: 1, method: 'qr' }))).toEqual([[1, 0]]);
  });
});

test('condition numbers follow the closed form', () => {
  // Both values of [1 c; 0 2] have condition √(1 + c²).
  const a = [
    [1, 1e3],
    [0, 2],
  ];
  const expected = Math.sqrt(1 + 1e6);
  expectClose(eig(a, { left: true }).conditions, [expected, expected], 1e-9);
  const double = (x, y) => x.forEach((entry, i) => (y[i] = 2 * entry));
  for (const b of [
    [
      [2, 0],
      [0, 2],
    ],
    tridiagonal([2, 2], [0]),
    operator(2, double),
  ]) {
    expectClose(eig(a, { b, left: true, method: 'qr' }).conditions, [expected / 2, expected / 2], 1e-9);
  }
});

test('a defective matrix has small residuals and huge condition numbers', () => {
  for (const n of [2, 5, 40]) {
    const jordan = ref.build(n, n, (i, j) => (i === j ? 2 : +(j === i + 1)));
    const result = eig(ref.toMatrix(jordan), { left: true });
    expectPairs(pencilOf(jordan), result);
    expect(result.values.re.every((x) => x === 2)).toBe(true);
    expect(Math.min(...result.conditions)).toBeGreaterThan(1e14);
  }
});

test('balancing recovers the values of a badly scaled matrix', () => {
  const plain = generalOfType('uniform', 8);
  const stretch = (sign) => ref.diagonal([3, -9, 0, 12, -4, 7, -12, 1].map((power) => 10 ** (sign * power)));
  const a = ref.toMatrix(ref.times(stretch(1), plain, stretch(-1)));
  const { re, im } = eigvals(ref.toMatrix(plain));
  for (const values of [eigvals(a), eig(a, { left: true }).values])
    expect(spectrumDistance(values, { re, im })).toBeLessThan(1e-13);
  expect(spectrumDistance(eigvals(a, { balance: false }), { re, im })).toBeGreaterThan(1e-10);
});

test('balancing keeps the digits of entries at both ends of the range', () => {
  // prettier-ignore
  for (const large of [1e300, 1e305]) expectClose(eigvals([[0, large], [1e-300, 0]]).re.map((x) => x / Math.sqrt(large * 1e-300)), [-1, 1], 1e-15);
});

test('exactly symmetric input gets real values and orthogonal vectors', () => {
  const a = ref.toMatrix(ref.build(9, 9, (i, j) => (i === j ? 3 : 1)));
  const { values, vectors, conditions } = eig(a, { left: true });
  expect(values).toEqual({ re: values.re, im: new Float64Array(9) });
  expectClose(values.re, eigvalsh(a), 1e-14);
  expect(ref.orthogonalityRatio(ref.fromColumns(vectors, 9))).toBeLessThan(20);
  expectClose(conditions, Array(9).fill(1), 1e-14);
});

test('every kind of matrix gives the same values', () => {
  const rows = [
    [1, 2, 0],
    [-3, 4, 5],
    [0, -6, 7],
  ];
  const { re, im } = eigvals(rows);
  const apply = (x, y) => rows.forEach((row, i) => (y[i] = row.reduce((sum, entry, j) => sum + entry * x[j], 0)));
  const entries = { row: [0, 0, 1, 1, 1, 2, 2], col: [0, 1, 0, 1, 2, 1, 2], value: [1, 2, -3, 4, 5, -6, 7] };
  for (const a of [tridiagonal([1, 4, 7], [-3, -6], [2, 5]), sparse(3, 3, entries), operator(3, apply)]) {
    for (const values of [eigvals(a), schur(a).values])
      expect(spectrumDistance(values, { re, im })).toBeLessThan(1e-13);
  }
});

test('an empty matrix has empty results', () => {
  const none = { re: new Float64Array(0), im: new Float64Array(0) };
  for (const options of [{}, { method: 'qr' }, { b: [], left: true }])
    expect(eig([], options)).toMatchObject({ values: none, vectors: [] });
  for (const factor of [schur([]).t, hessenberg([]).h, qz([], []).z]) expect(toRows(factor)).toEqual([]);
});

test('first moves a conjugate pair whole, and may call the library', () => {
  const a = generalOfType('uniform', 30);
  const first = (re, im) => eigvals(other).re.length > 0 && im > 0;
  const result = schur(uniform, { first });
  expectSchur(a, result);
  expect(result.count).toBeGreaterThan(0);
  expect(result.values.im.every((x, k) => (x !== 0) === k < result.count)).toBe(true);
});

describe('maxIterations', () => {
  const expectPartial = (call, valuesOf, all) => {
    const found = valuesOf(expectError(call, 'NO_CONVERGENCE', /maxIterations with \d+ of 30/).partial);
    expect(found.re.length).toBeGreaterThan(0);
    expect(found.re.length).toBeLessThan(30);
    found.re.forEach((x, k) =>
      expect(Math.min(...all.re.map((y, j) => Math.hypot(x - y, found.im[k] - all.im[j])))).toBeLessThan(1e-10),
    );
  };

  test.each([{}, LOWERED, { small: 30 }])('gives the values that converged, with crossovers %j', (changes) => {
    const [all, options] = [eigvals(uniform), { maxIterations: 10 }];
    withCrossovers(generalCrossovers, changes, () => {
      expectPartial(
        () => eigvals(uniform, options),
        (partial) => partial,
        all,
      );
      for (const verb of [eig, schur])
        expectPartial(
          () => verb(uniform, options),
          (partial) => partial.values,
          all,
        );
    });
  });

  test('does so for pencils and polynomials', () => {
    const [all, options] = [eigvals(uniform, { b: other }), { maxIterations: 20 }];
    const quotients = ({ alpha, beta }) => ({
      re: alpha.re.map((x, k) => x / beta[k]),
      im: alpha.im.map((x, k) => x / beta[k]),
    });
    const negated = ref.toMatrix(ref.scaled(ref.fromMatrix(other), -1));
    const c = uniform.data.subarray(0, 31);
    expectPartial(
      () => eig(uniform, { b: other, ...options }),
      (partial) => partial.values,
      all,
    );
    expectPartial(() => qz(uniform, other, options), quotients, all);
    expectPartial(
      () => polyeig([uniform, negated], options),
      (partial) => partial.values,
      all,
    );
    expectPartial(
      () => roots(c, options),
      (partial) => partial,
      roots(c),
    );
  });
});

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test('refuses bad input and leaves its own untouched', () => {
    const before = structuredClone([uniform, other]);
    expectError(() => call([[1, 2]]), 'BAD_INPUT', /square/);
    expectError(
      () =>
        call([
          [1, NaN],
          [0, 1],
        ]),
      'BAD_INPUT',
      /\[0\]\[1\] is NaN/,
    );
    expectError(() => call(uniform, { lowest: 1 }), 'BAD_INPUT', /no option 'lowest'/);
    expectError(() => call(uniform, { onProgress: 1 }), 'BAD_INPUT', /onProgress/);
    call(uniform);
    expect([uniform, other]).toEqual(before);
  });

  test('reports progress, and can be cancelled', () => {
    withCrossovers(generalCrossovers, LOWERED, () => {
      const fractions = [];
      expect(call(uniform, { onProgress: (fraction) => fractions.push(fraction) })).toEqual(call(uniform));
      expect(fractions.length).toBeGreaterThan(1);
      expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
      expect(fractions.at(-1)).toBe(1);
      const cancel = () => {
        throw new RangeError('stop');
      };
      expect(() => call(uniform, { onProgress: cancel })).toThrow('stop');
    });
  });
});

test('options, sizes and results out of range are refused', () => {
  expectError(() => eigvals(uniform, { left: true }), 'BAD_INPUT', /no option 'left'/);
  expectError(() => eig(uniform, { balance: 0 }), 'BAD_INPUT', /balance/);
  expectError(() => eig(uniform, { method: 'jacobi' }), 'BAD_INPUT', /method/);
  expectError(() => eig(uniform, { largest: 31 }), 'BAD_INPUT', /largest/);
  expectError(() => eig(uniform, { b: [[1]] }), 'BAD_INPUT', /b must be 30×30/);
  expectError(() => qz(uniform), 'BAD_INPUT', /b must be/);
  expectError(() => schur(uniform, { first: 3 }), 'BAD_INPUT', /first/);
  for (const verb of [eigvals, schur])
    expectError(
      () =>
        verb([
          [1.7e308, 1.7e308],
          [1.6e308, 1.7e308],
        ]),
      'BAD_INPUT',
      /exceeds/,
    );
  const huge = operator(100_000, () => expect.unreachable());
  for (const call of [
    () => eig(huge),
    () => schur(huge),
    () => hessenberg(huge),
    () => qz(huge, huge),
    () => polyeig([huge, huge]),
  ]) {
    expectError(call, 'TOO_LARGE', /order 100000/);
  }
});
