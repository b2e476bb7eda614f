import { describe, expect, it } from 'vitest';
import { allocateBlock, readColumn, writeColumn } from '../../src/linear/block.js';
import { toBand } from '../../src/matrix/convert.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { factorBand } from '../../src/operators/band/lu.js';
import { commonWidths, loadBand, multiplyBand } from '../../src/operators/band/rows.js';
import { scoped } from '../../src/runtime/memory.js';
import {
  adjointOf,
  combine,
  diagonal,
  differenceRatio,
  normOf,
  randomBand,
  randomMatrix,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';

const asBand = (a) => toBand(checkMatrix(toMatrix(a)));

describe.each([false, true])('band LU, complex: %s', (complex) => {
  it.each([
    [1, 0, 0],
    [7, 0, 2],
    [7, 3, 0],
    [20, 1, 1],
    [31, 2, 5],
    [6, 5, 5],
  ])('n = %i, widths %i and %i', (n, lower, upper) => {
    const random = seededRandom(n + lower);
    const [a, b] = [randomBand(n, lower, upper, random, complex), randomBand(n, lower, 0, random, false)];
    const shift = { re: 0.3, im: complex ? -0.7 : 0 };
    const shifted = combine(a, -1, times(diagonal({ re: Array(n).fill(shift.re), im: Array(n).fill(shift.im) }), b));
    const y = randomMatrix(n, 1, random, complex);
    scoped(() => {
      const widths = commonWidths(asBand(a), asBand(b));
      const rows = loadBand(asBand(a), widths);
      const lu = factorBand(rows, loadBand(asBand(b), widths), shift, 1e-300);
      const [x, product] = [allocateBlock(n, 1, complex), allocateBlock(n, 1, complex)];
      const read = (block) => ({ rows: n, cols: 1, ...readColumn(block, 0) });
      expect(lu.inertia.zero).toBe(0);
      for (const adjoint of [false, true]) {
        writeColumn(x, 0, y);
        lu.solve(x, adjoint);
        const back = times(adjoint ? adjointOf(shifted) : shifted, read(x));
        expect(differenceRatio(back, y, normOf(shifted) * normOf(read(x)))).toBeLessThan(5);
      }
      multiplyBand(product, rows, x);
      expect(differenceRatio(read(product), times(a, read(x)), normOf(a) * normOf(read(x)))).toBeLessThan(5);
    });
  });
});
