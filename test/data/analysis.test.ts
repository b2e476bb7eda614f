import { readFileSync } from 'node:fs';
import { bendixson, eig, eigh, eigvals, enclose, errorBounds, gershgorin, refine, tridiagonal } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import {
  COLLECTION,
  hasCollection,
  hasMarket,
  isBidiagonal,
  marketReference,
  pathOf,
  readCollectionMatrix,
} from '../support/data.js';
import { EPS, spectrumDistance } from '../support/expect.js';

const read = (name) => readMatrix(readFileSync(pathOf('mtx', `${name}.mtx`)));

describe.skipIf(!hasCollection)('the tridiagonal matrices of the STCollection', () => {
  test.each(COLLECTION.filter((name) => !isBidiagonal(name)))('%s', (name) => {
    const { diag, offDiag, values, norm } = readCollectionMatrix(name);
    const n = diag.length;
    const t = tridiagonal(diag, offDiag);
    // The reference values have rounding errors of their own.
    const slack = 4 * EPS * norm;
    const middle = { slice: [n >> 1, Math.min(n, (n >> 1) + 5)] };
    const { low, high, positions } = enclose(t, middle);
    const pairs = eigh(t, middle);
    const { errors } = errorBounds(t, pairs);
    positions.forEach((position, k) => {
      expect(Math.max(low[k] - values[position], values[position] - high[k])).toBeLessThanOrEqual(slack);
      expect(high[k] - low[k]).toBeLessThanOrEqual(16 * EPS * norm);
      const nearest = values.reduce((least, value) => Math.min(least, Math.abs(value - pairs.values[k])), Infinity);
      expect(nearest).toBeLessThanOrEqual(errors[k] + slack);
    });
    if (n > 600) return;
    const { re, im } = eigvals(t, { method: 'split-and-merge' });
    expect(Math.max(...re.map((x, k) => Math.hypot(x - values[k], im[k])))).toBeLessThanOrEqual((20 + n) * EPS * norm);
  });
});

describe.skipIf(!hasMarket)('unsymmetric Matrix Market files', () => {
  test.each(['bfwa62', 'olm500', 'Ragusa16', 'west0479', 'complex'])('%s', (name) => {
    const a = read(name);
    const { values: re, valuesImag: im = re.map(() => 0), norm } = marketReference(name);
    const allowed = (['Ragusa16', 'west0479'].includes(name) ? 1e-7 : 1e-9) * norm;
    expect(spectrumDistance(eigvals(a, { method: 'split-and-merge' }), { re, im })).toBeLessThan(allowed);

    const inside = (box) =>
      re.filter(
        (x, k) =>
          box.re[0] - allowed <= x &&
          x <= box.re[1] + allowed &&
          box.im[0] - allowed <= im[k] &&
          im[k] <= box.im[1] + allowed,
      );
    expect(inside(bendixson(a)).length).toBe(re.length);
    for (const group of gershgorin(a).groups) expect(inside(group).length).toBeGreaterThanOrEqual(group.count);

    const result = eig(a, { rightmost: 1, left: true });
    const value = { re: result.values.re[0], im: result.values.im[0] };
    const polished = refine(a, { value, vector: result.vectors[0] }).value;
    expect(Math.hypot(polished.re - value.re, polished.im - value.im)).toBeLessThanOrEqual(
      errorBounds(a, result).errors[0],
    );
  });
});
