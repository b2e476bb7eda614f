import { dense, eigh, eigvalsh, toRows, tridiagonal } from 'eigensolve';
import { createRequire } from 'node:module';
import { Matrix, MatrixTransposeView } from 'ml-matrix';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../support/expect.js';

// The bundle loads many times faster than the package's thousand modules.
const math = createRequire(import.meta.url)('mathjs/lib/browser/math.js');

const rows = [
  [4, 1, -2],
  [1, 3, 0.5],
  [-2, 0.5, 1],
];
const flat = rows.flat();
const spaced = Float64Array.from(
  { length: 49 },
  (_, k) => rows[(Math.floor(k / 7) - 1) / 2]?.[((k % 7) - 1) / 2] ?? NaN,
);

test.each(
  Object.entries({
    'Float32Array rows': rows.map((row) => Float32Array.from(row)),
    'a flat Float32Array': dense(Float32Array.from(flat), { rows: 3, cols: 3 }),
    'ml-matrix': new Matrix(rows),
    'an ml-matrix view': new MatrixTransposeView(new Matrix(rows)),
    mathjs: math.matrix(rows),
    'sparse mathjs': math.sparse(rows),
    ndarray: ndarray(Float32Array.from(flat), [3, 3]),
    'a strided ndarray': ndarray(spaced, [7, 7]).lo(1, 1).step(2, 2),
    'a reversed ndarray': ndarray([...flat].reverse(), [3, 3])
      .step(-1, -1)
      .transpose(1, 0),
  }),
)('%s', (_, matrix) => {
  expect(eigh(matrix)).toEqual(eigh(rows));
});

test('a Hermitian matrix by columns, and in mathjs', () => {
  const im = [
    [0, 1, 2],
    [-1, 0, 0],
    [-2, 0, 0],
  ];
  const expected = eigh({ re: rows, im });
  expect(eigh(dense({ re: flat, im: im.flat().map((x) => 0 - x) }, { rows: 3, cols: 3, order: 'column' }))).toEqual(
    expected,
  );
  expect(eigh(math.matrix(rows.map((row, i) => row.map((x, j) => math.complex(x, im[i][j])))))).toEqual(expected);
});

test('a matrix that is Hermitian but for rounding is averaged, and left as it was', () => {
  const n = 40;
  const table = (entry) => Array.from({ length: n }, (_, i) => new Float64Array(n).map((_, j) => entry(i, j)));
  const hermitian = (skew) => ({
    re: table((i, j) => ((i * j) % 7) + skew * Math.sign(i - j)),
    im: table((i, j) => ((i - j) % 5) + skew),
  });
  const flatten = (plane) => Float64Array.from(plane.flatMap((row) => [...row]));
  const asRows = hermitian(2 ** -40);
  const asFlat = dense({ re: flatten(asRows.re), im: flatten(asRows.im) }, { rows: n, cols: n });
  for (const a of [asRows, asFlat]) {
    const before = structuredClone(a);
    expect(eigvalsh(a)).toEqual(eigvalsh(hermitian(0)));
    expect(a).toEqual(before);
  }
});

test('tridiagonal rows give the very bits of the tridiagonal solver', () => {
  const t = tridiagonal(
    Array.from({ length: 40 }, (_, i) => Math.sin(i)),
    Array(39).fill(0.7),
  );
  expect(eigh(toRows(t))).toEqual(eigh(t));
  expect([
    ...eigvalsh([
      [1e300, 0],
      [0, 1e-300],
    ]),
  ]).toEqual([1e-300, 1e300]);
});

test("Jacobi's method finds the tiny values of a graded matrix, in any order of its rows", () => {
  // For D·H·D with so steep a D, the values are dₖ² times the pivots of H, which are 1 and then 1 − ρ².
  const n = 12;
  const expected = Array.from({ length: n }, (_, k) => (k ? 0.75 : 1) * 1e-20 ** k).reverse();
  for (const place of [(i) => i, (i) => n - 1 - i, (i) => (5 * i + 3) % n]) {
    const order = Array.from({ length: n }, (_, i) => place(i));
    const table = (phase) =>
      order.map((i) => order.map((j) => 0.5 ** Math.abs(i - j) * 1e-10 ** (i + j) * phase(i - j)));
    for (const a of [table(() => 1), { re: table(Math.cos), im: table(Math.sin) }]) {
      expectClose(
        eigvalsh(a, { method: 'jacobi' }).map((x, k) => x / expected[k]),
        Array(n).fill(1),
        1e-14,
      );
    }
  }
});

test("Jacobi's method reports its cap", () => {
  const error = expectError(() => eigh(rows, { method: 'jacobi', maxIterations: 1 }), 'NO_CONVERGENCE', /1 sweep;/);
  expect(error.partial.values.length).toBeLessThan(3);
});
