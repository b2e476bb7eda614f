// Sums of products in doubled precision, by the error-free transformations of Dekker and Knuth.
import { LANES, Vec, gather, minus, plus, plusProduct, splat, scatter, times } from 'lanes';
import { at } from '../shared/memory';

/** 2²⁷ + 1. */
const SPLITTER: f64 = 134217729;

/** The leading 26 bits, whose products are exact. */
@inline
function leadingHalf(x: Vec): Vec {
  const spread = times(x, splat(SPLITTER));
  return minus(spread, minus(spread, x));
}

/** (highᵢ + lowᵢ) += sign·a[i·aStep]·x[i·xStep], where `low` gathers every rounding error. Entries are below 2⁹⁹⁰. */
export function addExactProducts(
  n: i32,
  sign: f64,
  a: usize,
  aStep: i32,
  x: usize,
  xStep: i32,
  high: usize,
  low: usize,
): void {
  for (let i = 0; i < n; i += LANES) {
    // A last entry on its own fills every lane.
    const next: usize = i + 1 < n ? 8 : 0;
    const u = times(splat(sign), gather(at(a, i * aStep), next * aStep)),
      v = gather(at(x, i * xStep), next * xStep);
    const uHigh = leadingHalf(u),
      vHigh = leadingHalf(v);
    const uLow = minus(u, uHigh),
      vLow = minus(v, vHigh);
    const product = times(u, v);
    const productError = plusProduct(
      plusProduct(plusProduct(minus(times(uHigh, vHigh), product), uHigh, vLow), uLow, vHigh),
      uLow,
      vLow,
    );
    const before = gather(at(high, i), next);
    const sum = plus(before, product);
    const taken = minus(sum, before);
    const sumError = plus(minus(before, minus(sum, taken)), minus(product, taken));
    scatter(at(high, i), next, sum);
    scatter(at(low, i), next, plus(gather(at(low, i), next), plus(productError, sumError)));
  }
}
