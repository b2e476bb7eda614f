import { dense, lstsq, pinv, toRows, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { expectClose, expectError } from '../support/expect.js';
import { listOf } from '../support/lists.js';

const planes = (x) => (x.re ? x : { re: x, im: x.map((y) => (y.map ? y.map(() => 0) : 0)) });
function times(matrix, vector) {
  const [a, x] = [planes(matrix), planes(vector)];
  const sum = (row, list) => row.reduce((total, y, j) => total + y * list[j], 0);
  return {
    re: a.re.map((row, i) => sum(row, x.re) - sum(a.im[i], x.im)),
    im: a.re.map((row, i) => sum(row, x.im) + sum(a.im[i], x.re)),
  };
}

describe('lstsq', () => {
  it('agrees with the pseudoinverse for any shape, rank and field', () => {
    const size = fc.integer({ min: 1, max: 12 });
    const agrees = (m, n, distinct, complexA, complexB, seed) => {
      const random = seededRandom(seed);
      const plane = () =>
        Array.from({ length: m }, () => listOf(distinct, random)).map((row) => [
          ...listOf(n, (j) => row[j % distinct]),
        ]);
      const a = complexA ? { re: plane(), im: plane() } : plane();
      const b = complexB ? { re: listOf(m, random), im: listOf(m, random) } : listOf(m, random);
      const { solution, rank, residual } = lstsq(a, b, { cutoff: 1e-12 });
      const expected = times(toRows(pinv(a, { cutoff: 1e-12 })), b);
      const image = times(a, solution);
      expect(rank).toBe(Math.min(m, n, distinct));
      for (const part of ['re', 'im']) expectClose(planes(solution)[part], expected[part], 1e-10);
      const misses = ['re', 'im'].flatMap((part) => image[part].map((y, i) => y - planes(b)[part][i]));
      expectClose([residual], [Math.hypot(...misses)], 1e-11);
    };
    fc.assert(fc.property(size, size, size, fc.boolean(), fc.boolean(), fc.nat(), agrees), { seed: 19, numRuns: 80 });
  });

  it('fits several vectors of any size to a long table', () => {
    // The pattern 1, −1, −1, 1 is orthogonal to both columns.
    const m = 60_000;
    const a = dense(
      listOf(2 * m, (k) => 1e150 * (k % 2 ? (k >> 1) / m : 1)),
      { rows: m, cols: 2 },
    );
    const b = (scale) => listOf(m, (i) => scale * (3 + (2 * i) / m + [1, -1, -1, 1][i % 4]));
    const { solution, residual } = lstsq(a, [b(1e300), b(1e-150)]);
    expectClose(solution[0], [3e150, 2e150], 1e138);
    expectClose(solution[1], [3e-300, 2e-300], 1e-312);
    expectClose([residual[0] / 1e300, residual[1] / 1e-150], [Math.sqrt(m), Math.sqrt(m)], 1e-10);
  });

  it('takes empty, zero and structured matrices, and a cutoff', () => {
    const plain = ({ solution, rank, residual }) => [[...solution], rank, residual];
    expect(plain(lstsq([], []))).toEqual([[], 0, 0]);
    expect(plain(lstsq([[], []], [3, 4]))).toEqual([[], 0, 5]);
    expect(plain(lstsq(dense([], { rows: 0, cols: 2 }), []))).toEqual([[0, 0], 0, 0]);
    expect(plain(lstsq([[0], [0]], [3, 4]))).toEqual([[0], 0, 5]);
    expect(plain(lstsq(tridiagonal([2, 1e-9], [0]), [4, 1], { cutoff: 1e-6 }))).toEqual([[2, 0], 1, 1]);
  });

  it('refuses bad input', () => {
    expectError(() => lstsq([[1], [2]], [1]), 'BAD_INPUT', /b must have length 2 .*row of a/);
    expectError(() => lstsq([[1]], [[1], [1, 2]]), 'BAD_INPUT', /b\[1\]/);
    expectError(() => lstsq([[1]], [1], { cutoff: -1 }), 'BAD_INPUT', /cutoff/);
    expectError(() => lstsq([[1e-300]], [1e300]), 'BAD_INPUT', /largest double/);
  });
});
