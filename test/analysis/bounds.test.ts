import {
  banded,
  bendixson,
  eig,
  eigh,
  eigvals,
  eigvalsh,
  errorBounds,
  gershgorin,
  operator,
  quasiseparable,
  refine,
  sparse,
  tridiagonal,
} from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsLimits } from '../../src/analysis/bounds/judge.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import { listOf, rowsOf } from '../support/lists.js';
import {
  adjointOf,
  build,
  combine,
  fromMatrix,
  hermitianPart,
  identity,
  randomBand,
  randomMatrix,
  scaled,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';
import { driftingGrid, exactCountBelow, exactly, frank } from './matrices.js';

function asSparse({ rows, re, im }) {
  const kept = [...re.keys()].filter((k) => re[k] !== 0 || im?.[k]);
  const pick = (plane) => kept.map((k) => plane[k]);
  return sparse(rows, rows, {
    row: kept.map((k) => Math.floor(k / rows)),
    col: kept.map((k) => k % rows),
    value: im ? { re: pick(re), im: pick(im) } : pick(re),
  });
}

/** An integer triangular matrix under integer similarities, so that its diagonal is the exact spectrum. */
function withExactSpectrum(n, seed, complex) {
  const random = seededRandom(seed);
  const whole = (size) => Math.round(size * random()) + 0;
  let a = build(n, n, (i, j) => (i > j ? 0 : complex ? [whole(9), whole(9)] : whole(i === j ? 4 : 2)));
  const values = { re: listOf(n, (k) => a.re[k * n + k]), im: listOf(n, (k) => a.im?.[k * n + k] ?? 0) };
  for (let step = 0; step < seed % 9 && n > 1; step++) {
    const [row, offset] = [Math.abs(whole(99)) % n, 1 + (Math.abs(whole(99)) % (n - 1))];
    const shear = (sign) => build(n, n, (i, j) => (i === j ? 1 : i === row && j === (row + offset) % n ? sign : 0));
    a = times(shear(1), a, shear(-1));
  }
  return { a, values };
}

const exactProblems = fc
  .record({
    n: fc.integer({ min: 1, max: 7 }),
    seed: fc.nat(),
    complex: fc.boolean(),
    power: fc.constantFrom(0, -990, 990),
    store: fc.constantFrom(toMatrix, asSparse),
  })
  .map(({ n, seed, complex, power, store }) => {
    const { a, values } = withExactSpectrum(n, seed, complex);
    const unit = 2 ** power;
    return { a: store(scaled(a, unit)), values: Array.from(values.re, (re, k) => [re * unit, values.im[k] * unit]) };
  });
const inside = ({ re, im }, [x, y]) => re[0] <= x && x <= re[1] && im[0] <= y && y <= im[1];

describe('gershgorin and bendixson', () => {
  test('each group of discs holds as many true values as it says, and the rectangle all', () => {
    fc.assert(
      fc.property(exactProblems, ({ a, values }) => {
        for (const by of ['rows', 'columns']) {
          const { centers, radii, groups } = gershgorin(a, { by });
          expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
          for (const group of groups) {
            const held = values.filter(([x, y]) =>
              group.discs.some((k) => Math.hypot(x - centers.re[k], y - centers.im[k]) <= radii[k]),
            );
            expect(held.length).toBe(group.count);
            expect(held.every((z) => inside(group, z))).toBe(true);
          }
        }
        const rectangle = bendixson(a);
        expect(values.every((z) => inside(rectangle, z))).toBe(true);
      }),
    );
  });

  test('closed forms', () => {
    const { radii, groups } = gershgorin([
      [10, 1, 0],
      [1, 2, 1],
      [0, 1, 1],
    ]);
    expect([...radii]).toEqual([1, 2, 1]);
    expect(groups).toMatchObject([
      { discs: [1, 2], re: [0, 4] },
      { discs: [0], re: [9, 11] },
    ]);
    const { re, im } = bendixson([
      [-1, 2],
      [-2, -3],
    ]);
    expectClose([...re, ...im], [-3, -1, -2, 2], 1e-13);
    const hop = bendixson(
      tridiagonal(
        new Float64Array(500),
        listOf(499, () => 3),
        listOf(499, () => 1),
      ),
    );
    expectClose(
      [hop.re[1], hop.im[1]],
      [4, 2].map((x) => x * Math.cos(Math.PI / 501)),
      1e-11,
    );
  });

  test('structured input of order 20 000, and generators', () => {
    const n = 20_000;
    const { groups } = gershgorin(
      tridiagonal(
        listOf(n, (k) => k + 5 * (k >> 1)),
        listOf(n - 1, () => 1),
      ),
    );
    expect([groups.length, groups[77].count]).toEqual([n / 2, 2]);
    const random = seededRandom(1);
    const a = quasiseparable({
      diag: listOf(9, random),
      p: listOf(9, random),
      q: listOf(9, random),
      transition: listOf(9, random),
    });
    expectClose(gershgorin(a).radii, gershgorin(toMatrix(fromMatrix(a))).radii, 1e-14);
  });

  test('bad input', () => {
    expect(gershgorin([]).groups).toEqual([]);
    expectError(() => gershgorin([[1, 2]]), 'BAD_INPUT', /square/);
    expectError(() => gershgorin([[1]], { by: 'diagonals' }), 'BAD_INPUT', /by/);
    expectError(() => bendixson([]), 'BAD_INPUT', /0×0/);
  });
});

describe('errorBounds', () => {
  test('exact counts confirm the bounds and gaps of a symmetric matrix, for good pairs and poor ones', () => {
    const shape = fc.record({
      n: fc.integer({ min: 1, max: 9 }),
      seed: fc.nat(),
      noise: fc.constantFrom(0, 1e-12, 1e-6, 0.01, 1),
      coupling: fc.constantFrom(1, 1e-7, 0),
      scale: fc.constantFrom(1, 1e-300, 1e300),
      kind: fc.nat(2),
    });
    fc.assert(
      fc.property(shape, ({ n, seed, noise, coupling, scale, kind }) => {
        const random = seededRandom(seed);
        const [diag, offDiag] = [
          listOf(n, () => scale * Math.round(3 * random())),
          listOf(n - 1, () => scale * coupling * random()),
        ];
        const t = tridiagonal(diag, offDiag);
        const good = eigh(t, { lowest: 1 + (seed % n) });
        const values = good.values.map((x) => x + scale * noise * noise * random());
        const vectors = good.vectors.map((x) => x.map((entry) => 3 * entry + noise * random()));
        const a = [t, toMatrix(fromMatrix(t)), asSparse(fromMatrix(t))][kind];
        const { errors, gaps, vectorErrors, symmetric } = errorBounds(a, { values, vectors });
        expect(symmetric).toBe(true);
        const squares = Array.from(offDiag, (e) => exactly(e) ** 2n);
        const within = (x, radius, extra) =>
          exactCountBelow(diag, squares, exactly(x) + exactly(radius) + extra) -
          exactCountBelow(diag, squares, exactly(x) - exactly(radius));
        values.forEach((value, k) => {
          expect(within(value, errors[k], 1n)).toBeGreaterThan(0);
          if (gaps[k] > 0) expect(within(value, gaps[k], 0n)).toBe(1);
          if (noise === 0) expect(errors[k]).toBeLessThan(100 * EPS * scale);
          if (noise !== 1e-6 || coupling !== 1) return;
          const along = vectors[k].reduce((sum, x, i) => sum + x * good.vectors[k][i], 0);
          const sine =
            Math.hypot(...vectors[k].map((x, i) => x - along * good.vectors[k][i])) / Math.hypot(...vectors[k]);
          expect(sine).toBeLessThanOrEqual(vectorErrors[k] + 4 * EPS);
        });
      }),
    );
  });

  test('the gap makes the bound quadratic', () => {
    const x = [1, 1e-5, 0];
    const { errors, residuals, gaps } = errorBounds(
      [
        [1, 0, 0],
        [0, 2, 0],
        [0, 0, 3],
      ],
      { values: [1 + 1e-10], vectors: [x] },
    );
    expect(residuals[0]).toBeCloseTo(1e-5, 12);
    expect(gaps[0]).toBeGreaterThan(0.2);
    expect(errors[0]).toBeGreaterThan(1e-10);
    expect(errors[0]).toBeLessThan(5e-10);
  });

  test.each([false, true])('a definite pencil, complex %s', (complex) => {
    const random = seededRandom(3);
    const root = randomMatrix(8, 8, random, complex);
    const [a, b] = [
      hermitianPart(randomMatrix(8, 8, random, complex)),
      combine(hermitianPart(times(root, adjointOf(root))), 0.1, identity(8)),
    ];
    const truth = eigvalsh(toMatrix(a), { b: toMatrix(b) });
    const near = eigh(toMatrix(combine(a, 1e-6, hermitianPart(root))), { b: toMatrix(b) });
    for (const store of [toMatrix, asSparse]) {
      const { errors, symmetric } = errorBounds(store(a), near, { b: store(b) });
      expect(symmetric).toBe(true);
      errors.forEach((error, k) => {
        const actual = Math.abs(near.values[k] - truth[k]);
        expect(error).toBeGreaterThan(actual - 1e-14);
        expect(error).toBeLessThan(actual + 1e-7);
      });
    }
  });

  test('the estimates of a general matrix hold a true value, defective or not', () => {
    fc.assert(
      fc.property(exactProblems, fc.boolean(), ({ a, values }, left) => {
        const result = eig(a, { left });
        errorBounds(a, result).errors.forEach((error, k) => {
          expect(
            Math.min(...values.map(([x, y]) => Math.hypot(x - result.values.re[k], y - result.values.im[k]))),
          ).toBeLessThanOrEqual(error);
        });
      }),
    );
  });

  test("they say which of Frank's values to trust", () => {
    const result = eig(frank(12));
    const { errors, backwardErrors, conditions, symmetric } = errorBounds(frank(12), result);
    expect(symmetric).toBe(false);
    expect(Math.max(...backwardErrors)).toBeLessThan(20 * EPS);
    expect(conditions[0] / 1.83e7).toBeCloseTo(1, 2);
    result.values.re.forEach((value, k) =>
      expect(Math.abs(refine(frank(12), { value }).value - value)).toBeLessThan(errors[k]),
    );
    expect(errors[0]).toBeLessThan(1e-5);
    expect(errors[11]).toBeLessThan(1e-12);
  });

  test('every way to the left vectors gives the same conditions', () => {
    for (const width of [1, 19]) {
      const a = randomBand(20, width, width, seededRandom(4));
      for (const store of [toMatrix, asSparse]) {
        for (const selection of [{}, { largest: 2 }]) {
          const { leftVectors, conditions, ...right } = eig(store(a), { ...selection, left: true });
          expectClose(errorBounds(store(a), right).conditions, conditions, 1e-9);
          expectClose(errorBounds(store(a), { ...right, leftVectors }).conditions, conditions, 1e-9);
        }
      }
    }
  });

  test('a repeated value with a full set of vectors is not taken for a defective one', () => {
    const block = randomMatrix(8, 8, seededRandom(5)).re;
    const twice = (i, j) => (i >> 3 === j >> 3 ? block[8 * (i & 7) + (j & 7)] : 0);
    const a = rowsOf(16, (i, j) => twice((5 * i) % 16, (5 * j) % 16));
    expect(Math.max(...errorBounds(a, eig(a)).errors)).toBeLessThan(1e-11);
  });

  test('a large operator is judged by its products alone', () => {
    const n = 40_000;
    let products = 0;
    // Triangular, so the values are the diagonal, and symmetric without the coupling.
    const chain = (coupling) =>
      operator(n, (x, y) => {
        products++;
        for (let i = 0; i < n; i++) y[i] = x[i] / (i + 1) + (i === 0 ? coupling * x[1] : 0);
      });
    const padded = (...head) => listOf(n, (i) => head[i] ?? 0);
    const symmetric = errorBounds(chain(0), { values: [0.5 + 1e-6], vectors: [padded(0, 1)] });
    expect([symmetric.symmetric, symmetric.gaps[0], symmetric.vectorErrors[0]]).toEqual([true, 0, 1]);
    expectClose(symmetric.errors, [1e-6], 1e-12);
    const pairs = { values: [1 + 1e-9], vectors: [padded(1)] };
    const blind = errorBounds(chain(1), pairs);
    expect([blind.symmetric, blind.errors[0], blind.conditions[0]]).toEqual([false, Infinity, Infinity]);
    expectClose(blind.residuals, [1e-9], 1e-15);
    const { errors, conditions } = errorBounds(chain(1), { ...pairs, leftVectors: [padded(1, 2)] });
    expectClose([conditions[0], errors[0] * 1e9], [Math.sqrt(5), 2 * Math.sqrt(5)], 1e-3);
    expect(products).toBeLessThan(30);
  });

  test.each([1, 1e-300, 1e300])('generators give the bounds of their entries, at scale %f', (scale) => {
    const random = seededRandom(2);
    const list = (size = 1) => listOf(12, () => size * random());
    const a = quasiseparable({
      diag: list(scale),
      p: { re: list(scale), im: list(scale) },
      q: list(),
      transition: list(),
    });
    const truth = eigh(a);
    const off = { ...truth, values: truth.values.map((x) => x + 1e-8 * scale) };
    const { errors, gaps } = withCrossovers(boundsLimits, { writtenOut: 0 }, () => errorBounds(a, off));
    expectClose(
      errors,
      listOf(12, () => 1e-8 * scale),
      1e-12 * scale,
    );
    expectClose(gaps, errorBounds(a, off).gaps, 1e-6 * scale);
  });

  test('a large sparse matrix gets gaps while they are cheap, and left vectors from sparse factors', () => {
    const { a, valueAt } = driftingGrid(56, 0);
    const result = eigh(a, { lowest: 1 });
    const { gaps } = errorBounds(a, result);
    expect(gaps[0]).toBeLessThan(valueAt(1, 2) - valueAt(1, 1));
    expect(gaps[0]).toBeGreaterThan((valueAt(1, 2) - valueAt(1, 1)) / 2);
    const uncounted = withCrossovers(boundsLimits, { countingCost: 1 }, () => errorBounds(a, result));
    expect([uncounted.gaps[0], uncounted.errors[0] < 1e-12]).toEqual([0, true]);
    const drifting = driftingGrid(30, 0.125).a;
    const { values, vectors, conditions } = eig(drifting, { nearest: 2, to: 0, left: true });
    expectClose(errorBounds(drifting, { values, vectors }).conditions, conditions, 1e-8);
  });

  test('results of refine, operators, rounded symmetry, and singular B', () => {
    const a = [
      [2, 1],
      [1 + 1e-15, 2],
    ];
    expect(errorBounds(a, eigh(a)).symmetric).toBe(true);
    const turn = operator(2, (x, y) => y.set([x[1], -x[0]]));
    expect(errorBounds(turn, refine(turn, { value: { re: 0, im: 0.9 } })).errors[0]).toBeLessThan(10 * EPS);
    const b = [
      [1, 0],
      [0, 0],
    ];
    expect(errorBounds(a, eigh(a, { b }), { b }).conditions[0]).toBeCloseTo(1.25, 12);
    const { errors, residuals } = errorBounds(
      [
        [1, 2],
        [0, 1],
      ],
      {
        values: { re: [1, Infinity], im: [0, 0] },
        vectors: [
          [1, 0],
          [0, 1],
        ],
      },
      { b },
    );
    expect([errors[0] < 1e-14, errors[1], ...residuals]).toEqual([true, Infinity, 0, 0]);
    const zero = rowsOf(2, () => 0);
    expect([...errorBounds(zero, eigh(zero)).errors]).toEqual([0, 0]);
    expect(errorBounds([], eigh([])).errors.length).toBe(0);
  });

  test('bad input', () => {
    const a = banded([1, 2], [[1]]);
    expectError(() => errorBounds(a, eigvals(a)), 'BAD_INPUT', /vectors/);
    expectError(() => errorBounds(a, eigh([[1]])), 'BAD_INPUT', /result.vectors\[0\]/);
    expectError(() => errorBounds(a, { values: [1], vectors: [] }), 'BAD_INPUT', /one vector for each/);
    expectError(() => errorBounds(a, { values: [1], vectors: [[0, 0]] }), 'BAD_INPUT', /zeros/);
    expectError(() => errorBounds(a, { values: [NaN], vectors: [[1, 0]] }), 'BAD_INPUT', /NaN/);
    expectError(() => errorBounds(a, eigh(a), { lowest: 1 }), 'BAD_INPUT', /lowest/);
  });
});
