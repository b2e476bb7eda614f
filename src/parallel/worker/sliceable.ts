// Which problems gain by being solved in slices: those whose values are found by counting, each for itself.
import { asBands } from '../../api/symmetric/band-route.js';
import type { SymmetricProblem } from '../../api/symmetric/route.js';
import type { Request } from '../../core/request.js';
import type { Band, Quasiseparable } from '../../matrix/checked.js';
import { bandwidths, largestEntry } from '../../matrix/structure.js';
import { fits } from '../../runtime/memory.js';
import { type BandJob, bisectionCost, denseIsQuicker, reductionCost } from '../../solvers/band/cost.js';
import { bandCrossovers } from '../../solvers/band/crossovers.js';
import { quasiseparableNorm } from '../../solvers/quasiseparable/norm.js';
import { asksForLastBit, favoursBisection, favoursInverseIteration } from '../../solvers/tridiagonal/choice.js';
import { realOffDiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { parallelCrossovers as crossovers } from '../crossovers.js';

export interface Sliceable {
  a: Band | Quasiseparable;
  b: Band | undefined;
}

/** A count on a quasiseparable matrix costs about as much as one on a band with this many off-diagonals. */
const QUASISEPARABLE_WIDTH = 1;

export function asSliceable({ a, b }: SymmetricProblem, { method }: Request): Sliceable | undefined {
  if (method !== 'auto' && method !== 'bisection') return undefined;
  if (a.kind === 'quasiseparable') return b ? undefined : { a, b };
  return asBands({ a, b }, method === 'auto' ? bandCrossovers.sparseWidth : Infinity);
}

/** About ‖A‖/‖B‖, the scale of rounding errors in the values. */
export function normOf({ a, b }: Sliceable): number {
  if (a.kind === 'quasiseparable') return quasiseparableNorm(a, 'inf');
  return (2 * a.lower.length + 1) * (largestEntry(a) / (b ? largestEntry(b) : 1));
}

/** Whether one of `slices` slices is had sooner than the serial solver's best way to the whole job. */
function countingWins({ a, b }: Sliceable, request: Request, job: BandJob, slices: number): boolean {
  const { n, m, wanted, vectors } = job;
  const tridiagonal = a.kind === 'band' && m <= 1 && !job.pencil;
  // A whole tridiagonal spectrum is to have the bits of the serial call.
  if (tridiagonal && !b && request.selection.kind === 'all') return false;
  if (request.method === 'bisection') return true;
  if (tridiagonal) {
    if (asksForLastBit(request)) return true;
    if (vectors) return favoursInverseIteration(wanted, n);
    return favoursBisection({ diag: a.diag.re, offDiag: realOffDiagonal(a.lower[0]) }, wanted);
  }
  const slice = { ...job, wanted: Math.ceil(wanted / slices) };
  const counting = bisectionCost(slice);
  return !denseIsQuicker(slice, counting) && (a.kind === 'quasiseparable' || counting < reductionCost(job));
}

/** Into how many slices to cut a selection of `wanted` values; 1 or less leaves it whole. */
export function countSlices(problem: Sliceable, request: Request, wanted: number, threads: number): number {
  const { a, b } = problem;
  const massWidth = b ? bandwidths(b).lower : 0;
  const job: BandJob = {
    n: a.rows,
    m: a.kind === 'band' ? Math.max(bandwidths(a).lower, massWidth) : QUASISEPARABLE_WIDTH,
    wanted,
    complex: a.complex || b?.complex === true,
    // A diagonal B can be divided out.
    pencil: massWidth > 0,
    vectors: request.vectors,
  };
  if (job.m === 0 || (job.vectors && !fits(2 * job.n * wanted * (job.complex ? 2 : 1)))) return 1;
  const slices = Math.floor(
    Math.min(threads, wanted / crossovers.sliceValues, bisectionCost(job) / crossovers.sliceCost),
  );
  if (slices <= 1 || !countingWins(problem, request, job, slices)) return 1;
  const rounds =
    Math.min(wanted / crossovers.spareSliceValues, bisectionCost(job) / crossovers.spareSliceCost) / slices;
  return slices * Math.max(1, Math.floor(Math.min(rounds, crossovers.partsPerThread)));
}
