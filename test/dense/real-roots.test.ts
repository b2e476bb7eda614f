import { realRoots } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { casesOf } from '../support/cases.js';
import { expectClose, expectError } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';

/** The product of polynomials, all in numbers or all in BigInts. */
const expand = (...factors) =>
  factors.reduce((a, b) => {
    const c = Array(a.length + b.length - 1).fill(a[0] - a[0]);
    a.forEach((x, i) => b.forEach((y, j) => (c[i + j] += x * y)));
    return c;
  });
const valuesOf = (roots) => roots.map((root) => root.value);
const summary = (roots) => roots.map((root) => [root.value, root.multiplicity]);

test.each(casesOf('roots'))('$name', ({ coefficients, values, valuesImag, tolerance }) => {
  expectClose(
    valuesOf(realRoots(coefficients)),
    values.filter((_, k) => !valuesImag?.[k]),
    tolerance,
  );
});

test('rational roots are correctly rounded, with their multiplicities, in any interval', () => {
  const linear = fc.tuple(
    fc.integer({ min: -12, max: 12 }),
    fc.integer({ min: 1, max: 7 }),
    fc.integer({ min: 1, max: 3 }),
  );
  const ends = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(
      fc.array(linear, { maxLength: 6 }),
      fc.nat(2),
      fc.constantFrom(1n, -6n),
      ends,
      (roots, pairs, lead, pair) => {
        const factors = roots.flatMap(([p, q, times]) => Array(times).fill([BigInt(-p), BigInt(q)]));
        const polynomial = expand([lead], ...factors, ...Array(pairs).fill([1n, 1n, 1n]));
        const counts = new Map();
        for (const [p, q, times] of roots) counts.set(p / q, (counts.get(p / q) ?? 0) + times);
        const expected = [...counts].sort(([x], [y]) => x - y);
        const [low, high] = pair.sort((x, y) => x - y);
        for (const cluster of [0, 1e-9]) {
          expect(summary(realRoots(polynomial, { cluster }))).toEqual(expected);
          expect(summary(realRoots(polynomial, { cluster, between: [low, high] }))).toEqual(
            expected.filter(([x]) => low <= x && x < high),
          );
        }
      },
    ),
    { numRuns: 60 },
  );
});

test('low and high are the neighbouring doubles, or the root itself', () => {
  const below = Math.SQRT2 - Number.EPSILON;
  expect(realRoots([0, -2, 0, 1, 0])).toEqual([
    { value: -Math.SQRT2, multiplicity: 1, low: -Math.SQRT2, high: -below },
    { value: 0, multiplicity: 1, low: 0, high: 0 },
    { value: Math.SQRT2, multiplicity: 1, low: below, high: Math.SQRT2 },
  ]);
  expect(realRoots([-2, 0, 1], { between: [0, Math.SQRT2] })).toHaveLength(1);
  expect(realRoots([-2, 0, 1], { between: [Math.SQRT2, Infinity] })).toEqual([]);
  expect(realRoots([5])).toEqual([]);
});

test('roots closer than a double can show are all reported', () => {
  const scale = 10n ** 30n;
  const roots = realRoots(expand([-scale - 1n, scale], [-scale - 2n, scale], [-1n, 1n], [1n - scale, scale]));
  const bounds = roots.map(({ low, high }) => [Math.sign(low - 1), Math.sign(high - 1)]);
  expect(valuesOf(roots)).toEqual([1, 1, 1, 1]);
  expect(bounds).toEqual([
    [-1, 0],
    [0, 0],
    [0, 1],
    [0, 1],
  ]);
  // Mignotte's x²⁰ − 2(100x − 1)² has two roots 1e-22 apart.
  expect(valuesOf(realRoots([-2, 400, -20000, ...Array(17).fill(0), 1], { between: [0, 1] }))).toEqual([0.01, 0.01]);
});

test("Wilkinson's and Chebyshev's polynomials", () => {
  const integers = Array.from({ length: 30 }, (_, k) => k + 1);
  expect(valuesOf(realRoots(expand(...integers.map((k) => [BigInt(-k), 1n]))))).toEqual(integers);
  let [before, now] = [[1n], [0n, 1n]];
  for (let k = 1; k < 50; k++) [before, now] = [now, [0n, ...now].map((c, i) => 2n * c - (before[i] ?? 0n))];
  expectClose(
    valuesOf(realRoots(now)),
    Array.from({ length: 50 }, (_, k) => -Math.cos(((k + 0.5) * Math.PI) / 50)),
    1e-15,
  );
});

test('the whole range of doubles', () => {
  expectClose(valuesOf(realRoots([1, -1e300, 1])).map(Math.log10), [-300, 300], 1e-13);
  expectClose(valuesOf(realRoots([-1e-300, 0, 1e300])), [-1e-300, 1e-300], 1e-315);
  for (const sign of [1, -1]) {
    expect(valuesOf(realRoots([-sign * Number.MAX_VALUE, 1]))).toEqual([sign * Number.MAX_VALUE]);
    expect(valuesOf(realRoots([-sign * 5e-324, 1]))).toEqual([sign * 5e-324]);
    const [{ value, low, high }] = realRoots([-sign * 1e-300, 1e300]);
    expect([value, low + high]).toEqual([0, sign * 5e-324]);
    expectError(() => realRoots([sign * 1e300, 1e-300]), 'BAD_INPUT', /largest double/);
    expect(realRoots([sign * 1e300, 1e-300], { between: [-9, 9] })).toEqual([]);
  }
});

describe('cluster', () => {
  test('makes a square typed in decimals a double root', () => {
    for (const [square, exactCount, root] of [
      [[0.01, -0.2, 1], 2, 0.1],
      [[0.09, -0.6, 1], 0, 0.3],
    ]) {
      expect(realRoots(square)).toHaveLength(exactCount);
      const [merged, ...others] = realRoots(square, { cluster: 1e-6 });
      expect([merged.multiplicity, others]).toEqual([2, []]);
      expect(merged.value).toBeCloseTo(root, 15);
      expect(merged.low < root && root < merged.high && merged.high - merged.low < 1e-7).toBe(true);
    }
  });

  test('recovers multiplicities that rounding has scattered', () => {
    const roots = fc.uniqueArray(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: 1, max: 4 })), {
      minLength: 1,
      maxLength: 3,
      selector: ([k]) => k,
    });
    fc.assert(
      fc.property(roots, (list) => {
        list.sort(([x], [y]) => x - y);
        const found = realRoots(
          expand([1.7, 0.1, 1], ...list.flatMap(([k, times]) => Array(times).fill([-0.7 * k, 1]))),
          { cluster: 0.1 },
        );
        expect(found.map((root) => root.multiplicity)).toEqual(list.map(([, times]) => times));
        expectClose(
          valuesOf(found),
          list.map(([k]) => 0.7 * k),
          1e-7,
        );
      }),
    );
  });

  test('a tolerance that takes in every root gives their mean', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 16 }), fc.nat(), fc.constantFrom(0, 3, 20), (n, seed, spread) => {
        const random = seededRandom(seed);
        const c = Array.from({ length: n + 1 }, () => random() * 10 ** (spread * random()));
        const [{ value, multiplicity, low, high }] = realRoots(c, { cluster: 1e200 });
        expect(multiplicity).toBe(n);
        expect(Math.abs(value + c[n - 1] / c[n] / n)).toBeLessThan(1e-14 * Math.max(-low, high));
      }),
      { numRuns: Number(process.env.RUNS ?? 40) },
    );
  });

  test('reaches a complex pair that no double tells from the axis', () => {
    const scale = 10n ** 60n;
    expect(summary(realRoots([4n * scale + 1n, -4n * scale, scale], { cluster: 1e-12 }))).toEqual([
      [expect.closeTo(2, 13), 2],
    ]);
  });
});

test('bad input', () => {
  for (const zero of [[], [0, 0], [0n]]) expectError(() => realRoots(zero), 'BAD_INPUT', /all be zero/);
  expectError(() => realRoots([1, NaN]), 'BAD_INPUT', /coefficients\[1\] is NaN/);
  expectError(() => realRoots({ re: [1, 2], im: [0, 1] }), 'BAD_INPUT', /array of numbers/);
  expectError(() => realRoots([1, 2], { cluster: -1 }), 'BAD_INPUT', /cluster/);
  expectError(() => realRoots([1, 2], { between: [2, 1] }), 'BAD_INPUT', /between/);
  expectError(() => realRoots([1, 2], { lowest: 1 }), 'BAD_INPUT', /no option/);
  expectError(() => realRoots(Array(102).fill(1)), 'BAD_INPUT', /at most 100, but got 101/);
  expectError(() => realRoots(Array.from({ length: 61 }, (_, i) => (i % 2 ? 1e300 : 1e-300))), 'BAD_INPUT', /bits/);
});
