// Estimates, in nanoseconds, from which 'auto' chooses between bisection, bulge chasing and the dense solver.
import { fits } from '../../runtime/memory.js';
import { bandCrossovers } from './crossovers.js';

export interface BandJob {
  n: number;
  /** Off-diagonals on one side. */
  m: number;
  wanted: number;
  complex: boolean;
  pencil: boolean;
  vectors: boolean;
}

/** Counts that take less than this are made on the band itself, where an eigenvalue at the shift is never counted. */
const INSTANT = 1e8;

function countCost({ n, m, complex }: BandJob): number {
  // Real pentadiagonal matrices have a kernel of their own.
  return m === 2 && !complex ? 5 * n : n * (4 + 2 * m + 0.8 * m * m) * (complex ? 4 : 1);
}

/** About 12 counts per value, and 60 to reach the first. */
export function bisectionCost(job: BandJob): number {
  return (12 * job.wanted + 60) * countCost(job);
}

export function countsFavourDense(job: BandJob, shifts: number): boolean {
  const cost = shifts * countCost(job);
  return cost > INSTANT && denseIsQuicker(job, cost);
}

/** There are about n²/2 rotations. */
export function reductionCost({ n, m, complex, pencil }: BandJob): number {
  return pencil ? Infinity : 0.5 * n * n * (bandCrossovers.rotationCost + 1.2 * m) * (complex ? 3 : 1);
}

/** Whether the dense solver fits, and beats a structured one that takes `valuesCost` and then inverse iteration. */
export function denseIsQuicker({ n, m, wanted, complex, pencil, vectors }: BandJob, valuesCost: number): boolean {
  const k = vectors ? wanted : 0;
  const arithmetic = complex ? 4 : 1;
  const structured = valuesCost + arithmetic * k * n * (100 + 20 * m + m * m + 0.25 * k);
  const dense = arithmetic * bandCrossovers.denseCost * n * n * (n + 200 + 3 * k) * (pencil ? 2 : 1);
  return dense < structured && fits(8 * n * n * (complex ? 2 : 1));
}
