import { LANES, loadVec, minus, minusProduct, over, plus, plusProduct, splat, sumLanes } from 'lanes';
import { at, get, set } from '../shared/memory';
import { squaredModulus } from './complex';

/** Added to each squared distance, so that equal points give a huge crowding and not NaN. */
const SOFTENING: f64 = 1e-200;
const FAR_AWAY: f64 = 1e150;

/** Writes Σ 1/(z − zⱼ), as two parts, and the crowding Σ 1/|z − zⱼ|² to `sums`. Point `skip` is left out, unless it is −1. */
export function repel(count: i32, re: usize, im: usize, skip: i32, zRe: f64, zIm: f64, sums: usize): void {
  const skipped = skip < 0 ? 0 : get(re, skip);
  if (skip >= 0) set(re, skip, FAR_AWAY);
  const x = splat(zRe),
    y = splat(zIm);
  let lanesRe = splat(0),
    lanesIm = lanesRe,
    lanesCrowding = lanesRe;
  let j = 0;
  for (; j + LANES <= count; j += LANES) {
    const dx = minus(x, loadVec(at(re, j))),
      dy = minus(y, loadVec(at(im, j)));
    const weight = over(splat(1), plus(squaredModulus(dx, dy), splat(SOFTENING)));
    lanesRe = plusProduct(lanesRe, dx, weight);
    lanesIm = minusProduct(lanesIm, dy, weight);
    lanesCrowding = plus(lanesCrowding, weight);
  }
  let sumRe = sumLanes(lanesRe),
    sumIm = sumLanes(lanesIm),
    crowding = sumLanes(lanesCrowding);
  for (; j < count; j++) {
    const dx = zRe - get(re, j),
      dy = zIm - get(im, j);
    const weight = 1 / (dx * dx + dy * dy + SOFTENING);
    sumRe += dx * weight;
    sumIm -= dy * weight;
    crowding += weight;
  }
  if (skip >= 0) set(re, skip, skipped);
  set(sums, 0, sumRe);
  set(sums, 1, sumIm);
  set(sums, 2, crowding);
}
