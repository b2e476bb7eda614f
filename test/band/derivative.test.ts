import { coupledChannels } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError, maxDifference } from '../support/expect.js';

const turn = (x) => [
  [0, x],
  [-x, 0],
];
const flat = () => turn(0);

describe('derivative in coupledChannels', () => {
  it.each([2, 4])('gives the double levels of a box, to order %i', (order) => {
    const [kinetic, coupling, length] = [0.7, 3, 2];
    const exact = [1, 1, 2, 2].map((k) => kinetic * ((k * Math.PI) / length) ** 2 - coupling ** 2 / (4 * kinetic));
    const options = { range: [0, length], kinetic, levels: 4, order, derivative: () => turn(coupling) };
    const error = (more) => maxDifference(coupledChannels(flat, { ...options, ...more }).energies, exact);
    expect(Math.log2(error({ points: 99 }) / error({ points: 199 }))).toBeCloseTo(order, 1);
    expect(error({ points: 99, extrapolate: true })).toBeLessThan(error({ points: 199 }) / 50);
  });

  it('agrees with the diabatic form of a varying coupling', () => {
    // Rotating the channels by θ(r) gives T = 2Kθ′·J, and adds Kθ′² to the potential.
    const options = { range: [-1, 2], points: 300, kinetic: 0.5, levels: 5, order: 4 };
    const diabatic = (r) => {
      const [c, s, low, high] = [Math.cos(Math.sin(r)), Math.sin(Math.sin(r)), r * r, 3 - r];
      return [
        [c * c * low + s * s * high, c * s * (low - high)],
        [c * s * (low - high), s * s * low + c * c * high],
      ];
    };
    const adiabatic = (r) => [
      [r * r + Math.cos(r) ** 2 / 2, 0],
      [0, 3 - r + Math.cos(r) ** 2 / 2],
    ];
    const { energies } = coupledChannels(adiabatic, { ...options, derivative: (r) => turn(-Math.cos(r)) });
    expectClose(energies, coupledChannels(diabatic, options).energies, 2e-7);
  });

  it('takes the smallest grids, and refuses what is not an antisymmetric block', () => {
    const run = (derivative, points = 5) =>
      coupledChannels(flat, { range: [0, 1], points, kinetic: 1, levels: 2, order: 4, derivative });
    for (const points of [1, 2]) expect(run(() => turn(1), points).energies).toHaveLength(2);
    expectError(
      () =>
        run(() => [
          [0, 1],
          [1, 0],
        ]),
      'BAD_INPUT',
      /antisymmetric.*\(0, 1\)/,
    );
    expectError(() => run(() => [[0]]), 'BAD_INPUT', /2×2/);
    expectError(() => run(1), 'BAD_INPUT', /derivative must be a function/);
  });
});
