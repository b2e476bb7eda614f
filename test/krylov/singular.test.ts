import { svd, svdvals, toRows } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import { asOperator, diagonal, expectTriplets, fromEntries, grid, randomSparse, range, rescaled } from './support.js';

const random = seededRandom(3);
const MATRICES = {
  tall: randomSparse(150, 80, 4, random),
  wide: randomSparse(60, 130, 5, random),
  complex: randomSparse(90, 70, 4, random, true),
  'repeated values': grid(4, 3).a,
  'rank two': fromEntries(
    70,
    60,
    range(60).map((i) => [i % 2, i, 1 + i]),
  ),
  graded: diagonal(range(60).map((i) => 10 ** -i)),
  zero: fromEntries(50, 60, []),
  'one row': randomSparse(1, 9, 4, random),
};

describe.each(Object.entries(MATRICES))('%s', (_, a) => {
  const values = svdvals(toRows(a));
  test.each([1, 7, values.length].filter((k) => k <= values.length))('largest: %d', (largest) => {
    for (const matrix of [a, asOperator(a)]) {
      const result = svd(matrix, { largest, method: 'lanczos' });
      expect(result.products).toBeGreaterThan(0);
      expectTriplets(a, values.slice(0, largest), result);
    }
  });
});

test("'auto' iterates on a large matrix, and a guess saves products", () => {
  for (const a of [randomSparse(400, 300, 4, random), randomSparse(300, 400, 4, random)]) {
    const cold = svd(a, { largest: 2 });
    const warm = svd(a, { largest: 2, guess: cold });
    expectTriplets(a, cold.values, warm);
    expect(warm.products).toBeLessThan(cold.products);
  }
});

test.each([1e-300, 1e300])('entries near %d', (factor) => {
  const found = svdvals(rescaled(MATRICES.wide, factor), { largest: 3, method: 'lanczos' });
  expectClose(
    found.map((x) => x / factor),
    svdvals(toRows(MATRICES.wide)).slice(0, 3),
    1e-13,
  );
});
