import {
  LANES,
  VEC,
  choose,
  larger,
  less,
  loadSplat,
  loadVec,
  minus,
  negated,
  over,
  plus,
  splat,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { EPSILON } from '../shared/numbers';
import { productIm, productRe, squaredModulus } from '../shared/complex';

/** A smaller pivot is raised to this. Its term and the next cancel, so a lower floor would drown the sum in rounding. */
const LEAST_PIVOT: f64 = EPSILON / 8;
/** No term follows the last pivot, whose vanishing is what marks a root. */
const LEAST_LAST_PIVOT: f64 = 1e-60;

/**
 * p′/p for p(z) = det(T − zI) at `count` points, a multiple of LANES, from the pivots r and their s = r′/r:
 *   q = βₖ/rₖ₋₁,  rₖ = aₖ − z − q,  sₖ = (q·sₖ₋₁ − 1)/rₖ,  p′/p = Σ sₖ.
 * `rows` holds the complex pairs (aₖ, βₖ = tₖ,ₖ₋₁·tₖ₋₁,ₖ), and `state` has room for 8·count doubles.
 * The points are the inner loop: their chains are independent, which hides the latency of the division.
 */
export function tridiagonalRatios(
  n: i32,
  rows: usize,
  count: i32,
  zRe: usize,
  zIm: usize,
  outRe: usize,
  outIm: usize,
  state: usize,
): void {
  // A cell holds 1/r, s, z and Σ s, for the points of one vector.
  const cellsEnd = at(state, 8 * count);
  for (let cell = state; cell < cellsEnd; cell += VEC) storeVec(cell, splat(0));
  for (let i = 0; i < count; i += LANES) {
    storeVec(at(state, 8 * i) + 4 * VEC, loadVec(at(zRe, i)));
    storeVec(at(state, 8 * i) + 5 * VEC, loadVec(at(zIm, i)));
  }
  for (let row = rows, end = at(rows, 4 * n); row < end; row += 32) {
    const least = splat(row + 32 < end ? LEAST_PIVOT : LEAST_LAST_PIVOT),
      floor = times(least, least);
    const aRe = loadSplat(row),
      aIm = loadSplat(row + 8),
      betaRe = loadSplat(row + 16),
      betaIm = loadSplat(row + 24);
    for (let cell = state; cell < cellsEnd; cell += 8 * VEC) {
      let inverseRe = loadVec(cell),
        inverseIm = loadVec(cell + VEC);
      const qRe = productRe(betaRe, betaIm, inverseRe, inverseIm),
        qIm = productIm(betaRe, betaIm, inverseRe, inverseIm);
      const rRe = minus(minus(aRe, loadVec(cell + 4 * VEC)), qRe),
        rIm = minus(minus(aIm, loadVec(cell + 5 * VEC)), qIm);
      const square = squaredModulus(rRe, rIm);
      const weight = over(splat(1), larger(square, floor));
      inverseRe = times(choose(less(square, floor), least, rRe), weight);
      inverseIm = times(negated(rIm), weight);
      const lastRe = loadVec(cell + 2 * VEC),
        lastIm = loadVec(cell + 3 * VEC);
      const slopeRe = minus(productRe(qRe, qIm, lastRe, lastIm), splat(1)),
        slopeIm = productIm(qRe, qIm, lastRe, lastIm);
      const sRe = productRe(slopeRe, slopeIm, inverseRe, inverseIm),
        sIm = productIm(slopeRe, slopeIm, inverseRe, inverseIm);
      storeVec(cell, inverseRe);
      storeVec(cell + VEC, inverseIm);
      storeVec(cell + 2 * VEC, sRe);
      storeVec(cell + 3 * VEC, sIm);
      storeVec(cell + 6 * VEC, plus(loadVec(cell + 6 * VEC), sRe));
      storeVec(cell + 7 * VEC, plus(loadVec(cell + 7 * VEC), sIm));
    }
  }
  for (let i = 0; i < count; i += LANES) {
    storeVec(at(outRe, i), loadVec(at(state, 8 * i) + 6 * VEC));
    storeVec(at(outIm, i), loadVec(at(state, 8 * i) + 7 * VEC));
  }
}
