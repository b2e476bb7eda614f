// `eigensolve/tridiagonal` against the main entry.
import * as main from 'eigensolve';
import * as light from 'eigensolve/tridiagonal';
import { describe, expect, test } from 'vitest';

const { tridiagonal } = light;
const list = (length, entry) => Float64Array.from({ length }, (_, k) => entry(k));
const of = (n, diag, offDiag) => tridiagonal(list(n, diag), list(n - 1, offDiag));

const EVEN = {
  'of order 3': tridiagonal([2, 3, 1], [1, -1]),
  diagonal: of(
    20,
    (k) => 10 ** -k,
    () => 0,
  ),
  Wilkinson: of(
    41,
    (k) => Math.abs(k - 20),
    () => 1,
  ),
  uneven: of(300, Math.sin, Math.cos),
  Hermitian: tridiagonal(list(50, Math.sin), { re: list(49, Math.cos), im: list(49, Math.sqrt) }),
};
const GRADED = {
  Laguerre: of(
    1000,
    (k) => 2 * k + 1,
    (k) => k + 1,
  ),
  geometric: of(
    40,
    (k) => 4 ** -k,
    (k) => 4 ** -k / 8,
  ),
  'with walls': of(
    200,
    (k) => (k % 199 ? 2 : 1e20),
    () => -1,
  ),
};
const OPTIONS = [
  undefined,
  { lowest: 2 },
  { highest: 2 },
  { slice: [1, 3] },
  { between: [0, 1] },
  { nearest: 2, to: 0 },
  { largest: 1, tolerance: 0 },
  { method: 'ql', lowest: 2 },
  { method: 'bisection', lowest: 3 },
  { method: 'divide-and-conquer', highest: 2 },
];
const bits = (result) => JSON.stringify(main.toPlain(result));

describe.each(Object.entries({ ...EVEN, ...GRADED }))('%s', (name, t) => {
  test('values, counts and rules have the bits of the main entry', () => {
    for (const options of OPTIONS) expect(light.eigvalsh(t, options)).toEqual(main.eigvalsh(t, options));
    for (const x of [0.5, [-1, 1e-9, 2]]) expect(light.countBelow(t, x)).toEqual(main.countBelow(t, x));
    expect(light.gaussQuadrature(t, 2)).toEqual(main.gaussQuadrature(t, 2));
  });

  test.each(OPTIONS)('eigh agrees with the main entry for %j', (options) => {
    const [found, expected] = [light.eigh(t, options), main.eigh(t, options)];
    if (name in EVEN) return expect(bits(found)).toBe(bits(expected));
    // For the small values of a graded matrix, the main entry has other solvers to choose from.
    expect(found.values).toHaveLength(expected.values.length);
    expected.values.forEach((x, k) => {
      expect(Math.abs(found.values[k] - x)).toBeLessThanOrEqual(1e-9 * Math.abs(x));
      const gap = found.vectors[k].reduce(
        (most, entry, i) => Math.max(most, Math.abs(Math.abs(entry) - Math.abs(expected.vectors[k][i]))),
        0,
      );
      expect(gap).toBeLessThan(1e-9);
    });
  });
});

test('what it cannot do names the main entry', () => {
  const extreme = tridiagonal([1e300, 2, 2], [-1, -1]);
  for (const verb of [light.eigvalsh, light.eigh, (a) => light.countBelow(a, 0)]) {
    for (const a of [[[1]], extreme]) expect(() => verb(a)).toThrow("import from 'eigensolve'");
  }
  expect(() => light.countBelow(EVEN.uneven, 0, { b: EVEN.uneven })).toThrow("from 'eigensolve'");
});

test('it refuses other options, and a matrix that is not symmetric', () => {
  expect(() => light.eigh(EVEN.uneven, { b: EVEN.uneven })).toThrow("no option 'b'");
  expect(() => light.eigh(EVEN.uneven, { method: 'lanczos' })).toThrow('method must be one of');
  expect(() => light.eigvalsh(tridiagonal([1, 2], [1], [3]))).toThrow('not symmetric');
});
