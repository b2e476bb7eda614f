import { svd } from 'eigensolve';
import { expect, it } from 'vitest';
import { svdCrossovers } from '../../src/solvers/svd/crossovers.js';
import { withCrossovers } from '../support/expect.js';
import { randomMatrix, seededRandom, toMatrix } from '../support/reference.js';
import { expectDecomposition, withValues } from '../support/singular.js';

const n = 70;
const random = seededRandom(5);
const evenly = (least) => Array.from({ length: n }, (_, k) => 1 - ((1 - least) * k) / (n - 1));
const solve = (a, separated, options) =>
  withCrossovers(svdCrossovers, { separated, small: 0 }, () => svd(toMatrix(a), options));

it.each([
  ['a square matrix', randomMatrix(n, n, random)],
  ['a wide complex one', randomMatrix(n, 90, random, true)],
  ['two values near zero', withValues(n, n, [...evenly(0.02).slice(2), 5e-6, 2e-6], random)],
  ['a close pair', withValues(n, n, [1 + 1e-11, ...evenly(0.1).slice(0, -1)], random)],
])('finds the vectors of %s by inverse iteration', (_, a) => {
  const [result, divided] = [solve(a, n), solve(a, n + 1)];
  expectDecomposition(a, result);
  expect(result.values).toEqual(divided.values);
  expect(result.left).not.toEqual(divided.left);
  expectDecomposition(a, solve(a, n, { full: true }));
});

it.each([
  ['a zero value', evenly(0)],
  ['a repeated value', [1, ...evenly(0.1).slice(0, -1)]],
])('leaves %s to divide and conquer', (_, values) => {
  const a = withValues(n, n, values, random);
  expect(solve(a, n)).toEqual(solve(a, n + 1));
});
