// Shift-invert iteration for the values nearest to a point, Hermitian or not.
import { type Complex, modulus } from '../../core/complex.js';
import { scoped } from '../../runtime/memory.js';
import type { Ritz, Transform } from './iteration.js';
import { power } from './power.js';
import { Search } from './search.js';
import { type Side, invertNear, nearestTransform } from './transforms.js';

/** Inverse iteration hands over to Rayleigh quotient iteration at this residual, relative to θ. */
const HANDOVER = 1e-3;
/** The convergence is at least quadratic, so more shifts than this mean that it has failed. */
const MOST_RAYLEIGH_SHIFTS = 6;

/** Factors anew at each Ritz value until one vector is locked. That need not be the one that inverse iteration was nearing. */
function rayleighIteration(side: Side, search: Search, start: Complex): void {
  let value: Complex | undefined = start;
  search.doubtful = true;
  for (let step = 0; value && step < MOST_RAYLEIGH_SHIFTS; step++) {
    const target: Complex = value;
    value = scoped(() => {
      const { inverse, shift } = invertNear(side, target);
      const transform = nearestTransform(side, inverse, shift, shift);
      const ritz = search.round(transform, { count: 1, floor: -Infinity }, () => true);
      const next = transform.valueAt(ritz.values[0]);
      return ritz.converged === 0 && (next.im === 0 || search.basis.complex) ? next : undefined;
    });
  }
}

/** Runs a search to its end on an inverse. The power method refines each value by Rayleigh quotient iteration. */
export function searchNearest(side: Side, search: Search, transform: Transform): void {
  // A user's solve may be good for one shift only, and real arithmetic cannot shift to one of a conjugate pair.
  const refines = search.plan.iteration === power && side.pencil.stored;
  const isClose = ({ values: [theta], errors }: Ritz): boolean =>
    refines && errors[0] <= HANDOVER * modulus(theta) && (theta.im === 0 || search.basis.complex);
  for (let ritz = search.run(transform, isClose); ritz; ritz = search.run(transform, isClose)) {
    rayleighIteration(side, search, transform.valueAt(ritz.values[0]));
  }
}
