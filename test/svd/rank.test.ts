import { dense, nullSpace, pinv, rank } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { casesOf } from '../support/cases.js';
import { expectClose, expectError } from '../support/expect.js';
import {
  adjointOf,
  build,
  differenceRatio,
  fromColumns,
  fromMatrix,
  normOf,
  orthogonalityRatio,
  scaled,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';
import { withValues } from '../support/singular.js';

test.each(casesOf('svd').filter((item) => 'rank' in item || 'pinv' in item))('$name', (item) => {
  if ('rank' in item) expect(rank(item.a)).toBe(item.rank);
  if ('pinv' in item) expectClose(pinv(item.a).data, item.pinv.flat(), item.tolerance);
});

test('the rank, the four Penrose conditions and the null space, for any shape, rank and scale', () => {
  const size = fc.integer({ min: 1, max: 24 });
  fc.assert(
    fc.property(
      size,
      size,
      fc.nat(),
      fc.boolean(),
      fc.constantFrom(1, 1e200, 1e-200),
      (rows, cols, seed, complex, scale) => {
        const random = seededRandom(seed);
        const count = seed % (Math.min(rows, cols) + 1);
        const values = Array.from({ length: rows }, (_, k) => (k < count ? scale * (2 + random()) : 0));
        const a = withValues(rows, cols, values, random, complex);
        // Building the matrix leaves errors of several ε, which in a small one exceed the default cutoff.
        const options = { cutoff: 1e-13 };
        expect(rank(toMatrix(a), options)).toBe(count);

        const x = fromMatrix(pinv(toMatrix(a), options));
        const [ax, xa] = [times(a, x), times(x, a)];
        const pairs = [
          [a, times(ax, a)],
          [x, times(xa, x)],
          [ax, adjointOf(ax)],
          [xa, adjointOf(xa)],
        ];
        for (const [p, q] of pairs) expect(differenceRatio(p, q)).toBeLessThan(20);

        const basis = fromColumns(nullSpace(toMatrix(a), options), cols);
        expect(basis.cols).toBe(cols - count);
        expect(orthogonalityRatio(basis)).toBeLessThan(20);
        expect(normOf(times(a, basis))).toBeLessThanOrEqual(1e-13 * scale);
      },
    ),
  );
});

test('the cutoff is relative, and max(rows, cols)·ε by default', () => {
  const graded = (scale) =>
    toMatrix(
      scaled(
        build(10, 3, (i, j) => (i === j ? [1, 3e-15, 2e-15][i] : 0)),
        scale,
      ),
    );
  for (const scale of [1, 1e-100]) {
    expect([undefined, 0, 1e-3, 1].map((cutoff) => rank(graded(scale), { cutoff }))).toEqual([2, 3, 1, 0]);
  }
  expect(nullSpace(graded(1))).toEqual([Float64Array.of(0, 0, 1)]);
  expect(pinv(graded(1), { cutoff: 1e-3 }).data.filter((x) => x !== 0)).toEqual(Float64Array.of(1));
});

test('empty shapes', () => {
  const flat = dense([], { rows: 0, cols: 2 });
  expect(rank(flat)).toBe(0);
  expect(pinv(flat)).toMatchObject({ rows: 2, cols: 0 });
  expect(nullSpace(flat)).toEqual([Float64Array.of(1, 0), Float64Array.of(0, 1)]);
  expect(nullSpace([[], []])).toEqual([]);
});

test('the null space of a long table needs no left vectors', () => {
  const [vector] = nullSpace(dense(new Float64Array(200_000).fill(1), { rows: 100_000, cols: 2 }));
  expectClose(vector.map(Math.abs), [Math.SQRT1_2, Math.SQRT1_2], 1e-12);
});

test('bad input', () => {
  expectError(() => rank([[1]], { cutoff: -1 }), 'BAD_INPUT', /cutoff/);
  expectError(() => pinv([[1]], { rcond: 0 }), 'BAD_INPUT', /no option 'rcond'/);
  expectError(() => pinv([[1e-310]]), 'BAD_INPUT', /largest double/);
  expectError(() => nullSpace(dense(new Float64Array(100_000), { rows: 1, cols: 100_000 })), 'TOO_LARGE', /thin/);
});
