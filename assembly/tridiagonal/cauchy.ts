// Direct sums of charge/(source − target), with a target in each lane.
// Division is the slowest step, so four terms share one.
import { LANES, VEC, loadSplat, loadVec, minus, over, plus, plusProduct, storeVec, times } from 'lanes';
import { at, set } from '../shared/memory';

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

/** Sources whose reciprocals are held at a time, and the doubles that they take. */
const RUN: i32 = 128;
export const RECIPROCALS: i32 = 2 * RUN;

/**
 * Several sums at once, over an even number of sources, with δ = (source − anchor) − offset. Channel c has its charges
 * c·`chargeStride` doubles on, and sums q/δ; but channel 2 sums q/δ². Channels come in threes. If the stride is 0, the
 * three sums are Σ q/δ, Σ q/δ² and Σ q/δ³.
 * The reciprocals go to `spare` first: in one loop, the terms that wait for a division would stall the processor.
 */
export function addFields(
  channels: i32,
  targetCount: i32,
  anchors: usize,
  offsets: usize,
  sourceCount: i32,
  sources: usize,
  charges: usize,
  chargeStride: i32,
  sums: usize,
  sumStride: i32,
  spare: usize,
): void {
  // V8 builds a literal vector anew in every turn of a loop, but keeps a loaded one in a register.
  set(spare, 0, 1);
  const one = loadSplat(spare),
    apart = at(0, chargeStride);
  for (; sourceCount > 0; sourceCount -= RUN, sources = at(sources, RUN), charges = at(charges, RUN)) {
    const end = spare + <usize>min(sourceCount, RUN) * VEC;
    for (let i = 0; i < targetCount; i += LANES) {
      const anchor = loadVec(at(anchors, i)),
        offset = loadVec(at(offsets, i));
      for (let r = spare, s = sources; r < end; r += 4 * VEC, s += 32) {
        // A pair left over is taken twice.
        const t = r + 2 * VEC < end ? s + 16 : s;
        const a = minus(minus(loadSplat(s), anchor), offset),
          b = minus(minus(loadSplat(s + 8), anchor), offset),
          c = minus(minus(loadSplat(t), anchor), offset),
          d = minus(minus(loadSplat(t + 8), anchor), offset);
        const ab = times(a, b),
          cd = times(c, d),
          shared = over(one, times(ab, cd));
        const overAb = times(shared, cd),
          overCd = times(shared, ab);
        storeVec(r, times(overAb, b));
        storeVec(r + VEC, times(overAb, a));
        storeVec(r + 2 * VEC, times(overCd, d));
        storeVec(r + 3 * VEC, times(overCd, c));
      }
      for (let channel = 0; channel < channels; channel += 3) {
        const out = at(sums, channel * sumStride + i);
        let sum0 = loadVec(out),
          sum1 = loadVec(at(out, sumStride)),
          sum2 = loadVec(at(out, 2 * sumStride));
        if (apart) {
          for (let r = spare, q = at(charges, channel * chargeStride); r < end; r += 2 * VEC, q += 16) {
            let a = loadVec(r),
              b = loadVec(r + VEC);
            const second = q + apart,
              third = second + apart;
            sum0 = plus(sum0, plusProduct(times(loadSplat(q), a), loadSplat(q + 8), b));
            sum1 = plus(sum1, plusProduct(times(loadSplat(second), a), loadSplat(second + 8), b));
            if (channel == 0) {
              a = times(a, a);
              b = times(b, b);
            }
            sum2 = plus(sum2, plusProduct(times(loadSplat(third), a), loadSplat(third + 8), b));
          }
        } else {
          for (let r = spare, q = charges; r < end; r += 2 * VEC, q += 16) {
            const a = loadVec(r),
              b = loadVec(r + VEC);
            const termA = times(loadSplat(q), a),
              termB = times(loadSplat(q + 8), b);
            const slopeA = times(termA, a),
              slopeB = times(termB, b);
            sum0 = plus(sum0, plus(termA, termB));
            sum1 = plus(sum1, plus(slopeA, slopeB));
            sum2 = plus(sum2, plusProduct(times(slopeA, a), slopeB, b));
          }
        }
        storeVec(out, sum0);
        storeVec(at(out, sumStride), sum1);
        storeVec(at(out, 2 * sumStride), sum2);
      }
    }
  }
}
