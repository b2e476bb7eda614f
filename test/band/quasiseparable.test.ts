import {
  banded,
  brownianCovariance,
  countBelow,
  diagonalPlusRankOne,
  eigh,
  eigvalsh,
  exponentialCovariance,
  norm,
  quasiseparable,
  toRows,
} from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { EPS, expectClose, expectError } from '../support/expect.js';
import { build, distance, fromMatrix, seededRandom } from '../support/reference.js';
import { expectPairs, expectSelections, randomGenerators, structured, toeplitz } from './support.js';

describe.each([false, true])('quasiseparable, complex: %s', (complex) => {
  const a = randomGenerators(30, seededRandom(2), complex);

  it.each(['auto', 'bisection', 'ql'])('serves every selection by %s', (method) =>
    expectSelections(a, undefined, method),
  );

  it('takes a b', () => expectSelections(a, toeplitz(30, 4, 1), 'auto'));

  it('takes a diagonal b into its generators', () => {
    const b = banded(
      Float64Array.from({ length: 30 }, (_, k) => 1 + (k % 7)),
      [],
    );
    expectSelections(a, b, 'bisection');
    expect(countBelow(a, 0.1, { b })).toBe(eigvalsh(toRows(a), { b }).filter((x) => x < 0.1).length);
  });

  it.each([1, 2, 'inf', 'fro'])('has the %s-norm of its rows', (kind) => {
    expectClose([norm(a, kind) / norm(toRows(a), kind)], [1], 20 * EPS);
  });

  it.each([
    [1e300, 1],
    [1e-300, 1],
    [1, 1e200],
  ])('takes entries of size %s, and p and q apart by %s', (size, tilt) => {
    const times = (x, factor) =>
      x.re ? { re: times(x.re, factor), im: times(x.im, factor) } : x.map((u) => u * factor);
    const other = quasiseparable({
      diag: times(a.diag, size),
      p: times(a.p, size * tilt),
      q: times(a.q, 1 / tilt),
      transition: a.transition,
    });
    const { values, vectors } = eigh(other, { method: 'bisection' });
    expectPairs(a, undefined, { values: values.map((x) => x / size), vectors });
  });
});

describe('constructors', () => {
  const times = [0, 0.1, 0.1, 0.7, 3, 40, 2000];
  const expectEntries = (matrix, entry) => {
    const expected = build(matrix.diag.length, matrix.diag.length, entry);
    expect(distance(fromMatrix(matrix), expected)).toBeLessThan(1e-14);
  };

  it('give the matrices that they name', () => {
    expectEntries(brownianCovariance(times), (i, j) => Math.min(times[i], times[j]));
    expectEntries(
      exponentialCovariance(times, { correlationLength: 2, variance: 3 }),
      (i, j) => 3 * Math.exp(-Math.abs(times[i] - times[j]) / 2),
    );
    const [d, re, im] = [
      [1, 2, 3],
      [1, 0, -2],
      [0.5, 1, 3],
    ];
    expectEntries(diagonalPlusRankOne(d, re), (i, j) => (i === j ? d[i] : 0) + re[i] * re[j]);
    expectEntries(diagonalPlusRankOne(d, { re, im }, -2), (i, j) => [
      (i === j ? d[i] : 0) - 2 * (re[i] * re[j] + im[i] * im[j]),
      -2 * (im[i] * re[j] - re[i] * im[j]),
    ]);
  });

  it('refuse bad input', () => {
    expectError(() => brownianCovariance([1, 0.5]), 'BAD_INPUT', /must ascend/);
    expectError(() => brownianCovariance([-1, 0.5]), 'BAD_INPUT', /times\[0\]/);
    expectError(() => exponentialCovariance([0], { correlationLength: 0 }), 'BAD_INPUT', /positive/);
    expectError(() => exponentialCovariance([0], { length: 'a' }), 'BAD_INPUT', /no option/);
    expectError(() => diagonalPlusRankOne([1, 2], [1]), 'BAD_INPUT', /length 2/);
    expectError(() => diagonalPlusRankOne([1], [1e200]), 'BAD_INPUT', /largest double/);
  });
});

describe('quasiseparable', () => {
  it('solves min(i, j) at an order that cannot be made dense', () => {
    const n = 30_000;
    const a = brownianCovariance(Float64Array.from({ length: n }, (_, k) => k + 1));
    const angle = (k) => ((2 * k - 1) * Math.PI) / (2 * n + 1);
    const value = (k) => 1 / (2 * Math.sin(angle(k) / 2)) ** 2;
    const { values, vectors } = eigh(a, { highest: 2 });
    expectClose(values, [value(2), value(1)], 1e-13 * value(1));
    expectClose(
      vectors[1],
      a.diag.map((i) => (2 * Math.sin(i * angle(1))) / Math.sqrt(2 * n + 1)),
      1e-13,
    );
    expectClose([norm(a) / value(1), norm(a, 1)], [1, (n * (n + 1)) / 2], 1e-3);
    expect(countBelow(a, (value(9) + value(10)) / 2)).toBe(n - 9);
  });

  it('keeps the vectors of a multiple value orthogonal', () => {
    const a = diagonalPlusRankOne(Array(50).fill(1), Array(50).fill(1));
    const result = structured(() => eigh(a));
    expectClose(result.values, [...Array(49).fill(1), 51], 200 * EPS);
    expectPairs(a, undefined, result);
    expect(countBelow(a, [1, 51, 52])).toEqual(Int32Array.of(0, 49, 50));
  });

  it.each([0, 1, 2, 5])('takes the zero matrix of order %i', (n) => {
    const a = brownianCovariance(Array(n).fill(0));
    const result = eigh(a, { method: 'bisection' });
    expectClose(result.values, Array(n).fill(0), 0);
    expectPairs(a, undefined, result);
    expect([norm(a), ...countBelow(a, [0, 1e-300])]).toEqual([0, 0, n]);
  });
});

it('counts with a diagonal b at an order that cannot be made dense', () => {
  // The eigenvalues of min(i, j) are 1/(4·sin²θ) with θ = (2k − 1)π/(4n + 2), and half of the angles lie below π/4.
  const n = 30_000;
  const a = brownianCovariance(Float64Array.from({ length: n }, (_, k) => k + 1));
  expect(countBelow(a, 0.25, { b: toeplitz(n, 2) })).toBe(n / 2);
});
