// Constants of double precision, and scalar arithmetic that neither overflows nor underflows needlessly.

/** ε = 2⁻⁵². */
export const EPSILON: f64 = f64.EPSILON;
/** The smallest normal number, 2⁻¹⁰²². */
export const SMALLEST: f64 = f64.MIN_NORMAL_VALUE;

/** √(a² + b²) at any scale. */
@inline
export function hypotenuse(a: f64, b: f64): f64 {
  const squares = a * a + b * b;
  return squares > 1e-280 && squares < 1e280 ? sqrt(squares) : scaledHypotenuse(abs(a), abs(b));
}

function scaledHypotenuse(a: f64, b: f64): f64 {
  const large = max(a, b);
  if (large == 0) return 0;
  const ratio = min(a, b) / large;
  return large * sqrt(1 + ratio * ratio);
}
