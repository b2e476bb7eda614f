// Tridiagonal and band matrices, and whatever is asked to be split and merged.
import { badInput } from '../../core/errors.js';
import { type Stored, isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { type Bandwidths, bandwidths } from '../../matrix/structure.js';
import { fits } from '../../runtime/memory.js';
import { imbalanceOf } from '../../solvers/aberth/couplings.js';
import { homotopyCrossovers as crossovers } from '../../solvers/aberth/crossovers.js';
import { solveGeneralBand, solveHessenberg, solveSymmetrizable } from '../../solvers/aberth/eigenpairs.js';
import type { GeneralRequest, GeneralSolution } from '../../solvers/schur/solution.js';
import { roomForSquares } from '../../solvers/schur/square.js';
import type { Route } from './route.js';

/** The entries that one step of elimination updates, with the narrow side below. */
function workPerRow({ lower, upper }: Bandwidths): number {
  return Math.max(1, Math.min(lower, upper)) * (lower + upper);
}

function suitsArnoldi(n: number, { selection }: GeneralRequest): boolean {
  if (!('count' in selection) || selection.count > n / 20) return false;
  return n > (selection.kind === 'nearest' ? crossovers.nearest : crossovers.outermost);
}

function beatsQR(n: number, widths: Bandwidths, { guess, vectors }: GeneralRequest): boolean {
  const least =
    Math.max(widths.lower, widths.upper) <= 1 ? crossovers.tridiagonal : crossovers.bandPerEntry * workPerRow(widths);
  return n >= (vectors || guess?.values.re.length === n ? least * crossovers.warmShare : least);
}

/** A failure is left to QR, if there is room for that. */
function solveIfFaster(a: Stored, request: GeneralRequest): GeneralSolution | undefined {
  const n = a.rows;
  const widths = bandwidths(a);
  const t = Math.max(widths.lower, widths.upper) <= 1 ? toBand(a, widths) : undefined;
  let solution = t && solveSymmetrizable(t, request);
  if (
    !solution &&
    !suitsArnoldi(n, request) &&
    (beatsQR(n, widths, request) || (t && imbalanceOf(t) > crossovers.imbalance))
  ) {
    solution = solveGeneralBand(t ?? toBand(a, widths), request);
  }
  return solution?.failure && fits(roomForSquares(request.vectors ? 2 : 1, n, a.complex)) ? undefined : solution;
}

export const structuredRoute: Route = ({ a, b }, request) => {
  if (b && request.method === 'split-and-merge')
    throw badInput("method 'split-and-merge' takes no b; leave method out, or use 'qr'");
  if (b) return undefined;
  const stored = isStored(a);
  if (request.method === 'auto')
    return stored && a.rows >= crossovers.symmetrizable ? solveIfFaster(a, request) : undefined;
  if (request.method !== 'split-and-merge') return undefined;
  const widths = stored && bandwidths(a);
  // Hyman's recurrence runs as matrix products, many times faster per entry than elimination.
  const narrow = widths && workPerRow(widths) <= Math.max(8, a.rows * crossovers.bandShare);
  return narrow ? solveGeneralBand(toBand(a, widths), request) : solveHessenberg(a, request);
};
