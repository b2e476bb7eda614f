// Looks for further copies of the locked values of a Hermitian operator, by Lanczos' recurrence with no basis kept.
// Its vectors are pⱼ(OP)·v₀, and have length 1. So v₀ holds at most 1/pⱼ(θ) of an eigenvector with the value θ, whether or
// not they stay orthogonal. Above all Ritz values pⱼ is positive and rises; a Ritz value above θ makes some pⱼ(θ) negative.
import { copyBlock } from '../../linear/block.js';
import { addScaled, innerProduct } from '../../linear/vector.js';
import type { Basis } from './basis.js';
import type { Transform } from './iteration.js';

/** A random unit vector holds under this many times 1/√n of a given one with about this probability. */
const LEAST_SHARE = 1e-5;

/**
 * Whether a value above `floor` may be left beside the locked ones. It is not if no copy of `level` or of a higher value
 * can be hiding, or if none has shown when the time `isUp`. Uses three active columns.
 */
export function mayHaveCopy(
  basis: Basis,
  transform: Transform,
  floor: number,
  level: number,
  isUp: () => boolean,
): boolean {
  let [v, before] = [basis.active(0), basis.active(1)];
  const w = basis.active(2);
  basis.randomize(0);
  // β·pⱼ/pⱼ₋₁ at the floor and at the level, and pⱼ at the level.
  let [atFloor, atLevel, growth, beta] = [1, 1, 1, 0];
  while (growth * LEAST_SHARE < Math.sqrt(basis.dimension) && !isUp()) {
    transform.apply(w, v);
    if (beta > 0) addScaled(w, before, -beta);
    const alpha = innerProduct(v, w).re;
    addScaled(w, v, -alpha);
    atFloor = floor - alpha - (beta * beta) / atFloor;
    atLevel = level - alpha - (beta * beta) / atLevel;
    if (!(atFloor > 0)) return true;
    beta = basis.orthogonalize(w, 0);
    growth *= atLevel / beta;
    copyBlock(before, w, 1 / beta);
    [v, before] = [before, v];
  }
  return false;
}
