// Eigenvectors of known eigenvalues of a Hermitian operator, by inverse iteration. B may be semidefinite.
// Invariant: the columns before the current one are B-orthonormal, and each has a residual at rounding level.
import { type Numbers, real } from '../../core/complex.js';
import { type Progress, stage } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import { Breakdown } from '../../core/solution.js';
import { type Block, allocateBlock, column, columns, copyBlock, readColumn, writeColumn } from '../../linear/block.js';
import { type Weighting, orthogonalize } from '../../linear/orthogonalize.js';
import {
  addScaled,
  fillRandom,
  innerProduct,
  normalizeColumn,
  scaleColumn,
  vectorLength,
} from '../../linear/vector.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import { type Factors, type Operator, weightingOf } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { threadCount } from '../../runtime/threads.js';
import { firstInChain, firstInWindow, firstOverlapping, isClustered } from './overlap.js';

/** Solves per shift, and shifts per vector. Two solves at the first shift are usual. */
const MAX_STEPS = 4;
const MAX_SHIFTS = 8;
/** Columns handed to `draft` at a time, for each thread. */
const DRAFTS = 8;
/** New vectors in each window of a stream, at least. */
const LEAST_STRIDE = 64;

/** The windows of orthogonalisation leave about this much margin. A vector that is longer by more widens them. */
const LONG_VECTOR = 8;

interface Workspace {
  problem: Operator;
  residual: Block;
  best: Block;
  weigh: Weighting;
  /** The values err by ε times this: ‖A‖, or more for a pencil whose vectors are long, having little mass. */
  scale: number;
  random(): number;
}

function goodResidual({ size, a }: Operator, value: number): number {
  return (4 + Math.sqrt(size) / 2) * EPSILON * (a.norm + Math.abs(value));
}

/** Makes x B-orthogonal to the `earlier` columns, at length 1. Returns the length that it had left. */
function purge({ weigh }: Workspace, x: Block, earlier: Block): number {
  if (earlier.cols === 0) return 1;
  orthogonalize(x, earlier, weigh);
  return normalizeColumn(x);
}

/** Leaves Ax − λBx in `residual`, and returns its length. */
function measure({ problem, residual, weigh }: Workspace, x: Block, value: number): number {
  problem.a.apply(residual, x);
  addScaled(residual, weigh(x), -value);
  return vectorLength(residual);
}

/** One step from x to a vector of length 1. Returns ‖Ax − λBx‖, or NaN if the solve overflowed or gave nothing new. */
function iterate(
  space: Workspace,
  factors: Factors,
  x: Block,
  value: number,
  earlier: Block,
  withMass: boolean,
): number {
  inverseStep(factors, x, false, withMass ? space.problem.b : undefined);
  purge(space, x, earlier);
  const size = measure(space, x, value);
  return Number.isFinite(innerProduct(x, x).re) ? size : NaN;
}

/**
 * A shift inside a cluster favours the directions found already so strongly that removing them leaves mostly their
 * errors. A few rounding errors below, it treats the members alike; if the residual says otherwise, it moves again.
 * Returns the residual.
 */
function findVector(space: Workspace, x: Block, value: number, earlier: Block, clustered: boolean): number {
  const { problem, best, random } = space;
  const rounding = EPSILON * (space.scale + Math.abs(value));
  const good = goodResidual(problem, value);
  let least = Infinity;
  for (let attempt = 0; attempt < MAX_SHIFTS && least > good; attempt++) {
    const offset = attempt === 0 ? (clustered ? 2 : 0) : (2 + 2 * attempt) * random();
    // Steps with B lead to the exact vector, whose residual at a rounded value can be √cond(B) times the least there is.
    // Steps without B lead to that least one.
    const withMass = problem.b !== undefined && attempt % 2 === 0;
    scoped(() => {
      const factors = problem.factor(real(value - offset * rounding));
      fillRandom(x, random);
      let before = iterate(space, factors, x, value, earlier, withMass);
      for (let step = 1; step < MAX_STEPS && !Number.isNaN(before); step++) {
        const size = iterate(space, factors, x, value, earlier, withMass);
        if (size < least) copyBlock(best, x);
        least = size < least ? size : least;
        if (size <= good || size > 0.7 * before) break;
        before = size;
      }
    });
  }
  copyBlock(x, best);
  if (problem.b) scaleColumn(x, 1 / Math.sqrt(innerProduct(x, space.weigh(x)).re));
  return least;
}

/** Estimates the lowest eigenvalue from `low` on whose vector is not among the `earlier` ones. Overwrites x. */
function lowestLeft(space: Workspace, x: Block, low: number, earlier: Block): number {
  const { problem, residual, weigh } = space;
  const margin = goodResidual(problem, low);
  let [quotient, spread] = [low, 0];
  fillRandom(x, space.random);
  for (let step = 0; step < MAX_SHIFTS; step++) {
    // Of the directions mixed in x, a shift this far below their mean favours the lowest.
    const shift = (step < 3 ? low : Math.max(low, quotient - 2 * spread)) - margin;
    scoped(() => iterate(space, problem.factor(real(shift)), x, quotient, earlier, true));
    const weight = innerProduct(x, weigh(x)).re;
    quotient += innerProduct(x, residual).re / weight;
    spread = measure(space, x, quotient) / weight;
    if (!Number.isFinite(spread)) return Infinity;
  }
  return quotient;
}

/**
 * In a chain of close values a direction can be passed over. Each later vector then takes that of the next value, until
 * one, in column k, fits its own badly. Looks for the missing vector and, if it fits better, puts it in its place.
 */
function recoverPassedOver(
  space: Workspace,
  vectors: Block,
  values: Float64Array,
  residuals: Float64Array,
  k: number,
): void {
  const [{ size, complex }, norm] = [space.problem, space.scale];
  const start = firstInChain(values, k, norm);
  const first = firstInWindow(values, start, norm, size);
  const [x, earlier] = [allocateBlock(size, 1, complex), columns(vectors, first, k)];
  const missing = Math.min(lowestLeft(space, x, values[start], earlier), values[k]);
  if (findVector(space, x, missing, earlier, true) === Infinity) return;
  const above = Math.max(start, countLess(values, missing));
  const place = above > start && missing - values[above - 1] < values[above] - missing ? above - 1 : above;
  const residual = measure(space, x, values[place]) / vectorLength(x);
  if (!(residual < residuals[k])) return;
  for (let j = k; j > place; j--) copyBlock(column(vectors, j), column(vectors, j - 1));
  copyBlock(column(vectors, place), x);
  residuals.copyWithin(place + 1, place, k)[place] = residual;
}

/** Fills the columns of `vectors` from `from` on. The earlier ones are done, and `residuals` has theirs. */
function fillColumns(
  problem: Operator,
  values: Float64Array,
  residuals: Float64Array,
  vectors: Block,
  from: number,
  progress: Progress,
): void {
  const { size: n, complex } = problem;
  const { norm } = problem.a;
  const [residual, best] = [0, 1].map(() => allocateBlock(n, 1, complex));
  const weigh = weightingOf(problem) ?? ((x: Block): Block => x);
  const space = { problem, residual, best, weigh, scale: norm, random: seededRandom(n + from) };
  const start = allocateBlock(problem.draft ? n : 0, 1, complex);
  fillRandom(start, seededRandom(-1));
  const drafts = DRAFTS * threadCount();

  const acceptDraft = (x: Block, k: number): boolean => {
    if (!(residuals[k] <= goodResidual(problem, values[k]))) return false;
    return purge(space, x, columns(vectors, firstOverlapping(values, residuals, k, norm, n), k)) > 0.99;
  };
  for (let k = from; k < vectors.cols; k++) {
    const value = values[k];
    if (problem.draft && (k - from) % drafts === 0) {
      const end = Math.min(k + drafts, vectors.cols);
      residuals.set(problem.draft(values.subarray(k, end), start, columns(vectors, k, end)), k);
    }
    const x = column(vectors, k);
    const isClose = (): boolean => isClustered(values, k, space.scale);
    const find = (): number =>
      findVector(space, x, value, columns(vectors, firstInWindow(values, k, space.scale, n), k), isClose());
    if (!problem.draft || isClose() || !acceptDraft(x, k)) {
      residuals[k] = find();
      const scale = problem.b ? norm * innerProduct(x, x).re : norm;
      if (scale > LONG_VECTOR * Math.max(space.scale, Math.abs(value))) {
        space.scale = scale;
        residuals[k] = find();
      }
      if (isClose() && residuals[k] > goodResidual(problem, value)) {
        scoped(() => recoverPassedOver(space, vectors, values, residuals, k));
      }
      if (!(residuals[k] <= (10 * n + 100) * EPSILON * (norm + Math.abs(value)))) {
        throw new Breakdown("inverse iteration did not converge; try method: 'divide-and-conquer'");
      }
    }
    progress((k + 1 - from) / (vectors.cols - from));
  }
}

/** Allocates B-orthonormal vectors for ascending `values`, which must be right to rounding level. */
export function findEigenvectors(problem: Operator, values: Float64Array, progress: Progress): Block {
  const vectors = allocateBlock(problem.size, values.length, problem.complex);
  scoped(() => fillColumns(problem, values, new Float64Array(values.length), vectors, 0, progress));
  return vectors;
}

/** The same as the caller's arrays, for values with no cluster. Only a window of the vectors is in linear memory at a time. */
export function streamEigenvectors(problem: Operator, values: Float64Array, progress: Progress): Numbers[] {
  const { size: n, complex } = problem;
  const { norm } = problem.a;
  const total = values.length;
  const reach = values.reduce((most, _, k) => Math.max(most, k - firstInWindow(values, k, norm, n)), 0);
  const buffer = allocateBlock(n, Math.min(total, reach + Math.max(LEAST_STRIDE, reach >> 2)), complex);
  const residuals = new Float64Array(total);
  const vectors: Numbers[] = [];
  while (vectors.length < total) {
    const done = vectors.length;
    const first = firstInWindow(values, done, norm, n);
    const end = Math.min(total, first + buffer.cols);
    const window = columns(buffer, 0, end - first);
    for (let k = first; k < done; k++) writeColumn(window, k - first, vectors[k]);
    const share = stage(progress, done / total, end / total);
    scoped(() => fillColumns(problem, values.subarray(first), residuals.subarray(first), window, done - first, share));
    for (let k = done; k < end; k++) vectors.push(readColumn(window, k - first));
  }
  return vectors;
}
