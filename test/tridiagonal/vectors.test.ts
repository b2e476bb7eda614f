import { eigh, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tridiagonalCrossovers as crossovers } from '../../src/solvers/tridiagonal/crossovers.js';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import * as reference from '../support/reference.js';
import { METHODS, families, generate, matrixOf, orthogonalityRatio, residualRatio } from '../support/tridiagonal.js';
import { SMALL_CROSSOVERS, anyTridiagonal } from './support.js';

function expectPairs(t, options) {
  const pairs = eigh(matrixOf(t), options);
  expect(pairs.vectors.length).toBe(pairs.values.length);
  expect(residualRatio(t, pairs)).toBeLessThan(20);
  expect(orthogonalityRatio(pairs.vectors)).toBeLessThan(20);
  return pairs;
}

describe.each(METHODS)('vectors by %s', (method) => {
  it.each(casesOf('tridiagonal'))('solves $name', (item) =>
    expectClose(expectPairs(item, { method }).values, item.values, item.tolerance),
  );

  it.each(Object.keys(families))('solves %s on both sides of every crossover', (name) => {
    // QL has no crossover of its own, and takes O(n³).
    const large = method === 'ql' ? [] : [crossovers.direct + 9];
    for (const n of [0, 1, 2, crossovers.blockVectors, crossovers.blockVectors + 1, ...large]) {
      expectPairs(families[name](n), { method });
    }
    const share = Math.floor(100 * crossovers.inverseIterationShare);
    for (const count of [share, share + 1]) expectPairs(families[name](100), { method, slice: [47, 47 + count] });
  });

  it('solves any small matrix', () => {
    const property = fc.property(anyTridiagonal, (t) => void expectPairs(t, { method }));
    withCrossovers(crossovers, SMALL_CROSSOVERS, () => fc.assert(property));
  });

  it('gives the sines of the second difference, the first largest entry positive', () => {
    const sine = (k) => [1, 2, 3, 4, 5].map((i) => Math.sin((Math.PI * i * k) / 6) / Math.sqrt(3));
    const { vectors } = eigh(matrixOf(families.secondDifference(5)), { method });
    expectClose(vectors[0], sine(1), 1e-15);
    expectClose(vectors[4], sine(5), 1e-15);
  });

  it('takes the zero matrix', () =>
    void expectPairs(
      generate(
        5,
        () => 0,
        () => 0,
      ),
      { method },
    ));

  it.each([1, 1e-300, 1e300])('solves complex Hermitian matrices with entries near %d', (scale) => {
    const random = reference.seededRandom(3);
    const list = (length) => Float64Array.from({ length }, (_, i) => (i === 20 ? 0 : scale * random()));
    const t = tridiagonal(list(50), { re: list(49), im: list(49) });
    const { values, vectors } = eigh(t, { method });
    const [a, z] = [reference.fromMatrix(t), reference.fromColumns(vectors, 50)];
    const product = reference.times(z, reference.diagonal(values), reference.adjointOf(z));
    expect(reference.differenceRatio(a, product)).toBeLessThan(20);
    expect(reference.orthogonalityRatio(z)).toBeLessThan(20);
  });
});

it.each(Object.keys(families))('applies the merges of %s through a deep multipole tree', (name) => {
  withCrossovers(crossovers, SMALL_CROSSOVERS, () =>
    expectPairs(families[name](210), { method: 'divide-and-conquer' }),
  );
});

describe('inverse iteration', () => {
  const constant = (n, d, e) => ({ diag: new Float64Array(n).fill(d), offDiag: new Float64Array(n - 1).fill(e) });

  // With so few entries, a residual can round to exactly 0.
  it.each([2, 3, 4])('parts values just outside a cluster at order %d', (n) => {
    for (let k = 60; k < 300; k += 7) expectPairs(constant(n, 1, 1.03 * k * EPS), { method: 'bisection' });
  });

  it.each([130, 200, 300])(
    'passes over no vector in a chain of close values %d·4ε long',
    (k) => void expectPairs(constant(115, 1, k * EPS), { method: 'bisection' }),
  );

  it.each([1.1, 1.2, 1.4])('loses no vector where values rise from a cluster by factors of %d', (ratio) => {
    const diagonalAt = (i) => (i === 0 ? 1 : Math.min(1, EPS * ratio ** Math.max(0, i - 50)));
    expectPairs(
      generate(150, diagonalAt, () => EPS / 2),
      { tolerance: 0 },
    );
  });

  it('takes subnormal entries', () => {
    const [vector] = eigh(matrixOf(constant(50, 2e-323, -1e-323)), { lowest: 1 }).vectors;
    const sine = vector.map((_, i) => Math.sin((Math.PI * (i + 1)) / 51) / Math.sqrt(25.5));
    expectClose(vector, sine, 1e-13);
  });
});

it.each(['legendre', 'clement', 'secondDifference'])(
  'keeps the vectors of %s orthogonal from window to window',
  (name) => {
    expectPairs(families[name](200));
    expectPairs(families[name](1500), { lowest: 400 });
  },
);

it('finds 10 vectors of order 100,000, and refuses them all', () => {
  const t = families.legendre(100_000);
  expectError(() => eigh(matrixOf(t)), 'TOO_LARGE', /lowest: 10.*eigvalsh/);
  expectPairs(t, { lowest: 10 });
});

describe('vectors that are mostly zero', () => {
  it('have a positive first largest entry, and do not depend on what memory held', () => {
    const n = 300;
    const diag = Float64Array.from({ length: n }, (_, k) => Math.abs(k - (n - 1) / 2));
    const offDiag = Float64Array.from({ length: n - 1 }, (_, k) => (k === 40 || k === 41 ? 0 : k % 3 ? 1 : -1));
    const { vectors } = expectPairs({ diag, offDiag }, {});
    for (const x of vectors)
      expect(x.reduce((lead, entry) => (Math.abs(entry) > Math.abs(lead) ? entry : lead))).toBeGreaterThan(0);
  });
});

it.each([100, 1e6])("keeps the vectors of Laguerre's matrix orthogonal, with more overlaps from order %i", (from) => {
  const t = {
    diag: Float64Array.from({ length: 200 }, (_, k) => 2 * k + 1),
    offDiag: Float64Array.from({ length: 199 }, (_, k) => k + 1),
  };
  withCrossovers(crossovers, { separatedOverlaps: 12, overlapsGrowFrom: from }, () => expectPairs(t, {}));
});
