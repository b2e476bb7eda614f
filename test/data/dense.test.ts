import { readFileSync } from 'node:fs';
import { countBelow, eigvalsh } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { toEntries } from '../../src/core/complex.js';
import { plainRequest } from '../../src/core/request.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { solveDense } from '../../src/solvers/hermitian/solve.js';
import { ratiosOf } from '../dense/support.js';
import { PENCILS, hasMarket, marketReference, pathOf } from '../support/data.js';
import { EPS, expectClose } from '../support/expect.js';
import * as ref from '../support/reference.js';

const load = (name) => ref.fromMatrix(readMatrix(readFileSync(pathOf('mtx', `${name}.mtx`))));

const HERMITIAN = [
  '1138_bus',
  '494_bus',
  'ELSES_MATRIX_BNZ30_A',
  'ELSES_MATRIX_BNZ30_B',
  'LF10',
  'LF10_M',
  'Trefethen_20',
  'array_hermitian',
  'bcsstk03',
  'bcsstm03',
  'full_symmetric',
  'karate',
  'lund_a',
  'mhd1280b',
  'nos4',
];

/** `expected` is a reference. Of a large matrix, 100 evenly spread vectors are judged. */
function expectSolved(name, expected, a, b = null) {
  const [matrix, options] = [ref.toMatrix(a), { b: b ? ref.toMatrix(b) : undefined }];
  const tolerance = 20 * a.rows * EPS * expected.norm;
  const methods = a.rows < 200 ? ['auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi'] : ['auto'];
  const ratios = methods.flatMap((method) => {
    // Called directly, since `eigh` would find that some of these are bands.
    const solution = solveDense(
      checkMatrix(matrix),
      b && checkMatrix(options.b),
      plainRequest({ vectors: true, method }),
    );
    const [values, vectors] = [solution.values, solution.vectors.map(toEntries)];
    expectClose(values, expected.values, tolerance);
    const sample = (list) => list.filter((_, k) => k % Math.max(1, Math.floor(values.length / 100)) === 0);
    return Object.values(ratiosOf(a, { values: sample(values), vectors: sample(vectors) }, b));
  });
  console.log(`${name}: worst ratio ${Math.max(...ratios).toFixed(2)}`);
  expect(Math.max(...ratios)).toBeLessThan(20);
  expectClose(eigvalsh(matrix, { ...options, lowest: 2 }), expected.values.slice(0, 2), tolerance);
  if (b) expect(countBelow(matrix, Infinity, options)).toBe(expected.values.length);
}

describe.skipIf(!hasMarket)('public matrices, given as dense', () => {
  test.each(HERMITIAN)('%s', (name) => expectSolved(name, marketReference(name), load(name)));

  test.each(PENCILS)('%s with %s', (a, b) => expectSolved(`${a} with ${b}`, marketReference(a, b), load(a), load(b)));
});
