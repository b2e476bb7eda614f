// Lanczos' method on a polynomial in A, or on AᴴA, and the search for copies that keeps no basis.
import { eig, eigh, svd } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { krylovCrossovers } from '../../src/solvers/krylov/crossovers.js';
import { EPS, expectClose, withCrossovers } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import {
  asOperator,
  ascending,
  cycles,
  diagonal,
  expectPairs,
  expectTriplets,
  fromEntries,
  grid,
  range,
  rescaled,
} from './support.js';

const withValues = (values) => ({ a: diagonal(values), values: ascending(values) });
const unfactored = (changes, work) => withCrossovers(krylovCrossovers, { probeProducts: Infinity, ...changes }, work);

describe('a polynomial filter', () => {
  const cube = grid(12, 3);
  test.each([
    ['threefold values', cube, { lowest: 7 }],
    ['the upper end', cube, { highest: 5 }],
    ['complex pairs of copies', cycles([150, 150], 0.01), { lowest: 6 }],
    ['a value far out', withValues([-1e3, ...range(900).map((i) => i / 900)]), { lowest: 4 }],
    ['a far value at the other end', withValues([40, ...range(900).map((i) => Math.sqrt(i / 900))]), { lowest: 4 }],
    ['tiny units', { a: rescaled(cube.a, 1e-290), values: cube.values.map((x) => x * 1e-290) }, { lowest: 4 }],
  ])('finds the values of plain Lanczos for %s', (_, problem, selection) => {
    for (const filterGain of [1, krylovCrossovers.filterGain, Infinity]) {
      const result = unfactored({ filterGain }, () => eigh(problem.a, { ...selection, method: 'lanczos' }));
      expectPairs(problem, selection, result);
    }
  });

  test('takes fewer restarts', () => {
    const solve = (filterGain) =>
      unfactored({ filterGain }, () => eigh(grid(40, 2).a, { lowest: 1, method: 'lanczos', maxIterations: 5 }));
    expect(() => solve(Infinity)).toThrow(/within 5 iterations/);
    expectClose(solve(krylovCrossovers.filterGain).values, [grid(40, 2).values[0]], 100 * EPS);
  });
});

test.each([0, 1, 2, 3])('a copy of value %i is found without a count, however near the next one lies', (copied) => {
  for (const gap of [0.3, 1e-3, 1e-7]) {
    const top = range(5).map((i) => 1 + (4 - i) * gap);
    const problem = withValues([...top, top[copied], ...range(300).map((i) => i / 330)]);
    expectPairs(problem, { highest: 5 }, eigh(asOperator(problem.a), { highest: 5 }));
  }
});

test.each([1, 1e-2, 1e-5, 1e-11])('singular values down to %d of the first keep their residuals', (least) => {
  const values = range(200).map((i) => (i < 3 ? 1 - i / 10 : least * 0.7 * 0.97 ** i));
  // Each column has two entries, in rows of its own.
  const entries = values.flatMap((x, j) => [
    [2 * j, j, 0.6 * x],
    [2 * j + 1, j, 0, 0.8 * x],
  ]);
  for (const a of [
    fromEntries(400, 200, entries),
    fromEntries(
      200,
      400,
      entries.map(([i, j, ...x]) => [j, i, ...x]),
    ),
  ])
    expectTriplets(a, values.slice(0, 8), svd(a, { largest: 8, method: 'lanczos' }));
});

test.each([
  ['mixes quickly', (i, n) => [(i * i + 1) % n, (3 * i + 2) % n, (i + 1) % n]],
  ['has period 2', (i, n) => [(i + 1) % n, (3 * i + 1) % n, (5 * i + 3) % n]],
])('the stationary vector of a chain that %s is positive', (_, targets) => {
  const n = 600;
  const entries = range(n).flatMap((i) => targets(i, n).map((j) => [j, i, 1 / 3]));
  const { values, vectors } = eig(fromEntries(n, n, entries), { largest: 1, method: 'arnoldi' });
  expectClose(values.re, [1], 1e-13);
  expect(Math.min(...vectors[0].re)).toBeGreaterThan(0);
});

test.each([true, false])(
  'the largest value of a bipartite graph is positive at any tolerance (undirected: %s)',
  (undirected) => {
    const n = 600;
    for (let seed = 1; seed <= 6; seed++) {
      const random = seededRandom(seed);
      const across = (i) => (i + 1 + 2 * Math.floor((random() + 1) * n)) % n;
      const edges = range(n).flatMap((i) => [(i + 1) % n, across(i), across(i)].map((j) => [i, j, 1.5 + random()]));
      const a = fromEntries(
        n,
        n,
        undirected
          ? edges.flatMap(([i, j]) => [
              [i, j, 1],
              [j, i, 1],
            ])
          : edges,
      );
      const [root] = eig(a, { largest: 1 }).values.re;
      expect(root).toBeGreaterThan(3);
      for (const tolerance of [1e-3, 1e-6])
        expectClose(eig(a, { largest: 1, tolerance }).values.re, [root], 10 * tolerance * root);
    }
  },
);
