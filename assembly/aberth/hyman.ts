import { LANES, anyLane, choose, larger, less, loadVec, magnitude, minus, splat, storeVec, times } from 'lanes';
import { at } from '../shared/memory';
import { productIm, productRe } from '../shared/complex';

// One step grows an entry by less than 2²⁰⁰. Entries stay near the top of the range, to leave room for decay.
/** 2⁸⁰⁰ and 2⁻²⁰⁰. */
const CEILING: f64 = 6.668014432879854e240;
const SHRINK: f64 = 6.223015277861142e-61;

/**
 * Finishes column k + 1 of Hyman's recurrence, which holds Σᵢ yᵢ·hᵢₖ on entry: yₖ₊₁ ← (that − z·yₖ)·factor.
 * A column has the y of `count` points, a multiple of LANES, followed by their derivatives in z.
 * A point whose new entries grow too large is scaled down in the first `columns` columns, which are those in use.
 */
export function hymanStep(
  count: i32,
  zRe: usize,
  zIm: usize,
  yRe: usize,
  yIm: usize,
  k: i32,
  columns: i32,
  factorRe: f64,
  factorIm: f64,
): void {
  const stride = 2 * count;
  const cRe = splat(factorRe),
    cIm = splat(factorIm);
  for (let i = 0; i < count; i += LANES) {
    const x = loadVec(at(zRe, i)),
      y = loadVec(at(zIm, i));
    const re = at(yRe, k * stride + i),
      im = at(yIm, k * stride + i);
    const valueRe = loadVec(re),
      valueIm = loadVec(im),
      slopeRe = loadVec(at(re, count)),
      slopeIm = loadVec(at(im, count));
    const fRe = minus(loadVec(at(re, stride)), productRe(x, y, valueRe, valueIm));
    const fIm = minus(loadVec(at(im, stride)), productIm(x, y, valueRe, valueIm));
    const gRe = minus(minus(loadVec(at(re, stride + count)), productRe(x, y, slopeRe, slopeIm)), valueRe);
    const gIm = minus(minus(loadVec(at(im, stride + count)), productIm(x, y, slopeRe, slopeIm)), valueIm);
    const nextRe = productRe(fRe, fIm, cRe, cIm),
      nextIm = productIm(fRe, fIm, cRe, cIm);
    const nextSlopeRe = productRe(gRe, gIm, cRe, cIm),
      nextSlopeIm = productIm(gRe, gIm, cRe, cIm);
    storeVec(at(re, stride), nextRe);
    storeVec(at(im, stride), nextIm);
    storeVec(at(re, stride + count), nextSlopeRe);
    storeVec(at(im, stride + count), nextSlopeIm);
    const size = larger(
      larger(magnitude(nextRe), magnitude(nextIm)),
      larger(magnitude(nextSlopeRe), magnitude(nextSlopeIm)),
    );
    const large = less(splat(CEILING), size);
    if (!anyLane(large)) continue;
    const scale = choose(large, splat(SHRINK), splat(1));
    for (let j = i; j < columns * stride; j += count) {
      storeVec(at(yRe, j), times(scale, loadVec(at(yRe, j))));
      storeVec(at(yIm, j), times(scale, loadVec(at(yIm, j))));
    }
  }
}
