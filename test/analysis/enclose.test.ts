import { eigvalsh, enclose, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encloseTridiagonal } from '../../src/analysis/bounds/enclose.js';
import { EPS, expectError } from '../support/expect.js';
import { listOf } from '../support/lists.js';
import { seededRandom } from '../support/reference.js';
import { exactCountBelow, exactly } from './matrices.js';

function expectProven(diag, offDiag, { low, high, positions }, widest = 7) {
  const [re, im] = [offDiag.re ?? offDiag, offDiag.im ?? []];
  const squares = Array.from(re, (e, i) => exactly(e) ** 2n + exactly(im[i] ?? 0) ** 2n);
  const size = (i) => Math.hypot(re[i] ?? 0, im[i] ?? 0);
  const norm = Math.max(...diag.map((d, i) => Math.abs(d) + size(i - 1) + size(i)));
  positions.forEach((k, i) => {
    expect(exactCountBelow(diag, squares, low[i])).toBeLessThanOrEqual(k);
    expect(
      exactCountBelow(
        diag.map((d) => -d),
        squares,
        -high[i],
      ),
    ).toBeLessThan(diag.length - k);
    expect(high[i] - low[i]).toBeLessThanOrEqual(widest * EPS * norm + 4 * Number.MIN_VALUE);
  });
}

describe('enclose', () => {
  test('exact counts confirm every interval, at any scale and grading', () => {
    const scales = fc.constantFrom(1, 1e300, 1e-300, 1e-320);
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 9 }),
        scales,
        fc.constantFrom('plain', 'graded', 'integer', 'complex'),
        (seed, n, scale, kind) => {
          const random = seededRandom(seed);
          const draw = () =>
            scale *
            (kind === 'integer'
              ? Math.round(2 * random())
              : random() * (kind === 'graded' ? 10 ** (-100 * (1 + random())) : 1));
          const diag = listOf(n, draw);
          const offDiag =
            kind === 'complex' ? { re: listOf(n - 1, draw), im: listOf(n - 1, draw) } : listOf(n - 1, draw);
          const result = enclose(tridiagonal(diag, offDiag));
          expect(result.low.length).toBe(n);
          expectProven(diag, offDiag, result, kind === 'complex' ? 12 : 8);
        },
      ),
    );
  });

  test("selections on Wilkinson's matrix", () => {
    const [diag, offDiag] = [listOf(21, (i) => Math.abs(i - 10) - 5), listOf(20, () => 1)];
    for (const [options, positions] of [
      [{ lowest: 2 }, [0, 1]],
      [{ highest: 2 }, [19, 20]],
      [{ slice: [4, 6] }, [4, 5]],
      [{ between: [5, Infinity] }, [19, 20]],
      [{ largest: 3 }, [0, 19, 20]],
      [{ nearest: 1, to: -4.7 }, [1]],
      [{ lowest: 0 }, []],
    ]) {
      const result = enclose(tridiagonal(diag, offDiag), options);
      expect([...result.positions]).toEqual(positions);
      expectProven(diag, offDiag, result);
    }
  });

  test('the proof does not rest on the estimates', () => {
    const t = { diag: Float64Array.of(2, 2, 2), offDiag: Float64Array.of(-1, -1) };
    expectProven(
      t.diag,
      t.offDiag,
      encloseTridiagonal(t.diag, { re: t.offDiag }, Int32Array.of(0, 1, 2), Float64Array.of(3, 2.1, -1)),
    );
  });

  test('the margin holds at the very points where rounded counts change', () => {
    const random = seededRandom(1);
    const positions = Int32Array.from({ length: 6 }, (_, k) => k);
    for (let trial = 0; trial < 40; trial++) {
      const [diag, offDiag] = [listOf(6, () => (trial % 2) * random()), listOf(5, random)];
      const steps = eigvalsh(tridiagonal(diag, offDiag), { method: 'bisection', tolerance: 0 });
      expectProven(diag, offDiag, encloseTridiagonal(diag, { re: offDiag }, positions, steps), 8);
    }
  });

  test('empty, zero and unsuitable matrices', () => {
    expect(enclose([]).low.length).toBe(0);
    expect([...enclose([[0]]).high]).toEqual([0]);
    expectError(
      () =>
        enclose([
          [1, 1, 1],
          [1, 1, 1],
          [1, 1, 1],
        ]),
      'BAD_INPUT',
      /tridiagonal matrix, but a is of bandwidth 2/,
    );
    expectError(
      () =>
        enclose([
          [1, 2],
          [3, 4],
        ]),
      'NOT_SYMMETRIC',
    );
    expectError(() => enclose([[1]], { b: [[1]] }), 'BAD_INPUT', /no option 'b'/);
  });
});
