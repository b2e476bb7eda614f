import { countLeaves, rankOneSize, solveRankOne } from '#kernels/tridiagonal';
import { Breakdown } from '../../core/solution.js';
import { copyDoubles } from '../../runtime/arrays.js';
import { type Pointer, allocate } from '../../runtime/memory.js';
import { loadChebyshevConstants } from './chebyshev.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';

/** The eigenpairs of diag(poles) + ρ·zzᵀ. Vector j has the entries weights[i] / ((poles[i] − anchors[j]) − offsets[j]). */
export interface SecularSolution {
  count: number;
  poles: Pointer;
  /** Root j is anchors[j] + offsets[j], the anchor being the nearer of the poles beside it. */
  anchors: Pointer;
  offsets: Pointer;
  /** Löwner's vector: the z for which these roots are exact. */
  weights: Pointer;
  /** The solver's state, with its multipole tree. */
  work: Pointer;
}

export function mergeFailure(): Breakdown {
  return new Breakdown("divide and conquer did not converge; try method: 'bisection'");
}

/**
 * Allocates the solution for count ≥ 1 ascending poles and ρ > 0, in O(count) time. The problem must be scaled to order
 * 1 and deflated: gaps between poles, and ρ·zᵢ², at least about ε². `leaf` is the most poles in a multipole box.
 */
export function solveSecular(
  count: number,
  givenPoles: Pointer,
  z: Pointer,
  rho: number,
  leaf = crossovers.leaf,
): SecularSolution {
  const [poles, weights, anchors, offsets] = Array.from({ length: 4 }, () => allocate(count + 1));
  const leaves = countLeaves(count, crossovers.direct, leaf);
  const constants = loadChebyshevConstants();
  const work = allocate(rankOneSize(count, leaves, 3));
  copyDoubles(poles, givenPoles, count);
  copyDoubles(weights, z, count);
  if (!solveRankOne(count, rho, poles, weights, anchors, offsets, true, leaves, 3, constants, work))
    throw mergeFailure();
  return { count, poles, anchors, offsets, weights, work };
}
