import { expect, test } from 'vitest';
import { generalCharacteristic } from '../../src/homotopy/index.js';
import { checkSquare } from '../../src/matrix/read.js';
import { build, scaled, seededRandom, toMatrix } from '../support/reference.js';

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];

/** Laplace's expansion of det(A − xB) along the rows, over subsets of the columns. */
function expand(a, b, x) {
  const n = a.rows;
  const minors = [[1, 0]];
  for (let set = 1; set < 1 << n; set++) {
    const columns = [...Array(n).keys()].filter((j) => set & (1 << j));
    const i = columns.length - 1;
    minors[set] = columns.reduce(
      ([re, im], j, place) => {
        const k = i * n + j;
        const shift = times(x, b ? [b.re[k], b.im?.[k] ?? 0] : [+(i === j), 0]);
        const term = times([a.re[k] - shift[0], (a.im?.[k] ?? 0) - shift[1]], minors[set ^ (1 << j)]);
        return (i + place) % 2 ? [re - term[0], im - term[1]] : [re + term[0], im + term[1]];
      },
      [0, 0],
    );
  }
  return minors.at(-1);
}

const evaluate = (a, b, [re, im]) =>
  generalCharacteristic(checkSquare(toMatrix(a)), b && checkSquare(toMatrix(b)), { re, im });

test.each([
  [0, 0, 0],
  [1, 0, 0],
  [5, 0, 3],
  [6, 1, 1],
  [7, 1, 6],
  [11, 2, 1],
  [10, 2, 0],
  [7, 6, 6],
])('order %i with bandwidths %i and %i', (n, lower, upper) => {
  const random = seededRandom(n);
  const band = (complex) =>
    build(n, n, (i, j) => (i - j > lower || j - i > upper ? 0 : complex ? [random(), random()] : random()));
  for (const complex of [false, true]) {
    for (const b of [undefined, band(false), band(complex)]) {
      for (const x of [
        [0.3, 0],
        [-0.2, 0.7],
      ]) {
        const a = band(complex);
        const { mantissa, exponent, logDerivative } = evaluate(a, b, x);
        const exact = expand(a, b, x);
        expect(Math.hypot(mantissa.re * 2 ** exponent - exact[0], mantissa.im * 2 ** exponent - exact[1])).toBeLessThan(
          1e-12 * Math.hypot(...exact),
        );
        const [ahead, behind] = [1e-7, -1e-7].map((h) => expand(a, b, [x[0] + h, x[1]]));
        const slope = times([logDerivative.re, logDerivative.im], exact);
        for (const part of [0, 1])
          expect(Math.abs(slope[part] - (ahead[part] - behind[part]) / 2e-7)).toBeLessThanOrEqual(
            1e-6 * Math.hypot(...slope),
          );
        for (const power of [-900, 900]) {
          const far = evaluate(
            scaled(a, 2 ** power),
            b,
            x.map((part) => part * 2 ** power),
          );
          expect([far.mantissa, far.exponent]).toEqual([mantissa, exponent + n * power]);
        }
      }
    }
  }
});

test.each([2, 3])('a root of order-%i ones has mantissa 0', (n) => {
  expect(
    evaluate(
      build(n, n, () => 1),
      undefined,
      [0, 0],
    ),
  ).toEqual({ mantissa: { re: 0, im: 0 }, exponent: 0, logDerivative: { re: Infinity, im: 0 } });
});
