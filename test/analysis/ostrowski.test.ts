import { eigvals, gershgorin } from 'eigensolve';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { expectError } from '../support/expect.js';
import { rowsOf } from '../support/lists.js';

it("Ostrowski's discs have the radii rowᵅ·column¹⁻ᵅ, and each group holds its count", () => {
  const holds = (n, seed, by) => {
    const random = seededRandom(seed);
    const a = rowsOf(n, (i, j) => (i === j ? 30 * random() : random() * 4 ** (j - i)));
    const [rows, columns] = ['rows', 'columns'].map((line) => gershgorin(a, { by: line }).radii);
    const { radii, centers, groups } = gershgorin(a, { by });
    radii.forEach((r, i) =>
      expect(Math.abs(r - rows[i] ** by * columns[i] ** (1 - by))).toBeLessThanOrEqual(1e-13 * r),
    );
    const { re, im } = eigvals(a);
    for (const { discs, count } of groups)
      expect(re.filter((x, k) => discs.some((i) => Math.hypot(x - centers.re[i], im[k]) <= radii[i]))).toHaveLength(
        count,
      );
  };
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 5 }),
      fc.nat(),
      fc.nat(100).map((k) => k / 100),
      holds,
    ),
    { seed: 19 },
  );
  expect(
    gershgorin(
      [
        [0, 1e300],
        [1e-300, 0],
      ],
      { by: 0.5 },
    ).radii[0],
  ).toBeCloseTo(1, 14);
  for (const by of [-0.1, 2, NaN]) expectError(() => gershgorin([[1]], { by }), 'BAD_INPUT', /from 0 to 1/);
});
