import { eig, eigvals, qz } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { casesOf } from '../support/cases.js';
import { EPS, expectError, spectrumDistance } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { expectCase, expectConjugatePairs, expectFactors, expectPairs, pencilOf } from './support.js';
import { GENERAL_TYPES, generalOfType } from './types.js';

function expectQz(a, b) {
  const result = qz(ref.toMatrix(a), ref.toMatrix(b));
  const { s, t, q, z, alpha, beta } = result;
  expectFactors(a, q, s, z, a.im || b.im ? 0 : 1);
  expectFactors(b, q, t, z, 0);
  const [upper, lower] = [ref.fromMatrix(s), ref.fromMatrix(t)];
  const onDiagonal = (x, k) => {
    const at = k * (a.rows + 1);
    if (!upper.im && alpha.im[k] !== 0) return x > 0 && upper.re[alpha.im[k] > 0 ? at + a.rows : at - 1] !== 0;
    return x >= 0 && x === lower.re[at] && alpha.re[k] === upper.re[at] && alpha.im[k] === (upper.im?.[at] ?? 0);
  };
  expect(beta.every(onDiagonal)).toBe(true);
  return result;
}

function expectEig(a, b, options = {}) {
  const result = eig(ref.toMatrix(a), { b: ref.toMatrix(b), left: true, ...options });
  expectPairs(pencilOf(a, b), result);
  if (!a.im && !b.im) expectConjugatePairs(result.values);
  return result;
}

const countInfinite = ({ re }) => re.filter((x) => x === Infinity).length;

describe.each([
  ['real', false],
  ['complex', true],
])('%s pencils', (_, complex) => {
  /** Q·A·Z and Q·B·Z, for unitary Q and Z. */
  function hidden(n, aEntry, bEntry, seed = n) {
    const random = ref.seededRandom(seed);
    const [q, z] = [0, 1].map(() => ref.randomUnitary(n, random, complex));
    return [aEntry, bEntry].map((entry) => ref.times(q, ref.build(n, n, entry), z));
  }

  test.each(GENERAL_TYPES)('with type %s on either side', (type) => {
    for (const n of [1, 2, 3, 5, 12]) {
      const [special, plain] = [generalOfType(type, n, complex), generalOfType('uniform', n, complex, 2)];
      for (const [a, b] of [
        [special, plain],
        [plain, special],
      ]) {
        expectQz(a, b);
        const { values } = expectEig(a, b, { balance: false });
        expect(eigvals(ref.toMatrix(a), { b: ref.toMatrix(b), balance: false })).toEqual(values);
        expectEig(a, b);
      }
    }
  });

  test('larger than a panel of reflectors', () => {
    const [a, b] = [1, 2].map((seed) => generalOfType('uniform', 50, complex, seed));
    const { alpha, beta } = expectQz(a, b);
    const [re, im] = [alpha.re, alpha.im].map((part) => part.map((x, k) => x / beta[k]));
    expect(spectrumDistance(expectEig(a, b).values, { re, im })).toBeLessThan(1e-11);
  });

  test('with known finite and infinite values', () => {
    const [a, b] = hidden(
      9,
      (i, j) => (i === j ? i + 1 : 0),
      (i, j) => +(i === j && i % 3 > 0),
    );
    const { values } = expectEig(a, b);
    expect(spectrumDistance(values, { re: [2, 3, 5, 6, 8, 9, Infinity, Infinity, Infinity] })).toBeLessThan(1e-12);
    expect(countInfinite(values)).toBe(3);
  });

  test('of two cyclic permutations', () => {
    for (const n of [3, 4, 8, 15]) {
      const [a, b] = [1, 2].map((step) => ref.build(n, n, (i, j) => +(i === (j + step) % n)));
      const angles = Array.from({ length: n }, (_, k) => (2 * Math.PI * k) / n);
      const { values } = expectEig(complex ? ref.asComplex(a) : a, b);
      expect(spectrumDistance(values, { re: angles.map(Math.cos), im: angles.map(Math.sin) })).toBeLessThan(20 * EPS);
    }
  });

  test('with rows and columns of very different sizes', () => {
    const [a, b] = hidden(
      6,
      (i, j) => (i === j ? i + 1 : 0),
      (i, j) => +(i === j),
    );
    const stretch = ref.diagonal([1, 1e-30, 1e20, 1e-8, 1e5, 1e-40]);
    for (const scale of [(m) => ref.times(stretch, m), (m) => ref.times(m, stretch)]) {
      expect(spectrumDistance(expectEig(scale(a), scale(b)).values, { re: [1, 2, 3, 4, 5, 6] })).toBeLessThan(1e-11);
    }
  });

  test('that are singular are refused by eig and factored by qz', () => {
    // Kronecker blocks of k×(k+1) and (k+1)×k entries have no common null vector.
    const kronecker = (k) => [
      2 * k + 1,
      (i, j) => +(i < k ? j === i + 1 : i > k && j === i),
      (i, j) => +(i < k ? j === i : j === i + 1),
    ];
    const commonNull = [5, (i, j) => (i === j ? i : 0), (i, j) => +(i === j && i > 0)];
    for (const shape of [commonNull, kronecker(1), kronecker(2), kronecker(5), [3, () => 0, () => 0]]) {
      for (const seed of [1, 2, 3]) {
        const [a, b] = hidden(...shape, seed);
        expectQz(a, b);
        for (const verb of [eig, eigvals])
          expectError(() => verb(ref.toMatrix(a), { b: ref.toMatrix(b) }), 'SINGULAR_PENCIL');
      }
    }
  });

  test('that are regular by their small entries alone are solved', () => {
    // Triangular but for the order of the rows, with the values 1 to n.
    const n = 8;
    const shuffled = (diagonal, above) =>
      ref.build(n, n, (i, j) => ((3 * i) % n === j ? diagonal(j) : (3 * i) % n < j ? above(i + j) : 0));
    const pencil = (size) => {
      const a = shuffled((j) => size * (j + 1), Math.cos);
      return [complex ? ref.asComplex(a) : a, shuffled(() => size, Math.sin)];
    };
    expect(spectrumDistance(expectEig(...pencil(1e-7)).values, { re: [1, 2, 3, 4, 5, 6, 7, 8] })).toBeLessThan(1e-9);
    expectError(() => expectEig(...pencil(1e-7), { balance: false }), 'SINGULAR_PENCIL');
    const noisy = [1, 2].map((x) =>
      ref.fromMatrix([
        [x, 3, 1],
        [x * 1e-17, 1e-17, 1],
        [0, 0, x],
      ]),
    );
    // The second row is in units of 1e-17, and the determinant is −2e-17·(1 − 2λ)²(1 − λ).
    expect(spectrumDistance(expectEig(...noisy).values, { re: [0.5, 0.5, 1] })).toBeLessThan(1e-7);
  });

  test('of small integers are singular exactly when their determinant vanishes', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 5 }), fc.nat(), (n, seed) => {
        const random = ref.seededRandom(seed);
        const [a, b] = [0, 1].map(() => ref.build(n, n, () => Math.round(0.8 * random())));
        const regular = [0, 1, 2, 3, 4, 5].some((x) => determinant(ref.combine(a, x, b)) !== 0);
        const given = complex ? ref.asComplex(a) : a;
        expectQz(given, b);
        if (regular) expectEig(given, b);
        else expectError(() => expectEig(given, b), 'SINGULAR_PENCIL');
      }),
    );
  });
});

/** By cofactors, which is exact for small integers. */
function determinant({ rows: n, re }, columns = Array.from({ length: n }, (_, j) => j)) {
  const row = n - columns.length;
  const minor = (j) =>
    determinant(
      { rows: n, re },
      columns.filter((other) => other !== j),
    );
  return row === n ? 1 : columns.reduce((sum, j, k) => sum + (k % 2 ? -1 : 1) * re[row * n + j] * minor(j), 0);
}

test.each(casesOf('general-pencil'))('$name', (item) => {
  const [a, b] = [item.a, item.b].map(ref.fromMatrix);
  for (const form of [a, ref.asComplex(a)]) {
    expectQz(form, b);
    expectCase(expectEig(form, b).values, item);
  }
});

test('a nearly infinite value at the bottom does not stall the iteration', () => {
  // prettier-ignore
  const [a, b] = [[[0, 1e3, -1e5], [100, 2e8, 0], [-20, -2e8, 0]], [[0, 1e3, 0], [1e9, 0, 2e7], [1e4, 2e11, 0]]].map(ref.fromMatrix);
  expectQz(a, b);
  expectEig(a, b);
});

test('a value beyond the range of doubles is not passed off as infinite', () => {
  expectError(() => eigvals([[1e300]], { b: [[1e-300]] }), 'BAD_INPUT', /exceeds/);
  expect(eigvals([[1e300]], { b: [[2e300]] }).re[0]).toBe(0.5);
});
