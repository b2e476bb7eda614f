import { exponentOf } from '../../core/scaling.js';
import { arithmetic } from '../../operators/cost.js';

/** Estimated nanoseconds, from which the plan chooses among the solvers of bands. `npm run bench -- planner` tests them. */
export const bandCosts = {
  /** Loading a band and enclosing its spectrum, however small it is. */
  setup: 30_000,
  /** For each rotation of bulge chasing, besides the part that grows with the bandwidth. */
  rotation: 14,
  /** For each row, level of halving and term of rank one: three times for the roots, and once for each off-diagonal. */
  update: 115,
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

type Shape = Omit<BandJob, 'wanted'>;

/** There are about n²/2 rotations. */
function chasingCost({ n, m, complex }: Shape): number {
  return 0.5 * n * n * (bandCosts.rotation + 1.2 * m) * (complex ? 3 : 1);
}

/** Each level adds m terms of rank one, and each of those multiplies up to 3m rows. The secular solver is real. */
function tearingCost({ n, m, complex }: Shape): number {
  return complex || m === 0 ? Infinity : n * exponentOf(n) * m * bandCosts.update * (m + 3);
}

export function favoursTearing(shape: Shape): boolean {
  return tearingCost(shape) < chasingCost(shape);
}

/** All the values, by the quicker of the two ways. */
export function reductionCost(job: BandJob): number {
  return bandCosts.setup + Math.min(chasingCost(job), tearingCost(job));
}

/** A factorisation and a few solves for each vector, and its orthogonalisation against its neighbours. */
export function inverseIterationCost({ n, m, wanted, complex }: BandJob): number {
  return arithmetic(complex) * wanted * n * (100 + 20 * m + m * m + 0.25 * wanted);
}
