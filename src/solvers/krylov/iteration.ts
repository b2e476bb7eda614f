// What the iterations have in common. Each finds the leading Schur vectors of an operator, beside those locked so far.
import { type Complex, modulus } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import { EPSILON, exponentOf, hypotenuse } from '../../core/scaling.js';
import { type Block, entry, isComplex } from '../../linear/block.js';
import type { Product } from '../../operators/operator.js';
import { Basis } from './basis.js';
import { type Work, isSpent } from './work.js';

/** H·Q = Q·T for a projected matrix H, with the most wanted values first. A real T keeps conjugate pairs in blocks. */
export interface Projection {
  values: Complex[];
  q: Block;
  t: Block;
}

/** The operator that is iterated on: A, B⁻¹A, (A − σB)⁻¹B or a polynomial in A. */
export interface Transform {
  apply: Product;
  /** Whether it is self-adjoint in the inner product of the basis. */
  hermitian: boolean;
  /** How much an eigenvalue θ of the operator is wanted; it changes about as fast as θ. */
  score(theta: Complex): number;
  /** The eigenvalue of the pencil that θ stands for. */
  valueAt(theta: Complex): Complex;
  /** The score of a value that has this merit for the goal. */
  scoreAt(merit: number): number;
  /** Decomposes a projection of the operator, allocating in the current scope. */
  project(h: Block): Projection;
  /** Set for a shifted inverse, whose errors are relative to each θ: the norm of the matrix that is inverted. */
  inverseOf?: number | undefined;
  /** Set if the highest values are wanted and not the largest moduli: a bound below the spectrum. */
  bottom?: () => number;
  /** The largest |θ| met so far, locked values included. */
  norm: number;
  /** A lower θ is of no use: it does not determine its pair to the tolerance. */
  floor?: () => number;
  polynomial?: Polynomial | undefined;
}

/** What a polynomial in A, or AᴴA, tells about A. */
export interface Polynomial {
  norm(): number;
  /** A residual of this length at θ stands for one of at most ‖A‖. */
  residualScale(theta: number): number;
}

export interface RitzTask {
  count: number;
  /** A value that scores no more than this is not needed. */
  floor: number;
  /** For the residuals, relative to the norm of the operator, or to θ for an inverse. */
  tolerance: number;
  /** How many active columns hold vectors to start from. */
  starts: number;
  /** Asked at each test that finds the iteration unsettled: whether to stop and report. */
  stopsEarly(ritz: Ritz): boolean;
  work: Work;
  progress: Progress;
}

/** Ritz values, the most wanted first. An iteration leaves the vectors of the first `kept` in the active columns. */
export interface Ritz {
  values: Complex[];
  /** The length of each residual. */
  errors: number[];
  /** How many of the first have converged and are needed. */
  converged: number;
  /** How many of the first are worth working on. */
  targets: number;
  /** Whether going on could add nothing. */
  settled: boolean;
  /** The bits that the worst of the targets has yet to gain. */
  lacking: number;
  kept: number;
}

export type KrylovMethod = (basis: Basis, transform: Transform, task: RitzTask) => Ritz;

/**
 * A value below the floor ends a search once its residual is this share of the gap: any better eigenvector then has
 * less than that share in the Ritz vector, although every step has favoured it.
 */
const DISMISSAL = 1e-3;
/** An inverse's rounding errors are relative to its largest θ. This is how far they may be magnified in a residual. */
const MAGNIFICATION = 16;

/** A solve with a larger condition number leaves under five digits. Residuals are never allowed more error than that. */
const LARGEST_CONDITION = 1e11;

/** `count`, or one more if that would part a conjugate pair of a real Schur form. */
export function wholeBlocks(t: Block, count: number): number {
  return !isComplex(t) && count > 0 && count < t.rows && entry(t, count, count - 1).re !== 0 ? count + 1 : count;
}

/** Whether the j-th value is so far below the first that it must wait until that one is locked. */
function isDominated({ hermitian, inverseOf }: Transform, values: Complex[], j: number): boolean {
  if (!hermitian || inverseOf === undefined) return false;
  const size = modulus(values[j]);
  return modulus(values[0]) > MAGNIFICATION * size * Math.max(1, size * inverseOf);
}

/** The residual to reach. One that is measured, and not read off a recurrence, has `noise` from rounding in it. */
function allowedError(
  { hermitian, inverseOf, norm, polynomial }: Transform,
  task: RitzTask,
  values: Complex[],
  j: number,
  noise: number,
): number {
  if (inverseOf === undefined)
    return Math.max(task.tolerance, noise) * (polynomial?.residualScale(values[j].re) ?? norm);
  const size = modulus(values[j]);
  // Locking removes a large θ from the rounding errors only if its left vector is its right one.
  const largest = hermitian ? modulus(values[0]) : norm;
  return Math.max(
    task.tolerance * size,
    noise * Math.max(largest, Math.min(size * inverseOf, LARGEST_CONDITION) * size),
  );
}

/** Decides how far an iteration has come, and reports that as the share of the digits that it has gained. */
export function judge(
  transform: Transform,
  task: RitzTask,
  { values, t }: Projection,
  errors: number[],
  noise = EPSILON,
): Ritz {
  for (const value of values) transform.norm = Math.max(transform.norm, modulus(value));
  for (let j = 1; j < values.length; j++) {
    if (wholeBlocks(t, j) > j) errors[j] = errors[j - 1] = hypotenuse(errors[j], errors[j - 1]);
  }
  const most = Math.min(task.count, values.length);
  const floor = Math.max(task.floor, transform.floor?.() ?? -Infinity);
  let needed = 0;
  while (needed < most && transform.score(values[needed]) > floor && !isDominated(transform, values, needed)) needed++;
  const targets = wholeBlocks(t, Math.max(needed, 1));
  let converged = 0;
  let [gained, lacking] = [0, 0];
  for (let j = 0; j < targets; j++) {
    const gap = needed === 0 ? floor - transform.score(values[0]) : 0;
    const allowed = Math.max(allowedError(transform, task, values, j, noise), DISMISSAL * gap);
    if (errors[j] <= allowed && converged === j) converged++;
    const bits = errors[j] <= allowed ? 0 : exponentOf(errors[j] / allowed);
    gained += Math.max(0, 1 - bits / -exponentOf(task.tolerance / 2));
    lacking = Math.max(lacking, bits);
  }
  task.progress(gained / task.count);
  const settled = converged === targets;
  converged = needed === 0 ? 0 : converged - (wholeBlocks(t, converged) - converged);
  return { values, errors, converged, targets, settled, lacking, kept: targets };
}

/** Counts an iteration, and tells whether it was the last one allowed. */
export function mustStop(task: RitzTask, ritz: Ritz): boolean {
  task.work.iterations++;
  return isSpent(task.work) || task.stopsEarly(ritz);
}
