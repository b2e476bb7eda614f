import { gaussQuadrature, tridiagonal } from 'eigensolve';
import { expect, it } from 'vitest';
import { expectClose } from '../support/expect.js';
import { listOf } from '../support/lists.js';

it('logWeights integrate xᵏ·e⁻ˣ to k! where the weights underflow', () => {
  const n = 600;
  const laguerre = tridiagonal(
    listOf(n, (i) => 2 * i + 1),
    listOf(n - 1, (i) => i + 1),
  );
  const { nodes, weights, logWeights } = gaussQuadrature(laguerre, 1);
  expect(weights[n - 1]).toBe(0);
  expectClose(logWeights.subarray(0, 300), weights.subarray(0, 300).map(Math.log), 1e-12);
  for (const k of [0, 700, 2 * n - 1]) {
    const logFactorial = listOf(k, (i) => Math.log(i + 1)).reduce((sum, x) => sum + x, 0);
    const integral = nodes.reduce((sum, x, i) => sum + Math.exp(logWeights[i] + k * Math.log(x) - logFactorial), 0);
    expect(integral).toBeCloseTo(1, 9);
  }
  // The last weight is x/(n·Lₙ₋₁(x))², where the polynomial is a product of ratios.
  const x = nodes[n - 1];
  let [ratio, logValue] = [Infinity, 0];
  for (let k = 0; k < n - 1; k++) logValue += Math.log(Math.abs((ratio = (2 * k + 1 - x - k / ratio) / (k + 1))));
  expect(logWeights[n - 1]).toBeCloseTo(Math.log(x) - 2 * (Math.log(n) + logValue), 8);
});

it('logWeights take the mass, and are −∞ for a weight that is zero', () => {
  expectClose(gaussQuadrature([[3]], 1e-300).logWeights, [Math.log(1e-300)], 1e-13);
  expect([...gaussQuadrature(tridiagonal([1, 2], [0]), 1).logWeights]).toEqual([0, -Infinity]);
  expect(gaussQuadrature(tridiagonal([0, 1, 1e-3], [1e-200, 1e-200]), 1).logWeights[1]).toBeCloseTo(
    -794 * Math.LN10 - 2 * Math.log(0.999),
    9,
  );
});

it('logWeights are right where the entries span more than the doubles do', () => {
  // To first order z₀ is a product of couplings over gaps.
  for (const digits of [-200, -20, 5]) {
    const { logWeights } = gaussQuadrature(tridiagonal([0, 1e300, 2e300], [10 ** digits, 10 ** digits]), 1);
    const step = 2 * (digits - 300) * Math.LN10;
    expectClose(logWeights, [0, step, 2 * step - 2 * Math.LN2], 1e-11);
  }
});
