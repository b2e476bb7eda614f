import { eig, eigvals, hessenberg, schur } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generalCrossovers } from '../../src/solvers/schur/crossovers.js';
import { casesOf } from '../support/cases.js';
import { EPS, spectrumDistance, withCrossovers } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { LOWERED, expectConjugatePairs, expectFactors, expectPairs, expectSchur, pencilOf } from './support.js';
import { GENERAL_TYPES, generalOfType } from './types.js';

function expectEig(a, options = {}, threshold = undefined) {
  const result = eig(ref.toMatrix(a), { method: 'qr', left: true, ...options });
  expectPairs(pencilOf(a), result, threshold);
  if (a.rows <= generalCrossovers.small) {
    const oneSided = eig(ref.toMatrix(a), { method: 'qr', ...options });
    expectPairs(pencilOf(a), oneSided, threshold);
    if (!a.im) expectConjugatePairs(oneSided.values);
  }
  if (!a.im) expectConjugatePairs(result.values);
  return result;
}

function expectEverything(a) {
  const matrix = ref.toMatrix(a);
  const { h, q } = hessenberg(matrix);
  expectFactors(a, q, h, q, 1);
  expectSchur(a, schur(matrix));
  const { values } = expectEig(a);
  const largest = Math.max(0, ...values.re.map((x, k) => Math.hypot(x, values.im[k])));
  const alone = eigvals(matrix, { method: 'qr' });
  expect(spectrumDistance(alone, values)).toBeLessThanOrEqual(20 * EPS * largest);
}

describe.each([
  ['real', false],
  ['complex', true],
])('%s matrices', (_, complex) => {
  const lift = (a) => (complex ? ref.asComplex(a) : a);

  test.each(GENERAL_TYPES)('of type %s', (type) => {
    for (const n of [1, 2, 3, 5, 10, 16]) expectEverything(generalOfType(type, n, complex));
    withCrossovers(generalCrossovers, LOWERED, () => {
      for (const n of [7, 22]) expectEverything(generalOfType(type, n, complex));
    });
  });

  test('on both sides of the crossovers', () => {
    for (const size of [
      generalCrossovers.small + 1,
      generalCrossovers.blockedHessenberg,
      generalCrossovers.multishift,
    ]) {
      for (const n of [size - 1, size]) expectEverything(generalOfType('uniform', n, complex));
    }
  });

  test.each([
    ['cyclic permutations', (n) => (i, j) => +(i === (j + 1) % n)],
    ['nilpotent matrices', (n) => (i, j) => (Math.abs(i - j) !== 1 ? 0 : i > j ? i : i - n + 1)],
    ['skew matrices', () => (i, j) => Math.sign(i - j)],
    ['skew tridiagonal matrices', () => (i, j) => (Math.abs(i - j) === 1 ? i - j : 0)],
    ['zero diagonals', () => (i, j) => +(Math.abs(i - j) === 1)],
    ['weakly linked swaps', (n) => (i, j) => ((i ^ 1) === j ? 1 : i === (j + 1) % n ? 1e-9 : 0)],
    ['matrices of ones', () => () => 1],
  ])('converge on %s', (_, entries) => {
    for (const changes of [{}, LOWERED]) {
      withCrossovers(generalCrossovers, changes, () => {
        // The ratio has no n in it, since ‖A‖₁ of a full matrix grows with n as the errors do. These keep ‖A‖₁ ≤ 2, while
        // each entry still meets some n rotations, whose errors add up like a random walk.
        for (const n of [2, 3, 4, 8, 13, 24]) expectEig(lift(ref.build(n, n, entries(n))), {}, 10 * Math.sqrt(n));
      });
    }
  });

  test('at the ends of the range', () => {
    const a = generalOfType('uniform', 6, complex);
    const { re, im } = eigvals(ref.toMatrix(a));
    for (const factor of [1e-300, 1e300]) {
      const { values } = expectEig(ref.scaled(a, factor));
      expect(spectrumDistance(values, { re: re.map((x) => x * factor), im: im.map((x) => x * factor) })).toBeLessThan(
        1e-13 * factor,
      );
      expectSchur(ref.scaled(a, factor), schur(ref.toMatrix(ref.scaled(a, factor))));
    }
  });

  test('with many zeros and entries of any size', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 5, 30, 280), fc.nat(), (n, spread, seed) => {
        const random = ref.seededRandom(seed);
        const draw = () => (random() < 0 ? 0 : Math.round(3 * random()) * 10 ** Math.round(spread * random()));
        const a = ref.build(n, n, () => (complex ? [draw(), draw()] : draw()));
        expectEig(a);
        const { t, q } = schur(ref.toMatrix(a));
        expectFactors(a, q, t, q, complex ? 0 : 1);
      }),
    );
  });

  test.each(['uniform', 'pairs', 'even', 'diagonal, even'])('of type %s are reordered', (type) => {
    const a = generalOfType(type, 14, complex);
    const result = schur(ref.toMatrix(a), { first: (re) => re < 0 });
    expectSchur(a, result);
    expect(result.count).toBe(schur(ref.toMatrix(a)).values.re.filter((x) => x < 0).length);
    expect(result.values.re.every((x, k) => x < 0 === k < result.count)).toBe(true);
  });
});

test('every 3×3 matrix with entries −1, 0 and 1 converges to values with the right power sums', () => {
  let worst = 0;
  for (let code = 0; code < 3 ** 9; code++) {
    const a = ref.build(3, 3, (i, j) => (Math.floor(code / 3 ** (3 * i + j)) % 3) - 1);
    const { re, im } = eigvals(ref.toMatrix(a), { method: 'qr' });
    const powers = [(x) => x, (x, y) => x * x - y * y, (x, y) => x * x * x - 3 * x * y * y];
    let product = a;
    for (const power of powers) {
      const sum = power(re[0], im[0]) + power(re[1], im[1]) + power(re[2], im[2]);
      worst = Math.max(worst, Math.abs(sum - product.re[0] - product.re[4] - product.re[8]));
      product = ref.times(product, a);
    }
  }
  expect(worst).toBeLessThan(1e-13);
});

test.each(casesOf('general'))('$name', ({ a, aImag, values, valuesImag, tolerance }) => {
  const matrix = ref.fromMatrix(aImag ? { re: a, im: aImag } : a);
  for (const form of [matrix, ref.asComplex(matrix)]) {
    for (const balance of [true, false]) {
      expect(spectrumDistance(expectEig(form, { balance }).values, { re: values, im: valuesImag })).toBeLessThanOrEqual(
        tolerance,
      );
    }
  }
});

test.each([2, 8, 45])('a cascade of %i equal oscillators keeps their values, in any order of its states', (stages) => {
  // Each stage is driven by the one before. A source and a sink, with values of their own, come last.
  const n = 2 * stages + 2;
  const entry = (i, j) => {
    if (i >= n - 2) return i === j ? i - n : +(i === n - 1 && j === 0);
    if (i >> 1 === j >> 1) return i === j ? -0.01 : (j - i) * 3;
    return j === n - 2 || (i >> 1) - (j >> 1) === 1 ? 2 + Math.sin(i * j) : 0;
  };
  const expected = {
    re: [-2, -1, ...Array(n - 2).fill(-0.01)],
    im: [0, 0, ...Array(stages).fill(-3), ...Array(stages).fill(3)],
  };
  for (const step of [1, 5, n - 1]) {
    const a = ref.build(n, n, (i, j) => entry((i * step) % n, (j * step) % n));
    for (const values of [eigvals(ref.toMatrix(a)), expectEig(a).values])
      expect(spectrumDistance(values, expected)).toBeLessThan(100 * EPS);
  }
});
