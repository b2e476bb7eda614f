// A verdict on stability, or on the largest value, can be trusted.
import { eig, eigvals, polyeig } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../support/expect.js';
import { expectGeneral, generalSelectionOf, runs } from './judge.js';
import { STORAGE, digraph, flow, flutter, laplacian, mapEntries, toRows, units } from './models.js';

test('rightmost finds the one growing mode of a damped structure', () => {
  const cases = fc.record({
    growth: fc.constantFrom(0.001, 0.004, 0.02, 0.3),
    frequency: fc.integer({ min: 1, max: 400 }),
    count: fc.constantFrom(1, 2, 4),
  });
  const check = ({ growth, frequency, count }) => {
    const { re, im } = eigvals(STORAGE.sparse(flutter(14, 13, growth, frequency / 100)), {
      rightmost: count,
      method: 'arnoldi',
    });
    expectClose([re[count - 1], im[count - 1]], [growth, frequency / 100], 1e-8);
  };
  fc.assert(fc.property(cases, check), runs(0.15));
});

test('also beside the many barely damped modes of a long chain', () => {
  const { re } = eigvals(STORAGE.sparse(flutter(400, 1, 0.001, 1.9)), { rightmost: 1, method: 'arnoldi' });
  expectClose(re, [0.001], 1e-8);
});

test('a directed graph without loops is balanced too', () => {
  const graph = digraph(260, 2, 2);
  const a = { ...graph, entries: graph.entries.filter(([i, j]) => i !== j) };
  const d = units(a.n, 1, 'mixed');
  const { re } = eigvals(STORAGE.sparse(mapEntries(a, (i, j, x) => (x * d[j]) / d[i])), { rightmost: 1 });
  expectClose(re, eigvals(toRows(a), { rightmost: 1, method: 'qr' }).re, 1e-10);
});

test('and the least damped mode of a stable one', () => {
  const [t] = laplacian(14, 13).values;
  const { re, im } = eigvals(STORAGE.sparse(flutter(14, 13, -0.01, 1.3)), { rightmost: 1, method: 'arnoldi' });
  expectClose([re[0], im[0]], [-0.025 * t, Math.sqrt(t - (0.025 * t) ** 2)], 1e-8);
});

test('largest and rightmost of a random graph are no runners-up', () => {
  const check = (seed, kind, count) => {
    const a = digraph(260, 4, seed);
    const { re, im } = eigvals(toRows(a));
    const merits = (values) =>
      Array.from(values.re, (x, k) => (kind === 'largest' ? Math.hypot(x, values.im[k]) : x)).sort((x, y) => y - x);
    expectClose(
      merits(eigvals(STORAGE.sparse(a), { [kind]: count, method: 'arnoldi' })),
      merits({ re, im }).slice(0, count),
      1e-9,
    );
  };
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom('largest', 'rightmost'), fc.integer({ min: 2, max: 5 }), check),
    runs(0.1),
  );
});

test('rightmost chooses among the finite values of a flow, in any storage and units', () => {
  const cases = fc.record({
    m: fc.integer({ min: 3, max: 7 }),
    wind: fc.constantFrom(0, 3, 10),
    seed: fc.nat(),
    scaled: fc.boolean(),
    storage: fc.constantFrom('rows', 'sparse'),
    method: fc.constantFrom('auto', 'arnoldi'),
  });
  const check = ({ m, wind, seed, scaled, storage, method }) => {
    const { a, b, finite } = flow(m, wind);
    const spectrum = eigvals(toRows(a), { b: toRows(b), nearest: finite, to: 0, method: 'qr' });
    const [options, expected] = generalSelectionOf('rightmost', spectrum);
    const d = units(a.n, seed, 'random');
    const [first, second] = [a, b].map((part) => mapEntries(part, (i, j, x) => (scaled ? d[i] * x * d[j] : x)));
    expectGeneral(
      { a: first, b: second },
      storage,
      { ...options, method: m > 4 ? method : 'auto' },
      expected,
      (x) => 1e-9 * x,
    );
  };
  fc.assert(fc.property(cases, check), runs(0.2));
});

test('and among those of a polynomial, and never makes up the count with infinite ones', () => {
  const [a, b] = [
    [
      [-1, 0],
      [0, 1],
    ],
    [
      [1, 0],
      [0, 0],
    ],
  ];
  expectClose(eigvals(a, { b, rightmost: 1 }).re, [-1], 0);
  expectError(() => eigvals(a, { b, rightmost: 2 }), 'BAD_INPUT', /only 1 are finite/);
  // (λ + 1)(λ + 2) and λ + 3.
  expectClose(
    polyeig(
      [
        [
          [2, 0],
          [0, 3],
        ],
        [
          [3, 0],
          [0, 1],
        ],
        b,
      ],
      { rightmost: 1 },
    ).values.re,
    [-1],
    1e-14,
  );
});

test('complete tells a theorem from restarts', () => {
  const chain = STORAGE.sparse(digraph(600, 5, 1, true));
  expect(eig(chain, { largest: 1, method: 'arnoldi' }).complete).toBe(true);
  expect(eig(chain, { largest: 3, method: 'arnoldi' }).complete).toBe(false);
});
