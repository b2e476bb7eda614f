// Shift-invert iteration for the values nearest to a point, Hermitian or not.
import { type Complex, distance, modulus, real } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON } from '../../core/scaling.js';
import { Breakdown } from '../../core/solution.js';
import { allocateBlock } from '../../linear/block.js';
import { fillRandom } from '../../linear/vector.js';
import { leastSingularValue } from '../../operators/inverse-iteration.js';
import { type Factors, normAt } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { filterSteps, testByFilter } from './filter-test.js';
import { powerFilter } from './filters.js';
import type { Ritz, Transform } from './iteration.js';
import { power } from './power.js';
import { Search } from './search.js';
import { type Side, factorNear, nearestTransform } from './transforms.js';

/** Inverse iteration hands over to Rayleigh quotient iteration at this residual, relative to θ. */
const HANDOVER = 1e-3;
/** The convergence is at least quadratic, so more shifts than this mean that it has failed. */
const MOST_RAYLEIGH_SHIFTS = 6;

/** Factors anew at each Ritz value until one vector is locked. That need not be the one that inverse iteration was nearing. */
function rayleighIteration(side: Side, search: Search, start: Complex): void {
  let value: Complex | undefined = start;
  search.outOfOrder = true;
  for (let step = 0; value && step < MOST_RAYLEIGH_SHIFTS; step++) {
    const target: Complex = value;
    value = scoped(() => {
      const { factors, shift } = factorNear(side, target);
      const transform = nearestTransform(side, factors, shift, shift);
      const ritz = search.round(transform, { count: 1, floor: -Infinity }, () => true);
      const next = transform.valueAt(ritz.values[0]);
      return ritz.converged === 0 && (next.im === 0 || search.basis.complex) ? next : undefined;
    });
  }
}

/** Runs a search to its end on an inverse. The power method refines each value by Rayleigh quotient iteration. */
export function searchNearest(side: Side, search: Search, transform: Transform): void {
  // A user's solve may be good for one shift only, and real arithmetic cannot shift to one of a conjugate pair.
  const refines = search.settings.iteration === power && side.pencil.stored;
  const isClose = ({ values: [theta], errors }: Ritz): boolean =>
    refines && errors[0] <= HANDOVER * modulus(theta) && (theta.im === 0 || search.basis.complex);
  for (let ritz = search.run(transform, isClose); ritz; ritz = search.run(transform, isClose)) {
    rayleighIteration(side, search, transform.valueAt(ritz.values[0]));
  }
}

/** A shift on an eigenvalue moves by this share of the scale: the solves keep seven digits, and the value stays the nearest. */
const OFF_EIGENVALUE = 1e-9;

/** Whether A − σB is within a few roundings of a singular matrix, which its pivots need not show. */
function isNearlySingular({ pencil }: Side, factors: Factors, shift: Complex): boolean {
  return scoped(() => {
    const x = allocateBlock(pencil.size, 1, pencil.complex || shift.im !== 0);
    fillRandom(x, seededRandom(pencil.size));
    return leastSingularValue(factors, x, 2) <= 8 * EPSILON * normAt(pencil, shift);
  });
}

/** A pencil that is singular at one shift is tried at ln 2 times its norm, where no problem has a reason for an eigenvalue. */
function checkRegular(side: Side, { inertia }: Factors): void {
  const shift = real(Math.LN2 * side.pencil.norm);
  const factors = side.pencil.factor(shift);
  const message = 'A − σB is singular at every shift tried, so every number is an eigenvalue';
  if (inertia?.zero && factors.inertia?.zero) throw new EigenError('SINGULAR_PENCIL', message);
  // Badly scaled rows can look like that too, so QZ decides where it can be afforded.
  if (isNearlySingular(side, factors, shift)) throw new Breakdown(`${message} to within rounding`);
}

/** Allocates the inverse of a general pencil at a shift, moved a little if that is an eigenvalue to within rounding. */
export function regularInverse(side: Side, target: Complex, to: Complex): Transform {
  const { pencil } = side;
  const near = factorNear(side, target);
  const moved = { ...target, re: target.re + OFF_EIGENVALUE * (pencil.resolution + modulus(target)) };
  let { factors, shift } = near.factors.inertia?.zero ? factorNear(side, moved) : near;
  if (pencil.b && pencil.stored && (factors.inertia?.zero || isNearlySingular(side, factors, shift))) {
    scoped(() => checkRegular(side, factors));
    ({ factors, shift } = factorNear(side, shift));
  }
  return nearestTransform(side, factors, shift, to);
}

/** The same search for a general pencil, where Arnoldi's result is put to the filter test. */
export function searchNearestGeneral(side: Side, search: Search, shift: Complex, to: Complex): void {
  const transform = regularInverse(side, shift, to);
  if (!search.settings.sequential) return searchNearest(side, search, transform);
  search.collect(transform);
  search.complete = search.basis.locked >= side.pencil.size;
  if (search.failure || search.complete) return;
  // The disc around the shift holds the one around `to`.
  const offset = distance(transform.valueAt(real(Number.MAX_VALUE)), to);
  testByFilter(
    search,
    (level) => powerFilter(transform, Math.max(0, -level) + offset),
    () => search.edge(Math.abs),
    filterSteps(search),
  );
}

/** The errors of an inverse are ε times its largest θ. They spoil the other vectors if one value is this many times nearer than the last. */
export const DOMINANCE = 1000;
/** The shift then moves by this share of the distance to that last one: uneven, so as not to land on another value. */
export const SHIFT_MOVE = 1 / 37;
