import { countBelow, eigvalsh, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tridiagonalCrossovers as crossovers } from '../../src/solvers/tridiagonal/crossovers.js';
import { casesOf } from '../support/cases.js';
import { EPS, expectClose, withCrossovers } from '../support/expect.js';
import { METHODS, families, generate, matrixOf, normOf, referenceValues } from '../support/tridiagonal.js';
import { SMALL_CROSSOVERS, anyTridiagonal } from './support.js';

function expectSpectrum(t, options, expected = referenceValues(t), allowed = 16) {
  const values = eigvalsh(matrixOf(t), options);
  expectClose(values, expected, allowed * EPS * normOf(t));
  expect(values).toEqual(values.toSorted());
}

const solved = new Map();

/** A member of a family with its reference values, which cost more than any method and are found once. */
function member(name, n) {
  const [key, t] = [`${name} ${n}`, families[name](n)];
  if (!solved.has(key)) solved.set(key, { ...t, values: referenceValues(t) });
  return solved.get(key);
}

describe.each(METHODS)('whole spectra by %s', (method) => {
  const allowed = method === 'ql' ? 64 : 16;

  it.each(casesOf('tridiagonal'))('solves $name', ({ diag, offDiag, values, tolerance }) => {
    const t = tridiagonal(diag, offDiag);
    expectClose(eigvalsh(t, { method }), values, tolerance);
    values.forEach((value, k) => expectClose(eigvalsh(t, { method, slice: [k, k + 1] }), [value], tolerance));
  });

  it.each(Object.keys(families))('solves %s on both sides of every crossover', (name) => {
    // From 90 poles on, secular roots are found in groups.
    const limits = [crossovers.block, crossovers.ql, 89, crossovers.direct];
    for (const n of [1, 2, 3, ...limits.flatMap((limit) => [limit, limit + 1])]) {
      expectSpectrum(member(name, n), { method }, undefined, allowed);
    }
  });

  it('takes the empty and the zero matrix', () => {
    expect(eigvalsh(tridiagonal([], []), { method })).toEqual(new Float64Array(0));
    expect(
      eigvalsh(
        matrixOf(
          generate(
            40,
            () => 0,
            () => 0,
          ),
        ),
        { method },
      ),
    ).toEqual(new Float64Array(40));
  });

  it.each([1e-300, 1e-160, 1e160, 1e300])('takes entries near %d', (scale) => {
    const { diag, offDiag, values } = families.clement(300);
    const times = (array) => array.map((x) => x * scale);
    expectSpectrum({ diag: times(diag), offDiag: times(offDiag) }, { method }, times(values), allowed);
  });

  it('gives each block of a split matrix its own accuracy', () => {
    const values = eigvalsh(tridiagonal([2e-300, 2e-300, 2e300, 2e300], [1e-300, 0, 1e300]), { method });
    [1e-300, 3e-300, 1e300, 3e300].forEach((x, k) => expect(values[k] / x).toBeCloseTo(1, 14));
  });

  it('agrees with plain bisection on any small matrix', () => {
    const property = fc.property(anyTridiagonal, (t) => expectSpectrum(t, { method }, undefined, allowed));
    withCrossovers(crossovers, SMALL_CROSSOVERS, () => fc.assert(property));
  });

  it.each([1e-3, 1e-8])('keeps within a tolerance of %d', (tolerance) => {
    for (const name of ['random', 'glued', 'clement']) {
      expectSpectrum(member(name, 400), { method, tolerance }, undefined, tolerance / EPS);
    }
  });

  it('solves complex Hermitian matrices', () => {
    const { diag, offDiag, values } = families.clement(40);
    const lower = { re: offDiag.map((x, i) => x * Math.cos(i)), im: offDiag.map((x, i) => x * Math.sin(i)) };
    expectClose(eigvalsh(tridiagonal(diag, lower), { method }), values, allowed * EPS * 40);
  });
});

describe('the multipole method', () => {
  it.each(['secondDifference', 'clement'])('solves %s of order 6000', (name) => expectSpectrum(families[name](6000)));

  it.each(Object.keys(families))('solves %s through a deep tree', (name) => {
    const t = families[name](700);
    const expected = eigvalsh(matrixOf(t), { method: 'bisection' });
    withCrossovers(crossovers, SMALL_CROSSOVERS, () => expectSpectrum(t, { method: 'divide-and-conquer' }, expected));
  });
});

it('ends bisection accurately beside a neighbour at any distance', () => {
  const diag = Float64Array.from({ length: 14 }, (_, k) => Math.abs((k % 7) - 3));
  for (let glue = 1; glue > 1e-17; glue /= 3) {
    const offDiag = new Float64Array(13).fill(1).fill(glue, 6, 7);
    expectSpectrum({ diag, offDiag }, { method: 'bisection' }, undefined, 4);
  }
});

it('finds tiny eigenvalues to their last bits with tolerance 0', () => {
  // The product of the two eigenvalues of [[a, b], [b, 1]] is a − b².
  const [small] = eigvalsh(tridiagonal([3e-200, 1], [1e-100]), { tolerance: 0 });
  expect(Math.abs(small / 2e-200 - 1)).toBeLessThan(4 * EPS);
});

describe('countBelow', () => {
  it('never decreases, even between neighbouring doubles', () => {
    const property = fc.property(anyTridiagonal, (t) => {
      const near = [...referenceValues(t), ...t.diag].flatMap((x) => [-2, -1, 0, 1, 2].map((k) => x * (1 + k * EPS)));
      const counts = countBelow(matrixOf(t), Float64Array.of(-Infinity, ...near, Infinity).sort());
      expect(counts).toEqual(counts.toSorted());
      expect([counts[0], counts.at(-1)]).toEqual([0, t.diag.length]);
    });
    fc.assert(property);
  });

  it('is exact for diagonal matrices', () => {
    const entries = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    const property = fc.property(entries, (diag) => {
      const counts = countBelow(tridiagonal(diag, new Float64Array(diag.length - 1)), diag);
      expect([...counts]).toEqual(diag.map((x) => diag.filter((y) => y < x).length));
    });
    fc.assert(property);
  });

  it('counts between the eigenvalues', () => {
    const t = families.clement(101);
    expect(
      countBelow(
        matrixOf(t),
        t.values.map((x) => x + 1),
      ),
    ).toEqual(Int32Array.from(t.values, (_, k) => k + 1));
  });

  it.each([
    ['zhang-monotonicity', [-2e-32, -1e-32, 0, 1e-32], [0, 1, 1, 1]],
    ['zhang-split-zero-minor', [1], [2]],
    ['schmitt-sturm-4', [2], [2]],
  ])('passes through the zero pivots of %s', (name, shifts, counts) => {
    const t = matrixOf(casesOf('tridiagonal').find((item) => item.name === name));
    expect(shifts.map((x) => countBelow(t, x))).toEqual(counts);
  });
});
