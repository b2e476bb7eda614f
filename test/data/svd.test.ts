import { banded, cond, svd, svdvals } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { COLLECTION, hasCollection, isBidiagonal, readCollectionMatrix } from '../support/data.js';
import { fromMatrix } from '../support/reference.js';
import { expectDecomposition, relativeRatio } from '../support/singular.js';

describe.skipIf(!hasCollection)('the bidiagonal matrices of the STCollection', () => {
  test.each(COLLECTION.filter(isBidiagonal))('%s', (name) => {
    const { diag, offDiag, values } = readCollectionMatrix(name);
    const b = banded(diag, [], [offDiag]);
    expect(relativeRatio([cond(b)], [values.at(-1) / values[0]])).toBeLessThan(20 * diag.length);
    for (const method of ['auto', 'qr']) {
      expect(relativeRatio(svdvals(b, { method }), values.toReversed())).toBeLessThan(20);
      expectDecomposition(fromMatrix(b), svd(b, { method }));
    }
  });
});
