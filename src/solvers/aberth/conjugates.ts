import { hypotenuse } from '../../core/scaling.js';
import type { Discs } from './disc-groups.js';

/**
 * Makes the approximate spectrum of a real matrix exactly symmetric, in place. Each value is paired with the one
 * nearest to its conjugate, closest pairs first, and becomes real if that is itself.
 */
export function pairConjugates({ re, im, radii }: Discs): void {
  // Conjugates share this key, and it spreads values that lie along either axis.
  const key = re.map((x, k) => 0.8 * x + 0.6 * Math.abs(im[k]));
  let open = Array.from(re, (_, k) => k).sort((j, k) => key[j] - key[k]);
  while (open.length > 0) {
    const pairs = open.map((k, position) => {
      const pair = { k, partner: k, distance: 2 * Math.abs(im[k]) };
      // Outwards on both sides at once, since the partner is next door on one of them.
      for (let offset = 1, near = true; near; offset++) {
        near = false;
        for (let i = position - offset; i <= position + offset; i += 2 * offset) {
          if (i < 0 || i >= open.length || !(Math.abs(key[open[i]] - key[k]) < pair.distance)) continue;
          near = true;
          const distance = hypotenuse(re[open[i]] - re[k], im[open[i]] + im[k]);
          if (distance < pair.distance) [pair.partner, pair.distance] = [open[i], distance];
        }
      }
      return pair;
    });
    const paired = new Uint8Array(re.length);
    for (const { k, partner } of pairs.sort((p, q) => p.distance - q.distance)) {
      if (paired[k] || paired[partner]) continue;
      paired[k] = paired[partner] = 1;
      const [better, worse] = radii[k] <= radii[partner] ? [k, partner] : [partner, k];
      re[worse] = re[better];
      im[worse] = k === partner ? 0 : -im[better];
    }
    open = open.filter((k) => !paired[k]);
  }
}
