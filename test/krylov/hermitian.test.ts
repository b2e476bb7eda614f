import { explain, countBelow, eigh, eigvalsh, operator, toRows } from 'eigensolve';
import fc from 'fast-check';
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
  fromEntries,
  grid,
  laplacian,
  pick,
  range,
  rescaled,
  share,
} from './support.js';

const star = (n) => ({
  a: laplacian(
    n,
    range(n - 1).map((i) => [0, i + 1]),
  ),
  values: ascending([0, n, ...Array(n - 2).fill(1)]),
});
const shifted = ({ a, values }, by) => ({
  a: { ...a, value: a.value.map((x) => (x > 0 ? x + by : x)) },
  values: values.map((x) => x + by),
});

const PROBLEMS = {
  'a cycle': cycles([80]),
  'a square grid': grid(9, 2),
  'a cubic grid': grid(5, 3),
  'a bipartite graph': shifted(grid(8, 2), -4),
  'six components': cycles([12, 12, 12, 24, 17, 9]),
  'a complex cycle': cycles([42, 42], 0.03),
  'a star': star(90),
  'the identity': { a: diagonal(Array(100).fill(1)), values: Array(100).fill(1) },
  'the zero matrix': { a: diagonal(Array(60).fill(0)), values: Array(60).fill(0) },
};
const ENDS = [{ lowest: 1 }, { lowest: 8 }, { highest: 7 }, { largest: 5 }, { slice: [3, 6] }];
const INSIDE = [
  { nearest: 7, to: 0 },
  { nearest: 3, to: 2 },
  { nearest: 4, to: 1.23 },
  { nearest: 2, to: -1e9 },
  { between: [1.5, 2] },
  { between: [2, 2.5] },
  { slice: [45, 50] },
];

const solve = (problem, options, a = problem.a, limit?) => {
  const result = eigh(a, { ...options, b: options.b ?? problem.b });
  expect(result.residuals).toBeDefined();
  expectPairs(problem, options, result, limit);
  return result;
};

describe.each(Object.entries(PROBLEMS))('%s', (name, problem) => {
  const turn = Object.keys(PROBLEMS).indexOf(name);
  test.each(share([...ENDS, ...INSIDE], turn))(
    'lanczos, %j',
    (selection) => void solve(problem, { ...selection, method: 'lanczos' }),
  );
  test.each(share(ENDS, turn))(
    'lanczos by products alone, %j',
    (selection) => void solve(problem, { ...selection, method: 'lanczos' }, asOperator(problem.a)),
  );
  test.each(share([ENDS[1], ENDS[3], INSIDE[0], INSIDE[5]], turn))(
    'subspace, %j',
    (selection) => void solve(problem, { ...selection, method: 'subspace' }),
  );
  test('subspace by products alone', () =>
    void solve(problem, { highest: 4, method: 'subspace' }, asOperator(problem.a)));
  test.each(share([{ lowest: 3 }, { largest: 2 }, INSIDE[1], INSIDE[2]], turn))(
    'power, %j',
    (selection) => void solve(problem, { ...selection, method: 'power' }),
  );
});

test('the power method by products alone', () => {
  const values = [-9, ...range(50).map((i) => i / 10), 7, 7, 9];
  for (const selection of [{ largest: 1 }, { largest: 4 }, { lowest: 1 }, { highest: 3 }]) {
    solve({ a: diagonal(values), values }, { ...selection, method: 'power' }, asOperator(diagonal(values)));
  }
});

test('every count from 0 to n', () => {
  for (const problem of [
    cycles([]),
    { a: diagonal([3]), values: [3] },
    cycles([2]),
    cycles([3, 4]),
    cycles([5], 0.2),
  ]) {
    for (const method of ['lanczos', 'subspace', 'power']) {
      solve(problem, { method });
      for (const k of range(problem.a.rows + 1)) {
        for (const selection of [{ lowest: k }, { largest: k }, { nearest: k, to: 1 }])
          solve(problem, { ...selection, method });
      }
    }
  }
  for (const selection of [{}, { highest: 50 }, { nearest: 63, to: 4 }])
    solve(grid(8, 2), { ...selection, method: 'lanczos' });
});

test('random matrices and selections agree with the dense solver', () => {
  const options = fc.record({
    n: fc.integer({ min: 2, max: 70 }),
    seed: fc.nat(),
    complex: fc.boolean(),
    pencil: fc.boolean(),
    kind: fc.nat(5),
    method: fc.constantFrom('lanczos', 'subspace'),
  });
  fc.assert(
    fc.property(options, ({ n, seed, complex, pencil, kind, method }) => {
      const random = seededRandom(seed);
      const below = (limit) => Math.floor(((random() + 1) / 2) * limit);
      const hermitian = (count, size, shift) => {
        const entries = range(count).map(() => [below(n), below(n), size * random(), complex ? size * random() : 0]);
        return fromEntries(n, n, [
          ...entries,
          ...entries.map(([i, j, re, im]) => [j, i, re, -im]),
          ...range(n).map((i) => [i, i, shift]),
        ]);
      };
      const [a, b] = [hermitian(below(3 * n), 1, 0), pencil ? hermitian(n, 0.1, 1) : undefined];
      const [k, to, start] = [below(Math.min(n, 12)) + 1, random(), below(n)];
      const selection = [
        { lowest: k },
        { highest: k },
        { largest: k },
        { nearest: k, to },
        { between: [to, to + 0.5] },
        { slice: [start, Math.min(n, start + k)] },
      ][kind];
      solve({ a, b, values: eigvalsh(toRows(a), { b: b && toRows(b) }) }, { ...selection, method });
    }),
    { numRuns: Number(process.env.RUNS ?? 15) },
  );
});

test.each([1e-300, 1e300])('entries near %d', (factor) => {
  const { a, values } = grid(9, 2);
  for (const matrix of [rescaled(a, factor), asOperator(rescaled(a, factor))]) {
    for (const selection of [{ lowest: 4 }, { nearest: 4, to: 3 }]) {
      const found = eigvalsh(matrix, { ...selection, to: selection.to && selection.to * factor, method: 'lanczos' });
      expectClose(
        found.map((x) => x / factor),
        pick(values, selection),
        100 * EPS,
      );
    }
  }
});

describe("'auto'", () => {
  const problem = grid(22, 2);

  test('iterates for a few values and not for many', () => {
    for (const selection of [...ENDS, { nearest: 23, to: 4 }, ...INSIDE.slice(2)]) solve(problem, selection);
    const small = grid(15, 2);
    expect(explain('eigh', grid(60, 2).a, { lowest: 5 }).method).toBe('lanczos');
    for (const many of [{ lowest: 100 }, { between: [1, 7] }]) {
      expect(explain('eigh', small.a, many).method).not.toBe('lanczos');
      solve(small, many);
    }
    expectClose(eigvalsh(small.a), small.values, 1e-13);
  });

  test('factors a hard problem, wherever its end lies', () => {
    for (const hard of [problem, shifted(problem, 1000), shifted(problem, -3)]) {
      // An operator cannot be factored, nor its values counted.
      const plain = solve(hard, { lowest: 6, method: 'lanczos' }, asOperator(hard.a));
      expect(solve(hard, { lowest: 6, method: 'lanczos' }).products).toBeLessThan(plain.products / 1.5);
    }
  });

  test('moves the shift past a value that lies far out', () => {
    const values = [-100, ...range(400).map((i) => 1 + (i * i) / 1e5), 300];
    expect(solve({ a: diagonal(values), values }, { lowest: 5, method: 'lanczos' }).products).toBeLessThan(500);
  });

  test('counts by inertia, strictly below', () => {
    const shifts = [-Infinity, 0, 1.7, 4, 4 + 1e-9, 1e308, Infinity];
    expect([...countBelow(problem.a, shifts)]).toEqual(
      shifts.map((x) => pick(problem.values, { between: [-Infinity, x] }).length),
    );
  });

  test('a looser tolerance and a guess both save products', () => {
    const a = asOperator(problem.a);
    const cold = solve(problem, { highest: 3 }, a);
    expect(solve(problem, { highest: 3, tolerance: 1e-6 }, a, 1e-6).products).toBeLessThan(cold.products);
    expect(solve(problem, { highest: 3, guess: cold }, a).products).toBeLessThan(cold.products);
    expect(solve(problem, { highest: 3 }, a)).toEqual(cold);
  });

  test('a guess that holds the wrong pairs does no harm', () => {
    const { a, values } = grid(9, 2);
    const guess = eigh(a, { slice: [3, 6] });
    for (const method of ['lanczos', 'subspace', 'power'])
      solve({ a, values }, { lowest: 3, guess, method }, asOperator(a));
  });
});

describe('pencils', () => {
  // Linear elements on a ring: stiffness (−1, 2, −1) and mass (1, 4, 1) share their vectors.
  const { a, values: stiffnesses } = cycles([90]);
  const b = { ...a, value: a.value.map((x) => (x > 0 ? 4 : 1)) };
  const ring = { a, b, values: stiffnesses.map((x) => x / (6 - x)) };
  const selections = [...ENDS, { nearest: 5, to: 0 }, { nearest: 4, to: 0.7 }, { between: [0.1, 0.3] }];

  test.each(selections)('definite, %j', (selection) => {
    for (const method of ['lanczos', 'subspace']) solve(ring, { ...selection, method });
  });

  test('operators for both, with conjugate gradients for b', () => {
    withCrossovers(krylovCrossovers, { sampledOrder: 0 }, () =>
      solve(ring, { highest: 3, b: asOperator(b) }, asOperator(a)),
    );
  });

  // Every other node is massless, which leaves a ring half as long of springs half as stiff.
  const lumped = { a, b: diagonal(range(90).map((i) => i % 2)), values: cycles([45]).values.map((x) => x / 2) };
  test.each([...selections, {}])(
    'semidefinite, %j',
    (selection) => void solve(lumped, { ...selection, method: 'lanczos' }),
  );
});

describe('a singular b whose null space is not that of empty rows', () => {
  const { a: b, values: masses } = cycles([100]);
  const problem = { a: diagonal(Array(100).fill(1)), b, values: ascending(masses.slice(1).map((x) => 1 / x)) };
  test.each([{ lowest: 5 }, { highest: 5 }, { nearest: 4, to: 3 }])(
    '%j',
    (selection) => void solve(problem, { ...selection, method: 'lanczos' }, problem.a, 1e-12),
  );
});

test('a constraint with a massless multiplier', () => {
  // The last row pins the first unknown, which takes away its value.
  const a = fromEntries(61, 61, [...range(60).map((i) => [i, i, i]), [0, 60, 1], [60, 0, 1]]);
  const problem = { a, b: diagonal(range(61).map((i) => +(i < 60))), values: range(60).slice(1) };
  for (const selection of [{ lowest: 3 }, { highest: 3 }, { between: [5, 9] }, {}])
    solve(problem, { ...selection, method: 'lanczos' });
});

describe("an operator's solve", () => {
  const values = range(3000).map((i) => Math.floor(i / 2) ** 2);
  const a = diagonal(values);
  const solver = operator(3000, (x, y) => values.forEach((d, i) => (y[i] = d * x[i])), {
    solve: (shift, x, y) => values.forEach((d, i) => (y[i] = x[i] / (d - shift))),
  });

  test.each([
    { nearest: 5, to: 1000 },
    { nearest: 3, to: 49 },
    { lowest: 4 },
    { between: [4, 100] },
    { between: [-Infinity, 10] },
  ])('%j', (selection) => {
    expect(solve({ a, values }, selection, solver).products).toBeLessThan(1200);
  });
});
