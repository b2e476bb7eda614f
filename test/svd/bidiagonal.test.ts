import { banded, cond, norm, svd, svdvals } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { svdCrossovers } from '../../src/solvers/svd/crossovers.js';
import { tridiagonalCrossovers } from '../../src/solvers/tridiagonal/crossovers.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import { listOf } from '../support/lists.js';
import { fromMatrix, seededRandom } from '../support/reference.js';
import { expectDecomposition, relativeRatio } from '../support/singular.js';

const bidiagonal = (n, diag, upper) => banded(listOf(n, diag), [], [listOf(n - 1, upper)]);
const one = () => 1;
/** The singular values of the bidiagonal matrix of ones. */
const valueOfOnes = (n, k) => 2 * Math.sin(((2 * (n - k) - 1) * Math.PI) / (4 * n + 2));

/** How many singular values lie below x, by a Sturm count that squares nothing and so keeps relative accuracy. */
function countBelow({ diag, upper: [upper] }, x) {
  let [pivot, negative] = [-x, 1];
  for (let k = 0; k < 2 * diag.length - 1; k++) {
    const entry = (k % 2 ? upper : diag)[k >> 1];
    pivot = entry === 0 ? -x : -x - (entry / pivot) * entry;
    if (pivot < 0) negative++;
  }
  return negative - diag.length;
}

function expectRelativeAccuracy(b, values) {
  const n = values.length;
  const misplaced = values.filter(
    (x, k) =>
      x > 1e-200 && (countBelow(b, x * (1 - 20 * n * EPS)) >= n - k || countBelow(b, x * (1 + 20 * n * EPS)) < n - k),
  );
  expect(misplaced).toHaveLength(0);
  expect(countBelow(b, 1e-200)).toBe(values.filter((x) => x < 1e-200).length);
}

const PATTERNS = {
  random: (random) => [random, random],
  graded: () => [(i) => 0.5 ** i, (i) => 0.5 ** i],
  'graded upwards': () => [(i) => 1.7 ** i, (i) => -(1.7 ** i)],
  wild: (random) => [() => 10 ** (12 * random()), () => 10 ** (12 * random())],
  'one tiny value': () => [one, () => 8],
  'close to the identity': (random) => [one, () => 1e-14 * random()],
  glued: () => [(i) => 1 + Math.abs((i % 11) - 5), (i) => (i % 11 === 10 ? 1e-9 : 1)],
  'with zeros': (random) => [() => Math.round(random()), () => Math.round(1.4 * random())],
  'at rounding level': (random) => [(i) => (i % 7 ? 8 * EPS * random() : 1), () => 8 * EPS * random()],
};

test.each(Object.keys(PATTERNS))('%s: values to high relative accuracy, vectors and cond', (name) => {
  const b = bidiagonal(130, ...PATTERNS[name](seededRandom(5)));
  const values = svdvals(b);
  expectRelativeAccuracy(b, values);
  expectRelativeAccuracy(b, svdvals(b, { method: 'qr' }));
  expect(relativeRatio([cond(b)], [values[0] / values[129]])).toBeLessThan(20 * 130);
  for (const multipole of [{}, { direct: 12, leaf: 12 }]) {
    expectDecomposition(
      fromMatrix(b),
      withCrossovers(tridiagonalCrossovers, multipole, () => svd(b, { method: 'divide-and-conquer' })),
    );
  }
  const leading = svd(b, { largest: 4 });
  expectDecomposition(fromMatrix(b), leading);
  expect(relativeRatio(leading.values, values.subarray(0, 4))).toBeLessThan(130);
});

test('entries of any size, in short matrices', () => {
  const entry = fc.oneof(
    fc.constantFrom(0, 1, -1),
    fc.integer({ min: -400, max: 400 }).map((k) => 1.1 ** k),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(entry, entry), { minLength: 2, maxLength: 16, size: 'max' }), (rows) => {
      const b = bidiagonal(
        rows.length,
        (i) => rows[i][0],
        (i) => rows[i][1],
      );
      const result = withCrossovers(svdCrossovers, { leaf: 2, small: 0 }, () => svd(b));
      expectRelativeAccuracy(b, result.values);
      expectDecomposition(fromMatrix(b), result);
    }),
  );
});

test.each([1, 1e300, 1e-300])('the matrix of ones times %d, upper, lower and complex', (scale) => {
  const [n, random] = [30, seededRandom(6)];
  const turned = (length) => {
    const angles = listOf(length, () => 3 * random());
    return { re: angles.map((x) => scale * Math.cos(x)), im: angles.map((x) => scale * Math.sin(x)) };
  };
  const expected = listOf(n, (k) => scale * valueOfOnes(n, k));
  for (const make of [turned, (length) => listOf(length, () => scale)]) {
    for (const b of [banded(make(n), [], [make(n - 1)]), banded(make(n), [make(n - 1)], [])]) {
      const result = svd(b);
      expect(relativeRatio(result.values, expected)).toBeLessThan(1);
      expectDecomposition(fromMatrix(b), result);
      expectClose([cond(b)], [expected[0] / expected[n - 1]], 1e-12);
    }
  }
});

test('a matrix far too long to be dense', () => {
  const n = 50_000;
  const b = bidiagonal(n, one, one);
  expectClose([norm(b)], [valueOfOnes(n, 0)], 8 * EPS);
  expect(relativeRatio([cond(b)], [valueOfOnes(n, 0) / valueOfOnes(n, n - 1)])).toBeLessThan(n);
  expect(svd(b, { largest: 1 }).right[0]).toHaveLength(n);
  expect(cond(bidiagonal(n, one, () => 2))).toBe(Infinity);
  expect(
    svdvals(
      bidiagonal(
        n,
        (i) => i,
        () => 0,
      ),
    )[1],
  ).toBe(n - 2);
  expectError(() => svd(b), 'TOO_LARGE', /svdvals/);
});

test.each([1e4, 1e9, 1e14, 1e100, 1e200])('a few values, of which two stand out by %d', (size) => {
  const random = seededRandom(8);
  const b = bidiagonal(100, (i) => (i === 3 ? size : i === 60 ? size / 7 : random()), random);
  const expected = svdvals(b).subarray(0, 6);
  const leading = svd(b, { largest: 6 });
  expectDecomposition(fromMatrix(b), leading);
  expect(relativeRatio(leading.values, expected)).toBeLessThan(10);
  expect(relativeRatio(svdvals(b, { largest: 6 }), expected)).toBeLessThan(10);
});

test('a value that stands out does not make a long matrix dense', () => {
  const n = 20_000;
  const { values, left, right } = svd(
    bidiagonal(n, (i) => (i ? 1 : 1e6), one),
    { largest: 2 },
  );
  expectClose([values[1]], [valueOfOnes(n - 1, 0)], 1e-11);
  for (const [x, y] of [left, right]) expectClose([x.reduce((sum, entry, i) => sum + entry * y[i], 0)], [0], 20 * EPS);
  expectError(() => svd(bidiagonal(n, one, one), { largest: n / 2 }), 'TOO_LARGE', /fewer values/);
});

test.each([150, 400, 1000])('cond of order %d, up to the edge of the range', (n) => {
  const b = bidiagonal(n, one, () => 2);
  // σₙ tends to 1.5·2⁻ⁿ faster than rounding can tell.
  expect(relativeRatio([cond(b)], [norm(b) / (1.5 * 2 ** -n)])).toBeLessThan(n);
});
