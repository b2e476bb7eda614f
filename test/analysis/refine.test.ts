import { banded, refine, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EPS, expectClose, expectError } from '../support/expect.js';
import {
  combine,
  diagonal,
  fromColumns,
  hermitianPart,
  identity,
  normOf,
  randomMatrix,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';
import { driftingGrid, frank, frankSign } from './matrices.js';

function residualRatio(a, b, { value, vector }) {
  const x = fromColumns([vector], a.rows);
  const lambda = diagonal({ re: [value.re ?? value], im: [value.im ?? 0] });
  const mass = b ?? identity(a.rows);
  return (
    normOf(combine(times(a, x), -1, times(mass, x, lambda))) /
    ((normOf(a) + normOf(lambda) * normOf(mass)) * normOf(x) * EPS)
  );
}

describe('refine', () => {
  test('a value alone leads to the nearest pair, in the form of the start', () => {
    const real = refine(
      [
        [2, 1],
        [1, 2],
      ],
      { value: 2.4 },
    );
    expect(real.value).toBe(3);
    expectClose(real.vector, [Math.SQRT1_2, Math.SQRT1_2], 2 * EPS);
    expect(
      refine(
        [
          [2, 1],
          [1, 2],
        ],
        { value: { re: 0, im: 0.5 } },
      ).value,
    ).toEqual({ re: 1, im: 0 });
    expect(
      refine(
        [
          [2, 1],
          [1, 2],
        ],
        real,
      ).value,
    ).toBe(3);
    expect([1, 3]).toContain(
      refine(
        [
          [2, 1],
          [1, 2],
        ],
        { value: 2 },
      ).value,
    );
    expect(
      refine(
        [
          [2, 1],
          [1, 2],
        ],
        { value: 1e300 },
      ).value,
    ).toBe(3);
  });

  test.each([{ value: 1 }, { value: 3, vector: [0, 1] }])('a real start reaches a complex pair: %o', (start) => {
    const { value } = refine(
      [
        [1, -2],
        [1, 3],
      ],
      start,
    );
    expectClose([value.re, Math.abs(value.im)], [2, 1], 2 * EPS);
  });

  test.each([
    [12, 0.031],
    [14, 0.0255],
    [16, 0.0218],
  ])("Frank's smallest eigenvalue of order %i is right to the last bits", (n, start) => {
    const { value } = refine(frank(n), { value: start });
    expect(frankSign(n, value * (1 - 4 * EPS)) * frankSign(n, value * (1 + 4 * EPS))).toBe(-1);
    expect(Math.abs(value - start)).toBeLessThan(1e-3);
  });

  test('a long tridiagonal and a band pencil keep their cost, and small values their relative accuracy', () => {
    const n = 50000;
    const fill = (length, x) => new Float64Array(length).fill(x);
    const exact = 4 * Math.sin(Math.PI / (2 * (n + 1))) ** 2;
    const stiffness = tridiagonal(fill(n, 2), fill(n - 1, -1));
    expect(Math.abs(refine(stiffness, { value: 0 }).value / exact - 1)).toBeLessThan(8 * EPS);
    const { value, vector } = refine(stiffness, { value: 0 }, { b: banded(fill(n, 4), [fill(n - 1, 1)]) });
    expect(Math.abs(value / (exact / (6 - exact)) - 1)).toBeLessThan(8 * EPS);
    expect(vector.reduce((sum, x, i) => sum + x * (4 * x + 2 * (vector[i + 1] ?? 0)), 0)).toBeCloseTo(1, 11);
  });

  test('a wide sparse matrix is factored as one', () => {
    const { a, valueAt } = driftingGrid(30, 0.125);
    expectClose([refine(a, { value: 0 }).value], [valueAt(1, 1)], 8 * EPS);
    const b = banded(new Float64Array(900).fill(2), []);
    const { value } = refine(a, { value: { re: valueAt(1, 2) / 2, im: 1e-3 } }, { b });
    expectClose([value.re, value.im], [valueAt(1, 2) / 2, 0], 8 * EPS);
  });

  test('multiple, defective and zero eigenvalues', () => {
    expect(
      refine(
        [
          [0, 0],
          [0, 0],
        ],
        { value: 1 },
      ).value,
    ).toBe(0);
    expect(refine([[5]], { value: -1 })).toEqual({ value: 5, vector: Float64Array.of(1), residual: 0 });
    expect(
      refine(
        [
          [2, 1, 1],
          [1, 2, 1],
          [1, 1, 2],
        ],
        { value: 1.2 },
      ).value,
    ).toBe(1);
    expect(
      Math.abs(
        refine(
          [
            [1, 2, 3],
            [4, 5, 6],
            [7, 8, 9],
          ],
          { value: 0.1 },
        ).value,
      ),
    ).toBeLessThan(1e-28);
    for (const value of [2, 2.1]) {
      const found = refine(
        [
          [1, 1],
          [-1, 3],
        ],
        { value },
      ).value;
      expect(Math.hypot((found.re ?? found) - 2, found.im ?? 0)).toBeLessThan(1e-7);
    }
  });

  test.each([1e-300, 1e300])('entries of %d', (s) => {
    expect(
      refine(
        [
          [2 * s, s],
          [s, 2 * s],
        ],
        { value: 2.9 * s },
      ).value / s,
    ).toBeCloseTo(3, 14);
    expect(
      refine(
        [
          [2 * s, s],
          [s, 2 * s],
        ],
        { value: 2.9 },
        {
          b: [
            [s, 0],
            [0, s],
          ],
        },
      ).value,
    ).toBeCloseTo(3, 14);
  });

  test('any start gives a pair with a residual at rounding level', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 12 }),
        fc.boolean(),
        fc.boolean(),
        fc.boolean(),
        (seed, n, complex, pencil, symmetric) => {
          const random = seededRandom(seed);
          const full = randomMatrix(n, n, random, complex);
          const a = symmetric ? hermitianPart(full) : full;
          const b = pencil
            ? combine(hermitianPart(randomMatrix(n, n, random, complex)), n + 1, identity(n))
            : undefined;
          const pair = refine(toMatrix(a), { value: random() }, { b: b && toMatrix(b) });
          expect(residualRatio(a, b, pair)).toBeLessThan(5);
          if (symmetric) expect(pair.value).toBeTypeOf('number');
        },
      ),
    );
  });

  test('bad input', () => {
    const a = [
      [2, 1],
      [1, 3],
    ];
    expectError(() => refine(a, 3), 'BAD_INPUT', /\{ value, vector\? \}, but is 3/);
    expectError(() => refine(a, { value: NaN }), 'BAD_INPUT', /value must be a finite/);
    expectError(() => refine(a, { value: 1, vector: [1] }), 'BAD_INPUT', /vector must have length 2/);
    expectError(() => refine(a, { value: 1, vector: [0, 0] }), 'BAD_INPUT', /all zeros/);
    expectError(() => refine(a, { value: 1, vectors: [] }), 'BAD_INPUT', /no option 'vectors'/);
    expectError(() => refine([], { value: 1 }), 'BAD_INPUT', /0×0/);
    expectError(
      () =>
        refine(
          a,
          { value: 1 },
          {
            b: [
              [0, 0],
              [0, 0],
            ],
          },
        ),
      'NO_CONVERGENCE',
    );
    expectError(() => refine(a, { value: 9, vector: [1, 0] }, { maxIterations: 1 }), 'NO_CONVERGENCE');
  });
});
