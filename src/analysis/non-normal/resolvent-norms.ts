// ‖R‖ for the resolvents R = (A − zI)⁻¹ at many points, by Golub-Kahan bidiagonalisation, several points in step. Each
// keeps R·vⱼ = βⱼ₋₁uⱼ₋₁ + αⱼuⱼ and Rᴴuⱼ = αⱼvⱼ + βⱼvⱼ₊₁. Only the largest value is wanted, so there is no basis to keep.
import type { Complex } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import { type Block, allocateBlock, column, columns, copyBlock } from '../../linear/block.js';
import { addScaled, fillRandom, normalizeColumn } from '../../linear/vector.js';

export interface Resolvents {
  size: number;
  /** How many points it takes at once. */
  width: number;
  /** Overwrites column c with R or Rᴴ at shifts[c] times it. */
  solve(x: Block, shifts: Complex[], withAdjoint: boolean): void;
}

/** Three digits: an iteration ends when the norm is unlikely to exceed its estimate by this share. */
const MARGIN = 1e-3;
/** The chance, at most, that a point misses a value past the margin. The steps grow as ln(size/RISK). */
const RISK = 1e-5;
/** The weight below grows by at least 1 + 4·√(2·MARGIN) a step, so 200 steps serve any order that fits in memory. */
const MOST_STEPS = 1000;
/** The precision of an estimate that only steers, well within the margin, and of the one that is returned. */
const ROUGH = 3e-5;
const FINE = 1e-10;

interface Run {
  point: number;
  /** α₀, β₀, α₁, β₁, … */
  entries: number[];
  /** At most the norm of the bidiagonal matrix, which is at most ‖R‖. */
  estimate: number;
}

/**
 * Σ pⱼ(x²)² over the Lanczos polynomials of RᴴR, or −1 if the bidiagonal matrix has a value above x. The start vector
 * has at most the reciprocal of this sum as its squared part along values above x (van Dorsselaer, Hochstenbach and van der Vorst).
 */
function weightAt(entries: number[], x: number): number {
  let [sum, term, pivot] = [1, 1, 1];
  for (let k = 0; k < entries.length; k += 2) {
    const alpha = entries[k] / x;
    const beta = entries[k + 1] / x;
    const taken = (alpha * alpha) / pivot;
    if (!(taken < 1)) return -1;
    const ratio = (pivot * (1 - taken)) / (alpha * beta);
    sum += term *= ratio * ratio;
    pivot = 1 - (beta * beta) / (1 - taken);
    if (!(pivot > 0)) return -1;
  }
  return sum;
}

/** Raises the estimate to the norm of the bidiagonal matrix, less a share `precision`. */
function raiseEstimate(run: Run, precision: number): void {
  const largest = Math.max(...run.entries);
  let [low, high] = [Math.max(run.estimate, largest), 2 * largest];
  if (weightAt(run.entries, low * (1 + precision)) < 0) {
    for (let width = 1; width > precision; width /= 2) {
      const middle = (low + high) / 2;
      if (weightAt(run.entries, middle) < 0) low = middle;
      else high = middle;
    }
  }
  run.estimate = low;
}

/** The norm if it is known by now. A solve that overflowed shows it to be infinite. */
function concluded(run: Run, size: number): number | undefined {
  const { entries } = run;
  const [alpha, beta] = entries.slice(-2);
  if (!(alpha + (alpha && beta) < Number.MAX_VALUE / 4)) return Infinity;
  // A zero ends the recurrence in an invariant subspace.
  if (alpha === 0) entries.length -= 2;
  raiseEstimate(run, ROUGH);
  // A random complex start has a squared part below s along a given vector with a chance of about size·s.
  if (alpha > 0 && weightAt(entries, run.estimate * (1 + MARGIN)) < size / RISK) {
    if (entries.length < 2 * MOST_STEPS) return undefined;
    throw new EigenError('NO_CONVERGENCE', 'a least singular value of the pseudospectrum did not converge');
  }
  raiseEstimate(run, FINE);
  return run.estimate;
}

/** Allocates in the current scope. */
export function resolventNorms(
  { size, width, solve }: Resolvents,
  points: Complex[],
  progress: Progress,
): Float64Array {
  const norms = new Float64Array(points.length);
  const start = allocateBlock(size, 1, true);
  fillRandom(start, seededRandom(size));
  normalizeColumn(start);
  const [v, u, image] = [0, 1, 2].map(() => allocateBlock(size, width, true));
  const runs: Run[] = [];
  const halfStep = (from: Block, to: Block, withAdjoint: boolean): void => {
    const active = columns(image, 0, runs.length);
    copyBlock(active, from);
    solve(
      active,
      runs.map(({ point }) => points[point]),
      withAdjoint,
    );
    runs.forEach(({ entries }, c) => {
      const x = column(image, c);
      if (entries.length > 0) addScaled(x, column(to, c), -entries[entries.length - 1]);
      entries.push(normalizeColumn(x));
    });
    copyBlock(columns(to, 0, runs.length), active);
  };
  for (let next = 0; next < points.length || runs.length > 0;) {
    for (; runs.length < width && next < points.length; next++) {
      copyBlock(column(v, runs.length), start);
      runs.push({ point: next, entries: [], estimate: 0 });
    }
    halfStep(v, u, false);
    halfStep(u, v, true);
    for (let c = runs.length - 1; c >= 0; c--) {
      const norm = concluded(runs[c], size);
      if (norm === undefined) continue;
      norms[runs[c].point] = norm;
      const last = runs.pop() as Run;
      if (c === runs.length) continue;
      runs[c] = last;
      for (const block of [u, v]) copyBlock(column(block, c), column(block, runs.length));
    }
    progress((next - runs.length) / points.length);
  }
  return norms;
}
