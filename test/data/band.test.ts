import { readFileSync } from 'node:fs';
import { countBelow, eigh, eigvalsh } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, it } from 'vitest';
import { asBanded, expectPairs, structured } from '../band/support.js';
import { hasMarket, marketReference, pathOf } from '../support/data.js';
import { EPS, expectClose } from '../support/expect.js';
import { fromMatrix } from '../support/reference.js';

const readBand = (name) => asBanded(fromMatrix(readMatrix(readFileSync(pathOf('mtx', `${name}.mtx`)))));

describe.skipIf(!hasMarket)('public matrices as bands', () => {
  it.each(['bcsstk03', 'LF10', 'nos4', 'lund_a', 'Trefethen_20'])('%s', (name) => {
    const [a, { n, norm, values }] = [readBand(name), marketReference(name)];
    const result = eigh(a, { method: 'bisection' });
    for (const found of [result.values, eigvalsh(a, { method: 'ql' })]) expectClose(found, values, 20 * n * EPS * norm);
    expectPairs(a, undefined, result);
  });

  it('mhd1280b, which is complex', () => {
    const [a, { n, norm, values }] = [readBand('mhd1280b'), marketReference('mhd1280b')];
    expectClose(eigvalsh(a, { method: 'ql' }), values, 20 * n * EPS * norm);
    expectClose(eigvalsh(a, { method: 'bisection', highest: 2 }), values.slice(-2), 20 * n * EPS * norm);
  });

  it.each([
    ['bcsstk03', 'bcsstm03', 72],
    ['LF10', 'LF10_M', 18],
    ['ELSES_MATRIX_BNZ30_A', 'ELSES_MATRIX_BNZ30_B', 30],
  ])('%s with %s', (stiffness, mass, finite) => {
    const [a, b, { values }] = [readBand(stiffness), readBand(mass), marketReference(stiffness, mass)];
    const result = structured(() => eigh(a, { b }));
    expect(countBelow(a, Infinity, { b })).toBe(finite);
    expectClose(
      result.values.map((x, k) => x / values[k]),
      Array(finite).fill(1),
      1e-9,
    );
    expectPairs(a, b, result);
  });
});
