import { eig, polyeig, roots, tridiagonal } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, expectError, spectrumDistance } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { expectCase, expectConjugatePairs, expectPairs, expectSorted } from './support.js';

function expectPolyeig(coefficients) {
  const result = polyeig(coefficients.map(ref.toMatrix), { left: true });
  expect(result.values.re.length).toBe((coefficients.length - 1) * coefficients[0].rows);
  expectPairs(coefficients, result);
  if (coefficients.every((a) => !a.im)) expectConjugatePairs(result.values);
  return result;
}

describe('polyeig', () => {
  test.each(casesOf('polynomial-eigen'))('$name', (item) => {
    expectCase(expectPolyeig(item.coefficients.map(ref.fromMatrix)).values, item);
  });

  test.each([
    [[1, 1]],
    [[1, 1, 1]],
    [[1e9, 1e3, 1e-3]],
    [[1e-150, 1, 1e150]],
    [[1, 1e4, 1]],
    [[1, 1e12, 1]],
    [[1, 0, 1]],
    [[0, 1, 1]],
    [[1, 1, 0]],
    [[1, 1e8, 1e8, 1]],
    [[1e-5, 1e2, 1e3, 1, 1e-9]],
  ])('has small residuals for coefficients of sizes %j', (sizes) => {
    const random = ref.seededRandom(sizes.length);
    for (const complex of [false, true]) {
      for (const n of [1, 6])
        expectPolyeig(sizes.map((size) => ref.scaled(ref.randomMatrix(n, n, random, complex), size)));
    }
  });

  test('takes each group of values from the scale that suits it', () => {
    const random = ref.seededRandom(1);
    for (let round = 0; round < 40; round++)
      expectPolyeig([4e-7, 64, 4e7, 50, 0.01].map((size) => ref.scaled(ref.randomMatrix(1, 1, random), size)));
  });

  test('selects, takes any kind of matrix, and gives condition numbers', () => {
    // λ² + 3λ + 2 and λ² + 8λ + 15, with slopes ±1 and ±2 at their roots.
    const coefficients = [
      [2, 15],
      [3, 8],
      [1, 1],
    ].map((diag) => tridiagonal(diag, [0]));
    expectClose(polyeig(coefficients, { left: true }).conditions, [0.5, 0.5, 1, 1], 1e-13);
    expectClose(polyeig(coefficients, { nearest: 2, to: -2.4 }).values.re, [-3, -2], 1e-13);
    const [a, b] = [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [2, 1],
        [0, 5],
      ],
    ];
    const linear = polyeig([a, b.map((row) => row.map((x) => -x))], { left: true });
    expectClose(linear.conditions, eig(a, { b, left: true }).conditions, 1e-13);
  });

  test('refuses bad input', () => {
    expect(polyeig([[], []]).vectors).toEqual([]);
    expectError(() => polyeig([[[1]]]), 'BAD_INPUT', /at least two/);
    expectError(() => polyeig([[[1]], [[1, 2]]]), 'BAD_INPUT', /coefficients\[1\] must be 1×1/);
    expectError(() => polyeig([[[1]], [[NaN]]]), 'BAD_INPUT', /coefficients\[1\]\[0\]\[0\] is NaN/);
    expectError(() => polyeig([[[1]], [[1]]], { b: [[1]] }), 'BAD_INPUT', /no option 'b'/);
    expectError(() => polyeig([[[0]], [[0]], [[0]]]), 'SINGULAR_PENCIL');
    expectError(
      () =>
        polyeig(
          [1, 2, 3].map((x) => [
            [x, 1],
            [x, 1],
          ]),
        ),
      'SINGULAR_PENCIL',
    );
  });
});

describe('roots', () => {
  const expand = (zeros) => zeros.reduce((c, x) => [...c, 0].map((ck, k) => (c[k - 1] ?? 0) - x * ck), [1]);

  test.each(casesOf('roots'))('$name', (item) => {
    const found = roots(item.coefficients);
    expectCase(found, item);
    expectSorted(found);
    expectConjugatePairs(found);
  });

  test.each([
    [[1e-150, 1, 1e150]],
    [[-1e10, 1e-10]],
    [[1e-12, 1e-8, 1e-4, 1, 1e4, 1e8, 1e12]],
    [[-1e15, -1, 1e-30, 1e-15, 3, 1e30]],
    [[1e100, 2e100, 3e100]],
    [Array.from({ length: 20 }, (_, k) => 2 ** (2 * k - 30))],
  ])('keeps the digits of each of %j', (zeros) => {
    const { re, im } = roots(expand(zeros));
    expectClose(
      re.map((x, k) => x / zeros[k]),
      zeros.map(() => 1),
      1e-12,
    );
    expect(im.every((x) => x === 0)).toBe(true);
  });

  test('of unity, at any scale of the coefficients', () => {
    const angles = Array.from({ length: 100 }, (_, k) => (Math.PI * k) / 50);
    for (const [low, high, radius] of [
      [1, 1, 1],
      [1e300, 1e-300, 1e6],
      [1e-300, 1e-200, 0.1],
    ]) {
      const found = roots([-low, ...Array(99).fill(0), high]);
      const [re, im] = [Math.cos, Math.sin].map((part) => angles.map((angle) => radius * part(angle)));
      expect(spectrumDistance(found, { re, im })).toBeLessThan(100 * EPS * radius);
    }
  });

  test('on a small circle, beside a few that are far larger', () => {
    // (xⁿ − 1)(x³ − r³)
    for (const n of [11, 14, 23]) {
      for (const cube of [1e45, 9.03513911775454e48, 1e51]) {
        const angles = Array.from({ length: n }, (_, k) => (2 * Math.PI * k) / n);
        const { re, im } = roots([cube, 0, 0, -1, ...Array(n - 4).fill(0), -cube, 0, 0, 1]);
        const small = { re: re.slice(2, -1), im: im.slice(2, -1) };
        expect(spectrumDistance(small, { re: angles.map(Math.cos), im: angles.map(Math.sin) })).toBeLessThan(100 * EPS);
      }
    }
  });

  test('takes complex coefficients and zeros at either end', () => {
    // x·(x − i)(x − 2)
    const found = roots({ re: [0, 0, -2, 1, 0], im: [0, 2, -1, 0, 0] });
    expect(spectrumDistance(found, { re: [0, 0, 2], im: [0, 1, 0] })).toBeLessThan(10 * EPS);
    expect([...roots([0, 0, 5]).re]).toEqual([0, 0]);
    expect(roots([7, 0]).re.length).toBe(0);
  });

  test('refuses bad input', () => {
    for (const zero of [[], [0, 0]]) expectError(() => roots(zero), 'BAD_INPUT', /not zero/);
    expectError(() => roots([1, '2']), 'BAD_INPUT', /coefficients\[1\]/);
    expectError(() => roots([1e300, 1e-300]), 'BAD_INPUT', /exceeds/);
    expectError(() => roots(new Float64Array(100_000).fill(1)), 'TOO_LARGE', /degree 99999/);
  });
});
