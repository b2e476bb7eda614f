import { operator, tridiagonalize } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import { SYMMETRIC_TYPES, symmetricOfType } from '../support/matrix-types.js';
import * as ref from '../support/reference.js';
import { randomHermitian } from './support.js';

function expectReduction(a) {
  const result = tridiagonalize(ref.toMatrix(a));
  expect(result.t).toEqual({ kind: 'tridiagonal', diag: expect.any(Float64Array), lower: expect.any(Float64Array) });
  const [t, q] = [ref.fromMatrix(result.t), ref.fromMatrix(result.q)];
  expect(ref.differenceRatio(a, ref.times(q, t, ref.adjointOf(q)))).toBeLessThan(5);
  expect(ref.orthogonalityRatio(q)).toBeLessThan(5);
}

describe.each([false, true])('complex: %s', (complex) => {
  test("LAPACK's types", () => {
    for (const type of SYMMETRIC_TYPES)
      for (const n of [0, 1, 2, 3, 10]) expectReduction(symmetricOfType(type, n, complex).a);
  });

  test.each([1, 1e-300, 1e300])('several panels, times %d', (scale) =>
    expectReduction(ref.scaled(randomHermitian(45, 1, complex), scale)),
  );
});

test('bad input', () => {
  expectError(
    () =>
      tridiagonalize([
        [1, 2],
        [3, 4],
      ]),
    'NOT_SYMMETRIC',
  );
  expectError(() => tridiagonalize([[1, 2]]), 'BAD_INPUT', /square/);
  expectError(() => tridiagonalize(operator(1e5, () => expect.unreachable())), 'TOO_LARGE');
});
