// Which method is quickest. Bisection costs the same for any matrix; divide and conquer gains where it deflates.
import { type Method, type Request, asksForLastBit } from '../../core/request.js';
import { EPSILON, exponentOf } from '../../core/scaling.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';
import { forEachBlock, isUnreduced } from './blocks.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';

/** In bisection, the upkeep of the brackets adds this many rows to each count. */
const UPKEEP_ROWS = 60;

const PROBES = 4;
const PROBE_ROWS = 500;

/** The rows over which a solution of (T − x)u = 0 grows by 1/ε, for an x that suits row `start`. */
function decayLength({ diag, offDiag }: Tridiagonal, start: number): number {
  const x = diag[start] + 0.3 * offDiag[start];
  const end = Math.min(offDiag.length, start + PROBE_ROWS);
  let [i, before, now, largest] = [start, 0, 1, 1];
  for (let coupling = 0; i < end && largest < 1 / EPSILON; coupling = offDiag[i++]) {
    const next = ((x - diag[i]) / offDiag[i]) * now - (coupling / offDiag[i]) * before;
    before = now;
    now = next;
    largest = Math.max(largest, Math.abs(now));
  }
  return ((i - start) * 52) / (largest < 1 / EPSILON ? exponentOf(largest) + 1 : 52);
}

/** The order above which merges deflate nearly everything, because eigenvectors die out. An estimate, at most n. */
function deflationOrder(t: Tridiagonal): number {
  const n = t.diag.length;
  let longest = 0;
  for (let k = 0; k < PROBES && 2 * longest < n; k++) {
    longest = Math.max(longest, decayLength(t, Math.floor(((2 * k + 1) * (n - 1)) / (2 * PROBES + 2))));
  }
  return Math.min(n, 2 * longest);
}

/** The time of divide and conquer, in that of bisection for one value of the same matrix. */
function valuesPerDivision(n: number, order: number): number {
  // A row of divide and conquer costs about levels².
  const square = Math.max(8, order) * Math.max(8, order);
  const levels = exponentOf(square * square) / 4;
  return (crossovers.bisectionWorth * levels * levels) / (1 + UPKEEP_ROWS / n);
}

function methodForValues(n: number, wanted: number, t: Tridiagonal | undefined): Method {
  if (n <= crossovers.ql) return 'ql';
  if (!t) return wanted <= valuesPerDivision(n, n) ? 'bisection' : 'divide-and-conquer';
  // A whole spectrum is found block by block, and a selection by counts on all the rows.
  let [counting, dividing, largest] = [0, 0, 1];
  forEachBlock(t, (block) => {
    const size = block.diag.length;
    largest = Math.max(largest, size);
    counting += size * size + crossovers.bisectionSetup / (1 + UPKEEP_ROWS / size);
    dividing +=
      size * Math.min(valuesPerDivision(size, deflationOrder(block)), size <= crossovers.ql ? size : Infinity);
  });
  if (wanted < n) counting = n * wanted;
  return counting <= dividing ? 'bisection' : largest <= crossovers.ql ? 'ql' : 'divide-and-conquer';
}

/** Inverse iteration takes O(n·k) memory, and up to O(n·k²) time; all vectors take O(n²) of both. */
export function favoursInverseIteration(wanted: number, n: number): boolean {
  return n > crossovers.blockVectors && wanted <= crossovers.inverseIterationShare * n;
}

/** Whether inverse iteration would beat divide and conquer for many vectors, should their values stand apart. */
export function favoursSeparated(n: number, wanted: number, t: Tridiagonal | undefined): boolean {
  if (n <= crossovers.separatedFrom || (t && !isUnreduced(t))) return false;
  return wanted <= crossovers.separatedShare * n || !t || deflationOrder(t) >= 0.9 * n;
}

/** The earlier vectors that each may overlap on average. Divide and conquer's time for an entry grows fourfold with n, and then levels off. */
export function mostOverlaps(n: number): number {
  return crossovers.separatedOverlaps * Math.min(4, Math.max(1, n / crossovers.overlapsGrowFrom));
}

/** The method for `wanted` values of a tridiagonal matrix of order n. Without `t`, as before a reduction, no deflation is expected. */
export function tridiagonalMethod(n: number, wanted: number, request: Request, t?: Tridiagonal): Method {
  if (request.method !== 'auto') return request.method;
  if (asksForLastBit(request) || request.keepSmall) return 'bisection';
  if (!request.vectors) return methodForValues(n, wanted, t);
  if (favoursInverseIteration(wanted, n) || favoursSeparated(n, wanted, t)) return 'bisection';
  return n <= crossovers.blockVectors ? 'ql' : 'divide-and-conquer';
}
