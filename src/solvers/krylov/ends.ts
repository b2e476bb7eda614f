// One end of a Hermitian spectrum: by products while they are quick, and then by shift-invert from just beyond that end.
// Throughout, a level is sign·λ, so that the wanted values are the highest.
import { real } from '../../core/complex.js';
import { Breakdown } from '../../core/solution.js';
import type { Factors } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { Basis } from './basis.js';
import { PolynomialChoice } from './chebyshev.js';
import { HermitianPencil } from './hermitian-pencil.js';
import type { Ritz, RitzTask, Transform } from './iteration.js';
import { krylovSchur } from './krylov-schur.js';
import { Search } from './search.js';
import { type Side, directTransform, endTransform, factorNear } from './transforms.js';

export interface HermitianSide extends Side {
  pencil: HermitianPencil;
}

/** A shift keeps this distance from an eigenvalue at a known bound, relative to the norm. */
const CLEARANCE = 1e-12;
/** Each try moves a shift at least four times as far. */
const MOST_TRIES = 200;

/** An inverse errs relative to the distance from its shift. In a graded problem it serves no value this many times smaller. */
const SERVED_RANGE = 64;

/** A probe of the far end needs only its sign and its first digits. */
const PROBE_TOLERANCE = 1e-9;

/** The highest level that is still to be found is at least `best`, and probably below `best + reach`. */
interface Estimate {
  best: number;
  reach: number;
  /** From `best` down to the first level that is not wanted. */
  spread: number;
}

function estimateOf(transform: Transform, { values, errors, converged, targets }: Ritz, sign: number): Estimate {
  const level = (theta: number): number => sign * transform.valueAt(real(theta)).re;
  const first = Math.min(converged, values.length - 1);
  const best = level(values[first].re);
  const spread = best - level(values[Math.min(targets + 1, values.length - 1)].re);
  return { best, spread, reach: Math.max(level(values[first].re + 2 * errors[first]) - best, spread / 16) };
}

/** The lowest θ and its residual after one cycle of Lanczos' method, and the distance to the highest. */
function probeBottom(
  pencil: HermitianPencil,
  transform: Transform,
  side: Side,
): { value: number; error: number; width: number } {
  return scoped(() => {
    const score = (theta: { re: number }): number => -theta.re;
    const upturned: Transform = {
      ...transform,
      score,
      inverseOf: undefined,
      bottom: () => 0,
      project: (h) => side.project(h, score),
    };
    const work = { ...pencil.work, iterations: 0 };
    const task: RitzTask = {
      count: 1,
      floor: -Infinity,
      tolerance: PROBE_TOLERANCE,
      starts: 0,
      stopsEarly: () => work.iterations > 0,
      work,
      progress() {},
    };
    const { values, errors } = krylovSchur(new Basis(pencil.work, pencil, 1, pencil.metric), upturned, task);
    return { value: values[0].re, error: errors[0], width: values[values.length - 1].re - values[0].re };
  });
}

function iterateDirectly(side: HermitianSide, search: Search, sign: number): Estimate | undefined {
  const { pencil } = side;
  return scoped(() => {
    const transform = directTransform(side, pencil.invertMass(), (value) => sign * value.re, sign);
    let bottom: number | undefined;
    transform.bottom = () => {
      if (bottom !== undefined) return bottom;
      const { value, error, width } = probeBottom(pencil, transform, side);
      return (bottom = value - error - width / 100);
    };
    const favoursFactoring = pencil.favoursFactoring(transform);
    for (const choice = new PolynomialChoice(side, search, sign, transform); ;) {
      const current = choice.transform;
      let factors = false;
      const ritz = search.run(current, (state) => {
        factors = favoursFactoring(state, estimateOf(current, state, sign).spread, current);
        return factors || choice.improve(state);
      });
      if (!ritz || factors) return ritz && estimateOf(current, ritz, sign);
      if (choice.transform === current) choice.abandon();
    }
  });
}

/** Whether every eigenvalue beyond the shift is locked. Without inertia, a negative Ritz value shows one that is not. */
function isBeyond(
  side: HermitianSide,
  search: Search,
  { inertia }: Factors,
  transform: Transform,
  level: number,
  sign: number,
): boolean {
  const { pencil } = side;
  if (!inertia) {
    const { value, width } = probeBottom(pencil, transform, side);
    return value >= -PROBE_TOLERANCE * width;
  }
  const beyond =
    sign < 0 ? pencil.positionOf(inertia.negative + inertia.zero) : pencil.finite - pencil.positionOf(inertia.negative);
  return beyond <= search.lockedAbove(level);
}

/** The levels at which to try a shift, nearest first. Zero is a likely one, since so many matrices are semidefinite. */
function* levelsToTry(estimate: Estimate | undefined, ceiling: number, norm: number): Generator<number> {
  const clearance = CLEARANCE * norm;
  const { best, reach } = estimate ?? { best: 0, reach: norm / 1024 };
  let triedZero = best > 0;
  for (let step = Math.max(reach, clearance), tries = 0; tries < MOST_TRIES; step *= 4 + 4 * tries++) {
    if (!triedZero && best + step > 0 && clearance < ceiling) {
      triedZero = true;
      yield clearance;
    }
    yield Math.min(best + step, Math.max(ceiling, best + step / 1024));
  }
  throw new Breakdown('no shift could be placed beyond the end of the spectrum');
}

/**
 * Shift-invert, moving the shift closer for as long as the wanted values look like one cluster from it.
 * Invariant: every eigenvalue beyond the shift is locked, so the largest θ belong to the next ones.
 */
function iterateInversely(side: HermitianSide, search: Search, sign: number, start?: Estimate): void {
  const { pencil } = side;
  let ceiling = pencil.ceiling(sign) + CLEARANCE * pencil.resolution;
  let estimate = start;
  for (let restarts = 2, finished = false; !finished; restarts *= 2) {
    for (const level of levelsToTry(estimate, ceiling, pencil.resolution)) {
      const placed = scoped(() => {
        const { factors, shift } = factorNear(side, real(sign * level));
        const transform = endTransform(side, factors, shift.re, sign);
        if (!isBeyond(side, search, factors, transform, level, sign)) return false;
        const least = level / SERVED_RANGE;
        if (search.settings.sequential && pencil.work.request.keepSmall && least > pencil.resolution)
          transform.floor = () => transform.scoreAt(least);
        const due = pencil.work.iterations + restarts;
        const ritz = search.run(transform, (state) => {
          estimate = estimateOf(transform, state, sign);
          return (
            pencil.work.iterations >= due &&
            4 * Math.max(estimate.reach, estimate.spread, CLEARANCE * pencil.resolution) < level - estimate.best
          );
        });
        if (transform.floor && ritz?.settled) {
          estimate = estimateOf(transform, ritz, sign);
          estimate.reach = Math.min(estimate.reach, least);
        }
        finished = !ritz;
        ceiling = level;
        return true;
      });
      if (placed) break;
    }
  }
}

export function searchEnd(side: HermitianSide, search: Search, sign: number): void {
  const { pencil } = side;
  // B⁻¹A does not exist for a singular B, and has the low values of a pencil only to within ε times the highest.
  // Products likewise blur the small values of a graded problem, which comes as a pencil.
  const small = sign < 0 || pencil.work.request.keepSmall;
  if (pencil.singular || (small && pencil.canFactorWithMass())) return iterateInversely(side, search, sign);
  const estimate = iterateDirectly(side, search, sign);
  if (estimate) iterateInversely(side, search, sign, estimate);
}
