import { arithmetic } from '../../operators/cost.js';

/** Estimated nanoseconds, from which the plan chooses among the solvers of bands. `npm run bench -- planner` tests them. */
export const bandCosts = {
  /** Loading a band and enclosing its spectrum, however small it is. */
  setup: 30_000,
  /** For each rotation of bulge chasing, besides the part that grows with the bandwidth. */
  rotation: 14,
  /** Up to this order, the dense solver takes about a second to decide by ranks which values are infinite. */
  rankOrder: 1500,
};

export interface BandJob {
  n: number;
  /** Off-diagonals on one side. */
  m: number;
  wanted: number;
  complex: boolean;
}

export function countCost({ n, m, complex }: BandJob): number {
  // Real pentadiagonal matrices have a kernel of their own.
  return m === 2 && !complex ? 5 * n : n * (4 + 2 * m + 0.8 * m * m) * arithmetic(complex);
}

/** About 12 counts for each value, and 60 to reach the first. */
export function bisectionCost(job: BandJob): number {
  return bandCosts.setup + (12 * job.wanted + 60) * countCost(job);
}

/** There are about n²/2 rotations. */
export function reductionCost({ n, m, complex }: BandJob): number {
  return bandCosts.setup + 0.5 * n * n * (bandCosts.rotation + 1.2 * m) * (complex ? 3 : 1);
}

/** A factorisation and a few solves for each vector, and its orthogonalisation against its neighbours. */
export function inverseIterationCost({ n, m, wanted, complex }: BandJob): number {
  return arithmetic(complex) * wanted * n * (100 + 20 * m + m * m + 0.25 * wanted);
}
