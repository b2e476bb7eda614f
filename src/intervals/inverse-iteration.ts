// Eigenvectors of known eigenvalues by inverse iteration, for any structure that can solve shifted systems.
import { EigenError } from '../common/errors.js';
import type { Progress } from '../common/progress.js';
import { seededRandom } from '../common/random.js';
import { EPSILON } from '../common/scaling.js';
import { type Block, adjoint, allocateBlock, column, copyBlock, part } from '../linear/block.js';
import { multiply } from '../linear/multiply.js';
import { addScaled, innerProduct, scaleColumn, vectorLength } from '../linear/vector.js';
import { doubles } from '../runtime/arrays.js';
import { scoped } from '../runtime/memory.js';

/** A Hermitian problem A·x = λ·B·x, scaled so that ‖A‖ and ‖B‖ are of order 1. Its workspace exists beforehand. */
export interface Shiftable {
  size: number;
  complex: boolean;
  /** An upper estimate of ‖A‖. */
  norm: number;
  /** Factors A − σB stably, with a tiny pivot in the place of a zero one. */
  factor(shift: number): void;
  /** Overwrites the column x with (A − σB)⁻¹x for the last σ factored. */
  solve(x: Block): void;
  /** y = A·x, for one column. */
  apply(y: Block, x: Block): void;
  /** y = B·x, for one column; absent if B = I. B may be semidefinite. */
  applyMass?: ((y: Block, x: Block) => void) | undefined;
}

/** Solves per shift, and shifts per vector. Two solves at the first shift are usual. */
const MAX_STEPS = 4;
const MAX_SHIFTS = 8;
/** A value this many rounding errors from a neighbour, or fewer, is in a cluster. */
const CLUSTER = 64;

interface Workspace {
  problem: Shiftable;
  residual: Block;
  best: Block;
  overlaps: Block;
  /** B·x, in a column that the next call overwrites. */
  weigh(x: Block): Block;
  random(): number;
}

function randomise(x: Block, random: () => number): void {
  for (const plane of x.im ? [x.re, x.im] : [x.re]) {
    const entries = doubles(plane, x.rows);
    for (let i = 0; i < entries.length; i++) entries[i] = random();
  }
}

/** Makes x, of length 1, B-orthogonal to the `earlier` columns. A second pass follows where the first one cancelled. */
function orthogonalise({ overlaps, weigh, problem }: Workspace, x: Block, earlier: Block): void {
  const coefficients = part(overlaps, 0, 0, earlier.cols);
  for (let pass = 0; pass < 3 && earlier.cols > 0; pass++) {
    multiply(coefficients, adjoint(earlier), weigh(x));
    multiply(x, earlier, coefficients, -1, 1);
    const left = vectorLength(x);
    scaleColumn(x, 1 / left);
    if (left > 0.7 && (pass > 0 || !problem.applyMass)) return;
  }
}

/** One step from x to a vector of length 1. Returns ‖Ax − λBx‖, or NaN if the solve overflowed or gave nothing new. */
function iterate(space: Workspace, x: Block, value: number, earlier: Block): number {
  const { problem, residual, weigh } = space;
  if (problem.applyMass) copyBlock(x, weigh(x));
  problem.solve(x);
  scaleColumn(x, 1 / vectorLength(x));
  orthogonalise(space, x, earlier);
  problem.apply(residual, x);
  addScaled(residual, weigh(x), -value);
  const size = vectorLength(residual);
  return Number.isFinite(innerProduct(x, x).re) ? size : NaN;
}

/**
 * A shift inside a cluster favours the directions found already so strongly that removing them leaves mostly their
 * errors. A few rounding errors below, it treats the members alike; if the residual says otherwise, it moves again.
 */
function findVector(space: Workspace, x: Block, value: number, earlier: Block, clustered: boolean): void {
  const { problem, best, random } = space;
  const rounding = EPSILON * (problem.norm + Math.abs(value));
  const good = (4 + Math.sqrt(problem.size) / 2) * rounding;
  let least = Infinity;
  for (let attempt = 0; attempt < MAX_SHIFTS && least > good; attempt++) {
    const offset = attempt === 0 ? (clustered ? 2 : 0) : (2 + 2 * attempt) * random();
    problem.factor(value - offset * rounding);
    randomise(x, random);
    let before = iterate(space, x, value, earlier);
    for (let step = 1; step < MAX_STEPS && !Number.isNaN(before); step++) {
      const size = iterate(space, x, value, earlier);
      if (size < least) copyBlock(best, x);
      least = size < least ? size : least;
      if (size <= good || size > 0.7 * before) break;
      before = size;
    }
  }
  if (!(least <= (10 * problem.size + 100) * rounding)) {
    throw new EigenError('NO_CONVERGENCE', "inverse iteration did not converge; try method: 'divide-and-conquer'");
  }
  copyBlock(x, best);
  if (problem.applyMass) scaleColumn(x, 1 / Math.sqrt(innerProduct(x, space.weigh(x)).re));
}

/** Vectors overlap by residual/gap, so those of values further apart than this are orthogonal to √n·ε by themselves. */
export function overlapWindow(n: number, norm: number, value: number): number {
  return (2 * Math.max(norm, Math.abs(value))) / Math.sqrt(n);
}

/** Allocates B-orthonormal vectors for ascending `values`, which must be right to rounding level. */
export function findEigenvectors(problem: Shiftable, values: Float64Array, progress: Progress): Block {
  const { size: n, complex, norm, applyMass } = problem;
  const vectors = allocateBlock(n, values.length, complex);
  scoped(() => {
    const [residual, best, weighted] = [n, n, applyMass ? n : 0].map((rows) => allocateBlock(rows, 1, complex));
    const weigh = (x: Block): Block => {
      applyMass?.(weighted, x);
      return applyMass ? weighted : x;
    };
    const overlaps = allocateBlock(values.length, 1, complex);
    const space = { problem, residual, best, overlaps, weigh, random: seededRandom(n) };
    let first = 0;
    values.forEach((value, k) => {
      while (value - values[first] > overlapWindow(n, norm, value)) first++;
      const gap = Math.min(value - (values[k - 1] ?? -Infinity), (values[k + 1] ?? Infinity) - value);
      const clustered = gap <= CLUSTER * EPSILON * (norm + Math.abs(value));
      findVector(space, column(vectors, k), value, part(vectors, 0, first, n, k - first), clustered);
      progress((k + 1) / values.length);
    });
  });
  return vectors;
}
