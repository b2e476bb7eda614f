import { banded, countBelow, eigh, eigvalsh, sparse, toRows } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, expectError } from '../support/expect.js';
import { listOf } from '../support/lists.js';
import { build, diagonal, identity, scaled, seededRandom, times } from '../support/reference.js';
import { cantilever } from './beam.js';
import {
  asBanded,
  expectPairs,
  expectSelections,
  randomGenerators,
  randomHermitianBand,
  squaredLaplacian,
  structured,
  toeplitz,
} from './support.js';

describe.each([false, true])('a band, complex: %s', (complex) => {
  const reference = randomHermitianBand(30, 4, seededRandom(1), complex);
  const a = asBanded(reference);
  const values = eigvalsh(a, { method: 'jacobi' });

  it.each(['auto', 'bisection', 'ql', 'divide-and-conquer'])('serves every selection by %s', (method) => {
    expectSelections(a, undefined, method);
  });

  it.each([0, 1e6])('gives vectors when a rotation costs %f', (rotation) => {
    const result = structured(() => eigh(a), { rotation });
    expectClose(result.values, values, 1e-13);
    expectPairs(a, undefined, result);
  });

  it.each([0, 5])('serves every selection with a b of width %i', (m) => {
    const b = randomHermitianBand(30, m, seededRandom(2), !complex && m > 0);
    for (let i = 0; i < 30; i++) b.re[31 * i] += 2 + 2 * m;
    for (const method of ['auto', 'bisection', 'ql']) expectSelections(a, asBanded(b), method);
  });

  it.each([1e-300, 1e300])('takes entries of size %s', (size) => {
    const [large, b] = [asBanded(scaled(reference, size)), toeplitz(30, 4 * size, size)];
    for (const method of ['bisection', 'ql'])
      expectClose(
        eigvalsh(large, { method }).map((x) => x / size),
        values,
        1e-13,
      );
    const plain = eigh(a, { b: toeplitz(30, 4, 1), lowest: 2, method: 'jacobi' });
    const found = structured(() => eigh(large, { b, lowest: 2 }));
    expectClose(found.values, plain.values, 1e-13);
    const part = ({ vectors }) => vectors[0].re ?? vectors[0];
    expectClose(
      part(found).map((x) => x * Math.sqrt(size)),
      part(plain),
      1e-12,
    );
  });

  it('is recognised as rows', () => {
    for (const method of ['bisection', 'ql']) expect(eigvalsh(toRows(a), { method })).toEqual(eigvalsh(a, { method }));
  });

  it('honours tolerance, guess and onProgress', () => {
    const options = { method: 'bisection', lowest: 5 };
    expectClose(eigvalsh(a, { ...options, tolerance: 1e-6 }), values.subarray(0, 5), 1e-5);
    expectPairs(a, undefined, eigh(a, { ...options, tolerance: 1e-3 }));
    for (const guess of [values.map((x) => x + 1e-3), [9, 9, -9]])
      expectClose(eigvalsh(a, { ...options, guess }), values.subarray(0, 5), 1e-13);
    const fractions = [];
    const onProgress = (fraction) =>
      fractions.push(fraction) === 2 && eigvalsh(toeplitz(30_000, 2, 1, 1), { lowest: 1 });
    expect(eigh(a, { ...options, onProgress })).toEqual(eigh(a, options));
    expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
    expect(fractions.at(-1)).toBe(1);
  });
});

describe('hard bands', () => {
  it.each(casesOf('tridiagonal').filter(({ name }) => name.startsWith('peters')))(
    '$name as a pencil',
    ({ diag, offDiag, values, tolerance }) => {
      const [a, b] = [banded(diag, [offDiag]), toeplitz(diag.length, 1)];
      const result = eigh(a, { b, method: 'bisection' });
      expectClose(result.values, values, tolerance);
      expectPairs(a, b, result);
    },
  );

  it.each([
    ['zero', toeplitz(30, 0, 0, 0), toeplitz(30, 4, 1)],
    ['A = B', toeplitz(30, 6, 1, 1), toeplitz(30, 6, 1, 1)],
    ['twin chains', toeplitz(60, 2, 0, -1), undefined],
    ['nearly the identity', toeplitz(60, 1, EPS, -EPS), undefined],
    [
      'glued Wilkinson twins',
      banded(
        listOf(84, (i) => Math.abs(((i >> 1) % 21) - 10)),
        [listOf(83, () => 1e-14), listOf(82, (i) => (i >> 1 === 20 ? 1e-14 : 1))],
      ),
      undefined,
    ],
  ])('keeps vectors orthogonal inside clusters: %s', (_, a, b) => {
    expectPairs(
      a,
      b,
      structured(() => eigh(a, { b })),
    );
  });

  it('finds tiny values to full precision with a tolerance of 0', () => {
    const [least] = eigvalsh(banded([1e-200, 1, 1], [[0, 1e-3], [1e-101]]), { tolerance: 0, method: 'bisection' });
    expectClose([least * 1e200], [1 - 0.01 / (1 - 1e-6)], 4 * EPS);
  });

  it('solves an order that cannot be made dense, declared or sparse', () => {
    const n = 30_000;
    const { a, value } = squaredLaplacian(n);
    const entries = { row: [], col: [], value: [] };
    for (let i = 0; i < n; i++) {
      for (let j = Math.max(0, i - 2); j < Math.min(n, i + 3); j++) {
        entries.row.push(i);
        entries.col.push(j);
        entries.value.push(i === j ? a.diag[i] : a.lower[Math.abs(i - j) - 1][0]);
      }
    }
    for (const matrix of [a, sparse(n, n, entries)]) {
      expectClose(eigvalsh(matrix, { slice: [20_000, 20_002] }), [value(20_000), value(20_001)], 100 * EPS);
      expect(countBelow(matrix, 4)).toBe(n / 2);
    }
    expectError(() => eigh(a), 'TOO_LARGE', /lowest: 10/);
  });
});

describe('semidefinite and badly scaled pencils', () => {
  it.each(
    [1e-9, 1, 1e6].flatMap((length) => [
      [length, false],
      [length, true],
    ]),
  )('a beam of length %s, lumped: %s', (length, lumped) => {
    const [a, b] = cantilever(40, length, lumped);
    const result = structured(() => eigh(a, { b }));
    const plain = eigvalsh(a, { b });
    for (const { length } of [result.values, plain]) expect(length).toBe(lumped ? 40 : 80);
    expectClose([plain[0] / result.values[0]], [1], 1e-7);
    expectPairs(a, b, result);
    // The first root of cos β·cosh β = −1, and the same mesh in other units.
    expectClose([(result.values[0] * length ** 4) / 1.875104068711961 ** 4], [1], lumped ? 1e-3 : 2e-8);
    const [unitA, unitB] = cantilever(40, 1, lumped);
    const ratios = eigvalsh(unitA, { b: unitB, method: 'jacobi' }).map((x, k) => (result.values[k] * length ** 4) / x);
    expectClose(
      ratios,
      ratios.map(() => 1),
      1e-7,
    );
  });

  it.each([0, 1])('does not depend on the units of the unknowns, with a least mass of %i', (least) => {
    const random = seededRandom(7);
    for (let trial = 0; trial < 20; trial++) {
      const a = randomHermitianBand(9, 2, random, false);
      const b = build(9, 9, (i, j) => (i === j ? least + (i % 2) : 0));
      const units = diagonal(listOf(9, () => 1e9 ** random()));
      const [plain, tilted] = [identity(9), units].map((d) =>
        eigh(asBanded(times(d, a, d)), { b: asBanded(times(d, b, d)), method: 'bisection' }),
      );
      expectClose(tilted.values.map(Math.atan), plain.values.map(Math.atan), 1e-12);
    }
  });

  it('keeps the finite values of degenerate pencils whose units are far apart', () => {
    const tilt = (rows, powers) =>
      asBanded(build(rows.length, rows.length, (i, j) => rows[i][j] * 2 ** (powers[i] + powers[j])));
    const solve = (a, b, powers) => eigvalsh(tilt(a, powers), { b: tilt(b, powers), method: 'bisection' });
    // Condensing the first unknown leaves −[1 1; 1 1].
    const star = [
      [1, 1, 1],
      [1, 0, 0],
      [1, 0, 0],
    ];
    expectClose(
      solve(
        star,
        [
          [0, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        [-12, 22, 34],
      ),
      [-2, 0],
      8 * EPS,
    );

    const random = seededRandom(8);
    const integer = () => Math.round(1.4 * random());
    for (let trial = 0; trial < 40; trial++) {
      // B is singular along directions that are not axes, and A is often singular on them.
      const g = build(6, 6, (i, j) => (j % 3 < 2 && (i === j || i === j + 1) ? 1 : 0));
      const [a, b] = [
        randomHermitianBand(6, 2, () => 2 * integer(), false),
        times(
          g,
          build(6, 6, (i, j) => g.re[6 * j + i]),
        ),
      ].map((m) => toRows(asBanded(m)));
      const outcome = (powers) => {
        try {
          return Array.from(solve(a, b, powers), (x) => Math.round(1e6 * Math.atan(x)) + 0);
        } catch ({ code }) {
          return code;
        }
      };
      expect(outcome(listOf(6, () => Math.round(40 * random())))).toEqual(outcome(listOf(6, () => 0)));
    }
  });

  it.each([385, 475, 807, 1031])('finds vectors for an indefinite A with masses that span 10¹², seed %i', (seed) => {
    const random = seededRandom(seed);
    const a = asBanded(randomHermitianBand(17, 2, () => 2 * Math.round(1.5 * random()), false));
    const b = banded(
      listOf(17, () => 1e-6 ** (1 + random())),
      [],
    );
    expectPairs(a, b, eigh(a, { b, method: 'bisection' }));
  });

  it('solves a long chain with every second node massless', () => {
    const k = 15_000;
    const [a, b] = [
      toeplitz(2 * k + 1, 2, -1),
      banded(
        listOf(2 * k + 1, (i) => i % 2),
        [],
      ),
    ];
    expectClose(
      eigvalsh(a, { b, highest: 2 }),
      [k - 1, k].map((j) => 1 - Math.cos((j * Math.PI) / (k + 1))),
      10 * EPS,
    );
    expect(countBelow(a, [-1, 1, Infinity], { b })).toEqual(Int32Array.of(0, k / 2, k));
    expectError(() => eigvalsh(a, { b, lowest: k + 1 }), 'BAD_INPUT', /only 15000 are finite/);
  });

  it('agrees with the dense solver when nodes are massless', () => {
    const random = seededRandom(6);
    for (let trial = 0; trial < 60; trial++) {
      const n = 3 + (trial % 9);
      const a = asBanded(randomHermitianBand(n, 2, random, trial % 2 === 0));
      const b = banded(
        listOf(n, () => Math.round(1 + 1.5 * random())),
        [],
      );
      const [result, expected] = [eigh(a, { b, method: 'bisection' }), eigvalsh(a, { b, method: 'jacobi' })];
      expectClose(result.values.map(Math.atan), expected.map(Math.atan), 1e-12);
      expectPairs(a, b, result);
    }
  });

  it('takes constraints, which cost a finite value each', () => {
    // The third unknown is a Lagrange multiplier for x₀ = x₁.
    const a = asBanded(
      build(
        3,
        3,
        (i, j) =>
          [
            [1, 0, 1],
            [0, 3, -1],
            [1, -1, 0],
          ][i][j],
      ),
    );
    expectClose(
      structured(() => eigvalsh(a, { b: banded([1, 1, 0], []) }), { rankOrder: 0 }),
      [2],
      8 * EPS,
    );
  });

  it('decides by counts alone where ranks would cost too much', () => {
    const hidden = casesOf('symmetric-pencil').find(({ name }) => name.includes('hidden-canonical'));
    const [a, b] = [hidden.a, hidden.b].map((rows) => asBanded(build(8, 8, (i, j) => rows[i][j])));
    expectClose(
      structured(() => eigvalsh(a, { b }), { rankOrder: 0 }),
      hidden.values,
      hidden.tolerance,
    );
    const rounded = banded([1, -1e-17, 2], []);
    expectClose(
      structured(() => eigvalsh(toeplitz(3, 2, 0), { b: rounded }), { rankOrder: 0 }),
      [1, 2],
      4 * EPS,
    );
  });
});

describe('bad input', () => {
  it('gets its error, and leaves the arrays alone', () => {
    const a = toeplitz(40, 2, -1, 0.5);
    const before = structuredClone(a);
    expectError(
      () =>
        banded(
          [1, 2, 3],
          [
            [1, 1],
            [1, 1],
          ],
        ),
      'BAD_INPUT',
      /lower\[1\] must have length 1/,
    );
    for (const call of [(b) => eigh(a, { b, lowest: 1, method: 'bisection' }), (b) => countBelow(a, 0, { b })]) {
      expectError(() => call(toeplitz(40, 1, 1)), 'NOT_DEFINITE');
      expectError(() => call(toeplitz(40, 0, 1)), 'NOT_DEFINITE');
      expectError(() => call(randomGenerators(40, seededRandom(1), false)), 'NOT_DEFINITE');
    }
    const free = toeplitz(3000, 2, -1);
    free.diag[0] = free.diag[2999] = 1;
    expectError(() => eigvalsh(free, { b: free, lowest: 1 }), 'SINGULAR_PENCIL');
    const gap = banded([1, 0, 1], [[0, 0], [0.5]]);
    expectError(() => countBelow(gap, 1, { b: banded([1, 0, 1], []) }), 'SINGULAR_PENCIL');
    expect(a).toEqual(before);
  });
});
