import { banded, countBelow, eigh, eigvalsh, toRows, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parallelCrossovers } from '../../src/parallel/crossovers.js';
import { cutAtGaps, reorthogonalizeSlices } from '../../src/parallel/worker/reorthogonalize.js';
import { tridiagonalCrossovers } from '../../src/solvers/tridiagonal/crossovers.js';
import {
  asBanded,
  expectPairs,
  randomGenerators,
  randomHermitianBand,
  squaredLaplacian,
  toeplitz,
} from '../band/support.js';
import { EPS, expectClose, expectError, withCrossovers } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import { families, generate, matrixOf } from '../support/tridiagonal.js';
import { bits, shared } from './support.js';

const vectorSlices = (named) =>
  named('solveSlice')
    .filter(({ input }) => input.request.vectors)
    .map(({ input: { request } }) => [request.selection.start, request.selection.end]);

describe('a whole tridiagonal spectrum has the bits of the serial call', () => {
  test.each(Object.keys(families))('%s', (family) => {
    const a = matrixOf(families[family](1201));
    for (const threads of [2, 3, 16]) {
      const { result, named } = shared('eigvalsh', a, {}, threads);
      expect(named('solveSubtree').length + named('solveBlocks').length).toBeGreaterThanOrEqual(threads);
      expect(bits(result)).toBe(bits(eigvalsh(a)));
    }
  });

  test('for any blocks, scale, method, tolerance and selection', () => {
    const problem = fc.record({
      n: fc.integer({ min: 40, max: 260 }),
      seed: fc.nat(),
      splits: fc.constantFrom(0, 0.01, 0.5, 1),
      scale: fc.constantFrom(1, 1e-300, 1e300),
      complex: fc.boolean(),
      threads: fc.integer({ min: 2, max: 5 }),
      options: fc.constantFrom(
        {},
        { tolerance: 1e-6 },
        { tolerance: 0 },
        { method: 'ql' },
        { method: 'bisection' },
        { method: 'divide-and-conquer' },
        { method: 'divide-and-conquer', between: [0, Infinity] },
        { method: 'divide-and-conquer', largest: 30 },
      ),
    });
    const check = ({ n, seed, splits, scale, complex, threads, options }) => {
      const random = seededRandom(seed);
      const entry = () => scale * random();
      const { diag, offDiag } = generate(n, entry, () => (Math.abs(random()) < splits ? 0 : entry()));
      const a = tridiagonal(diag, complex ? { re: offDiag, im: offDiag.map((x) => x / 3) } : offDiag);
      expect(bits(shared('eigvalsh', a, options, threads).result)).toBe(bits(eigvalsh(a, options)));
    };
    withCrossovers(tridiagonalCrossovers, { bisection: 0 }, () => fc.assert(fc.property(problem, check)));
  });
});

describe('slices', () => {
  const n = 90;
  const random = seededRandom(5);
  const problems = {
    tridiagonal: [matrixOf(families.random(n))],
    band: [asBanded(randomHermitianBand(n, 3, random, false))],
    'complex band': [asBanded(randomHermitianBand(n, 2, random, true))],
    'band given as rows': [toRows(toeplitz(n, 0, 1, 0.3))],
    pencil: [toeplitz(n, 0.5, -1), toeplitz(n, 4e-9, 1e-9)],
    quasiseparable: [randomGenerators(n, random, false)],
    'complex quasiseparable': [randomGenerators(n, random, true)],
  };
  const selections = [
    { lowest: 12 },
    { highest: 13 },
    { slice: [30, 55] },
    { between: [0, Infinity] },
    { largest: 14 },
    { nearest: 11, to: 0.1 },
  ];

  test.each(Object.keys(problems))('of a %s give the values of Jacobi and orthonormal vectors', (name) => {
    const [a, b] = problems[name];
    for (const selection of selections) {
      const expected = eigvalsh(a, { b, ...selection, method: 'jacobi' });
      const error = 50 * EPS * (b ? 1e9 : 10);
      const options = { b, ...selection, method: 'bisection' };
      const values = shared('eigvalsh', a, options);
      expect(values.named('solveSlice').length).toBeGreaterThanOrEqual(3);
      expectClose(values.result, expected, error);
      const pairs = shared('eigh', a, options);
      expect(vectorSlices(pairs.named).length).toBeGreaterThanOrEqual(2);
      expectClose(pairs.result.values, expected, error);
      expectPairs(a, b, pairs.result, 5);
    }
  });

  test("are chosen by 'auto' for a few values, and not for all of a band", () => {
    const { a, value } = squaredLaplacian(3000);
    const few = shared('eigvalsh', a, { slice: [1000, 1030] });
    expect(few.named('solveSlice')).toHaveLength(3);
    expectClose(
      few.result,
      few.result.map((_, k) => value(1000 + k)),
      100 * EPS,
    );
    expect(shared('eigvalsh', squaredLaplacian(300).a, {}, 2).named('solveSlice')).toHaveLength(0);
  });

  test('are several to a thread in a large job', () => {
    const { a, value } = squaredLaplacian(1000);
    const options = { slice: [400, 600], method: 'bisection' };
    const { result, named } = withCrossovers(parallelCrossovers, { spareSliceCost: 1 }, () =>
      shared('eigvalsh', a, options, 2),
    );
    expect(named('solveSlice')).toHaveLength(8);
    expectClose(
      result,
      Array.from({ length: 200 }, (_, k) => value(400 + k)),
      100 * EPS,
    );
  });

  test('keep each cluster of vectors together', () => {
    // Five glued copies: the values come in clusters of five, and at the top of ten.
    const a = matrixOf(families.glued(105));
    const { result, named } = shared('eigh', a, { slice: [60, 105], method: 'bisection' }, 7);
    const slices = vectorSlices(named);
    expect(slices.length).toBeGreaterThan(2);
    for (const [start] of slices) expect(start % 5).toBe(0);
    expectPairs(a, undefined, result, 5);
  });

  test('vectors that are close across a cut come out orthogonal', () => {
    const a = matrixOf(
      generate(
        100,
        (i) => (i < 50 ? 1 + 1e-6 * i : -1),
        () => 1e-6,
      ),
    );
    const { result, named } = shared('eigh', a, { highest: 40, method: 'bisection' }, 4);
    expect(vectorSlices(named)).toHaveLength(4);
    expectPairs(a, undefined, result, 5);
    expectClose(result.vectors[9], eigh(a, { highest: 40 }).vectors[9], 1e-8);
  });

  test('one cluster at both ends of `largest` is solved whole', () => {
    const a = matrixOf(
      generate(
        60,
        (i) => (i % 2 ? 1 : -1),
        () => 1e-17,
      ),
    );
    expectPairs(a, undefined, shared('eigh', a, { largest: 40, method: 'bisection' }).result, 5);
  });

  test('a singular b has its finite values sliced, and more are refused as without a pool', () => {
    const a = toeplitz(60, 2, -1);
    const b = banded(
      Float64Array.from({ length: 60 }, (_, i) => i % 2),
      [],
    );
    expect(countBelow(a, Infinity, { b })).toBe(30);
    const { result, named } = shared('eigvalsh', a, { b, highest: 12, method: 'bisection' });
    expect(named('solveSlice')).toHaveLength(3);
    expectClose(result, eigvalsh(a, { b, method: 'jacobi' }).slice(18), 50 * EPS);
    expectError(() => shared('eigvalsh', a, { b, highest: 31 }), 'BAD_INPUT', /30/);
  });

  test('cuts fall at gaps and at jumps, and large overlaps are not stitched', () => {
    const values = Float64Array.of(0, 1, 1, 1, 2, 3);
    expect(cutAtGaps(values, [0, 1, 2, 3, 4, 5], 3, 1).flat()).toEqual([0, 4, 4, 6]);
    expect(cutAtGaps(values, [0, 5, 6, 7, 8, 9], 1, 1).flat()).toEqual([0, 1, 1, 6]);
    const stitch = (overlap) => {
      const vectors = [{ re: Float64Array.of(1, 0) }, { re: Float64Array.of(overlap, 1) }];
      return reorthogonalizeSlices(Float64Array.of(1, 1.1), vectors, [1, 1], undefined, 1) && [...vectors[1].re];
    };
    expect(stitch(1e-9)).toEqual([0, 1]);
    expect(stitch(1e-6)).toBe(false);
  });
});
