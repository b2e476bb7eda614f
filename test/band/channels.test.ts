import { coupledChannels } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError, maxDifference } from '../support/expect.js';

const oscillator = (x) => (x * x) / 2;
const grid = { range: [-8, 8], points: 199, kinetic: 0.5, levels: 4 };
const HALVES = [0.5, 1.5, 2.5, 3.5];
const overlap = (x, y) => x.reduce((sum, channel, c) => channel.reduce((total, u, k) => total + u * y[c][k], sum), 0);

describe("Lawley's Table I", () => {
  const potential = (x) => {
    const coupling = 1000 * Math.exp(-(x - 1.5) / 10);
    return [
      [20_000 * (x - 1) ** 2, coupling],
      [coupling, 20_000 * (x - 2) ** 2],
    ];
  };
  const levels = (h, constant, extrapolate = false) => {
    const options = {
      range: [-h, 3 + h],
      points: Math.round(3 / h) + 1,
      kinetic: constant / 40,
      levels: 56,
      extrapolate,
    };
    const { energies } = coupledChannels(potential, options);
    return [56, 46, 29].map((level) => energies[level - 1]);
  };

  // The printed figures follow from ħ²/2 = 16.8631 in cm⁻¹·Å²·amu, where today's value is 16.857629.
  it.each([
    [0.003, false, [4949.978, 4008.645, 2579.602]],
    [0.002, false, [4960.337, 4014.728, 2582.167]],
    [0.001, false, [4966.544, 4018.371, 2583.709]],
    [0.002, true, [4968.605, 4019.581, 2584.222]],
  ])('h = %f, extrapolated: %s', (h, extrapolate, printed) => {
    expectClose(levels(h, 16.8631, extrapolate), printed, extrapolate ? 0.01 : 0.006);
  });

  it("has these levels with today's constant", () => {
    expectClose(levels(0.003, 16.857629), [4949.0788, 4007.9866, 2579.1763], 1e-4);
  });
});

describe('coupledChannels', () => {
  it.each([
    [2, false, 2],
    [2, true, 4],
    [4, false, 4],
    [4, true, 6],
  ])('order %i, extrapolated: %s, converges as h^%i', (order, extrapolate, power) => {
    // On the half line, the wall at 0 keeps the odd states.
    const error = (points) =>
      maxDifference(
        coupledChannels(oscillator, { ...grid, range: [0, 9], points, order, extrapolate }).energies,
        [1.5, 3.5, 5.5, 7.5],
      );
    expectClose([Math.log2(error(59) / error(119))], [power], 0.15);
  });

  it.each([2, 4])('separates three channels with a constant coupling, at order %i', (order) => {
    const potential = (x) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? oscillator(x) : 0.1)));
    const single = coupledChannels(oscillator, { ...grid, order }).energies;
    const { energies, r, wavefunctions } = coupledChannels(potential, {
      ...grid,
      order,
      levels: { below: 4 },
      wavefunctions: true,
    });
    expectClose(
      energies,
      [...single].flatMap((energy) => [energy - 0.1, energy - 0.1, energy + 0.2]),
      1e-12,
    );
    expectClose([r.length, r[0], r[198]], [199, -7.92, 7.92], 1e-14);
    wavefunctions.forEach((x, j) =>
      expectClose(
        wavefunctions.map((y) => 0.08 * overlap(x, y)),
        energies.map((_, k) => +(j === k)),
        1e-13,
      ),
    );
    const gaussian = r.map((x) => Math.exp(-oscillator(x)) / Math.sqrt(3 * Math.sqrt(Math.PI)));
    for (const channel of wavefunctions[2]) expectClose(channel, gaussian, order === 2 ? 3e-4 : 1e-6);
  });

  it.each([1e30, 1e300, Number.MAX_VALUE])('takes a wall of %s for a hard one', (height) => {
    const options = { range: [-2, 2], points: 399, kinetic: 0.5, levels: 2, wavefunctions: true };
    const { energies, r, wavefunctions } = coupledChannels((x) => (Math.abs(x) < 0.995 ? 0 : height), options);
    // The exact levels of the difference equation, with h = 0.01.
    expectClose(
      energies,
      [1, 2].map((k) => 2e4 * Math.sin((k * Math.PI) / 400) ** 2),
      1e-10,
    );
    expectClose(
      wavefunctions[0][0],
      r.map((x) => (Math.abs(x) < 1 ? Math.cos((Math.PI * x) / 2) : 0)),
      1e-10,
    );
  });

  it.each([30, 1e30])('keeps its accuracy beside a Morse wall that rises above %s', (height) => {
    const morse = (x) => 50 * (1 - Math.exp(-x)) ** 2;
    const start = -Math.log(height) / 2 - 2;
    const options = { range: [start, 8], points: Math.round(50 * (8 - start)), kinetic: 0.5, levels: 4, order: 4 };
    const { energies, r, wavefunctions } = coupledChannels(morse, {
      ...options,
      extrapolate: true,
      wavefunctions: true,
    });
    expectClose(
      energies,
      HALVES.map((v) => 10 * v - (v * v) / 2),
      1e-6,
    );
    // The ground state is z^9.5·e^(−z/2) with z = 20·e⁻ˣ, and Γ(19) = 18!.
    const ground = r.map((x) => Math.exp(9.5 * (Math.log(20) - x) - 10 * Math.exp(-x)) / Math.sqrt(6402373705728000));
    expectClose(wavefunctions[0][0], ground, 1e-5);
  });

  it('applies a bound on the levels to the extrapolated energies', () => {
    const count = (below, extrapolate) =>
      coupledChannels(oscillator, { ...grid, levels: { below }, extrapolate }).energies.length;
    expect([count(3.4999, false), count(3.4999, true), count(3.5001, true), count(0, true)]).toEqual([4, 3, 4, 0]);
  });

  it('takes a single point, and evaluates only inside the range', () => {
    const options = { range: [0, 2], points: 1, kinetic: 3, levels: 1 };
    expect(coupledChannels((r) => 1 / r, options)).toEqual({ energies: Float64Array.of(7), r: Float64Array.of(1) });
    expectClose(coupledChannels((r) => 1 / r, { ...options, order: 4 }).energies, [8], 1e-14);
  });

  it.each([
    [() => NaN, {}, 'BAD_INPUT', /potential\(-7.92\) must be a finite number.* NaN/],
    [
      () => [
        [1, NaN],
        [NaN, 1],
      ],
      {},
      'BAD_INPUT',
      /potential\(-7.92\)\[0\]\[1\] is NaN/,
    ],
    [
      () => [
        [1, 2],
        [3, 1],
      ],
      {},
      'NOT_SYMMETRIC',
      /potential\(-7.92\)\[0\]\[1\] is 2/,
    ],
    [() => [[1, 2]], {}, 'BAD_INPUT', /square.*1×2/],
    [() => undefined, {}, 'BAD_INPUT', /undefined/],
    [
      (x) =>
        x < 0
          ? 1
          : [
              [1, 0],
              [0, 1],
            ],
      {},
      'BAD_INPUT',
      /must be 1×1/,
    ],
    [3, {}, 'BAD_INPUT', /potential must be a function/],
    [oscillator, { range: [1, 1] }, 'BAD_INPUT', /start < end/],
    [oscillator, { points: 0 }, 'BAD_INPUT', /points/],
    [oscillator, { points: 1e10 }, 'TOO_LARGE', /points/],
    [oscillator, { kinetic: 0 }, 'BAD_INPUT', /kinetic must be positive/],
    [oscillator, { kinetic: 1e308 }, 'BAD_INPUT', /units/],
    [oscillator, { levels: 200 }, 'BAD_INPUT', /only 199/],
    [oscillator, { levels: 999, extrapolate: true }, 'BAD_INPUT', /999, but the grid has only 199/],
    [oscillator, { levels: { below: 1e9 }, extrapolate: true }, 'BAD_INPUT', /levels.below .* 199 levels/],
    [() => [1, 2], {}, 'BAD_INPUT', /square array of rows, but is an array of length 2/],
    [oscillator, { levels: { above: 1 } }, 'BAD_INPUT', /above/],
    [oscillator, { order: 3 }, 'BAD_INPUT', /order/],
  ])('refuses bad input %#', (potential, changes, code, message) => {
    expectError(() => coupledChannels(potential, { ...grid, ...changes }), code, message);
  });
});
