// Units and penalties do not change the values of a matrix polynomial.
import { banded, eigvalsh, polyeig, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from './judge.js';
import { diagonal, digraph, listOf, mapEntries, masses, membrane, toRows, units, without } from './models.js';

test('L·P(λ)·D has the values of P', () => {
  const check = (seed, kind, sameUnits) => {
    const coefficients = [membrane(4, 3, seed), digraph(12, 3, seed), masses(4, 3, seed, 'consistent')];
    const d = units(12, seed, kind);
    const l = sameUnits ? d : d.map((x) => 1 / x);
    const expected = polyeig(coefficients.map(toRows)).values;
    const { re, im } = polyeig(coefficients.map((m) => toRows(mapEntries(m, (i, j, x) => l[i] * x * d[j])))).values;
    expected.re.forEach((x, k) =>
      expect(Math.min(...re.map((y, j) => Math.hypot(x - y, expected.im[k] - im[j])))).toBeLessThan(1e-11),
    );
  };
  fc.assert(fc.property(fc.nat(), fc.constantFrom('random', 'rising', 'mixed'), fc.boolean(), check), runs(0.2));
});

test.each([1e14, 1e20, 1e30])('a penalty of %d leaves the low frequencies', (penalty) => {
  const [free, held] = [membrane(5, 4, 1), [3, 14]];
  const stiffness = toRows(free);
  for (const i of held) stiffness[i][i] = penalty;
  const [zero, identity] = [0, 1].map((x) => toRows(diagonal(listOf(20, () => x))));
  const { im } = polyeig([stiffness, zero, identity], { nearest: 6, to: 0 }).values;
  const expected = eigvalsh(toRows(without(free, held)), { lowest: 3 });
  im.filter((y) => y > 0)
    .sort()
    .forEach((y, k) => expect(y * y).toBeCloseTo(expected[k], 10));
  expect(im.filter((y) => y > 0)).toHaveLength(3);
});

test('a huge mass in a band polynomial keeps its slow mode', () => {
  const n = 70;
  const stiffness = tridiagonal(Array(n).fill(2), Array(n - 1).fill(-1));
  const [zero, mass] = [() => 0, (i) => (i === 9 ? 1e30 : 1)].map((entry) => banded(listOf(n, entry), []));
  const { im } = polyeig([stiffness, zero, mass], { nearest: 2, to: 0 }).values;
  // The mass hangs between chains of 10 and 61 springs.
  expect(Math.max(...im) / 1e-15).toBeCloseTo(Math.sqrt(1 / 10 + 1 / 61), 8);
});

test('massless unknowns in mixed units leave the finite values as they are', () => {
  const n = 14;
  const stiffness = toRows(membrane(7, 2, 1));
  const [damping, mass] = [(i) => 0.1 + i / 100, (i) => +(i % 3 !== 1)].map((entry) =>
    toRows(diagonal(listOf(n, entry))),
  );
  const expected = polyeig([stiffness, damping, mass]).values;
  for (const sign of [1, -1]) {
    const d = [8, -5, 17, -14, -15, 19, -2, -8, 17, 6, 17, 17, 11, -20];
    const inUnits = (a) => a.map((row, i) => Array.from(row, (x, j) => x * 2 ** (d[i] + sign * d[j])));
    const { re } = polyeig([stiffness, damping, mass].map(inUnits), { left: true }).values;
    expected.re.forEach((x, k) => expect(re[k]).toBeCloseTo(x, 9));
  }
});

test.each([
  [
    [7, 3, 5],
    [19, -14, 2],
  ],
  [
    [-16, 5, 11],
    [5, -1, -19],
  ],
])('equations in units %j and unknowns in units %j', (l, d) => {
  const coefficients = [
    [
      [2, -1, 0],
      [-1, 2, -1],
      [0, -1, 2],
    ],
    [
      [0.022, 0.014, 0],
      [0.002, 0.076, 0.014],
      [0, -0.004, 0.029],
    ],
    [
      [1, 0, 0],
      [0, 0, 0],
      [0, 0, 1],
    ],
  ];
  const expected = polyeig(coefficients).values;
  const { re } = polyeig(coefficients.map((a) => a.map((row, i) => row.map((x, j) => x * 2 ** (l[i] + d[j]))))).values;
  expected.re.forEach((x, k) => expect(re[k]).toBeCloseTo(x, 11));
});
