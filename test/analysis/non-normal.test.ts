import { banded, numericalRange, operator, pseudospectrum, sparse, svdvals, toRows, tridiagonal } from 'eigensolve';
import { bendixson, eigvalsh, exponentialCovariance } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { expectClose, expectError } from '../support/expect.js';
import { listOf, rowsOf } from '../support/lists.js';

const entriesOf = (a) => {
  const rows = toRows(a);
  return rows.re ? rows : { re: rows, im: rowsOf(rows.length, () => 0) };
};

function expectLeastValues(a, re, im) {
  const [found, entries] = [toRows(pseudospectrum(a, { re, im })), entriesOf(a)];
  const less = (rows, z) => rowsOf(rows.length, (i, j) => rows[i][j] - (i === j ? z : 0));
  im.forEach((y, i) =>
    re.forEach((x, j) => {
      const values = svdvals({ re: less(entries.re, x), im: less(entries.im, y) });
      expect(Math.abs(found[i][j] - values.at(-1))).toBeLessThanOrEqual(1e-3 * values.at(-1) + 1e-14 * values[0]);
    }),
  );
}

const matrices = fc
  .tuple(fc.integer({ min: 1, max: 26 }), fc.boolean(), fc.nat(), fc.constantFrom(1, 1e-300, 1e300))
  .map(([n, complex, seed, scale]) => {
    const random = seededRandom(seed);
    const plane = () => rowsOf(n, () => scale * random());
    return { a: complex ? { re: plane(), im: plane() } : plane(), scale };
  });
const constant = (n, x) => new Float64Array(n).fill(x);
const grcar = (n) =>
  banded(
    constant(n, 1),
    [constant(n - 1, -1)],
    [1, 2, 3].map((k) => constant(n - k, 1)),
  );
const jordan = (n) => tridiagonal(constant(n, 0), constant(n - 1, 0), constant(n - 1, 1));

describe('pseudospectrum', () => {
  it('agrees with the SVD at any scale', () => {
    const grid = (scale) =>
      [
        [-2, 0, 0.7, 9],
        [-1, 0, 1],
      ].map((list) => list.map((x) => x * scale));
    fc.assert(
      fc.property(matrices, ({ a, scale }) => expectLeastValues(a, ...grid(scale))),
      { seed: 19, numRuns: 25 },
    );
  });

  it('takes every kind of matrix', () => {
    const swap = operator(2, (x, y) => void ([y[0], y[1]] = [3 * x[1], x[0]]));
    const hermitian = [exponentialCovariance([0, 1, 3]), tridiagonal(constant(60, 2), constant(59, 1))];
    for (const a of [
      grcar(40),
      jordan(30),
      swap,
      ...hermitian,
      [
        [0, 0],
        [0, 0],
      ],
      [
        [1, 5],
        [0, 1],
      ],
    ]) {
      expectLeastValues(a, [1], [0, -0.5, 2]);
    }
  });

  it('keeps three digits over a whole grid', () => {
    const line = (half) => [...listOf(12, (k) => half * (k / 5.5 - 1))];
    expectLeastValues(grcar(24), line(3), line(3.5));
  });

  it('factors a large band or sparse matrix at each point', () => {
    const n = 2000;
    // A cyclic shift is normal, with the roots of unity as its values.
    const cycle = sparse(n, n, { row: listOf(n, (i) => i), col: listOf(n, (i) => (i + 1) % n), value: constant(n, 1) });
    for (const a of [cycle, jordan(n)]) expectClose(pseudospectrum(a, { re: [0], im: [2] }).data, [1], 1e-3);
    expect(pseudospectrum(jordan(n), { re: [0.5], im: [0] }).data[0]).toBeLessThan(1e-15);
  });

  it('takes far points and empty grids, and refuses bad ones', () => {
    expect(pseudospectrum(jordan(3), { re: [1e300], im: [0] }).data[0]).toBe(1e300);
    expect(pseudospectrum(jordan(3), { re: [], im: [1] })).toMatchObject({ rows: 1, cols: 0 });
    expectError(() => pseudospectrum([[1]], { re: [0] }), 'BAD_INPUT', /im/);
    expectError(() => pseudospectrum([[1]], { re: [NaN], im: [0] }), 'BAD_INPUT', /re\[0\]/);
    expectError(() => pseudospectrum([], { re: [0], im: [0] }), 'BAD_INPUT', /0×0/);
  });
});

describe('numericalRange', () => {
  it('of a Jordan block is a disc of radius cos(π/(n + 1))', () => {
    for (const n of [2, 5, 500]) {
      const { re, im } = numericalRange(jordan(n), { points: 7 });
      const along = (f) => listOf(7, (k) => Math.cos(Math.PI / (n + 1)) * f((2 * Math.PI * k) / 7));
      expectClose(re, along(Math.cos), 1e-12);
      expectClose(im, along(Math.sin), 1e-12);
    }
  });

  it("touches each side of Bendixson's rectangle", () => {
    const touches = ({ a, scale }) => {
      const [{ re, im }, box] = [numericalRange(a, { points: 4 }), bendixson(a)];
      expectClose([re[2], re[0], im[3], im[1]], [...box.re, ...box.im], 1e-12 * scale);
    };
    fc.assert(fc.property(matrices, touches), { seed: 19, numRuns: 25 });
  });

  it('of a Hermitian matrix is a segment', () => {
    const a = exponentialCovariance([0, 1, 3]);
    const [low, , high] = eigvalsh(a);
    expectClose(numericalRange(a, { points: 2 }).re, [high, low], 1e-14);
    expect([...numericalRange([[0]], { points: 2 }).re]).toEqual([0, 0]);
    expectError(() => numericalRange(a, { points: 0 }), 'BAD_INPUT', /points/);
    expectError(() => numericalRange([]), 'BAD_INPUT', /0×0/);
  });
});
