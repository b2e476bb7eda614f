import { dense, operator, sparse, svd, svdvals } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { svdCrossovers } from '../../src/solvers/svd/crossovers.js';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import { build, fromMatrix, randomMatrix, scaled, seededRandom, toMatrix } from '../support/reference.js';
import { expectDecomposition, withValues } from '../support/singular.js';

const METHODS = ['auto', 'qr', 'divide-and-conquer'];
const LOW = { leaf: 2, panel: 3, small: 0, unblocked: 0 };

const SPECTRA = {
  zero: () => 0,
  equal: () => 1,
  even: (k, n) => 1 - k / n,
  geometric: (k, n) => EPS ** (k / n),
  clustered: (k) => (k === 0 ? 1 : EPS),
  'half rank': (k, n) => (2 * k < n ? 2 - k / n : 0),
};
const SHAPES = [
  [1, 1],
  [1, 7],
  [7, 1],
  [2, 2],
  [3, 3],
  [5, 4],
  [4, 11],
  [23, 9],
  [26, 29],
];

describe.each(METHODS)('method %s', (method) => {
  test.each(casesOf('svd'))('$name', ({ a, values, tolerance }) => {
    expectClose(svdvals(a, { method }), values, tolerance);
    for (const full of [false, true]) {
      const result = svd(a, { method, full });
      expectClose(result.values, values, tolerance);
      expectDecomposition(fromMatrix(a), result);
    }
  });

  test.each(Object.keys(SPECTRA))('%s values, in every shape and at every scale', (name) => {
    const random = seededRandom(1);
    SHAPES.forEach(([rows, cols], shape) => {
      const n = Math.min(rows, cols);
      [false, true].forEach((complex) => {
        const scale = [1, 1e290, 1e-290][(shape + complex) % 3];
        const values = Array.from({ length: n }, (_, k) => scale * SPECTRA[name](k, n));
        const a = withValues(rows, cols, values, random, complex);
        for (const changes of [{}, LOW]) {
          const result = withCrossovers(svdCrossovers, changes, () => svd(toMatrix(a), { method }));
          expectDecomposition(a, result);
          expectClose(result.values, values, 20 * Math.max(rows, cols) * EPS * scale);
        }
      });
    });
  });
});

test('matrices of small integers, with zero rows and columns, on both sides of each crossover', () => {
  const size = fc.integer({ min: 1, max: 14 });
  const crossovers = fc.record({
    leaf: fc.constantFrom(2, 5, 20),
    panel: fc.constantFrom(1, 4, 12),
    small: fc.constantFrom(0, 48),
    unblocked: fc.constantFrom(0, 200),
    tall: fc.constantFrom(1, 99),
  });
  fc.assert(
    fc.property(
      size,
      size,
      fc.nat(),
      fc.boolean(),
      fc.boolean(),
      crossovers,
      (rows, cols, seed, complex, full, changes) => {
        const random = seededRandom(seed);
        const pick = (i, j) => ((i + seed) % 4 && (j + seed) % 5 ? Math.round(random()) : 0);
        const a = build(rows, cols, (i, j) => (complex ? [pick(i, j), pick(i, j)] : pick(i, j)));
        withCrossovers(svdCrossovers, changes, () => {
          const result = svd(toMatrix(a), { full });
          expectDecomposition(a, result);
          expect([result.left.length, result.right.length]).toEqual(
            full ? [rows, cols] : Array(2).fill(Math.min(rows, cols)),
          );
          expect(svdvals(toMatrix(a))).toEqual(result.values);
        });
      },
    ),
  );
});

test.each([false, true])('rows or columns that fall to subnormal size, complex: %s', (complex) => {
  const random = seededRandom(5);
  for (const [rows, cols] of SHAPES.slice(3)) {
    for (const share of [(i) => i / (rows - 1), (_, j) => j / (cols - 1), (i) => 1 - i / (rows - 1)]) {
      const pick = (i, j) => random() * 10 ** (-320 * share(i, j));
      const a = build(rows, cols, (i, j) => (complex ? [pick(i, j), pick(i, j)] : pick(i, j)));
      for (const method of ['dqds', 'qr']) expectDecomposition(a, svd(toMatrix(a), { method, full: true }));
    }
  }
});

test.each([
  [90, 80, false],
  [45, 130, true],
  [150, 140, false],
])('a random %i×%i matrix, whole and in part', (rows, cols, complex) => {
  const a = randomMatrix(rows, cols, seededRandom(2), complex);
  const whole = svd(toMatrix(a));
  expectDecomposition(a, whole);
  for (const largest of [0, 1, 12]) {
    const result = svd(toMatrix(a), { largest });
    expectDecomposition(a, result);
    expectClose(result.values, whole.values.subarray(0, largest), 100 * EPS * whole.values[0]);
    expect([result.left.length, result.right.length]).toEqual([largest, largest]);
  }
});

test.each([
  [700, 3, false],
  [5, 131, true],
  [50, 1, false],
])('a %i×%i matrix in slabs', (rows, cols, complex) => {
  const a = randomMatrix(rows, cols, seededRandom(8), complex);
  a.re.fill(0, 0, a.re.length >> 2);
  const values = svdvals(toMatrix(a));
  withCrossovers(svdCrossovers, { slab: 1, unblocked: 0 }, () => {
    expectClose(svdvals(toMatrix(a)), values, 20 * EPS * values[0]);
    for (const options of [{}, { largest: 1 }, { full: rows < 100 }]) expectDecomposition(a, svd(toMatrix(a), options));
  });
});

test('the largest entry of each right vector is real and positive', () => {
  for (const { re, im } of svd(toMatrix(randomMatrix(4, 6, seededRandom(3), true)), { full: true }).right) {
    const sizes = re.map((x, i) => Math.hypot(x, im[i]));
    const lead = sizes.indexOf(Math.max(...sizes));
    expect([re[lead], im[lead]]).toEqual([sizes[lead], 0]);
  }
});

test('empty shapes', () => {
  expect(svd([])).toEqual({ values: new Float64Array(0), left: [], right: [] });
  expect(svdvals(dense([], { rows: 0, cols: 3 }))).toHaveLength(0);
  expect(svd([[], []], { full: true })).toMatchObject({
    left: [Float64Array.of(1, 0), Float64Array.of(0, 1)],
    right: [],
  });
});

test('sparse matrices and operators', () => {
  expectClose(
    svdvals(sparse(3, 2, { row: [0, 2, 2], col: [0, 0, 1], value: [3, 4, 5] })),
    [45 ** 0.5, 5 ** 0.5],
    1e-14,
  );
  expectClose(svdvals(operator([1, 2], (x, y) => (y[0] = 3 * x[0] + 4 * x[1]))), [5], 1e-14);
});

test('progress rises to 1, and its callback may call the library or cancel', () => {
  const a = randomMatrix(60, 50, seededRandom(4));
  const seen = [];
  const onProgress = (fraction) =>
    seen.push(fraction) &&
    svd([
      [1, 2],
      [3, 4],
    ]);
  expect(svd(toMatrix(a), { onProgress })).toEqual(svd(toMatrix(a)));
  expect(seen.length).toBeGreaterThan(4);
  expect(seen).toEqual(seen.toSorted((x, y) => x - y));
  expect(seen.at(-1)).toBe(1);
  expect(() => svdvals(toMatrix(a), { onProgress: () => expect.fail('stop') })).toThrow('stop');
});

test('bad input', () => {
  const a = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  expectError(() => svd([[1, NaN]]), 'BAD_INPUT', /a\[0\]\[1\]/);
  expectError(() => svd(a, { largest: 3 }), 'BAD_INPUT', /largest .* 0 to 2/);
  expectError(() => svd(a, { largest: 1, full: true }), 'BAD_INPUT', /both/);
  expectError(() => svd(a, { full: 1 }), 'BAD_INPUT', /full/);
  expectError(() => svd(a, { method: 'ql' }), 'BAD_INPUT', /method/);
  expectError(() => svd(a, { guess: { values: [1], right: [[1, 0]] } }), 'BAD_INPUT', /length 3/);
  expectError(() => svdvals(a, { full: true }), 'BAD_INPUT', /no option 'full'/);
  expectError(() => svdvals(toMatrix(scaled(fromMatrix(a), 2.9e307))), 'BAD_INPUT', /largest double/);
  expectError(() => svdvals(a, { guess: [1] }), 'BAD_INPUT', /guess has 1 values/);
  expect(svd(a, { guess: svd(a, { full: true }) })).toEqual(svd(a));
});

test('a full decomposition of a long table is refused in favour of the thin one', () => {
  const table = dense(new Float64Array(100_000 * 2), { rows: 100_000, cols: 2 });
  expectError(() => svd(table, { full: true }), 'TOO_LARGE', /thin/);
  expect(svd(table).left[1]).toHaveLength(100_000);
});
