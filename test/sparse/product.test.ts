import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocateBlock } from '../../src/linear/block.js';
import { loadSparse, multiplySparse } from '../../src/operators/sparse/sparse-block.js';
import { scoped } from '../../src/runtime/memory.js';
import { load, store } from '../support/blocks.js';
import * as ref from '../support/reference.js';
import { asSparse, randomSparse } from './support.js';

function checkProduct(rows, depth, cols, [complexA, complexX, adjoint], beta) {
  const random = ref.seededRandom(rows + 20 * depth);
  const a = randomSparse(rows, depth, 0.4, random, complexA);
  const x = ref.randomMatrix(depth, cols, random, complexX);
  const y = ref.randomMatrix(rows, cols, random, complexA || complexX);
  scoped(() => {
    const target = beta === 0 ? allocateBlock(rows, cols, !!y.im) : load(y);
    multiplySparse(target, loadSparse(asSparse(adjoint ? ref.adjointOf(a) : a), 4), load(x), -0.5, beta, adjoint);
    const expected = ref.combine(ref.scaled(y, beta), -2, ref.times(a, x));
    expect(ref.differenceRatio(expected, store(target), depth + 1)).toBeLessThan(4);
  });
}

test('sparse products agree with the triple loop for every shape and kind', () => {
  const size = fc.constantFrom(0, 1, 2, 3, 7, 13);
  const flags = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
  fc.assert(fc.property(size, size, size, flags, fc.constantFrom(0, 1, 2), checkProduct), { numRuns: 400 });
});
