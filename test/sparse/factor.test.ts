import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/operators/sparse/analysis.js';
import { sparseCrossovers } from '../../src/operators/sparse/crossovers.js';
import { countInertia, factorSparse } from '../../src/operators/sparse/factor.js';
import { loadSparse } from '../../src/operators/sparse/sparse-block.js';
import { findTwins } from '../../src/operators/sparse/twins.js';
import { scoped } from '../../src/runtime/memory.js';
import { withCrossovers } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { asSparse, assemble, graphMatrix, gridEdges, randomSparse, solveRatio } from './support.js';

const real = (re) => ({ re, im: 0 });
const analysed = (a, b, hermitian, maxFlops?) =>
  scoped(() => analyze(loadSparse(a), b && loadSparse(b), hermitian, maxFlops));

/** Factors, checks a solve and an adjoint solve, and returns the inertia. */
function checkSolves(a, b, hermitian, shift, limit = 100) {
  const analysis = analysed(a, b, hermitian);
  return scoped(() => {
    const factors = factorSparse(analysis, shift);
    expect(solveRatio(factors, a, b, shift)).toBeLessThan(limit);
    expect(solveRatio(factors, a, b, shift, true, true)).toBeLessThan(limit);
    const inertia = factors.inertia;
    if (hermitian) expect(countInertia(analysis, shift.re)).toEqual(inertia);
    return inertia;
  });
}

/** By another library. The real form [X −Y; Y X] of X + iY has each eigenvalue twice. */
function spectrum({ rows: n, re, im }) {
  if (n === 0) return [];
  const indices = Array.from({ length: im ? 2 * n : n }, (_, i) => i);
  const part = (i, j, k) => (i < n === j < n ? re[k] : i < n ? -im[k] : im[k]);
  const table = indices.map((i) => indices.map((j) => part(i, j, (i % n) * n + (j % n))));
  const { realEigenvalues } = new EigenvalueDecomposition(table, { assumeSymmetric: true });
  return realEigenvalues.filter((_, i) => !im || i % 2);
}

describe('random pencils', () => {
  const crossovers = fc.record({
    panel: fc.constantFrom(1, 2, 5, 40),
    packedUpdate: fc.constantFrom(0, 32),
    denseRow: fc.constantFrom(0.7, 10),
    mergedZeros: fc.constantFrom(0, 32),
    domain: fc.constantFrom(1, 6, 300),
    dissectionWorth: fc.constantFrom(0, 2),
  });
  const problem = fc.record({
    n: fc.integer({ min: 0, max: 40 }),
    seed: fc.nat(),
    density: fc.constantFrom(0, 0.02, 0.05, 0.1, 0.5),
    complex: fc.boolean(),
    withB: fc.boolean(),
    signsOnly: fc.boolean(),
    shift: fc.constantFrom(0, 0, 1e-9, 0.03, 1, -0.7),
  });

  function draw({ n, seed, density, complex, withB, signsOnly }) {
    const random = ref.seededRandom(seed);
    const a = randomSparse(n, n, density, random, complex);
    // Entries of ±1 cancel exactly, and make many of the matrices singular.
    if (signsOnly) for (const plane of [a.re, a.im]) plane?.forEach((x, k) => (plane[k] = Math.sign(x)));
    return [a, withB ? randomSparse(n, n, 0.04, random, random() > 0) : undefined];
  }

  test('Hermitian ones solve stably and have the inertia of their spectrum', () => {
    const check = (given, changes) => {
      const [a, b] = draw(given).map((matrix) => matrix && ref.hermitianPart(matrix));
      const { negative, zero } = withCrossovers(sparseCrossovers, changes, () =>
        checkSolves(asSparse(a), b && asSparse(b), true, real(given.shift)),
      );
      const values = spectrum(ref.combine(a, -given.shift, b ?? ref.identity(given.n)));
      expect(negative).toBeGreaterThanOrEqual(values.filter((x) => x < -1e-12).length);
      expect(negative + zero).toBeLessThanOrEqual(values.filter((x) => x < 1e-12).length);
    };
    fc.assert(fc.property(problem, crossovers, check), { numRuns: 2 * fc.readConfigureGlobal().numRuns });
  });

  test('general ones solve stably, at complex shifts too', () => {
    const check = (given, im, changes) => {
      const [a, b] = draw(given).map((matrix) => matrix && asSparse(matrix));
      withCrossovers(sparseCrossovers, changes, () => checkSolves(a, b, false, { re: given.shift, im }));
    };
    const runs = { numRuns: 2 * fc.readConfigureGlobal().numRuns };
    fc.assert(fc.property(problem, fc.constantFrom(0, 0, 0.4), crossovers, check), runs);
  });
});

test('the unknowns of a node are ordered as one, also if it is a hub', () => {
  const check = (nodes, seed, hermitian, denseRow, dissectionWorth) => {
    const random = ref.seededRandom(seed);
    const mesh = ref.hermitianPart(randomSparse(nodes, nodes, 0.08, random, false));
    const nodeOf = (i) => Math.floor(i / 3);
    const isStored = (p, q) => p === q || p * q === 0 || mesh.re[p * nodes + q] !== 0;
    const a = ref.build(3 * nodes, 3 * nodes, (i, j) => (isStored(nodeOf(i), nodeOf(j)) ? random() : 0));
    const matrix = hermitian ? ref.hermitianPart(a) : a;
    expect(scoped(() => findTwins(loadSparse(asSparse(matrix))))[3 * nodes - 1]).toBeLessThan(3 * nodes - 2);
    const inertia = withCrossovers(sparseCrossovers, { denseRow, dissectionWorth, domain: 6 }, () =>
      checkSolves(asSparse(matrix), undefined, hermitian, real(0.1)),
    );
    if (hermitian) expect(inertia.negative).toBe(spectrum(matrix).filter((x) => x < 0.1).length);
  };
  const nodes = fc.integer({ min: 1, max: 16 });
  fc.assert(fc.property(nodes, fc.nat(), fc.boolean(), fc.constantFrom(0.7, 10), fc.constantFrom(0, 2), check));
});

describe('matrices with known inertia', () => {
  test.each([
    [2, 40, [0.5, 2.1, 4, 4 + 1e-9, 7.9]],
    [3, 9, [1, 5, 6, 6.3]],
  ])('a grid in %i dimensions', (dimensions, side, shifts) => {
    const a = graphMatrix(side ** dimensions, gridEdges(side, dimensions), 0, 2 * dimensions);
    const line = Array.from({ length: side }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (side + 1)));
    let values = [0];
    for (let d = 0; d < dimensions; d++) values = values.flatMap((x) => line.map((y) => x + y));
    for (const shift of shifts) {
      expect(checkSolves(a, undefined, true, real(shift))).toEqual({
        negative: values.filter((x) => x < shift - 1e-12).length,
        zero: values.filter((x) => Math.abs(x - shift) < 1e-12).length,
      });
    }
  });

  test('a solid is dissected, which saves flops', () => {
    const a = graphMatrix(18 ** 3, gridEdges(18, 3), 0, 6);
    const flopsAt = (dissectionWorth) =>
      withCrossovers(sparseCrossovers, { dissectionWorth }, () => analysed(a, undefined, true).flops);
    expect(flopsAt(0)).toBeLessThan(0.8 * flopsAt(Infinity));
    const { negative } = withCrossovers(sparseCrossovers, { dissectionWorth: 0 }, () =>
      checkSolves(a, undefined, true, real(0.2)),
    );
    // The levels are 0.082, three at 0.163, and then 0.244.
    expect(negative).toBe(4);
  });

  test('a weighted graph Laplacian has one zero pivot for each component', () => {
    const random = ref.seededRandom(1);
    const copy = (first) => gridEdges(25, 2).map(([i, j]) => [first + i, first + j, 1.1 + random()]);
    const a = graphMatrix(3 * 625 + 2, [0, 625, 1250].flatMap(copy), 1);
    expect(checkSolves(a, undefined, true, real(0))).toEqual({ negative: 0, zero: 5 });
    expect(checkSolves(a, undefined, false, real(0)).zero).toBe(5);
  });

  test('a star with 30,000 leaves is counted at shifts beside its repeated eigenvalue, in little memory', () => {
    const leaves = 30000;
    const edges = Array.from({ length: leaves }, (_, k) => [0, k + 1]);
    const analysis = analysed(graphMatrix(leaves + 1, edges, 0), undefined, true);
    // The eigenvalues are ±√leaves, and 0 for all the rest. Delaying every leaf would need a front of 7 GB.
    expect(countInertia(analysis, -1e-6)).toEqual({ negative: 1, zero: 0 });
    expect(countInertia(analysis, 1e-6)).toEqual({ negative: leaves, zero: 0 });
    const { negative, zero } = countInertia(analysis, 0);
    expect(negative).toBe(1);
    expect([leaves - 1, leaves]).toContain(zero);
  });

  test.each([1, 1e-9, 1e9])('a saddle point with constraints of size %d', (size) => {
    const a = assemble(900 + 400, (add) => {
      const both = (i, j, x) => (add(i, j, x), add(j, i, x));
      for (let i = 0; i < 900; i++) add(i, i, 4);
      for (const [i, j] of gridEdges(30, 2)) both(i, j, -1);
      for (let k = 0; k < 400; k++) [size, -size].forEach((x, step) => both(900 + k, 2 * k + step, x));
    });
    expect(checkSolves(a, undefined, true, real(0))).toEqual({ negative: 400, zero: 0 });
  });

  test.each([1e-300, 1, 1e300])('a graded diagonal at scale %d is counted exactly', (scale) => {
    const entries = [1, -1e-7, 0, 1e-7, 0.5, 0.5 - Number.EPSILON / 4];
    const a = assemble(6, (add) => entries.forEach((x, i) => add(i, i, scale * x)));
    const analysis = analysed(a, undefined, true);
    expect(countInertia(analysis, 0)).toEqual({ negative: 1, zero: 1 });
    if (scale === 1) expect(countInertia(analysis, 0.5)).toEqual({ negative: 4, zero: 1 });
  });
});

describe('general matrices with nothing on the diagonal', () => {
  test('a cyclic permutation', () => {
    const a = assemble(2000, (add) => Array.from({ length: 2000 }, (_, i) => add(i, (i + 1) % 2000, 1)));
    expect(checkSolves(a, undefined, false, real(0)).zero).toBe(0);
    expect(checkSolves(a, undefined, false, { re: 0, im: 1 }).zero).toBe(1);
  });

  test('a Jordan block has one zero pivot, so its solves do not overflow', () => {
    const a = assemble(500, (add) => Array.from({ length: 499 }, (_, i) => add(i, i + 1, 1)));
    expect(checkSolves(a, undefined, false, real(0)).zero).toBe(1);
  });
});
