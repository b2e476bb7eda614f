// Which method is quickest. Bisection costs the same for any matrix; divide and conquer gains where it deflates.
import type { Method, Request } from '../../core/request.js';
import { EPSILON, exponentOf } from '../../core/scaling.js';
import { isUnreduced } from './blocks.js';
import { tridiagonalCrossovers as crossovers } from './crossovers.js';
import type { Tridiagonal } from './scaled.js';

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

export function asksForLastBit({ tolerance }: Request): boolean {
  return tolerance !== undefined && tolerance < EPSILON;
}

/** Whether bisection finds `wanted` values sooner than the whole spectrum can be had. */
export function favoursBisection(t: Tridiagonal, wanted: number): boolean {
  const n = t.diag.length;
  if (n <= crossovers.ql) return false;
  // A row of divide and conquer costs about levels³ where sums are direct, and levels² once they are multipole sums.
  // For bisection, the upkeep of the brackets adds 140 rows to each count.
  const order = Math.max(8, deflationOrder(t));
  const levels = exponentOf(order * order * order * order) / 4;
  return wanted * (1 + 140 / n) <= crossovers.bisectionWorth * levels * levels * Math.min(1, (levels + 1.2) / 11);
}

/** The algorithm for the whole spectrum of an unreduced block. */
export function methodForBlock(block: Tridiagonal, request: Request): Method {
  const n = block.diag.length;
  if (request.method !== 'auto') return request.method;
  if (asksForLastBit(request)) return 'bisection';
  return n <= crossovers.ql ? 'ql' : favoursBisection(block, n) ? 'bisection' : 'divide-and-conquer';
}

/** Inverse iteration takes O(n·k) memory, and up to O(n·k²) time; all vectors take O(n²) of both. */
export function favoursInverseIteration(wanted: number, n: number): boolean {
  return n > crossovers.blockVectors && wanted <= crossovers.inverseIterationShare * n;
}

/** Whether inverse iteration would beat divide and conquer for many vectors, should their values stand apart. */
export function favoursSeparated(t: Tridiagonal, wanted: number): boolean {
  const n = t.diag.length;
  if (n <= crossovers.separatedFrom || !isUnreduced(t)) return false;
  return wanted <= crossovers.separatedShare * n || deflationOrder(t) >= 0.9 * n;
}
