// A matrix polynomial as a pencil, and the way back from its vectors.
import { type ComplexArray, type Numbers, toComplexArray, zeros } from '../../core/complex.js';
import { exponentOf, hypotenuse, timesPowerOfTwo } from '../../core/scaling.js';
import type { Dense } from '../../matrix/checked.js';
import { denseOf } from '../../matrix/dense.js';
import type { MatrixPolynomial } from './matrix-polynomial.js';

/** A = [−Cₘ₋₁ … −C₀; I 0] and B = diag(Cₘ, I), for Cₖ = 2^(k·e)·Aₖ scaled to a largest entry near 1. */
export function companionPencil({ coefficients, sizes }: MatrixPolynomial, exponent: number): [Dense, Dense] {
  const [n, degree] = [coefficients[0].rows, coefficients.length - 1];
  const order = n * degree;
  const complex = coefficients.some((c) => c.complex);
  const [a, b] = [zeros(order * order, complex), zeros(order * order, complex)];
  const top = sizes.reduce(
    (most, size, k) => (size > 0 ? Math.max(most, exponentOf(size) + k * exponent) : most),
    -1e9,
  );
  coefficients.forEach(({ data }, k) => {
    const [target, sign, start] = k === degree ? [b, 1, 0] : [a, -1, n * (degree - 1 - k)];
    for (const plane of ['re', 'im'] as const) {
      data[plane]?.forEach((x, at) => {
        (target[plane] as Float64Array)[Math.floor(at / n) * order + start + (at % n)] = timesPowerOfTwo(
          sign * x,
          k * exponent - top,
        );
      });
    }
  });
  for (let i = n; i < order; i++) a.re[i * order + i - n] = b.re[i * order + i] = 1;
  return [denseOf(order, order, a), denseOf(order, order, b)];
}

/** The longest of the first `count` pieces of n entries, scaled to length 1. */
export function longestPiece(vector: Numbers, n: number, count: number): ComplexArray {
  const { re, im } = toComplexArray(vector);
  let [start, longest] = [0, 0];
  for (let first = 0; first < n * count; first += n) {
    let length = 0;
    for (let i = first; i < first + n; i++) length = hypotenuse(length, hypotenuse(re[i], im[i]));
    if (length > longest) [start, longest] = [first, length];
  }
  const piece = (plane: Float64Array): Float64Array => plane.subarray(start, start + n).map((x) => x / longest);
  return { re: piece(re), im: piece(im) };
}
