// Direct sums of charge/(source − target), with a target in each lane.
// Division is the slowest step, so two or four terms share one.
import { LANES, loadSplat, loadVec, minus, over, plus, plusProduct, splat, storeVec, times } from 'lanes';
import { at } from '../shared/memory';

/** sums[i] += Σⱼ charges[j]/(sources[j] − targets[i]), for a multiple of four sources. */
export function addField(
  targetCount: i32,
  targets: usize,
  sourceCount: i32,
  sources: usize,
  charges: usize,
  sums: usize,
): void {
  for (let i = 0; i < targetCount; i += LANES) {
    const x = loadVec(at(targets, i));
    let sum = loadVec(at(sums, i));
    for (let j = 0; j < sourceCount; j += 4) {
      const s = at(sources, j),
        q = at(charges, j);
      const a = minus(loadSplat(s), x),
        b = minus(loadSplat(s + 8), x);
      const c = minus(loadSplat(s + 16), x),
        d = minus(loadSplat(s + 24), x);
      const ab = times(a, b),
        overAb = plusProduct(times(loadSplat(q), b), loadSplat(q + 8), a);
      const cd = times(c, d),
        overCd = plusProduct(times(loadSplat(q + 16), d), loadSplat(q + 24), c);
      sum = plus(sum, over(plusProduct(times(overAb, cd), overCd, ab), times(ab, cd)));
    }
    storeVec(at(sums, i), sum);
  }
}

/**
 * Three channels at once, over an even number of sources. With δ = (source − anchor) − offset, the first two add
 * Σ charge/δ and the third Σ charge/δ². Channels lie `chargeStride` and `sumStride` doubles apart.
 */
export function addRowFields(
  targetCount: i32,
  anchors: usize,
  offsets: usize,
  sourceCount: i32,
  sources: usize,
  charges: usize,
  chargeStride: i32,
  sums: usize,
  sumStride: i32,
): void {
  const second = at(charges, chargeStride),
    third = at(second, chargeStride),
    one = splat(1);
  for (let i = 0; i < targetCount; i += LANES) {
    const anchor = loadVec(at(anchors, i)),
      offset = loadVec(at(offsets, i)),
      out = at(sums, i);
    let sum0 = loadVec(out),
      sum1 = loadVec(at(out, sumStride)),
      sum2 = loadVec(at(out, 2 * sumStride));
    for (let j: usize = 0, end = at(0, sourceCount); j < end; j += 16) {
      const a = minus(minus(loadSplat(sources + j), anchor), offset);
      const b = minus(minus(loadSplat(sources + j + 8), anchor), offset);
      const shared = over(one, times(a, b)),
        overA = times(shared, b),
        overB = times(shared, a);
      sum0 = plus(sum0, plusProduct(times(loadSplat(charges + j), overA), loadSplat(charges + j + 8), overB));
      sum1 = plus(sum1, plusProduct(times(loadSplat(second + j), overA), loadSplat(second + j + 8), overB));
      const squareA = times(overA, overA),
        squareB = times(overB, overB);
      sum2 = plus(sum2, plusProduct(times(loadSplat(third + j), squareA), loadSplat(third + j + 8), squareB));
    }
    storeVec(out, sum0);
    storeVec(at(out, sumStride), sum1);
    storeVec(at(out, 2 * sumStride), sum2);
  }
}
