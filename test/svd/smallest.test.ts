import { banded, explain, sparse, svd, svdvals } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as support from '../krylov/support.js';
import { expectClose, expectError } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';

const { asOperator, expectOrthonormal, fromEntries, gap, parts, randomSparse, range, rescaled, times } = support;

function expectSmallest(a, smallest, method, all = svdvals(a)) {
  const { values, left, right } = svd(a, { smallest, method });
  const limit = 1e-12 * all[0];
  expectClose(values, all.slice(-smallest), limit);
  expectClose(svdvals(a, { smallest, method }), all.slice(-smallest), limit);
  values.forEach((value, k) => {
    expect(gap(times(a, right[k]), value, 0, parts(left[k]))).toBeLessThanOrEqual(limit);
    expect(gap(times(a, left[k], true), value, 0, parts(right[k]))).toBeLessThanOrEqual(limit);
  });
  for (const side of [left, right]) expectOrthonormal(side);
}

/** The differences along the edges of a grid: tall, with one null vector and many double values. */
function gradient(side) {
  const edges = range(side * side).flatMap((i) => [
    ...(i % side ? [[i, i - 1]] : []),
    ...(i >= side ? [[i, i - side]] : []),
  ]);
  const line = range(side).map((k) => 4 * Math.sin((k * Math.PI) / (2 * side)) ** 2);
  const values = Float64Array.from(line.flatMap((x) => line.map((y) => Math.sqrt(x + y))));
  const entries = edges.flatMap(([i, j], e) => [
    [e, i, 1],
    [e, j, -1],
  ]);
  return { a: fromEntries(edges.length, side * side, entries), values: values.sort().reverse() };
}

test('any shape and rank agrees with the whole decomposition', () =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom([60, 60], [90, 50], [50, 90], [3, 1], [2, 2]),
      fc.constantFrom(1, 2, 5),
      fc.boolean(),
      fc.constantFrom('auto', 'lanczos', 'bisection'),
      (seed, [rows, cols], perRow, complex, method) => {
        const a = randomSparse(rows, cols, perRow, seededRandom(seed), complex);
        expectSmallest(a, Math.min(1 + (seed % 7), rows, cols), method);
      },
    ),
    { seed: 4, numRuns: Number(process.env.RUNS ?? 15) },
  ));

test('a large gradient is factored, at any scale', () => {
  const { a, values } = gradient(12);
  expectSmallest(a, 4, 'lanczos', values);
  expect(explain('svd', gradient(60).a, { smallest: 4 })).toMatchObject({ method: 'lanczos', structure: 'sparse' });
  const small = gradient(8);
  for (const unit of [1e-290, 1e290]) {
    const found = svd(rescaled(small.a, unit), { smallest: 3, method: 'lanczos' }).values;
    expectClose(
      found.map((x) => x / unit),
      small.values.slice(-3),
      1e-14,
    );
  }
});

test('many surplus rows or columns, with a null vector and without', () => {
  const { a, values } = gradient(25);
  expectSmallest(a, 3, 'lanczos', values);
  const turned = range(a.col.length).map((k) => [a.col[k], k >> 1, 0.6 * a.value[k], 0.8 * a.value[k]]);
  expectSmallest(fromEntries(a.cols, a.rows, turned), 1, 'lanczos', values);
  const rows = range(a.cols).map((j) => a.col.length + j + 1);
  const damped = sparse(a.rows + a.cols, a.cols, {
    rowStart: [...a.rowStart, ...rows],
    col: [...a.col, ...range(a.cols)],
    value: [...a.value, ...rows.map(() => 0.01)],
  });
  expectSmallest(
    damped,
    3,
    'lanczos',
    values.map((x) => Math.hypot(x, 0.01)),
  );
});

test('values below √ε·σ₁ survive, and those of a bidiagonal matrix keep every digit', () => {
  const entries = range(40).flatMap((j) => [0, 1].map((i) => [2 * j + i, j, (3 + i) * 10 ** (-j / 3)]));
  const found = svdvals(fromEntries(80, 40, entries), { smallest: 1, method: 'lanczos' });
  expectClose(found, [5e-13], 1e-15);
  const bidiagonal = banded(
    range(3000).map((i) => (i < 100 ? 0.5 : 2)),
    [],
    [range(2999).map(() => 1)],
  );
  const [least] = svd(bidiagonal, { smallest: 1 }).values;
  expect(least / svdvals(bidiagonal, { method: 'dqds', smallest: 1 })[0]).toBeCloseTo(1, 12);
});

test('other kinds, empty selections and clashes', () => {
  const { a, values } = gradient(4);
  expectClose(svd(asOperator(a), { smallest: 2 }).values, values.slice(-2), 1e-14);
  expectClose(svdvals(support.grid(12, 2).a, { smallest: 1 }), [8 * Math.sin(Math.PI / 26) ** 2], 1e-14);
  expectSmallest(fromEntries(9, 6, []), 2, 'lanczos');
  expect(svd(a, { smallest: 0 }).left).toEqual([]);
  const guess = svd(a, { smallest: 2 });
  expectClose(svd(a, { smallest: 2, method: 'lanczos', guess }).values, guess.values, 1e-14);
  expectError(() => svd(a, { smallest: 1, full: true }), 'BAD_INPUT', /smallest/);
  expectError(() => svd(a, { smallest: 17 }), 'BAD_INPUT');
});
