import { eigvals, eigvalsh } from 'eigensolve';
import { test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { diagonal, fromEntries, grid, gridEdges, pick, range } from './support.js';

// A huge diagonal entry on each boundary node leaves the grid inside, with fixed edges.
test.each([1e16, 1e30])('a boundary fixed by penalties of %d keeps the low modes', (penalty) => {
  const [side, n] = [14, 196];
  const isEdge = (i) => [i % side, Math.floor(i / side)].some((x) => x === 0 || x === side - 1);
  const a = fromEntries(n, n, [
    ...range(n).map((i) => [i, i, isEdge(i) ? penalty : 4]),
    ...gridEdges(side, 2).flatMap(([i, j]) => [
      [i, j, -1],
      [j, i, -1],
    ]),
  ]);
  const { values } = grid(side - 2, 2);
  const nearest = { nearest: 3, to: 0 };
  for (const [b, mass] of [
    [undefined, 1],
    [diagonal(Array(n).fill(0.5)), 0.5],
  ]) {
    const exact = values.map((x) => x / mass);
    for (const selection of [
      { lowest: 4 },
      { lowest: 4, tolerance: 1e-6 },
      nearest,
      { between: [1, 2] },
      { slice: [50, 53] },
    ])
      expectClose(eigvalsh(a, { ...selection, b, method: 'lanczos' }), pick(exact, selection), 1e-13);
    expectClose(eigvalsh(a, { lowest: 3, b }), exact.slice(0, 3), 1e-13);
    expectClose(eigvals(a, { ...nearest, b, method: 'arnoldi' }).re, pick(exact, nearest), 1e-13);
  }
});

test.each([-1e8, -1e20])('a well of depth %d leaves the values after it', (depth) => {
  const n = 144;
  const links = gridEdges(12, 2).flatMap(([i, j]) => [
    [i, j, -1],
    [j, i, -1],
  ]);
  const a = fromEntries(n, n, [...range(n).map((i) => [i, i, i === 40 ? depth : 4]), ...links]);
  const exact = eigvalsh(a);
  for (const [selection, rest] of [
    [{ lowest: 4 }, exact.slice(1, 4)],
    [{ largest: 4 }, exact.slice(-3)],
  ]) {
    const values = eigvalsh(a, { ...selection, method: 'lanczos' });
    expectClose([values[0] / depth, ...values.slice(1)], [1, ...rest], 1e-12);
  }
});
