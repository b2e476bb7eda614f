import { eigvals, eigvalsh, track, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectError, spectrumDistance } from '../support/expect.js';
import { listOf, rowsOf } from '../support/lists.js';
import {
  adjointOf,
  build,
  combine,
  hermitianPart,
  randomMatrix,
  randomUnitary,
  seededRandom,
  times,
  toMatrix,
} from '../support/reference.js';

const grid = (from, to, count) => listOf(count, (k) => from + ((to - from) * k) / (count - 1));
const at = (paths, i) => ({ re: paths.map(({ re }) => re[i]), im: paths.map(({ im }) => im[i]) });
const ofKind = (events, kind) => events.filter((event) => event.kind === kind);

/** Q·A·Qᴴ for a fixed Q, so that no entry gives a branch away. */
function disguise(n, entry, symmetric) {
  const q = randomUnitary(n, seededRandom(n));
  return (t) => {
    const a = times(
      q,
      build(n, n, (i, j) => entry(t, i, j)),
      adjointOf(q),
    );
    return toMatrix(symmetric ? hermitianPart(a) : a);
  };
}

describe('track', () => {
  test.each([2, 3, 10])('a true crossing keeps each identity, with %i points', (count) => {
    const ts = grid(-1, 1, count);
    const branches = [(t) => t, () => 0.3, (t) => Math.sin(-2 * t)];
    for (const [symmetric, coupling] of [
      [true, 0],
      [false, 0],
      [false, 0.5],
    ]) {
      const { paths, events } = track(
        disguise(3, (t, i, j) => (i === j ? branches[i](t) : i < j ? coupling : 0), symmetric),
        ts,
      );
      branches.forEach((branch, k) => expectClose(paths[k].re, ts.map(branch), coupling ? 1e-7 : 1e-14));
      expect(ofKind(events, 'fold')).toEqual([]);
    }
  });

  test.each([0.1, 1e-4, 1e-8, 1e-11])('branches stay apart at an avoided crossing of half-width %f', (gap) => {
    const ts = [-1, 0.3, 1];
    const { paths, events } = track(
      (t) => [
        [t, gap],
        [gap, -t],
      ],
      ts,
    );
    expectClose(
      paths[0].re,
      ts.map((t) => -Math.hypot(t, gap)),
      1e-15,
    );
    expectClose(
      paths[1].re,
      ts.map((t) => Math.hypot(t, gap)),
      1e-15,
    );
    expect(events).toEqual([]);
  });

  test.each([0.1, 1e-3, 1e-5])('and at an unsymmetric one of half-width %f', (gap) => {
    const { paths } = track(
      (t) => [
        [1 + t, 1],
        [gap * gap, 1 - t],
      ],
      [-1, 0.7],
    );
    expectClose(
      paths[1].re,
      [-1, 0.7].map((t) => 1 + Math.hypot(t, gap)),
      1e-14,
    );
  });

  test('and between two damped resonators, whose coupling is a billionth of their frequency', () => {
    const family = (t) => ({
      re: [
        [-0.1, 0],
        [0, -0.1],
      ],
      im: [
        [1e9 + t, 1],
        [1, 1e9 - t],
      ],
    });
    const { paths } = track(family, [-100, 70]);
    expectClose(
      paths.map(({ im }) => im[1] - im[0]).sort((p, q) => p - q),
      [-1, 1].map((sign) => sign * (Math.hypot(100, 1) - Math.hypot(70, 1))),
      1e-5,
    );
  });

  test.each([1, 1e-200, 1e200])('a fold is passed and located, at scale %f', (scale) => {
    // 2 ± √(1 − 2t).
    const family = (t) => [
      [scale, -2 * scale],
      [t * scale, 3 * scale],
    ];
    for (const ts of [[0, 1], [0, 0.5, 1], grid(0, 1, 8)]) {
      const { paths, events } = track(family, ts);
      [-1, 1].forEach((sign, k) => {
        expectClose(
          paths[k].re,
          ts.map((t) => scale * (2 + sign * Math.sqrt(Math.max(0, 1 - 2 * t)))),
          1e-7 * scale,
        );
        expectClose(
          paths[k].im,
          ts.map((t) => scale * sign * Math.sqrt(Math.max(0, 2 * t - 1))),
          1e-7 * scale,
        );
      });
      expect(events).toMatchObject([{ kind: 'fold', t: expect.closeTo(0.5, 12), branches: [0, 1] }]);
      expect(events[0].value.re / scale).toBeCloseTo(2, 10);
    }
  });

  test.each([0.3, 1e-3])('a bubble of half-width %f has two folds', (width) => {
    const { events } = track(
      (t) => [
        [2 + t, width],
        [-width, 2 - t],
      ],
      [-1, 1.3],
    );
    expectClose(
      events.map(({ t }) => t),
      [-width, width],
      1e-10,
    );
  });

  test.each([[[0, 10]], [[1e-6, 1, 1e6, 1e12]]])(
    'the root locus of 1/s(s + 1)(s + 2) has its breakaway and its critical gain',
    (ts) => {
      const { events } = track(
        (gain) => [
          [0, 1, 0],
          [0, 0, 1],
          [-gain, -2, -3],
        ],
        ts,
      );
      expect(events.map(({ kind, direction }) => [kind, direction])).toEqual([
        ['fold', undefined],
        ['imaginary-axis', 1],
        ['imaginary-axis', 1],
      ]);
      expectClose(
        events.map(({ t }) => t),
        [2 / Math.sqrt(27), 6, 6],
        1e-12,
      );
      expectClose(
        events.map(({ value }) => Math.abs(value.im)),
        [0, Math.SQRT2, Math.SQRT2],
        1e-12,
      );
    },
  );

  test('undamped flutter: modes on the axis raise no event until they merge', () => {
    // λ² = −(2 ± √(1 − t²)).
    const { events } = track(
      (t) => [
        [0, 0, 1, 0],
        [0, 0, 0, 1],
        [-1, -t, 0, 0],
        [t, -3, 0, 0],
      ],
      [0, 1.5],
    );
    expect(events.map(({ kind }) => kind)).toEqual(['fold', 'fold']);
    expectClose(
      events.flatMap(({ t, value }) => [t, Math.abs(value.im)]),
      [1, Math.SQRT2, 1, Math.SQRT2],
      1e-9,
    );
  });

  test.each([1e-2, 1e-4])(
    'a pair that crosses the axis %f before its fold is seen, and so is the branch that returns',
    (lead) => {
      // t + lead ± √t.
      const { events } = track(
        (t) => [
          [t + lead, 1],
          [t, t + lead],
        ],
        [-0.7, 0.4],
      );
      const back = ((1 - Math.sqrt(1 - 4 * lead)) / 2) ** 2;
      expectClose(
        events.flatMap(({ t, direction = 0 }) => [t, direction]),
        [-lead, 1, -lead, 1, 0, 0, back, -1],
        1e-12,
      );
    },
  );

  test('a brief visit to the right half-plane is seen', () => {
    const { events } = track((t) => [[1e-6 - (t - 0.4) ** 2]], [0, 1]);
    expectClose(
      events.flatMap(({ t, direction }) => [t, direction]),
      [0.399, 1, 0.401, -1],
      1e-12,
    );
  });

  test('a loop round an exceptional point exchanges two complex branches', () => {
    const { paths } = track(
      (t) => ({
        re: [
          [0, 1],
          [Math.cos(t), 0],
        ],
        im: [
          [0, 0],
          [Math.sin(t), 0],
        ],
      }),
      [0, 2 * Math.PI],
    );
    expectClose(
      paths.flatMap(({ re }) => [...re]),
      [-1, 1, 1, -1],
      1e-14,
    );
  });

  test('a triple point, a constant Jordan block and a permanent double value are passed', () => {
    const { paths } = track(
      (t) => [
        [0, -1, 0],
        [1, 0, 4],
        [0, t, 0],
      ],
      [0, 1],
    );
    expect(spectrumDistance(at(paths, 1), { re: [-Math.sqrt(3), 0, Math.sqrt(3)] })).toBeLessThan(1e-14);
    const jordan = track(
      disguise(4, (t, i, j) => (i === j ? (i < 3 ? 1 + t : 5) : +(j === i + 1))),
      [0, 1],
    );
    expectClose(at(jordan.paths, 1).re, [2, 2, 2, 5], 1e-4);
    const double = track(
      disguise(3, (t, i, j) => (i !== j ? 0 : i < 2 ? t : 1 - t), true),
      [0, 1],
    );
    expectClose(at(double.paths, 1).re, [1, 1, 0], 1e-14);
    expect(track(() => rowsOf(2, () => 0), [0, 1]).events).toEqual([]);
  });

  test('a selection follows its branches out of the selected places', () => {
    const n = 60;
    const rising = (t) =>
      tridiagonal(
        listOf(n, (k) => (k === 0 ? t : k)),
        new Float64Array(n - 1),
      );
    const { paths } = track(rising, [0, 10.5, 20.5], { lowest: 2 });
    expect(paths.map(({ re }) => [...re])).toEqual([
      [0, 10.5, 20.5],
      [1, 1, 1],
    ]);
    const general = track(
      (t) => [
        [2 - t, 1, 0],
        [0, 1, 1],
        [0, 0, -3],
      ],
      [0, 3],
      { rightmost: 1 },
    );
    expect(general.paths.map(({ re }) => [...re])).toEqual([[2, -1]]);
    expect(general.events).toMatchObject([{ t: expect.closeTo(2, 12), branches: [0], direction: -1 }]);
    expect(track(rising, [0, 1], { between: [-2, -1] })).toEqual({ paths: [], events: [] });
    expect(track(() => [], [0, 1]).paths).toEqual([]);
    expect(track(rising, [3.5], { slice: [3, 4] }).paths[0].re[0]).toBe(3.5);
  });

  test('a selection by order needs symmetry only at the first t, and only to rounding', () => {
    const rounded = track(
      (t) => [
        [t, 1],
        [1 + 1e-15, t],
      ],
      [0, 1],
      { lowest: 1 },
    );
    expectClose(rounded.paths[0].re, [-1, 0], 1e-14);
    const { paths } = track(
      (t) => [
        [1, t],
        [-t, 3],
      ],
      [0, 2],
      { highest: 1 },
    );
    expectClose([paths[0].re[1], paths[0].im[1]], [2, Math.sqrt(3)], 1e-14);
  });

  test('pencils, with a fixed, a moving and a singular B', () => {
    const ends = (a, b) => at(track(a, [0, 3], { b }).paths, 1).re;
    expectClose(
      ends(
        (t) => [
          [1 + t, 0],
          [0, 4],
        ],
        [
          [1, 0],
          [0, 2],
        ],
      ),
      [4, 2],
      1e-14,
    );
    expectClose(
      ends(
        () => [
          [1, 1],
          [0, 2],
        ],
        (t) => [
          [1, 0],
          [0, 1 + t],
        ],
      ),
      [1, 0.5],
      1e-14,
    );
    expectClose(
      ends(
        (t) => [
          [1 + t, 1],
          [1, 2],
        ],
        [
          [1, 0],
          [0, 0],
        ],
      ),
      [3.5],
      1e-14,
    );
    expectClose(
      ends(
        (t) => [
          [1 + t, 2],
          [1, 2],
        ],
        [
          [1, 0],
          [0, 0],
        ],
      ),
      [3],
      1e-14,
    );
  });

  test('random families end where they would with many more points, and events account for every change', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 7 }), fc.nat(), (n, seed) => {
        const random = seededRandom(seed);
        const [a, slope] = [randomMatrix(n, n, random), randomMatrix(n, n, random)];
        const family = (t) => toMatrix(combine(a, t, slope));
        const [{ paths, events }, fine] = [track(family, [0, 2]), track(family, grid(0, 2, 60))];
        expect(spectrumDistance(at(paths, 1), eigvals(family(2)))).toBeLessThan(1e-10);
        for (const part of ['re', 'im']) expectClose(at(paths, 1)[part], at(fine.paths, 59)[part], 1e-10);
        expectClose(
          events.map(({ t }) => t),
          fine.events.map(({ t }) => t),
          1e-9,
        );
        paths.forEach(({ re, im }, k) => {
          const own = events.filter(({ branches }) => branches.includes(k));
          expect(ofKind(own, 'fold').length % 2).toBe(+((im[0] === 0) !== (im[1] === 0)));
          expect(own.reduce((sum, { direction = 0 }) => sum + direction, 0)).toBe((re[1] > 0) - (re[0] > 0));
        });
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 5 },
    );
  });

  test('branches that nobody follows do not disturb the selected ones', () => {
    const random = seededRandom(3);
    const [diag, slope, lower, upper] = [40, 40, 39, 39].map((length) => listOf(length, random));
    const family = (t) =>
      tridiagonal(
        diag.map((x, k) => x + t * slope[k]),
        lower,
        upper,
      );
    const [all, some] = [track(family, [0, 1]), track(family, [0, 1], { rightmost: 2 })];
    for (const part of ['re', 'im']) expectClose(at(some.paths, 1)[part], at(all.paths, 1)[part].slice(-2), 1e-12);
  });

  test('a singularity hides nothing after it, and invents nothing', () => {
    expect(
      track(
        (t) => [
          [0, 1, 0],
          [0, 0, 1],
          [-t, 0, 0],
        ],
        [0, 1],
      ).events,
    ).toEqual([]);
    const { paths, events } = track(
      () => [
        [1, 1],
        [0, 2],
      ],
      [-1, 1.3],
      {
        b: (t) => [
          [1, 0],
          [0, t],
        ],
      },
    );
    expectClose(at(paths, 1).re, [2 / 1.3, 1], 1e-14);
    expect(events).toMatchObject([{ t: expect.closeTo(0, 10), branches: [0], direction: 1 }]);
    expect(Math.abs(events[0].value.re)).toBeGreaterThan(0.5);
  });

  test('an unreduced tridiagonal family never crosses', () => {
    const family = (t) =>
      tridiagonal(
        listOf(12, (k) => t * Math.sin(k * k)),
        listOf(11, () => 0.3),
      );
    expectClose(at(track(family, [-2, 2]).paths, 1).re, eigvalsh(family(2)), 1e-14);
  });

  test('bad input', () => {
    const a = (t) => [
      [t, 1],
      [0, 2],
    ];
    expectError(() => track(a, [0, 2, 1]), 'BAD_INPUT', /ts\[1\] is 2 and ts\[2\] is 1/);
    expectError(() => track(a, [0, 0]), 'BAD_INPUT', /increase/);
    expectError(() => track(a, []), 'BAD_INPUT', /empty/);
    expectError(() => track(a, [0, NaN]), 'BAD_INPUT', /ts\[1\]/);
    expectError(() => track(a(0), [0, 1]), 'BAD_INPUT', /must be a function/);
    expectError(() => track((t) => (t < 0.5 ? a(t) : [[1]]), [0, 1]), 'BAD_INPUT', /1×1, but a\(0\) was 2×2/);
    expectError(() => track((t) => a(t < 0.5 ? t : NaN), [0, 1]), 'BAD_INPUT', /a\(0\.\d+\).*NaN/);
    expectError(() => track(a, [0, 1], { b: () => [[1]] }), 'BAD_INPUT', /b\(0\)/);
    expectError(() => track(a, [0, 1], { lowest: 1 }), 'BAD_INPUT', /symmetric/);
    expectError(() => track(a, [0, 1], { steps: 1 }), 'BAD_INPUT', /steps/);
    const { partial } = expectError(() => track(a, [0, 1], { maxIterations: 2 }), 'NO_CONVERGENCE');
    expect([...partial.paths[1].re]).toEqual([2]);
    const thrown = new RangeError('mine');
    const fail = () => {
      throw thrown;
    };
    for (const call of [
      () => track((t) => (t > 0.5 ? fail() : a(t)), [0, 1]),
      () => track(a, [0, 1], { onProgress: fail }),
    ]) {
      expect(call).toThrow(expect.toSatisfy((error) => error === thrown));
    }
    expect(track(a, [0, 1]).paths[0].re[1]).toBe(1);
  });
});
