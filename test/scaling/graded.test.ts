// Large entries do not drown the small values that the data determine.
import { countBelow, diagonalPlusRankOne, eigvals, eigvalsh, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../support/expect.js';
import {
  expectGeneral,
  expectSymmetric,
  generalSelectionOf,
  grids,
  runs,
  selectionOf,
  selections,
  storages,
} from './judge.js';
import {
  STORAGE,
  diagonal,
  hydrogen,
  listOf,
  mapEntries,
  masses,
  matrix,
  membrane,
  sum,
  toRows,
  without,
} from './models.js';

const seed = fc.nat();
const penalties = fc.constantFrom(1e13, 1e16, 1e20, 1e30);
const massKinds = fc.constantFrom('none', 'none', 'lumped', 'consistent', 'massless');
const heldIn = (n) => [...new Set([0, 1, n >> 1, n - 1].slice(n < 10 ? 2 : 0))];

/** A spring on each held node; `coupled` joins the first two as a boundary's mass matrix does. */
function springs(n, held, penalty, coupled) {
  const { entries } = diagonal(listOf(n, (i) => (held.includes(i) ? penalty * (1 + i / n) : 0)));
  return matrix(n, coupled && held[1] === 1 ? [...entries, [0, 1, penalty / 4], [1, 0, penalty / 4]] : entries);
}

test('a penalty gives the low values of the problem without the held nodes', () => {
  const cases = fc.record({
    grid: grids,
    seed,
    mass: massKinds,
    penalty: penalties,
    coupled: fc.boolean(),
    storage: storages,
    kind: selections,
    method: fc.constantFrom('auto', 'auto', 'lanczos', 'bisection'),
  });
  const check = ({ grid, seed, mass, penalty, coupled, storage, kind, method }) => {
    const [free, b] = [membrane(...grid, seed), masses(...grid, seed, mass)];
    const held = heldIn(free.n);
    const a = sum(free, springs(free.n, held, penalty, coupled));
    const low = Array.from(eigvalsh(toRows(without(free, held)), { b: b && toRows(without(b, held)) }));
    // The high values are those of a backward stable solve.
    const high = Array.from(eigvalsh(toRows(a), { b: b && toRows(b), method: 'ql' })).slice(low.length);
    const [options, expected] = selectionOf(kind, ['all', 'highest'].includes(kind) ? [...low, ...high] : low);
    const named = expected.length > 9 || kind === 'highest' ? 'auto' : method;
    expectSymmetric({ a, b }, storage, { ...options, method: named }, expected, (x) => 1e-9 * x);
    expect(countBelow(STORAGE[storage](a), (low[1] + low[2]) / 2, { b: b && STORAGE[storage](b) })).toBe(2);
  };
  fc.assert(fc.property(cases, check), runs(0.6));
});

test('a graded definite matrix has the values that Jacobi finds', () => {
  const cases = fc.record({
    grid: grids.filter(([nx, ny]) => nx * ny < 200),
    seed,
    decades: fc.constantFrom(5, 12, 40),
    shuffled: fc.boolean(),
    sign: fc.constantFrom(1, 1, -1),
    storage: storages,
    kind: selections,
  });
  const check = ({ grid, seed, decades, shuffled, sign, storage, kind }) => {
    const n = grid[0] * grid[1];
    const d = listOf(n, (i) => 10 ** ((decades / 2) * (((shuffled ? 37 * i : i) % n) / n)));
    const a = mapEntries(
      sum(membrane(...grid, seed), diagonal(listOf(n, () => 0.1))),
      (i, j, x) => sign * x * (d[i] * d[j]),
    );
    const [options, expected] = selectionOf(kind, Array.from(eigvalsh(toRows(a), { method: 'jacobi' })));
    expectSymmetric({ a }, storage, options, expected, (x) => 1e-8 * Math.abs(x));
  };
  fc.assert(fc.property(cases, check), runs(0.4));
});

test('so does a penalty in a general problem', () => {
  const cases = fc.record({
    grid: grids.filter(([nx, ny]) => nx * ny < 200),
    seed,
    mass: massKinds,
    penalty: penalties,
    storage: storages,
    kind: fc.constantFrom('all', 'rightmost', 'nearest'),
    method: fc.constantFrom('auto', 'arnoldi'),
  });
  const check = ({ grid, seed, mass, penalty, storage, kind, method }) => {
    // A rotation of the first two unknowns keeps the matrix from being symmetric in any units.
    const stable = mapEntries(membrane(...grid, seed, { drift: 1 / grid[0] }), (_i, _j, x) => -x);
    const [free, b] = [
      sum(
        stable,
        matrix(stable.n, [
          [4, 5, 2],
          [5, 4, -2],
        ]),
      ),
      masses(...grid, seed, mass),
    ];
    const held = heldIn(free.n);
    const a = sum(free, springs(free.n, held, -penalty, false));
    const low = eigvals(toRows(without(free, held)), { b: b && toRows(without(b, held)) });
    const [options, expected] = generalSelectionOf(kind, low);
    if (kind !== 'all') return expectGeneral({ a, b }, storage, { ...options, method }, expected, (x) => 1e-8 * x);
    const { re, im } = eigvals(STORAGE[storage](a), { b: b && STORAGE[storage](b) });
    for (const [x, y] of expected)
      expect(Math.min(...re.map((_, k) => Math.hypot(re[k] - x, im[k] - y)))).toBeLessThan(1e-8 * Math.hypot(x, y));
    expect(re.filter((x) => x < -penalty / 10).length).toBe(
      held.filter((i) => mass !== 'massless' || i % 3 !== 1).length,
    );
  };
  fc.assert(fc.property(cases, check), runs(0.4));
});

test.each([
  ['three', [1, -0.5]],
  ['five', [1.25, -2 / 3, 1 / 24]],
])('hydrogen on a logarithmic grid keeps its ground state, with %s points', (_, stencil) => {
  const levels = eigvalsh(STORAGE.banded(hydrogen(700, -12, stencil, true)), { lowest: 3 });
  expectClose(levels, [-1 / 2, -1 / 8, -1 / 18], 3e-4);
  for (const storage of ['banded', 'sparse']) {
    expectClose(eigvalsh(STORAGE[storage](hydrogen(700, -12, stencil, true))).subarray(0, 3), levels, 1e-9);
    expectClose(
      eigvals(STORAGE[storage](hydrogen(700, -12, stencil, false)), { nearest: 3, to: -0.6 }).re,
      levels,
      1e-9,
    );
  }
});

test('a mass of 1e-300 leaves the low values as they are', () => {
  const [a, b] = [
    matrix(3, [
      [0, 0, 2],
      [1, 1, 2],
      [0, 1, -1],
      [1, 0, -1],
      [2, 2, 1],
    ]),
    diagonal([1, 1, 1e-300]),
  ];
  for (const store of Object.values(STORAGE))
    expectClose(
      eigvalsh(store(a), { b: store(b) }).map((x, k) => x / [1, 3, 1e300][k]),
      [1, 1, 1],
      1e-14,
    );
});

test.each([60, 300])('a quasiseparable matrix of order %i keeps its low values under a penalty', (n) => {
  const [d, u] = [listOf(n, (i) => 1 + i / n), listOf(n, (i) => Math.cos(i))];
  const low = eigvalsh(diagonalPlusRankOne(d.slice(1), u.slice(1)), { lowest: 5 });
  expectClose(eigvalsh(diagonalPlusRankOne([1e30, ...d.slice(1)], u), { lowest: 5 }), low, 1e-10);
});

test('a named method that cannot resolve an interval says so', () => {
  const a = toRows(sum(membrane(6, 5, 1), springs(30, [7, 16], 1e30, false)));
  const inside = eigvalsh(a, { between: [0.5, 2] });
  expect(new Set(inside).size).toBe(countBelow(a, 2) - countBelow(a, 0.5));
  expectError(
    () =>
      eigvalsh(STORAGE.banded(sum(membrane(30, 2, 1), springs(60, [17, 40], 1e30, false))), {
        between: [0.5, 2],
        method: 'divide-and-conquer',
      }),
    'NO_CONVERGENCE',
    /leave method out/,
  );
});

test('a zero diagonal beside couplings of very different sizes', () => {
  const values = eigvalsh(tridiagonal(Array(8).fill(0), [0.6, 0.2, 0.5, 1e-170, 3e-155, 1e-180, 2e-171]));
  expectClose([values[4] / 2e-171, values[5] / 3e-155], [1, 1], 1e-8);
});
