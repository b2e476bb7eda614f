import { describe, expect, test } from 'vitest';
import { adjoint } from '../../src/linear/block.js';
import { factorCholesky } from '../../src/linear/cholesky.js';
import { factorLU, solveLU } from '../../src/linear/lu.js';
import { solveTriangular } from '../../src/linear/triangular.js';
import { scoped } from '../../src/runtime/memory.js';
import { load, store } from '../support/blocks.js';
import * as ref from '../support/reference.js';
import { triangleOf } from './support.js';

const solveRatio = (a, x, b) => ref.differenceRatio(b, ref.times(a, x), ref.normOf(a) * ref.normOf(x));

describe.each([
  [false, false],
  [false, true],
  [true, true],
])('complex matrix: %s, complex right side: %s', (complex, complexSide) => {
  describe.each([1, 2, 12, 13, 61])('order %i', (n) => {
    const random = ref.seededRandom(n);
    const general = ref.randomMatrix(n, n, random, complex);
    const sides = [1, 7].map((width) => ref.randomMatrix(n, width, random, complexSide));
    const solved = (b, solve) =>
      scoped(() => {
        const x = load(b);
        solve(x);
        return store(x);
      });

    test.each(['lower', 'upper', 'unit-lower'])('%s triangle, from both sides', (triangle) => {
      const stored = ref.combine(general, 2, ref.identity(n));
      for (const flip of [false, true]) {
        const t = flip ? ref.adjointOf(triangleOf(stored, triangle)) : triangleOf(stored, triangle);
        const operand = () => (flip ? adjoint(load(stored)) : load(stored));
        for (const b of sides) {
          expect(
            solveRatio(
              t,
              solved(b, (x) => solveTriangular(x, 'left', operand(), triangle)),
              b,
            ),
          ).toBeLessThan(3);
          const y = solved(ref.adjointOf(b), (x) => solveTriangular(x, 'right', operand(), triangle));
          expect(solveRatio(ref.adjointOf(t), ref.adjointOf(y), b)).toBeLessThan(3);
        }
      }
    });

    test.each([1, 1e-250, 1e250])('LU at scale %d', (scale) => {
      const a = ref.scaled(general, scale);
      for (const b of sides) {
        expect(
          solveRatio(
            a,
            solved(b, (x) => solveLU(x, factorLU(load(a)))),
            b,
          ),
        ).toBeLessThan(3);
        expect(
          solveRatio(
            ref.adjointOf(a),
            solved(b, (x) => solveLU(x, factorLU(load(a)), true)),
            b,
          ),
        ).toBeLessThan(3);
      }
    });

    test('Cholesky', () => {
      const a = ref.combine(ref.times(general, ref.adjointOf(general)), 0.01, ref.identity(n));
      scoped(() => {
        const factor = load(triangleOf(a, 'lower'));
        expect(factorCholesky(factor)).toBe(true);
        const l = store(factor);
        expect(ref.differenceRatio(a, ref.times(l, ref.adjointOf(l)))).toBeLessThan(3);
        for (const b of sides)
          expect(
            solveRatio(
              a,
              solved(b, (x) => [factor, adjoint(factor)].forEach((t) => solveTriangular(x, 'left', t, 'lower'))),
              b,
            ),
          ).toBeLessThan(3);
        a.re[n * n - 1] = 0;
        expect(factorCholesky(load(a))).toBe(false);
      });
    });
  });
});

test('LU replaces a vanishing pivot by the floor, and says so', () => {
  scoped(() => {
    const lu = factorLU(load(ref.build(2, 2, () => 1)), 1e-16);
    expect(lu.singular).toBe(true);
    expect([...store(lu.factors).re]).toEqual([1, 1, 1, 1e-16]);
    expect(factorLU(load(ref.identity(20))).singular).toBe(false);
  });
});
