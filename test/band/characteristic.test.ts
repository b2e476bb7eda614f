import { banded, characteristic, quasiseparable, toRows, tridiagonal } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { expectError } from '../support/expect.js';
import { fromMatrix, identity, randomBand, scaled, seededRandom, toMatrix } from '../support/reference.js';
import { randomGenerators, squaredLaplacian, toeplitz } from './support.js';

const asComplex = (z) => (typeof z === 'number' ? { re: z, im: 0 } : z);
const product = (x, y) => ({ re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re });
const sum = (x, sign, y) => ({ re: x.re + sign * y.re, im: x.im + sign * y.im });
const gap = (x, y) => Math.hypot(x.re - y.re, x.im - y.im);
const ZERO = { re: 0, im: 0 };

/** det(A − xB) and its derivative, by expanding along each row in turn. */
function expand(a, b, x, row = 0, columns = [...Array(a.rows).keys()]) {
  if (columns.length === 0) return [{ re: 1, im: 0 }, ZERO];
  const entry = ({ re, im }, j) => ({ re: re[row * a.rows + j], im: im?.[row * a.rows + j] ?? 0 });
  let [value, slope] = [ZERO, ZERO];
  columns.forEach((j, k) => {
    const [sign, c] = [k % 2 ? -1 : 1, sum(entry(a, j), -1, product(x, entry(b, j)))];
    const [minor, minorSlope] = expand(a, b, x, row + 1, columns.toSpliced(k, 1));
    value = sum(value, sign, product(c, minor));
    slope = sum(slope, sign, sum(product(c, minorSlope), -1, product(entry(b, j), minor)));
  });
  return [value, slope];
}

function expectExpansion(a, x, b) {
  const reference = fromMatrix(a);
  const [value, slope] = expand(reference, b ? fromMatrix(b) : identity(reference.rows), asComplex(x));
  const { mantissa, exponent, logDerivative } = characteristic(a, x, { b });
  const found = product(asComplex(mantissa), { re: 2 ** exponent, im: 0 });
  expect(gap(found, value)).toBeLessThan(1e-11 * gap(value, ZERO));
  expect(gap(product(found, asComplex(logDerivative)), slope)).toBeLessThan(1e-10 * gap(slope, ZERO));
}

describe('characteristic', () => {
  it.each([false, true])('agrees with expansion by minors, complex: %s', (complex) => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 36; trial++) {
      const n = 1 + (trial % 6);
      const a = toMatrix(randomBand(n, trial % 4, trial % 5, random, complex));
      const x = trial % 2 ? random() : { re: random(), im: random() };
      const b = toMatrix(randomBand(n, trial % 3, trial % 2, random, complex && trial > 20));
      for (const matrix of [a, randomGenerators(n, random, complex)]) {
        expectExpansion(matrix, x);
        expectExpansion(matrix, x, b);
      }
    }
  });

  it('takes a quasiseparable matrix with a band b', () => {
    const random = seededRandom(4);
    const [a, b] = [randomGenerators(40, random, true), toMatrix(randomBand(40, 2, 1, random, true))];
    const [found, expected] = [a, toRows(a)].map((matrix) => characteristic(matrix, 0.3, { b }));
    expect(found.exponent).toBe(expected.exponent);
    expect(gap(found.mantissa, expected.mantissa)).toBeLessThan(1e-11);
    expect(gap(found.logDerivative, expected.logDerivative)).toBeLessThan(1e-10);
  });

  it('neither overflows nor underflows at order 5000', () => {
    const n = 5000;
    const { a, value } = squaredLaplacian(n);
    const values = Array.from({ length: n }, (_, k) => value(k));
    const { mantissa, exponent, logDerivative } = characteristic(a, -3);
    expect(Math.log2(mantissa) + exponent).toBeCloseTo(
      values.reduce((total, x) => total + Math.log2(x + 3), 0),
      7,
    );
    expect(logDerivative).toBeCloseTo(
      values.reduce((total, x) => total - 1 / (x + 3), 0),
      7,
    );

    const bidiagonal = banded(new Float64Array(n).fill(0.5), [new Float64Array(n - 1).fill(1)], []);
    expect(characteristic(bidiagonal, 0)).toMatchObject({ mantissa: 1, exponent: -n });
    const [ones, times] = [new Float64Array(n).fill(1), Float64Array.from({ length: n }, (_, k) => (k + 1) / 4)];
    const brownian = characteristic(quasiseparable({ diag: times, p: ones, q: times, transition: ones }), 0);
    expect(Math.log2(brownian.mantissa) + brownian.exponent).toBeCloseTo(-2 * n, 6);
  });

  it.each([-1000, 1000])('takes entries of size 2^%i', (k) => {
    const a = randomBand(9, 2, 1, seededRandom(5), false);
    const plain = characteristic(toMatrix(a), 0.25);
    const found = characteristic(toMatrix(scaled(a, 2 ** k)), 0.25 * 2 ** k);
    expect(found).toEqual({ ...plain, exponent: plain.exponent + 9 * k, logDerivative: plain.logDerivative / 2 ** k });
  });

  it('handles roots, the empty matrix and bad input', () => {
    expect(characteristic(tridiagonal([2, 2, 2], [-1, -1]), 2)).toEqual({
      mantissa: 0,
      exponent: 0,
      logDerivative: Infinity,
    });
    expect(characteristic(toeplitz(4, 0, 0), 0).mantissa).toBe(0);
    expect(characteristic([], 3)).toEqual({ mantissa: 1, exponent: 0, logDerivative: 0 });
    expectError(() => characteristic([[1]], NaN), 'BAD_INPUT', /x must be/);
    expectError(() => characteristic([[1, 2]], 0), 'BAD_INPUT', /square/);
    expectError(() => characteristic([[1]], 0, { b: toeplitz(2, 1) }), 'BAD_INPUT', /b must be 1×1/);
  });
});
