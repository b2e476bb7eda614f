// Shared jobs on the public tridiagonal matrices, which are rich in clusters, grading and splits.
import { eigvalsh } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { bits, shared } from '../parallel/support.js';
import { COLLECTION, hasCollection, readCollectionMatrix } from '../support/data.js';
import { EPS, expectClose } from '../support/expect.js';
import { matrixOf, normOf, orthogonalityRatio, residualRatio } from '../support/tridiagonal.js';

describe.skipIf(!hasCollection)('shared among four threads', () => {
  test.each(COLLECTION)('%s', (name) => {
    const t = readCollectionMatrix(name);
    const a = matrixOf(t);
    const spectrum = eigvalsh(a);
    expect(bits(shared('eigvalsh', a, {}, 4).result)).toBe(bits(spectrum));
    const highest = Math.min(40, spectrum.length);
    const { result } = shared('eigh', a, { highest, method: 'bisection' }, 4);
    expectClose(result.values, spectrum.slice(-highest), 100 * EPS * normOf(t));
    expect(residualRatio(t, result)).toBeLessThan(50);
    expect(orthogonalityRatio(result.vectors)).toBeLessThan(50);
  });
});
