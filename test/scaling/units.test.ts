// Units, storage and selection do not matter: each call agrees with the whole spectrum of the well-scaled problem.
import { eigvals, eigvalsh } from 'eigensolve';
import fc from 'fast-check';
import { test } from 'vitest';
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
import { digraph, flutter, mapEntries, masses, membrane, toRows, units } from './models.js';

const unitKinds = fc.constantFrom('random', 'rising', 'mixed');
const seed = fc.nat();

test('D·A·D with D·B·D, in a symmetric pencil', () => {
  const mass = fc.constantFrom('lumped', 'consistent', 'massless');
  const method = fc.constantFrom('auto', 'auto', 'lanczos');
  const cases = fc.record({
    grid: grids,
    seed,
    mass,
    free: fc.boolean(),
    unit: unitKinds,
    storage: storages,
    kind: selections,
    method,
  });
  const check = ({ grid, seed, mass, free, unit, storage, kind, method }) => {
    const [a, b] = [membrane(...grid, seed, { free }), masses(...grid, seed, mass)];
    const [options, expected] = selectionOf(kind, Array.from(eigvalsh(toRows(a), { b: toRows(b), method: 'ql' })));
    const d = units(a.n, seed, unit);
    const [scaledA, scaledB] = [a, b].map((m) => mapEntries(m, (i, j, x) => d[i] * x * d[j]));
    expectSymmetric(
      { a: scaledA, b: scaledB },
      storage,
      { ...options, method: expected.length > 9 ? 'auto' : method },
      expected,
      () => 1e-12,
    );
  };
  fc.assert(fc.property(cases, check), runs(0.6));
});

const GENERAL = {
  convection: ([nx, ny], seed) => ({ a: membrane(nx, ny, seed, { drift: 2 / nx }) }),
  pencil: ([nx, ny], seed) => ({ a: membrane(nx, ny, seed, { drift: 2 / nx }), b: masses(nx, ny, seed, 'consistent') }),
  directedPencil: ([nx, ny], seed) => ({ a: digraph(nx * ny, 6, seed), b: masses(nx, ny, seed, 'consistent') }),
  structure: ([nx, ny]) => ({ a: flutter(Math.min(nx, 9), Math.min(ny, 8), 0.02, 1.3) }),
  markov: ([nx, ny], seed) => ({ a: digraph(nx * ny, 6, seed, true) }),
};

test('D⁻¹·A·D, and L·A·D with L·B·D, in a general problem', () => {
  const kind = fc.constantFrom('all', 'largest', 'rightmost', 'nearest');
  const cases = fc.record({
    model: fc.constantFrom(...Object.keys(GENERAL)),
    grid: grids,
    seed,
    unit: unitKinds,
    rows: fc.constantFrom('inverse', 'same', 'other'),
    storage: storages,
    kind,
    method: fc.constantFrom('auto', 'arnoldi'),
  });
  const check = ({ model, grid, seed, unit, rows, storage, kind, method }) => {
    const { a, b } = GENERAL[model](grid[0] * grid[1] > 200 && kind === 'all' ? [12, 11] : grid, seed);
    const [options, expected] = generalSelectionOf(
      kind,
      eigvals(toRows(a), { b: b && toRows(b), method: 'qr', balance: false }),
    );
    const d = units(a.n, seed, unit);
    const l = (b && { same: d, other: units(a.n, seed + 1, 'random') }[rows]) || d.map((x) => 1 / x);
    const [scaledA, scaledB] = [a, b].map((m) => mapEntries(m, (i, j, x) => l[i] * x * d[j]));
    expectGeneral(
      { a: scaledA, b: scaledB },
      storage,
      { ...options, method: kind === 'all' ? 'auto' : method },
      expected,
      () => 1e-10,
    );
  };
  fc.assert(fc.property(cases, check), runs(0.4));
});
