// What 'auto' chooses, and that `explain` tells the truth about it.
import * as library from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { STORAGE, digraph, listOf, masses, membrane, toRows } from '../scaling/models.js';

const { banded, dense, eig, eigh, eigvals, eigvalsh, explain, operator, sparse, svdvals, tridiagonal } = library;

const chain = (n) => tridiagonal(listOf(n, Math.cos), Array(n - 1).fill(1));
const kernel = (n) =>
  dense(
    listOf(n * n, (k) => Math.exp(-((((k % n) - Math.floor(k / n)) / n) ** 2) * 30)),
    { rows: n, cols: n },
  );
function ring(n) {
  const row = listOf(2 * n, (k) => k % n);
  return sparse(n, n, { row, col: row.map((i, k) => (i + (k < n ? 1 : n - 1)) % n), value: row.map(() => 1) });
}
const mesh = STORAGE.sparse(membrane(30, 30, 1));
const graph = STORAGE.sparse(digraph(500, 4, 1));

describe.each([
  [
    'eigvalsh',
    'a tiny matrix',
    () => [
      [2, 1, 1],
      [1, 3, 1],
      [1, 1, 4],
    ],
    {},
    'jacobi',
    'dense',
  ],
  ['eigh', 'a few values of a chain', () => chain(500), { lowest: 3 }, 'bisection', 'tridiagonal'],
  ['eigvalsh', 'a long chain', () => chain(3000), {}, 'divide-and-conquer', 'tridiagonal'],
  ['eigvalsh', 'a ring', () => ring(600), {}, 'divide-and-conquer', 'band'],
  ['eigh', 'a mesh', () => mesh, { lowest: 4 }, 'lanczos', 'sparse'],
  ['eigh', 'a dense kernel', () => kernel(600), { highest: 3 }, 'lanczos', 'dense'],
  ['eig', 'a small general matrix', () => toRows(digraph(30, 4, 1)), {}, 'qr', 'dense'],
  ['eig', 'a directed graph', () => graph, { largest: 2 }, 'arnoldi', 'sparse'],
  [
    'eigvals',
    'a sparse pencil',
    () => mesh,
    { b: STORAGE.sparse(masses(30, 30, 1, 'consistent')), nearest: 2, to: 0 },
    'arnoldi',
    'sparse',
  ],
  [
    'svdvals',
    'a bidiagonal matrix',
    () => banded(listOf(50, Math.cos), [], [Array(49).fill(1)]),
    {},
    'dqds',
    'bidiagonal',
  ],
  ['svd', 'a sparse matrix', () => graph, { largest: 2 }, 'lanczos', 'sparse'],
])('%s of %s', (verb, _, make, options, method, structure) => {
  test(`takes ${method}, and naming it gives the same values`, () => {
    const a = make();
    const explanation = explain(verb, a, options);
    expect(explanation).toMatchObject({ method, structure, reason: expect.stringMatching(/^[A-Z].*\.$/) });
    expect(explanation.bytes).toBeGreaterThan(0);
    const valuesOf = (result) => (result.vectors || result.right ? result.values : result);
    expect(valuesOf(library[verb](a, { ...options, method }))).toEqual(valuesOf(library[verb](a, options)));
  });
});

test('explain does not solve, and checks its arguments as the verb does', () => {
  const untouched = operator(1e6, () => expect.unreachable());
  expect(explain('eigh', untouched, { highest: 3 })).toMatchObject({ method: 'lanczos', structure: 'operator' });
  expect(() =>
    explain('eigh', [
      [1, 2],
      [3, 4],
    ]),
  ).toThrow(expect.objectContaining({ code: 'NOT_SYMMETRIC' }));
  expect(() => explain('solve', [[1]])).toThrow(expect.objectContaining({ code: 'BAD_INPUT' }));
});

test.each([
  [eigvalsh, 'ql'],
  [eigh, 'ql'],
  [eigvalsh, 'bisection'],
  [eigvalsh, 'jacobi'],
  [eigvals, 'qr'],
  [svdvals, 'qr'],
  [svdvals, 'dqds'],
])('maxIterations caps method %#', (verb, method) => {
  const a = toRows(verb === eigvalsh || verb === eigh ? membrane(8, 7, 1) : digraph(50, 4, 1));
  expect(() => verb(a, { method, maxIterations: 1 })).toThrow(expect.objectContaining({ code: 'NO_CONVERGENCE' }));
  expect(verb(a, { method, maxIterations: 1e5 })).toEqual(verb(a, { method }));
});

test('a singular pencil is refused though its pivots do not vanish', () => {
  const n = 150;
  const [a, b] = [1, 2].map((seed) => listOf(n, (i) => listOf(n, (j) => Math.sin(seed * (i + 1) * (j + 2) ** 2))));
  for (const row of [...a, ...b]) row[0] = row[1] + row[2];
  expect(() => eig(a, { b, nearest: 3, to: 0.3 })).toThrow(expect.objectContaining({ code: 'SINGULAR_PENCIL' }));
  expect(() => eig(a, { b, nearest: 3, to: 0.3, method: 'arnoldi' })).toThrow(/singular/);
});
