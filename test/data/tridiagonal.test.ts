import { eigh, eigvalsh } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { COLLECTION, hasCollection, isBidiagonal, readCollectionMatrix } from '../support/data.js';
import { EPS, maxDifference } from '../support/expect.js';
import { matrixOf, orthogonalityRatio, residualRatio } from '../support/tridiagonal.js';

const matrices = COLLECTION.filter((name) => !isBidiagonal(name)).map((name) => ({
  ...readCollectionMatrix(name),
  name,
}));

/** The error in units of ε‖T‖. */
const errorOf = (t, options, start = 0, end = t.n) =>
  maxDifference(eigvalsh(matrixOf(t), options), t.values.slice(start, end)) / t.norm / EPS;

function expectFigures(title, figures, worstAllowed, medianAllowed = worstAllowed) {
  const sorted = matrices.map((t) => [figures(t), t.name]).filter(([x]) => x !== undefined);
  expect(sorted.filter(([x]) => !(x <= worstAllowed))).toEqual([]);
  sorted.sort(([x], [y]) => x - y);
  const [[median], [worst, name]] = [sorted[sorted.length >> 1], sorted.at(-1)];
  console.log(`${title}, ${sorted.length} matrices: median ${median.toFixed(2)}, worst ${worst.toFixed(2)} (${name})`);
  expect(median).toBeLessThanOrEqual(medianAllowed);
}

/** Up to 12 positions that start inside the tightest pair of eigenvalues. */
function throughCluster({ values, n }) {
  let start = 0;
  for (let k = 1; k < n; k++)
    if (start === 0 || values[k] - values[k - 1] < values[start] - values[start - 1]) start = k;
  return [start, Math.min(n, start + 12)];
}

function worstRatio(t, options) {
  const pairs = eigh(matrixOf(t), options);
  return Math.max(residualRatio(t, pairs), orthogonalityRatio(pairs.vectors));
}

describe.skipIf(!hasCollection)('STCollection', () => {
  it.each([
    ['auto', 64, 4],
    ['bisection', 64, 4],
    ['divide-and-conquer', 64, 4],
    ['ql', 512, 512],
  ])('gives all values by %s', (method, worst, median) =>
    expectFigures(`values by ${method}`, (t) => errorOf(t, { method }), worst, median),
  );

  it('gives selections', () => {
    const figures = (t) => {
      const [few, half, cluster] = [Math.min(5, t.n), t.n >> 1, throughCluster(t)];
      return Math.max(
        errorOf(t, { lowest: few }, 0, few),
        errorOf(t, { highest: half }, t.n - half),
        errorOf(t, { slice: cluster }, ...cluster),
      );
    };
    expectFigures('selected values', figures, 64, 4);
  });

  it('gives all vectors up to order 2500', () =>
    expectFigures('ratios of all vectors', (t) => (t.n <= 2500 ? worstRatio(t) : undefined), 20));

  it('gives the vectors of slices that cut through clusters', () => {
    const figures = (t) => {
      const slices = [throughCluster(t), [t.n >> 1, (t.n >> 1) + Math.min(t.n >> 1, 60)]];
      return Math.max(...slices.map((slice) => worstRatio(t, { slice, method: 'bisection' })));
    };
    expectFigures('ratios of slices by inverse iteration', figures, 20);
  });
});
