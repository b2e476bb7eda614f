import { banded, eig, eigvals, operator, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeColumn } from '../../src/linear/block.js';
import { checkSquare } from '../../src/matrix/read.js';
import { scoped } from '../../src/runtime/memory.js';
import { Corrector } from '../../src/solvers/aberth/aberth.js';
import { discsOf, isComplete } from '../../src/solvers/aberth/argument-principle.js';
import { couplingsOf } from '../../src/solvers/aberth/couplings.js';
import { aberthCrossovers } from '../../src/solvers/aberth/crossovers.js';
import { tridiagonalDeterminants } from '../../src/solvers/aberth/tridiagonal-determinant.js';
import { casesOf } from '../support/cases.js';
import { EPS, expectError, spectrumDistance, withCrossovers } from '../support/expect.js';
import { listOf, rowsOf } from '../support/lists.js';
import {
  adjointOf,
  build,
  combine,
  diagonal,
  distance,
  fromColumns,
  fromMatrix,
  identity,
  normOf,
  randomBand,
  scaled,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';

const SPLIT = { method: 'split-and-merge' };
const EAGER = { tridiagonal: 0, bandPerEntry: 0 };

/** The larger of ‖AX − XΛ‖ and its left twin, over n·ε·‖A‖·‖X‖. */
function residualRatio(a, { values, vectors, leftVectors }) {
  const ratio = (matrix, list, lambda) => {
    const x = fromColumns(list, a.rows);
    return distance(times(matrix, x), times(x, lambda)) / (normOf(a) || 1) / (normOf(x) * a.rows * EPS);
  };
  const lambda = diagonal(values);
  return Math.max(ratio(a, vectors, lambda), leftVectors ? ratio(adjointOf(a), leftVectors, adjointOf(lambda)) : 0);
}

const toeplitz = (n, lower, main, upper) =>
  tridiagonal(
    listOf(n, () => main),
    listOf(n - 1, () => lower),
    listOf(n - 1, () => upper),
  );
const cosines = (n) => listOf(n, (k) => 2 * Math.cos((Math.PI * (k + 1)) / (n + 1)));
const clement = (n) =>
  tridiagonal(
    new Float64Array(n),
    listOf(n - 1, (k) => n - 1 - k),
    listOf(n - 1, (k) => k + 1),
  );

/** The cyclic shift, in the order that makes it pentadiagonal. */
function cyclicShift(n) {
  const place = (k) => (2 * k < n ? 2 * k : 2 * (n - k) - 1);
  const rows = rowsOf(n, () => 0);
  for (let k = 0; k < n; k++) rows[place((k + 1) % n)][place(k)] = 1;
  return rows;
}

describe('split-and-merge', () => {
  test.each(casesOf('general'))('$name', (item) => {
    const a = item.aImag ? { re: item.a, im: item.aImag } : item.a;
    const expected = { re: item.values, im: item.valuesImag };
    expect(spectrumDistance(eigvals(a, SPLIT), expected)).toBeLessThanOrEqual(item.tolerance);
    expect(residualRatio(fromMatrix(a), eig(a, { ...SPLIT, left: true }))).toBeLessThan(20);
    const eager = withCrossovers(aberthCrossovers, EAGER, () => eigvals(a));
    expect(spectrumDistance(eager, expected)).toBeLessThanOrEqual(item.tolerance);
  });

  test.each([
    [70, 1, 1],
    [45, 2, 2],
    [40, 3, 1],
    [30, 0, 2],
    [40, 1, 39],
    [25, 24, 24],
  ])('order %i with bandwidths %i and %i agrees with QR, at any scale', (n, lower, upper) => {
    for (const complex of [false, true]) {
      const a = randomBand(n, lower, upper, seededRandom(n), complex);
      const result = eig(toMatrix(a), { ...SPLIT, left: true });
      expect(spectrumDistance(result.values, eigvals(toMatrix(a), { method: 'qr' }))).toBeLessThan(1e-10);
      expect(residualRatio(a, result)).toBeLessThan(5);
      const { re, im } = result.values;
      if (!complex) expect(spectrumDistance({ re, im: im.map((y) => -y) }, { re, im })).toBe(0);
      for (const factor of [1e-300, 1e300]) {
        const far = eigvals(toMatrix(scaled(a, factor)), SPLIT);
        expect(
          spectrumDistance({ re: far.re.map((x) => x / factor), im: far.im.map((x) => x / factor) }, result.values),
        ).toBeLessThan(1e-10);
      }
    }
  });

  test('small defective matrices that defeat the first starts', () => {
    const rows = (...lines) => lines.map((line) => Array.from(line, (sign) => '=-0+#'.indexOf(sign) - 2));
    const stalling = rows(
      '00000000',
      '0-0-00+0',
      '00000#-0',
      '0+0-0000',
      '0#0--000',
      '=0000-0+',
      '0+000--0',
      '=000000#',
    );
    const miscounted = rows('0-00000', '-0-0000', '0+0+000', '00+0+00', '000--+0', '0000-+-', '000000+');
    for (const a of [stalling, miscounted])
      expect(spectrumDistance(eigvals(a, SPLIT), eigvals(a, { method: 'qr' }))).toBeLessThan(2e-3);
  });

  test('small integer bands, often reducible or defective, lose no eigenvalue', () => {
    const shape = fc.record({
      n: fc.integer({ min: 1, max: 12 }),
      lower: fc.constantFrom(1, 1, 2, 11),
      upper: fc.constantFrom(1, 2, 11),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(shape, ({ n, lower, upper, seed }) => {
        const random = seededRandom(seed);
        const a = build(n, n, (i, j) => (i - j > lower || j - i > upper ? 0 : Math.round(1.2 * random()) + 0));
        const { values, conditions } = eig(toMatrix(a), { method: 'qr', left: true });
        const allowed = Math.min(1e3 * EPS * Math.max(...conditions), 0.3);
        const result = eig(toMatrix(a), SPLIT);
        expect(spectrumDistance(result.values, values)).toBeLessThan(allowed);
        expect(residualRatio(a, result)).toBeLessThan(20);
      }),
    );
  });

  test('a skew Toeplitz matrix far from normal, on both sides of the crossover', () => {
    const expected = (n) => ({ re: listOf(n, () => 3), im: cosines(n) });
    expect(spectrumDistance(eigvals(toeplitz(301, -4, 3, 0.25)), expected(301))).toBeLessThan(1e-14);
    expect(spectrumDistance(eigvals(toeplitz(9, -4, 3, 0.25)), expected(9))).toBeLessThan(1e-14);
  });

  test("positive products go to the symmetric solver: Clement's matrix of order 400", () => {
    const { re, im } = eigvals(clement(400));
    expect(spectrumDistance({ re, im }, { re: listOf(400, (k) => 2 * k - 399) })).toBeLessThan(2e-12);
    expect(im.every((y) => y === 0)).toBe(true);
    expect(eigvals(clement(400), { nearest: 1, to: { re: 6.5, im: 9 } }).re[0]).toBeCloseTo(7, 11);
    expect(residualRatio(fromMatrix(clement(60)), eig(clement(60), { left: true }))).toBeLessThan(5);
  });

  test('vectors that span more than the range of doubles', () => {
    // The right vectors are 16ᵏ·sin(kθ), and the left ones fall as steeply.
    const n = 300;
    const { values, vectors, leftVectors } = eig(toeplitz(n, 16, 0, 1 / 16), { rightmost: 1, left: true });
    const top = cosines(n)[0];
    expect(values.re[0]).toBeCloseTo(top, 14);
    expect(vectors[0].re[n - 2] / vectors[0].re[n - 1]).toBeCloseTo(top / 16, 14);
    expect(leftVectors[0].re[1] / leftVectors[0].re[0]).toBeCloseTo(top / 16, 14);
  });

  test('a pentadiagonal matrix with a drift, T² + T', () => {
    const n = 250;
    const a = rowsOf(n, (i, j) => (i === j && i % (n - 1) === 0 ? 1 : ([0.25, 0.5, 2, 2, 4][j - i + 2] ?? 0)));
    expect(spectrumDistance(eigvals(a), { re: cosines(n).map((x) => x * x + x) })).toBeLessThan(1e-14);
  });

  test('a spectrum huddled around 1 is resolved', () => {
    const a = randomBand(60, 1, 1, seededRandom(1));
    const near = combine(identity(60), 2 ** -40, a);
    const { re, im } = eigvals(toMatrix(combine(near, -1, identity(60))), { method: 'qr' });
    expect(spectrumDistance(eigvals(toMatrix(near), SPLIT), { re: re.map((x) => x + 1), im })).toBeLessThanOrEqual(EPS);
  });

  test.each([
    [
      [
        [-1, 1],
        [-1, 1],
      ],
      0,
    ],
    [
      [
        [1, -1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ],
      1,
    ],
    [
      [
        [1, 0, -1],
        [0, 0, -1],
        [1, 0, -1],
      ],
      0,
    ],
  ])('exact arithmetic at a defective value: %j', (a, value) => {
    expect(spectrumDistance(eigvals(a, SPLIT), { re: a.map(() => value) })).toBeLessThan(4 * EPS ** (1 / a.length));
  });

  test('a repeated value gets independent vectors', () => {
    const twice = tridiagonal([1, 2, 1, 2], [-1, 0, -1], [3, 0, 3]);
    const { vectors } = eig(twice, SPLIT);
    const x = fromColumns(vectors, 4);
    const gram = times(adjointOf(x), x);
    for (const k of [1, 11]) expect(Math.hypot(gram.re[k], gram.im[k])).toBeLessThan(0.5);
  });

  test('selections, operators, and the smallest orders', () => {
    const a = toMatrix(randomBand(30, 2, 1, seededRandom(2)));
    for (const selection of [{ largest: 3 }, { rightmost: 4 }, { nearest: 2, to: { re: 0, im: 1 } }]) {
      expect(
        spectrumDistance(eig(a, { ...SPLIT, ...selection }).values, eigvals(a, { method: 'qr', ...selection })),
      ).toBeLessThan(1e-12);
    }
    const turn = operator(2, (x, y) => y.set([x[1], -x[0]]));
    expect(spectrumDistance(eigvals(turn, SPLIT), { re: [0, 0], im: [-1, 1] })).toBeLessThan(2 * EPS);
    expect(eig([], SPLIT).vectors).toEqual([]);
    expect([...eig([[5]], SPLIT).values.re]).toEqual([5]);
    expect([
      ...eig(
        rowsOf(3, () => 0),
        SPLIT,
      ).values.re,
    ]).toEqual([0, 0, 0]);
  });

  test("a stall is an error under the method's name, and 'auto' goes on with QR", () => {
    const n = 120;
    const { partial } = expectError(
      () => eigvals(cyclicShift(n), { ...SPLIT, maxIterations: 3 }),
      'NO_CONVERGENCE',
      /3 sweeps/,
    );
    expect(partial.re.length).toBeLessThan(n);
    const roots = {
      re: listOf(n, (k) => Math.cos((2 * Math.PI * k) / n)),
      im: listOf(n, (k) => Math.sin((2 * Math.PI * k) / n)),
    };
    const values = withCrossovers(aberthCrossovers, EAGER, () => eigvals(cyclicShift(n)));
    expect(values).toEqual(eigvals(cyclicShift(n), { method: 'qr' }));
    expect(spectrumDistance(values, roots)).toBeLessThan(1e-14);
  });

  test('the census refuses a doubled value, even when the trace is right', () => {
    const complete = (re) =>
      scoped(() => {
        const matrix = tridiagonalDeterminants(couplingsOf(checkSquare(clement(4))));
        const [corrector, block] = [new Corrector(matrix), { start: 0, size: 4 }];
        writeColumn(corrector.values, 0, {
          re: Float64Array.from(re, (x) => x / matrix.unit),
          im: new Float64Array(4),
        });
        return isComplete(corrector, block, discsOf(corrector, block));
      });
    expect(
      [
        [-3, -1, 1, 3],
        [-3, -1, 1, 1],
        [-1, -1, 1, 1],
      ].map(complete),
    ).toEqual([true, false, false]);
  });

  test('progress rises to 1, and throwing from it cancels', () => {
    const a = banded(listOf(80, Math.sin), [listOf(79, Math.cos)], [listOf(79, () => 1)]);
    const seen = [];
    const values = eig(a, { ...SPLIT, onProgress: (x) => seen.push(x + 0 * eigvals(clement(5)).re[0]) }).values;
    expect(seen.length).toBeGreaterThan(10);
    expect(seen).toEqual([...seen].sort((x, y) => x - y));
    expect(seen.at(-1)).toBe(1);
    expect(() => eigvals(a, { ...SPLIT, onProgress: () => JSON.parse('') })).toThrow(SyntaxError);
    expect(eigvals(a, SPLIT)).toEqual(values);
  });
});
