// From residuals to errors. docs/bounds.md has the formulas.
import { EPSILON, timesPowerOfTwo } from '../../core/scaling.js';
import type { Fit, Fits } from './fit.js';

/** The result of `errorBounds`, with an entry per pair. */
export interface ErrorBounds {
  /** An eigenvalue lies within this distance of the value: a bound if `symmetric`, and a cautious estimate if not. */
  errors: Float64Array;
  /** ‖Ax − λBx‖₂/‖x‖₂, formed in doubled precision. */
  residuals: Float64Array;
  /** The residual over ‖A‖ + |λ|‖B‖: changing the matrices by this share makes the pair exact. */
  backwardErrors: Float64Array;
  /** ‖x‖‖y‖/|yᴴBx|: how much the value magnifies a change in A. */
  conditions: Float64Array;
  /** Whether the problem is symmetric or Hermitian, with any B positive definite. */
  symmetric: boolean;
  /** If `symmetric`: no second eigenvalue is nearer than this. It is 0 where none could be ruled out. */
  gaps?: Float64Array;
  /** If `symmetric`: a bound on the sine of the angle between the vector and the true one. */
  vectorErrors?: Float64Array;
}

/** What the bounds need to know of a definite pencil, in the caller's units. */
export interface Definite {
  size: number;
  /** At most the least eigenvalue of B, and positive. */
  leastMass: number;
  /** Undefined if counting is impossible or too dear. */
  countBelow(shifts: Float64Array): Int32Array | undefined;
}

/** Bisecting its exponent finds a gap to a factor of 2 within this many rounds. */
const GAP_ROUNDS = 8;
/** First-order theory is trusted while condition²·backward error is below this. At a defective value it is near 1. */
const FIRST_ORDER = 1e-4;

function measures({ fits, aUnit, bUnit }: Fits): Pick<ErrorBounds, 'residuals' | 'backwardErrors' | 'conditions'> {
  return {
    residuals: Float64Array.from(fits, ({ residual, infinite }) => residual * (infinite ? bUnit : aUnit)),
    backwardErrors: Float64Array.from(fits, ({ residual, norm }) => residual && residual / norm),
    conditions: Float64Array.from(fits, ({ overlap, infinite }) =>
      infinite || !(overlap > 0) ? Infinity : 1 / overlap / bUnit,
    ),
  };
}

/** Scaled back, and rounded up where that underflows. */
function unscaledUp(x: number, power: number): number {
  return x && timesPowerOfTwo(x, power) + 2 * Number.MIN_VALUE;
}

/** For each value, a radius within which the counts find exactly one eigenvalue; 0 if there is none above `least`. */
function confirmRadii(values: Float64Array, most: Float64Array, least: Float64Array, definite: Definite): Float64Array {
  const order = Array.from(values.keys()).sort((j, k) => values[j] - values[k]);
  const trials = most.slice();
  order.slice(1).forEach((k, i) => {
    for (const j of [k, order[i]]) trials[j] = Math.min(trials[j], 0.9 * (values[k] - values[order[i]]));
  });
  const [radii, tooWide] = [new Float64Array(values.length), trials.slice()];
  let open = order.filter((k) => trials[k] > least[k]);
  for (let round = 0; round < GAP_ROUNDS && open.length > 0; round++) {
    const counts = definite.countBelow(
      Float64Array.from(open.flatMap((k) => [values[k] - trials[k], values[k] + trials[k]])),
    );
    if (!counts) break;
    open = open.filter((k, i) => {
      (counts[2 * i + 1] - counts[2 * i] === 1 ? radii : tooWide)[k] = trials[k];
      const narrow = Math.max(radii[k], least[k]);
      trials[k] = Math.sqrt(narrow) * Math.sqrt(tooWide[k]);
      return tooWide[k] > 2 * narrow;
    });
  }
  return radii;
}

/** The residual bound, and Kato and Temple's where counts confirm a gap: the pairs given need not be all there are. */
export function symmetricBounds(fitted: Fits, values: Float64Array, definite: Definite): ErrorBounds {
  const { fits, power } = fitted;
  const mass = definite.leastMass / fitted.bUnit;
  const slip = (2 * definite.size + 16) * EPSILON;
  // ‖r‖ in the norm of B⁻¹, over ‖x‖ in that of B. The factor covers rounding in xᴴBx.
  const spread = (fit: Fit, residual: number): number =>
    ((residual + fit.rounding) * (1 + slip / mass)) / Math.sqrt(mass * fit.overlap);
  const linear = fits.map((fit) => (fit.infinite ? Infinity : spread(fit, fit.residual)));
  // Counts are exact for a pencil whose eigenvalues have moved by no more than this.
  const blur = fits.map(({ norm }) => (slip * norm) / mass);
  const radii = confirmRadii(
    values,
    Float64Array.from(fits, ({ norm }) => Math.min(timesPowerOfTwo(norm / mass, power), Number.MAX_VALUE)),
    Float64Array.from(fits, (_, k) => unscaledUp(2 * (linear[k] + blur[k]), power)),
    definite,
  );
  const [errors, gaps, vectorErrors] = [0, 1, 2].map(() => new Float64Array(fits.length));
  fits.forEach((fit, k) => {
    const gap = radii[k] && timesPowerOfTwo(radii[k], -power) - blur[k];
    const shift = Math.abs(fit.correction) * (1 + slip / mass) + fit.rounding / fit.overlap;
    const corrected = spread(fit, fit.corrected);
    const quadratic = gap > shift ? shift + (corrected * corrected) / (gap - shift) : Infinity;
    errors[k] = unscaledUp(Math.min(linear[k], quadratic), power);
    gaps[k] = timesPowerOfTwo(gap, power);
    vectorErrors[k] = gap ? Math.min(1, linear[k] / gap) : 1;
  });
  return { errors, ...measures(fitted), symmetric: true, gaps, vectorErrors };
}

/**
 * λ − θ = yᴴr/yᴴBx holds exactly for the true left vector y, and the computed one stands in for it. In a Jordan block
 * of order m that falls short by a factor m, which the order of the matrix covers. If `capped`, |λ − θ| ≤ ‖A‖ + |θ|.
 */
export function generalBounds(fitted: Fits, size: number, capped: boolean): ErrorBounds {
  const errors = Float64Array.from(fitted.fits, ({ residual, rounding, norm, overlap, infinite }) => {
    if (infinite) return Infinity;
    const change = residual + rounding + EPSILON * norm;
    const estimate =
      overlap > 0 ? ((change <= FIRST_ORDER * norm * overlap * overlap ? 2 : size + 1) * change) / overlap : Infinity;
    return unscaledUp(capped ? Math.min(estimate, norm) : estimate, fitted.power);
  });
  return { errors, ...measures(fitted), symmetric: false };
}
