import { countBelow, eig, eigh, eigvalsh, operator, sparse, svd, tridiagonal } from 'eigensolve';
import { describe, expect, test } from 'vitest';
import { krylovCrossovers } from '../../src/solvers/krylov/crossovers.js';
import { expectClose, expectError, withCrossovers } from '../support/expect.js';
import { asOperator, cycles, diagonal, expectPairs, fromEntries, grid, range } from './support.js';

const problem = grid(9, 2);
const { a } = problem;
const n = a.rows;
const free = asOperator(a);
const unsampled = (call) => () => withCrossovers(krylovCrossovers, { sampledOrder: 0 }, call);
const VERBS = [eigh, eig, svd];

describe('bad input', () => {
  test('an index out of range', () => {
    expectError(() => sparse(3, 3, { row: [0], col: [3], value: [1] }), 'BAD_INPUT', /col\[0\]/);
  });

  test('one unsymmetric entry, stored or in an operator', () => {
    const skewed = { ...a, value: a.value.map((x, k) => (k === 1 ? x + 1e-5 : x)) };
    for (const matrix of [skewed, asOperator(skewed)])
      expectError(() => eigh(matrix, { lowest: 2, method: 'lanczos' }), 'NOT_SYMMETRIC', /eig/);
    expectError(
      unsampled(() => eigh(a, { b: asOperator(skewed), highest: 2, method: 'lanczos' })),
      'NOT_SYMMETRIC',
      /^b /,
    );
  });

  test.each(VERBS)('a callback that writes NaN late, or throws', (verb) => {
    const failing = (fail) => {
      let calls = 0;
      return { ...free, apply: (x, y) => (free.apply(x, y), ++calls === 20 && fail(y)) };
    };
    expectError(
      () =>
        verb(
          failing((y) => (y[7] = NaN)),
          { largest: 2 },
        ),
      'BAD_INPUT',
      /NaN into y\[7\]/,
    );
    const mine = new Error('mine');
    expect(() =>
      verb(
        failing(() => {
          throw mine;
        }),
        { largest: 2 },
      ),
    ).toThrow(mine);
    expect(verb(free, { largest: 2 }).residuals[0]).toBeLessThan(1e-13);
  });

  test('a missing or wrong solve', () => {
    expectError(
      unsampled(() => eigh(free, { nearest: 2, to: 3, method: 'lanczos' })),
      'BAD_INPUT',
      /give the operator a solve/,
    );
    expectError(
      () => eigh({ ...free, solve: (_, x, y) => y.set(x) }, { nearest: 2, to: 3, method: 'lanczos' }),
      'BAD_INPUT',
      /far from x/,
    );
  });

  test('a missing or wrong adjoint', () => {
    const oneSided = { ...free, adjoint: undefined };
    expectError(() => svd(oneSided, { largest: 2, method: 'lanczos' }), 'BAD_INPUT', /adjoint/);
    expectError(() => eig(oneSided, { largest: 2, method: 'two-sided-lanczos' }), 'BAD_INPUT', /adjoint/);
    const wrong = { ...free, adjoint: (x, y) => y.set(x) };
    expectError(() => svd(wrong, { largest: 2, method: 'lanczos' }), 'BAD_INPUT', /a\.adjoint must/);
    expectError(() => eig(wrong, { largest: 2, method: 'arnoldi', left: true }), 'BAD_INPUT', /a\.adjoint must/);
  });

  test('a method that cannot serve the selection', () => {
    expectError(() => eig(a, { rightmost: 2, method: 'power' }), 'BAD_INPUT', /arnoldi/);
  });

  test('b indefinite, too singular, or sharing a null vector with a', () => {
    const options = { lowest: 3, method: 'lanczos' };
    const indefinite = diagonal(range(n).map((i) => (i % 2 ? -1 : 1)));
    expectError(() => eigh(a, { ...options, b: indefinite }), 'NOT_DEFINITE');
    expectError(
      unsampled(() => eigh(a, { ...options, b: asOperator(indefinite) })),
      'NOT_DEFINITE',
    );
    expectError(
      () => eigh(a, { ...options, b: diagonal(range(n).map((i) => +(i < 2))) }),
      'BAD_INPUT',
      /only 2 are finite/,
    );
    for (const shared of [cycles([50]).a, diagonal(range(50))]) {
      expectError(() => eigh(shared, { ...options, b: shared }), 'SINGULAR_PENCIL');
      expectError(() => eig(shared, { nearest: 2, to: 3, b: shared, method: 'arnoldi' }), 'SINGULAR_PENCIL');
    }
  });
});

test('a basis too large for memory is foreseen', () => {
  const huge = operator(1e5, (x, y) => y.set(x));
  expectError(() => eigh(huge, { lowest: 20_000 }), 'TOO_LARGE', /select fewer/);
});

test('a callback may call the library, even if memory grows', () => {
  let calls = 0;
  const nested = operator(n, (x, y) => {
    if (++calls === 30) expect(countBelow(tridiagonal(new Float64Array(4e5), new Float64Array(4e5 - 1)), 1)).toBe(4e5);
    if (calls % 50 === 0) expectClose(eigvalsh(free, { highest: 1 }), problem.values.slice(-1), 1e-13);
    free.apply(x, y);
  });
  expectPairs(problem, { lowest: 3 }, eigh(nested, { lowest: 3 }));
});

describe('NO_CONVERGENCE carries the converged pairs', () => {
  const values = [...range(500).map((i) => 1 - (i * i) / 1e6), 5, 9];
  const slow = asOperator(
    fromEntries(
      502,
      502,
      values.map((x, i) => [i, i, x]),
    ),
  );

  test.each([
    [eigh, 'lanczos', 2],
    [eigh, 'subspace', 6],
    [eigh, 'power', 100],
    [eig, 'arnoldi', 2],
    [eig, 'two-sided-lanczos', 2],
    [svd, 'lanczos', 2],
  ])('%# %o %s', (verb, method, maxIterations) => {
    const { partial } = expectError(
      () => verb(slow, { largest: 4, method, maxIterations }),
      'NO_CONVERGENCE',
      /2 of 4/,
    );
    expectClose((partial.values.re ?? partial.values).toSorted(), [5, 9], 1e-12);
    expect((partial.vectors ?? partial.right).length).toBe(2);
    expect(Math.max(...partial.residuals)).toBeLessThan(1e-12);
  });

  test('a product that is not linear is not reported as converged', () => {
    const rounded = operator(n, (x, y) => (free.apply(x, y), y.forEach((v, i) => (y[i] = v + 1e-4 * x[i] ** 2))));
    expectError(() => eig(rounded, { largest: 2, method: 'arnoldi' }), 'NO_CONVERGENCE');
  });
});

test.each(VERBS)('progress rises to 1, and can cancel', (verb) => {
  const seen = [];
  verb(free, { largest: 4, onProgress: (fraction) => seen.push(fraction) });
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual(seen.toSorted((x, y) => x - y));
  expect(seen.at(-1)).toBe(1);
  const cancel = () => {
    throw new Error('cancelled');
  };
  expect(() => verb(free, { largest: 4, onProgress: cancel })).toThrow('cancelled');
});
