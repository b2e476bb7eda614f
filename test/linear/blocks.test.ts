import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adjoint, allocateBlock } from '../../src/linear/block.js';
import { applyReflectors, formUnitary } from '../../src/linear/householder.js';
import { multiply, multiplyLower } from '../../src/linear/multiply.js';
import { factorQR } from '../../src/linear/qr.js';
import { scoped } from '../../src/runtime/memory.js';
import { load, store } from '../support/blocks.js';
import * as ref from '../support/reference.js';
import { triangleOf } from './support.js';

function checkProduct(rows, depth, cols, [complexA, complexB, flipA, flipB], beta) {
  const random = ref.seededRandom(rows + cols);
  const a = ref.randomMatrix(rows, depth, random, complexA);
  const b = ref.randomMatrix(depth, cols, random, complexB);
  const c = ref.randomMatrix(rows, cols, random, complexA || complexB);
  const operand = (x, flip) => (flip ? adjoint(load(ref.adjointOf(x))) : load(x));
  scoped(() => {
    const target = load(c);
    multiply(target, operand(a, flipA), operand(b, flipB), -0.5, beta);
    const expected = ref.combine(ref.scaled(c, beta), -0.5, ref.times(a, b));
    expect(ref.differenceRatio(expected, store(target), depth + 1)).toBeLessThan(2);
  });
}

describe('multiply', () => {
  test('agrees with the triple loop for every shape, kind and transposition', () => {
    const size = fc.constantFrom(0, 1, 1, 2, 3, 6, 7, 13);
    const flags = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    fc.assert(fc.property(size, size, size, flags, fc.constantFrom(0, 1, 2), checkProduct), { numRuns: 600 });
  });

  test.each([
    [1, 1, 3],
    [5, 5, 1],
    [20, 13, 7],
    [140, 140, 4],
  ])('multiplyLower keeps to the lower part of %i×%i', (rows, cols, depth) => {
    const random = ref.seededRandom(rows);
    const [a, b, c] = [
      [rows, depth],
      [depth, cols],
      [rows, cols],
    ].map(([m, n]) => ref.randomMatrix(m, n, random, true));
    scoped(() => {
      const target = load(c);
      multiplyLower(target, load(a), load(b), -2);
      expect(ref.differenceRatio(ref.combine(c, -2, triangleOf(ref.times(a, b), 'lower')), store(target))).toBeLessThan(
        3,
      );
    });
  });

  test('crosses the cache blocks', () => {
    checkProduct(250, 530, 7, [false, false, true, false], 1);
    checkProduct(7, 5, 2100, [false, false, false, true], 0);
  });
});

describe.each([false, true])('Householder QR, complex: %s', (complex) => {
  test.each([
    [1, 1, 1],
    [5, 3, 1],
    [3, 5, 1e-300],
    [90, 80, 1],
    [50, 100, 1e300],
  ])('%i×%i at scale %d', (rows, cols, scale) => {
    const random = ref.seededRandom(rows);
    const a = ref.scaled(ref.randomMatrix(rows, cols, random, complex), scale);
    scoped(() => {
      const factors = load(a);
      const taus = factorQR(factors);
      const unitary = allocateBlock(rows, rows, complex);
      formUnitary(unitary, factors, taus);
      const [q, r] = [store(unitary), store(factors)];
      for (const plane of [r.re, r.im])
        for (let i = 0; i < rows; i++) plane?.fill(0, i * cols, i * cols + Math.min(i, cols));
      expect(ref.orthogonalityRatio(q)).toBeLessThan(5);
      expect(ref.differenceRatio(a, ref.times(q, r))).toBeLessThan(5);

      for (const width of [2, 40]) {
        const tall = ref.randomMatrix(rows, width, random, complex);
        const wide = ref.adjointOf(tall);
        const products = { QC: [q, tall], QᴴC: [ref.adjointOf(q), tall], CQ: [wide, q], CQᴴ: [wide, ref.adjointOf(q)] };
        for (const [application, pair] of Object.entries(products)) {
          const c = load(application.startsWith('Q') ? tall : wide);
          applyReflectors(c, application, factors, taus);
          expect(ref.differenceRatio(ref.times(...pair), store(c))).toBeLessThan(5);
        }
      }
    });
  });
});
