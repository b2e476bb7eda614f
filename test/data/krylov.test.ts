import { readFileSync } from 'node:fs';
import { countBelow, eig, eigh, sparse, svd } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { asSparse, expectGeneralPairs, expectPairs, expectTriplets } from '../krylov/support.js';
import { isExactlyHermitian } from '../../src/matrix/hermitian.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { PENCILS, hasMarket, marketReference, namesIn, pathOf } from '../support/data.js';
import { EPS, expectError } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';

const read = (name) => asSparse(readMatrix(readFileSync(pathOf('mtx', `${name}.mtx`))));
const ILL_CONDITIONED = ['Ragusa16', 'west0479'];

function checkHermitian(a, b, { values, norm }) {
  const n = values.length;
  const k = Math.min(6, n);
  const limit = 20 * Math.max(a.rows, 10) * EPS;
  // Points in gaps that rounding cannot close, nearer to the lower value so that nothing ties.
  const gaps = values.slice(1).flatMap((x, j) => (x - values[j] > 1e-9 * norm ? [0.6 * values[j] + 0.4 * x] : []));
  const middle = gaps.length >> 1;
  const [low, high] = [gaps[middle], gaps[Math.min(middle + 5, gaps.length - 1)]];
  const start = (n - k) >> 1;
  const selections = [
    { lowest: k },
    { highest: k },
    { largest: k },
    { nearest: k, to: 0 },
    { nearest: k, to: low },
    { nearest: k, to: values[start] },
    { between: [low, high] },
    { slice: [start, start + k] },
  ];
  for (const selection of selections) {
    for (const method of ['lanczos', 'subspace'])
      expectPairs({ a, b, values }, selection, eigh(a, { ...selection, b, method }), limit);
  }
  expect(countBelow(a, low, { b })).toBe(values.filter((x) => x < low).length);
}

function checkGeneral(name, a, { values, valuesImag = values.map(() => 0) }) {
  const k = Math.min(6, values.length);
  const middle = values.length >> 1;
  const inside = { re: values[middle], im: valuesImag[middle] };
  const problem = { a, spectrum: { re: values, im: valuesImag } };
  for (const selection of [
    { largest: k, left: true },
    { rightmost: k },
    { nearest: k, to: 0 },
    { nearest: k, to: inside },
  ]) {
    for (const method of ['arnoldi', 'two-sided-lanczos']) {
      expectGeneralPairs(
        problem,
        selection,
        eig(a, { ...selection, method }),
        1e-11,
        ILL_CONDITIONED.includes(name) ? 1e-7 : 1e-9,
      );
    }
  }
}

describe.skipIf(!hasMarket)('the iterative methods on Matrix Market files', () => {
  test.each(namesIn('mtx', '.mtx'))('%s', (name) => {
    const [a, reference] = [read(name), marketReference(name)];
    if (a.rows !== a.cols)
      expectTriplets(a, reference.values.slice(-3).reverse(), svd(a, { largest: 3, method: 'lanczos' }));
    else if (isExactlyHermitian(checkMatrix(a))) checkHermitian(a, undefined, reference);
    else checkGeneral(name, a, reference);
  });

  test.each(PENCILS)('%s with %s', (a, b) => checkHermitian(read(a), read(b), marketReference(a, b)));
});

test('a factorisation too large for memory is foreseen', () => {
  const [size, random] = [90_000, seededRandom(1)];
  const [row, col] = [0, 1].map(() => Int32Array.from({ length: 5 * size }, () => ((random() + 1) / 2) * size));
  const expander = sparse(size, size, { row, col, value: new Float64Array(row.length).fill(1) });
  expectError(() => eig(expander, { nearest: 2, to: 0 }), 'TOO_LARGE', /factorisation/);
});
