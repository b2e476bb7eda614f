// What Gershgorin's discs tell an iteration.
import { hypotenuse } from '../../core/scaling.js';
import type { Stored } from '../../matrix/checked.js';
import { forEachNonzero } from '../../matrix/structure.js';

/** A diagonal entry that dwarfs the couplings by this factor is a penalty, such as those that fix a mesh's boundary. */
export const PENALTY = 1e6;

export interface Discs {
  /** Bounds on the real parts of the eigenvalues. */
  low: number;
  high: number;
  /**
   * The largest radius plus the least |centre|. With D the diagonal and N the rest, Dx = λx − Nx, so a change of ε in
   * each entry leaves a residual of about ε times this and |λ|, however large D is.
   */
  coupling: number;
}

export function hasPenalties(a: Stored): boolean {
  const { low, high, coupling } = measureDiscs(a, 1);
  return PENALTY * coupling < Math.max(-low, high);
}

/** Of A/unit. */
export function measureDiscs(a: Stored, unit: number): Discs {
  const [centres, radii] = [new Float64Array(a.rows), new Float64Array(a.rows)];
  forEachNonzero(a, (i, j, re, im) => {
    if (i === j) centres[i] = re / unit;
    radii[i] += im === 0 ? (i === j ? 0 : Math.abs(re / unit)) : hypotenuse(i === j ? 0 : re / unit, im / unit);
  });
  let [low, high, widest, least] = [Infinity, -Infinity, 0, Infinity];
  for (let i = 0; i < a.rows; i++) {
    low = Math.min(low, centres[i] - radii[i]);
    high = Math.max(high, centres[i] + radii[i]);
    widest = Math.max(widest, radii[i]);
    least = Math.min(least, Math.abs(centres[i]));
  }
  return { low, high, coupling: widest + least };
}
