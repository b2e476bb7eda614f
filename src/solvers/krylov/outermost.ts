// The searches for the `largest` and the `rightmost` values of a general problem.
import { distance, real } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import type { CountedSelection } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, column, copyBlock } from '../../linear/block.js';
import { addScaled, vectorLength } from '../../linear/vector.js';
import { productCost } from '../../operators/cost.js';
import { Pencil } from '../../operators/pencil.js';
import { doubles } from '../../runtime/arrays.js';
import { scoped } from '../../runtime/memory.js';
import { isOfOneSign, outerBound } from './bounds.js';
import { type Filter, type FilterVerdict, UNFOUND_VALUE, filterSteps, testByFilter } from './filter-test.js';
import { TAYLOR_DEGREE, cayleyFilter, exponentialFilter, powerFilter } from './filters.js';
import type { Ritz, Transform } from './iteration.js';
import { invertMass, massSpread, prepareMass } from './mass.js';
import { DOMINANCE, SHIFT_MOVE, regularInverse } from './nearest.js';
import { Search } from './search.js';
import { type Side, directTransform } from './transforms.js';
import { timeLeft } from './work.js';

/** A bound, or the origin, is worth a shift if the best Ritz value comes within this share of the norm of it. */
const WITHIN_REACH = 0.05;
/** The filter test of a rightmost value resolves real parts to about 12/steps of the modulus: at this many, to 7e-4. */
const STABILITY_STEPS = 16_384;
/** Enough for a spectrum that is damped by a percent. */
const QUICK_STEPS = 1024;
/** Fixed poles lie at most this many times further out than the locked values. */
const POLE_SPAN = 1e7;
/** Cayley's transform is preferred to the exponential if its factors take no longer than this many products. */
const CAYLEY_PRODUCTS = 2000;

function refuseMass({ b }: Pencil): never {
  const advice = 'use nearest, which needs none';
  if (b?.source.kind === 'operator')
    throw badInput(`this selection needs solves with B: give b a solve(σ, x, y), or ${advice}`);
  throw badInput(`this selection needs solves with B, but b is singular or too large to factor; ${advice}`);
}

/** Locks values near a real shift, for a start where products stall or B is singular. */
function collectNear(side: Side, search: Search, shift: number): void {
  const collectAt = (at: number): unknown => scoped(() => search.collect(regularInverse(side, real(at), real(at))));
  collectAt(shift);
  const distances = search.values.map((value) => distance(value, real(shift)));
  const farthest = Math.max(...distances);
  if (search.failure || !(farthest > DOMINANCE * Math.min(...distances))) return;
  search.trim(0);
  collectAt(shift + SHIFT_MOVE * farthest);
}

/**
 * Power steps from a positive vector, which holds a fair share of Perron's. Where the other values fill a disc, Arnoldi's
 * method gains no more from a product than these do. They end once three of them no longer halve the change in x.
 */
function approachRoot({ apply }: Transform, x: Block, y: Block, tolerance: number): void {
  doubles(x.re, x.rows).fill(1 / Math.sqrt(x.rows));
  for (let steps = 1, change = 1, before = Infinity; change > tolerance / 4; steps++) {
    apply(y, x);
    const length = vectorLength(y);
    if (!(length > EPSILON)) return;
    addScaled(x, y, -1 / length);
    change = vectorLength(x);
    copyBlock(x, y, 1 / length);
    if (steps % 3 > 0) continue;
    if (change > before / 2) return;
    before = change;
  }
}

function testRightmost(
  side: Side,
  search: Search,
  direct: Transform | undefined,
  singular: boolean,
  edge: () => number,
): FilterVerdict {
  const { pencil } = side;
  let lastLevel = edge();
  // The nearest competitors lie about as far out as the locked values; a level on the move has further to go.
  const nearestPole = (level: number): number => {
    const reach = Math.max(4 * (level - lastLevel), ...search.values.map((value) => distance(value, real(level))));
    lastLevel = level;
    return Math.SQRT2 * Math.max(reach, 1e-6 * pencil.resolution);
  };
  const testByCayley = (steps: number, pole?: number): FilterVerdict => {
    const filterAt = (level: number): Filter =>
      cayleyFilter(side, search.goal.merit, level, pole ?? nearestPole(level), singular, pole !== undefined);
    return testByFilter(search, filterAt, edge, steps);
  };
  if (direct && !pencil.canFactorWithin(CAYLEY_PRODUCTS * productCost(pencil.a.source))) {
    // Ritz values reach the rim of a spectrum from within.
    const radius = 1.25 * Math.max(direct.norm, pencil.norm);
    const steps = (pencil.stored ? 4 : 1) * Math.ceil(filterSteps(search) / TAYLOR_DEGREE);
    const verdict = testByFilter(search, (level) => exponentialFilter(direct, level, radius), edge, steps);
    if (verdict === 'clear' || search.failure || !pencil.stored) return verdict;
    if (!pencil.canFactor(timeLeft(pencil.work)))
      return testByFilter(search, (level) => exponentialFilter(direct, level, radius), edge, STABILITY_STEPS / 4);
  }
  const isDecided = (verdict: FilterVerdict): boolean => verdict === 'clear' || search.failure !== undefined;
  const quick = testByCayley(QUICK_STEPS);
  if (isDecided(quick)) return quick;
  // Many barely damped values near the level hold the pole there, and so blind it to a growing mode of high frequency.
  // Each scale gets a fixed pole. The same growth takes more steps to show at a larger one.
  const nearest = nearestPole(edge());
  const farthest = Math.min((direct?.norm ?? pencil.norm * massSpread(pencil.b)) / Math.SQRT2, POLE_SPAN * nearest);
  for (let pole = farthest, steps = STABILITY_STEPS; pole > 3 * nearest; pole /= 10, steps /= 4) {
    const verdict = testByCayley(Math.max(steps, QUICK_STEPS), pole);
    if (isDecided(verdict) || verdict === 'growing') return verdict;
  }
  return testByCayley(STABILITY_STEPS);
}

/** Finds candidates by products, or by shift-invert where those stall, and then tests them with a filter. */
export function searchOutermost(side: Side, search: Search, { kind, count }: CountedSelection): void {
  const { pencil } = side;
  const { merit } = search.goal;
  const rightmost = kind === 'rightmost';
  const mass = pencil.b && invertMass(pencil.b, prepareMass(pencil.b, false), pencil.work);
  const singular = pencil.b !== undefined && !mass;
  if (singular && !(rightmost && pencil.stored)) refuseMass(pencil);
  // Products blur the small values of a graded problem, which comes as a pencil.
  const graded = rightmost && pencil.b && pencil.stored && pencil.work.request.keepSmall;
  const direct = singular || graded ? undefined : directTransform(side, mass, merit);
  if (direct && !search.settings.sequential) return void search.run(direct);

  const { bound, perron } = outerBound(pencil, kind);
  if (direct && perron && count === 1 && !rightmost)
    search.startPrepared((x, y) => approachRoot(direct, x, y, search.settings.tolerance));
  const shifts = pencil.stored && (rightmost || (perron && count === 1));
  const favoursFactoring = direct && shifts && pencil.favoursFactoring(direct);
  const isNearBound = ({ values }: Ritz): boolean => perron && bound - merit(values[0]) < WITHIN_REACH * pencil.norm;
  const stalled =
    direct &&
    search.collect(direct, (ritz) => (rightmost || isNearBound(ritz)) && !!favoursFactoring && favoursFactoring(ritz));
  if (!direct) collectNear(side, search, 0);
  else if (stalled) {
    // The best Ritz value may have converged, and a shift on it would drown the others.
    const { values, targets } = stalled;
    const best = values[0].re;
    const beside = best + SHIFT_MOVE * distance(values[0], values[targets - 1]);
    collectNear(side, search, isNearBound(stalled) ? bound : Math.abs(best) < WITHIN_REACH * direct.norm ? 0 : beside);
  }
  if (search.failure) return;

  const edge = (): number => search.edge((level) => (stalled || !direct ? Math.abs(level) : direct.norm));
  // No value is nearer to a point on the right of Perron's root than that root.
  const isRoot = (): boolean =>
    perron && count === 1 && (stalled ? isNearBound(stalled) : isOfOneSign(column(search.locked, 0)));
  search.complete = search.basis.locked >= pencil.size || edge() >= bound || isRoot();
  if (search.complete) return;
  const verdict = rightmost
    ? testRightmost(side, search, direct, singular, edge)
    : testByFilter(search, (level) => powerFilter(direct as Transform, 1 / level), edge, filterSteps(search));
  if (verdict === 'growing' && pencil.stored) search.failure ??= UNFOUND_VALUE;
}
