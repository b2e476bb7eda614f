// Each structure against the dense Jacobi method. Small integers at round shifts are where unpivoted counts go wrong.
import { banded, countBelow, eigh, eigvalsh, quasiseparable } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EPS, expectClose } from '../support/expect.js';
import { fromMatrix, normOf, seededRandom } from '../support/reference.js';
import { expectPairs, structured } from './support.js';

const ENTRIES = {
  integer: (random) => Math.round(1.5 * random()),
  'nearly integer': (random) => Math.round(1.5 * random()) + (random() > 0.4 ? 1e-12 ** (1 + random() / 2) : 0),
  uniform: (random) => random(),
  graded: (random) => random() * 1e-150 ** (1 + random()),
};
const SHIFTS = [-2, -1, -0.5, 0, 1e-16, 1e-12, 1, 2];

const STRUCTURES = {
  band: ({ n, m, reals, list }) => [
    banded(
      reals(n),
      Array.from({ length: m }, (_, k) => list(n - k - 1)),
    ),
  ],
  pencil(parts) {
    const [b] = STRUCTURES.band({ ...parts, m: parts.n % 4 });
    (b.diag.re ?? b.diag).forEach((x, i, all) => (all[i] = x + 12));
    return [...STRUCTURES.band(parts), b];
  },
  quasiseparable: ({ n, m, reals, list }) => [
    quasiseparable({ diag: reals(n), p: list(n), q: list(n), transition: m === 2 ? Array(n).fill(1) : list(n) }),
  ],
};

const shapes = fc.record({
  n: fc.integer({ min: 1, max: 14 }),
  m: fc.constantFrom(1, 2, 2, 3, 5),
  complex: fc.boolean(),
  seed: fc.nat(),
});

describe.each(Object.keys(STRUCTURES))('%s', (structure) => {
  it.each(Object.keys(ENTRIES))('with %s entries agrees with the dense solver', (kind) => {
    fc.assert(
      fc.property(shapes, ({ n, m, complex, seed }) => {
        const random = seededRandom(seed);
        const reals = (length) => Float64Array.from({ length }, () => ENTRIES[kind](random));
        const list = (length) => (complex ? { re: reals(length), im: reals(length) } : reals(length));
        const [a, b] = STRUCTURES[structure]({ n, m, reals, list });
        const expected = eigvalsh(a, { b, method: 'jacobi' });
        const tolerance = 30 * EPS * normOf(fromMatrix(a));
        const below = (x) => expected.filter((value) => value < x).length;

        countBelow(a, SHIFTS, { b }).forEach((count, k) => {
          const x = SHIFTS[k];
          expect(count).toBeGreaterThanOrEqual(below(x - tolerance));
          // A complex tridiagonal matrix is counted by the rounded moduli of its entries.
          const rounded = structure === 'band' && complex && (m === 1 || n < 4);
          const exact = kind === 'integer' && Number.isInteger(x) && !rounded;
          expect(count).toBeLessThanOrEqual(below(exact ? x - tolerance : x + tolerance));
        });
        const result = eigh(a, { b, method: 'bisection' });
        expectClose(result.values, expected, tolerance);
        expectPairs(a, b, result);
        expectClose(
          structured(() => eigvalsh(a, { b }), { rotation: 0 }),
          expected,
          tolerance,
        );
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 2 },
    );
  });
});
