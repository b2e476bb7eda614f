import { explain, polyeig, toRows, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { selectPositions, takeValues } from '../../src/core/complex-selection.js';
import { seededRandom } from '../../src/core/random.js';
import { plainRequest } from '../../src/core/request.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { iteratePolynomial } from '../../src/plan/general/sparse-polynomial.js';
import { expectError, spectrumDistance } from '../support/expect.js';
import { listOf } from '../support/lists.js';
import { fromMatrix } from '../support/reference.js';
import { THRESHOLD, residualRatio } from './support.js';

/** A tridiagonal matrix with entry (i, j) in the units `unit(i, j)`. */
const band = (n, diag, off, unit = () => 1) =>
  tridiagonal(
    listOf(n, (i) => diag(i) * unit(i, i)),
    listOf(n - 1, (i) => off * unit(i + 1, i)),
    listOf(n - 1, (i) => off * unit(i, i + 1)),
  );
const chain = (n, ends, damping, unit) => [
  band(n, (i) => (i === 0 || i === n - 1 ? ends : 2), -1, unit),
  band(n, () => damping, 0, unit),
  band(n, () => 1, 0, unit),
];
/** The roots of λ² + damping·λ + 4·sin²(angle/2). */
function modes(angles, damping) {
  const frequencies = angles.map((angle) => Math.sqrt(4 * Math.sin(angle / 2) ** 2 - damping ** 2 / 4));
  return { re: frequencies.flatMap(() => [-damping / 2, -damping / 2]), im: frequencies.flatMap((w) => [-w, w]) };
}
const walled = (n, orders, damping) =>
  modes(
    orders.map((k) => (k * Math.PI) / (n + 1)),
    damping,
  );

function expectIterated(result, expected, tolerance) {
  expect(result.products).toBeGreaterThan(0);
  expect(result.values.re).toHaveLength(expected.re.length);
  expect(spectrumDistance(result.values, expected)).toBeLessThan(tolerance);
}

describe('polyeig by shift-invert', () => {
  const n = 600;
  const lowest = { nearest: 4, to: 0 };

  it('finds damped modes, with their residuals', () => {
    const result = polyeig(chain(n, 2, 1e-3), lowest);
    expectIterated(result, walled(n, [1, 2], 1e-3), 1e-12);
    expect(Math.max(...result.residuals)).toBeLessThan(1e-14);
    expect(explain('polyeig', chain(n, 2, 1e-3), lowest).method).toBe('arnoldi');
  });

  it('gives the same in any units', () => {
    const random = seededRandom(1);
    const [rows, columns] = [0, 1].map(() => listOf(n, () => 10 ** (12 * random())));
    for (const unit of [() => 1e300, () => 1e-300, (i, j) => rows[i] * rows[j], (i, j) => rows[i] * columns[j]])
      expectIterated(polyeig(chain(n, 2, 1e-3, unit), lowest), walled(n, [1, 2], 1e-3), 1e-11);
    for (const time of [1e-140, 1e140]) {
      const { values } = polyeig(
        [0, 1, 2].map((k) => chain(n, 2, 1e-3, () => time ** k)[k]),
        lowest,
      );
      const back = { re: values.re.map((x) => x * time), im: values.im.map((x) => x * time) };
      expect(spectrumDistance(back, walled(n, [1, 2], 1e-3))).toBeLessThan(1e-11);
    }
  });

  it.each([1e16, 1e30, 1e300])('takes a penalty of %d for a wall', (penalty) => {
    expectIterated(polyeig(chain(n + 2, penalty, 1e-3), lowest), walled(n, [1, 2], 1e-3), 1e-12);
  });

  it('moves off a rigid mode, simple or double', () => {
    for (const damping of [1e-3, 0]) {
      const { re, im } = modes([Math.PI / n], damping);
      const result = polyeig(chain(n, 1, damping), lowest);
      // A double root moves by the root of the rounding errors in K, whose norm is 4.
      expectIterated(result, { re: [...re, 0, -damping], im: [...im, 0, 0] }, damping ? 1e-12 : Math.sqrt(4 * Number.EPSILON));
      expect(Math.max(...result.values.im)).toBeCloseTo(im[1], 12);
    }
  });

  it('agrees with QZ for any degree, field and selection, on both sides', () => {
    const agrees = (degree, complex, count, to, seed) => {
      const [size, random] = [Math.ceil(120 / degree), seededRandom(seed)];
      const list = (length) =>
        complex ? { re: listOf(length, random), im: listOf(length, random) } : listOf(length, random);
      const coefficients = Array.from({ length: degree + 1 }, () =>
        tridiagonal(list(size), list(size - 1), list(size - 1)),
      );
      const found = iteratePolynomial(
        coefficients.map((a) => checkMatrix(a)),
        { kind: to ? 'nearest' : 'largest', count, to },
        plainRequest({ vectors: true, left: true }),
      );
      const dense = coefficients.map((a) => toRows(a));
      const all = polyeig(dense).values;
      const wanted = takeValues(all, selectPositions(all, { kind: to ? 'nearest' : 'largest', count, to }));
      expectIterated(found, wanted, 1e-9 * Math.max(1, ...wanted.re.map(Math.abs)));
      expect(residualRatio(dense.map(fromMatrix), found.values, found.leftVectors, true)).toBeLessThan(THRESHOLD);
      expect(residualRatio(dense.map(fromMatrix), found.values, found.vectors)).toBeLessThan(THRESHOLD);
    };
    const targets = fc.constantFrom(undefined, { re: 0, im: 0 }, { re: 0.7, im: 0 }, { re: -0.2, im: 0.9 });
    const [degrees, counts] = [fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 5 })];
    fc.assert(fc.property(degrees, fc.boolean(), counts, targets, fc.nat(), agrees), {
      seed: 19,
      numRuns: 3,
    });
  });

  it('gives conditions, and refuses a singular polynomial', () => {
    const { values, conditions } = polyeig(chain(n, 2, 1e-3), { nearest: 1, to: { re: 0, im: 0.5 }, left: true });
    expect(conditions[0] * 2 * values.im[0]).toBeCloseTo(1, 9);
    expect(polyeig(chain(n, 2, 0), { nearest: 0, to: 0 }).vectors).toEqual([]);
    const singular = (size) => chain(size, 2, 1, (i) => +(i !== 7));
    expectError(() => polyeig(singular(60), lowest), 'SINGULAR_PENCIL');
    expectError(() => polyeig(singular(3000), lowest), 'NO_CONVERGENCE', /singular/);
  });
});
