import { banded, eig, eigh, eigvals, eigvalsh, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainRequest } from '../../src/core/request.js';
import { checkSquare } from '../../src/matrix/read.js';
import { doubles } from '../../src/runtime/arrays.js';
import { scoped } from '../../src/runtime/memory.js';
import { couplingsOf } from '../../src/solvers/aberth/couplings.js';
import { splitAndMerge } from '../../src/solvers/aberth/split-and-merge.js';
import { tridiagonalDeterminants } from '../../src/solvers/aberth/tridiagonal-determinant.js';
import { findEigenvalues } from '../../src/solvers/bisection/find-eigenvalues.js';
import { expectClose, expectError, spectrumDistance } from '../support/expect.js';
import { listOf } from '../support/lists.js';
import { randomBand, seededRandom, toMatrix } from '../support/reference.js';

/** Ways to spoil one part of a guess. */
const SPOILERS = [
  (x) => x,
  (x) => x.map((y, k) => y + 1e-3 * Math.sin(k)),
  (x) => x.map(() => 0),
  (x) => x.map(() => x[0]),
  (x) => x.map((_, k) => x[k - (k % 2)]),
  (x) => x.map((y, k) => (k === 1 ? x[x.length - 1] : y)),
  (x) => x.map((y) => y * 1e300),
  (x) => x.toReversed(),
];

describe('guess', () => {
  test('no guess changes the values of a general matrix', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 16 }),
        fc.constantFrom(1, 2, 15),
        fc.nat(),
        fc.constantFrom(...SPOILERS),
        (n, width, seed, spoil) => {
          const a = toMatrix(randomBand(n, width, width, seededRandom(seed), seed % 3 === 0));
          const truth = eigvals(a, { method: 'qr' });
          const guess = { re: spoil(truth.re), im: spoil(truth.im) };
          for (const method of ['split-and-merge', 'auto'])
            expect(spectrumDistance(eigvals(a, { method, guess }), truth)).toBeLessThan(1e-11);
        },
      ),
    );
  });

  test('nor a symmetric selection', () => {
    const random = seededRandom(1);
    const n = 400;
    for (const a of [
      tridiagonal(listOf(n, random), listOf(n - 1, random)),
      banded(listOf(n, random), [listOf(n - 1, random), listOf(n - 2, random)]),
    ]) {
      for (const selection of [{ lowest: 4 }, { nearest: 3, to: 0.2 }, { between: [1, 1.05] }]) {
        const truth = eigvalsh(a, selection);
        for (const spoil of SPOILERS)
          expectClose(eigvalsh(a, { ...selection, method: 'bisection', guess: spoil(truth) }), truth, 1e-13);
      }
    }
  });

  test('a good one saves counts', () => {
    const truth = listOf(50, (k) => Math.sin(k / 40));
    const run = (guess) => {
      let samples = 0;
      const sample = (count, shifts, counts, mantissas, exponents) => {
        samples += count;
        doubles(shifts, count).forEach((x, i) => {
          doubles(counts, count)[i] = truth.filter((value) => value < x).length;
          doubles(mantissas, count)[i] = -1;
          doubles(exponents, count)[i] = 0;
        });
      };
      const search = { absolute: 1e-12, relative: 0, progress() {}, guess };
      expectClose(
        findEigenvalues({ size: 50, low: -1, high: 1, batch: 1, sample }, [[0, 5]], search),
        truth.slice(0, 5),
        1e-12,
      );
      return samples;
    };
    expect(run(truth.slice(0, 5).map((x) => x + 1e-10))).toBeLessThan(0.6 * run(undefined));
  });

  test('a good one saves evaluations, and one that doubles a value does not lose another', () => {
    const a = tridiagonal(...[200, 199, 199].map((length, seed) => listOf(length, seededRandom(seed + 1))));
    const run = (values) =>
      scoped(() => {
        const matrix = tridiagonalDeterminants(couplingsOf(checkSquare(a)));
        let rows = 0;
        const logDerivatives = (block, count, z) => (
          (rows += block.size * count),
          matrix.logDerivatives(block, count, z)
        );
        return { ...splitAndMerge({ ...matrix, logDerivatives }, plainRequest({ guess: values && { values } })), rows };
      });
    const cold = run(undefined);
    expect(run({ re: cold.values.re.map((x) => x + 1e-9), im: cold.values.im }).rows).toBeLessThan(0.6 * cold.rows);
    const doubled = { re: SPOILERS[5](cold.values.re), im: SPOILERS[5](cold.values.im) };
    expect(spectrumDistance(run(doubled).values, cold.values)).toBeLessThan(1e-13);
  });

  test('every result can be passed back, and a guess of the wrong size is refused', () => {
    const [a, b] = [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [1, 0],
        [0, 0],
      ],
    ];
    expect(eig(a, { guess: eig(a) })).toEqual(eig(a));
    expect(eig(a, { b, guess: eig(a, { b }) })).toEqual(eig(a, { b }));
    expectError(() => eigvals(a, { guess: [1] }), 'BAD_INPUT', /guess has 1 values, but the whole spectrum has 2/);
    expectError(() => eigvalsh(b, { guess: [1] }), 'BAD_INPUT', /guess has 1/);
    expectError(() => eigvals(a, { guess: [1, 2, 3] }), 'BAD_INPUT', /guess has 3/);
    expectError(
      () => eigh(b, { lowest: 1, guess: { values: [1], vectors: [[1]] } }),
      'BAD_INPUT',
      /guess.vectors\[0\]/,
    );
    expectError(() => eigvals(a, { guess: [1, NaN] }), 'BAD_INPUT', /NaN/);
  });
});
