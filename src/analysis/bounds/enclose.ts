// Proven enclosures of the eigenvalues of a symmetric tridiagonal matrix. docs/bounds.md has the argument.
import type { Numbers } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { EPSILON, hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';
import { countTridiagonal } from '../../solvers/tridiagonal/values.js';
import { differenceDown, scaledUp, sumUp } from './outward.js';

/** The result of `enclose`: low[k] ≤ λ ≤ high[k] for the eigenvalue at ascending position `positions[k]`. */
export interface Enclosures {
  low: Float64Array;
  high: Float64Array;
  positions: Int32Array;
}

/** More than all that underflow and the floor on pivots can move an eigenvalue of the scaled matrix. */
const UNDERFLOW = 1e-150;
/** A stride doubles from ε to ‖T‖ and halves back in fewer rounds. */
const MAX_ROUNDS = 200;

/**
 * For each position k, a point at which the count is at most k (`side` −1) or above k (`side` 1), within `width` of
 * one where it is not. Points stride out from the estimates until the count confirms them, and then bisect back.
 */
function findEnds(
  t: Tridiagonal,
  positions: Int32Array,
  estimates: Float64Array,
  side: number,
  width: number,
): Float64Array {
  const outside = estimates.map(() => NaN);
  const inside = estimates.map(() => NaN);
  let open = Array.from(positions, (_, i) => i);
  for (let round = 0, stride = width; open.length > 0; round++, stride *= 2) {
    if (round === MAX_ROUNDS) throw new EigenError('NO_CONVERGENCE', 'the counts confirm no enclosure');
    const points = Float64Array.from(open, (i) => {
      if (Number.isNaN(outside[i])) return estimates[i] + (round === 0 ? 0 : (side * stride) / 2);
      return Number.isNaN(inside[i]) ? estimates[i] - (side * stride) / 2 : (inside[i] + outside[i]) / 2;
    });
    const counts = countTridiagonal(t, points);
    open = open.filter((i, k) => {
      (counts[k] > positions[i] === side > 0 ? outside : inside)[i] = points[k];
      return !(Math.abs(outside[i] - inside[i]) <= 1.5 * width);
    });
  }
  return outside;
}

/** `estimates` approximate the eigenvalues at `positions`. A complex off-diagonal counts by its moduli. */
export function encloseTridiagonal(
  main: Float64Array,
  { re, im }: Numbers,
  positions: Int32Array,
  estimates: Float64Array,
): Enclosures {
  const unit = unitFor(largestMagnitude(main, re, im));
  const [diag, scaled] = [main, estimates].map((part) => part.map((x) => x / unit));
  const offDiag = re.map((x, i) => (im ? hypotenuse(x / unit, im[i] / unit) : x / unit));
  const coupling = largestMagnitude(offDiag.map((e, i) => Math.abs(e) + Math.abs(offDiag[i + 1] ?? 0)));
  if (coupling + largestMagnitude(diag) === 0)
    return { low: scaled.map(() => 0), high: scaled.map(() => 0), positions };
  // Five roundings of ε/2 reach each e², so e moves by 1.25ε; the rest of 1.26 covers higher orders and this line.
  // Taking a modulus adds less than 2ε.
  const margin = (im ? 3.26 : 1.26) * EPSILON * coupling + UNDERFLOW;
  // Neighbouring doubles are no further apart than this, anywhere in the spectrum.
  const width = EPSILON * (largestMagnitude(diag) + coupling);
  const ends = (side: number): Float64Array => findEnds({ diag, offDiag }, positions, scaled, side, width);
  return {
    low: ends(-1).map((x) => 0 - scaledUp(-differenceDown(x, margin), unit)),
    high: ends(1).map((x) => scaledUp(sumUp(x, margin), unit)),
    positions,
  };
}
