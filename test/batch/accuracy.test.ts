import * as single from 'eigensolve';
import { eig, eigh, eigvals, eigvalsh, nearestRotation, svd, svdvals } from 'eigensolve/batch';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EPS, expectClose } from '../support/expect.js';
import { SYMMETRIC_TYPES, symmetricOfType } from '../support/matrix-types.js';
import { build, normOf, orthogonalityRatio, toMatrix } from '../support/reference.js';
import { arraysOf, expectFactors, hardMatrices, partOf, stackOf } from './support.js';

const seeds = fc.integer({ min: 1, max: 1e6 });
const few = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };

function checkSymmetric(items, data, rows) {
  const { values, vectors } = eigh(data, { rows });
  expect(eigvalsh(data, { rows })).toEqual(values);
  items.forEach((item, m) => {
    const [lambda, z] = [values, vectors].map((flat) => partOf(flat, m, items.length));
    expect(lambda).toEqual(lambda.slice().sort());
    expectFactors(item, lambda, z, z);
  });
}

function checkDense(n, seed) {
  const items = hardMatrices(n, n, true, seed);
  checkSymmetric(items, stackOf(items), n);
}

function checkTridiagonal(n, seed) {
  const items = hardMatrices(n, n, true, seed).map(({ a, scale }) => ({
    a: build(n, n, (i, j) => (Math.abs(i - j) < 2 ? a.re[i * n + j] : 0)),
    scale,
  }));
  const band = (k) =>
    stackOf(items.map(({ a, scale }) => ({ a: build(1, n - k, (_, i) => a.re[i * n + i + k]), scale })));
  checkSymmetric(items, { diag: band(0), offDiag: band(1) }, n);
}

function checkSingular(rows, cols, seed) {
  const items = hardMatrices(rows, cols, false, seed);
  const result = svd(stackOf(items), { rows, cols });
  const alone = svdvals(stackOf(items), { rows, cols });
  items.forEach((item, m) => {
    const [values, left, right] = arraysOf(result).map((flat) => partOf(flat, m, items.length));
    expect(values).toEqual(values.map(Math.abs).sort().reverse());
    expectClose(partOf(alone, m, items.length), values, 10 * EPS * values[0]);
    expectFactors(item, values, left, right);
  });
}

function checkGeneral(n, seed, items = hardMatrices(n, n, false, seed)) {
  const result = eig(stackOf(items), { rows: n });
  items.forEach(({ a, scale }, m) => {
    const [re, im, x, y] = arraysOf(result).map((flat) => partOf(flat, m, items.length));
    let worst = 0;
    for (let k = 0; k < n; k++) {
      const [u, v] = [partOf(x, k, n), partOf(y, k, n)];
      const [p, q] = [re[k] / scale, im[k] / scale];
      const product = (w, i) => w.reduce((sum, entry, j) => sum + a.re[i * n + j] * entry, 0);
      for (let i = 0; i < n; i++) {
        worst = Math.max(worst, Math.hypot(product(u, i) - p * u[i] + q * v[i], product(v, i) - p * v[i] - q * u[i]));
      }
      expect(Math.abs(Math.hypot(...u, ...v) - 1)).toBeLessThan(10 * EPS);
    }
    expect(worst).toBeLessThanOrEqual(20 * EPS * normOf(a));
  });
}

it('diagonalizes mixed symmetric stacks', () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 8 }), seeds, checkDense), few);
  for (const n of [13, 33]) checkDense(n, 1);
});

it("passes LAPACK's symmetric types", () => {
  for (const n of [3, 5, 16]) {
    const items = SYMMETRIC_TYPES.map((type) => ({ a: symmetricOfType(type, n).a, scale: 1 }));
    checkSymmetric(items, stackOf(items), n);
  }
});

it('diagonalizes mixed tridiagonal stacks', () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 8 }), seeds, checkTridiagonal), few);
  for (const n of [13, 32]) checkTridiagonal(n, 1);
});

it('diagonalizes tridiagonal matrices whose pivots vanish, each to the bits that it has alone', () => {
  const n = 21;
  const kinds = [
    [() => 0, () => 1],
    [() => 2, () => -1],
    [(i) => Math.abs(i - 10), () => 1],
    [(i) => Math.abs((i % 7) - 3), (i) => (i % 7 === 6 ? 1e-14 : -1)],
    [(i) => i % 2, (i) => i % 3],
    [() => 0, (i) => 1e-15 ** i],
    [() => 0, (i) => 1e-15 ** (n - 2 - i)],
    [() => 1, () => 1e-15],
    [(i) => n - i, () => 0],
    [Math.sin, Math.cos],
  ];
  const stackFor = (some) => ({
    diag: Float64Array.from(some.flatMap(([d]) => Array.from({ length: n }, (_, i) => d(i)))),
    offDiag: Float64Array.from(some.flatMap(([, e]) => Array.from({ length: n - 1 }, (_, i) => e(i)))),
  });
  const items = kinds.map(([d, e]) => ({
    a: build(n, n, (i, j) => (i === j ? d(i) : Math.abs(i - j) === 1 ? e(Math.min(i, j)) : 0)),
    scale: 1,
  }));
  checkSymmetric(items, stackFor(kinds), n);
  const whole = arraysOf(eigh(stackFor(kinds), { rows: n }));
  kinds.forEach((kind, m) =>
    expect(arraysOf(eigh(stackFor([kind]), { rows: n }))).toEqual(whole.map((flat) => partOf(flat, m, kinds.length))),
  );
});

it('decomposes mixed stacks of any shape', () => {
  const size = fc.integer({ min: 1, max: 6 });
  fc.assert(fc.property(size, size, seeds, checkSingular), few);
  checkSingular(16, 12, 1);
  checkSingular(33, 34, 1);
});

it('finds the eigenpairs of mixed general stacks', () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 6 }), seeds, checkGeneral), few);
  for (const n of [8, 9, 25]) checkGeneral(n, 1);
});

it('finds general eigenpairs that stall the shifts, repeat or are defective, with exact conjugates', () => {
  const kinds = [
    (i, j, n) => +((i + 1) % n === j),
    (i, j) => Math.sin(i - j),
    (i, j) => ((i ^ 1) === j ? 0.6 * (i - j) : i === j ? 0.8 : 0),
    (i, j) => (i <= j ? 1 : 1e-25),
    (i, j) => (j === 0 ? -1 : +(j === i + 1)),
    (i, j) => Math.sin(7 * i + j * j) * 2 ** (30 * (i - j)),
  ];
  for (const n of [2, 3, 4, 7, 8]) {
    const items = kinds.map((entry) => ({ a: build(n, n, (i, j) => entry(i, j, n)), scale: 1 }));
    checkGeneral(n, 0, items);
    const { values, vectors } = eig(stackOf(items), { rows: n });
    items.forEach((_, m) => {
      const im = partOf(values.im, m, items.length);
      expect(im.map((y) => 0 - y).sort()).toEqual(im.slice().sort());
      im.forEach((y, k) => y || expect(partOf(vectors.im, m * n + k, items.length * n)).toEqual(new Float64Array(n)));
    });
  }
});

it('orders and turns general eigenpairs as the single verbs do', () => {
  const { a } = hardMatrices(5, 5, false)[7];
  const { values, vectors } = single.eig(toMatrix(a));
  const expected = [values.re, values.im, ...['re', 'im'].map((part) => vectors.flatMap((x) => [...x[part]]))];
  arraysOf(eig(a.re, { rows: 5 })).forEach((flat, k) => expectClose(flat, expected[k], 100 * EPS));
  arraysOf(eigvals(a.re, { rows: 5 })).forEach((flat, k) => expectClose(flat, expected[k], 100 * EPS));
});

const determinant = (x) =>
  x.length === 4
    ? x[0] * x[3] - x[1] * x[2]
    : [0, 1, 2].reduce(
        (sum, j) =>
          sum + x[j] * (x[3 + ((j + 1) % 3)] * x[6 + ((j + 2) % 3)] - x[3 + ((j + 2) % 3)] * x[6 + ((j + 1) % 3)]),
        0,
      );

it('finds the rotation that maximises tr(RᵀA), for reflections and singular matrices too', () => {
  const property = fc.property(fc.constantFrom(2, 3), seeds, (n, seed) => {
    const items = hardMatrices(n, n, false, seed);
    const rotations = nearestRotation(stackOf(items), { rows: n });
    items.forEach(({ a }, m) => {
      const r = partOf(rotations, m, items.length);
      expect(orthogonalityRatio(build(n, n, (i, j) => r[i * n + j]))).toBeLessThan(10);
      expect(determinant(r)).toBeCloseTo(1, 13);
      const { values: sigma, left, right } = single.svd(toMatrix(a), { method: 'qr' });
      const [u, v] = [left, right].map((vectors) => determinant(vectors.flatMap((x) => [...x])));
      const best = sigma.reduce((sum, x) => sum + x) - (u * v < 0 ? 2 * sigma[n - 1] : 0);
      const reached = r.reduce((sum, x, k) => sum + x * a.re[k], 0);
      expect(Math.abs(reached - best)).toBeLessThanOrEqual(10 * n * EPS * sigma[0]);
    });
  });
  fc.assert(property, few);
});

it('gives a matrix the same bits alone as among any neighbours', () => {
  const property = fc.property(fc.integer({ min: 2, max: 6 }), seeds, (rows, seed) => {
    for (const verb of [eigh, svd, eig, ...(rows < 4 ? [nearestRotation] : [])]) {
      const items = hardMatrices(rows, rows, verb === eigh, seed);
      const whole = arraysOf(verb(stackOf(items), { rows }));
      const alone = items.map((item) => arraysOf(verb(stackOf([item]), { rows })));
      const differing = whole.filter((flat, k) =>
        alone.flatMap((parts) => [...parts[k]]).some((x, i) => !Object.is(x, flat[i])),
      );
      expect(differing).toEqual([]);
    }
  });
  fc.assert(property, few);
});
