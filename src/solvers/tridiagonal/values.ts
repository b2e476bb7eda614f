// Eigenvalues of a symmetric tridiagonal matrix: whole spectra and selections.
import { type Progress, stage } from '../../core/progress.js';
import type { Request, Selection } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { type Range, candidateRanges, countLess, rangeTotal, selectRanges, takeRanges } from '../../core/selection.js';
import { type Tridiagonal, loadScaled } from '../../operators/scaled-tridiagonal.js';
import { doubles } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { forEachBlock, isDiagonal, isUnreduced } from './blocks.js';
import { tridiagonalMethod } from './choice.js';
import { divisionSize, solveRange, startDivision } from './divide-and-conquer.js';
import { iterateQL, sweepCap } from './ql.js';
import { bisectTridiagonal, countScaled } from './sturm.js';

/** How many eigenvalues lie strictly below each shift. Shifts may be infinite. */
// The proof behind `enclose` rests on how the pivots are rounded: no other recurrence will do here.
export function countTridiagonal(t: Tridiagonal, shifts: Float64Array): Int32Array {
  // Scaling could round a diagonal matrix's tiny entries, whose counts are to be exact.
  if (isDiagonal(t)) {
    const sorted = t.diag.slice().sort();
    return Int32Array.from(shifts, (x) => countLess(sorted, x));
  }
  return scoped(() => {
    reserve(4 * t.diag.length + 2 * shifts.length, `counting in a matrix of order ${t.diag.length}`);
    const scaled = loadScaled(t);
    return countScaled(
      scaled,
      shifts.map((x) => x / scaled.unit),
    );
  });
}

/** The positions that a selection may need; see `candidateRanges`. */
function candidatesIn(t: Tridiagonal, selection: Selection): Range[] {
  // The number of candidates for `nearest` hardly depends on the count, so it is not taken.
  if (selection.kind === 'nearest') return [[0, Math.min(2 * selection.count, t.diag.length)]];
  return candidateRanges(selection, t.diag.length, (x) => countTridiagonal(t, Float64Array.of(x))[0]);
}

/** How many values must be found to make a selection. */
export function countCandidates(t: Tridiagonal, { selection, vectors }: Request): number {
  if (selection.kind === 'all') return t.diag.length;
  return vectors && 'count' in selection ? selection.count : rangeTotal(candidatesIn(t, selection));
}

/** The request with a method in the place of 'auto'. */
export function withMethod(t: Tridiagonal, request: Request): Request {
  if (request.method !== 'auto') return request;
  return { ...request, method: tridiagonalMethod(t.diag.length, countCandidates(t, request), request, t) };
}

/** The selected positions in the whole computed spectrum. `between` goes by counts, so that it agrees with them. */
export function rangesIn(t: Tridiagonal, spectrum: Float64Array, selection: Selection): Range[] {
  if (selection.kind === 'between') return candidatesIn(t, selection);
  const inexact = selection.kind !== 'all' && !isDiagonal(t);
  return selectRanges(spectrum, selection, inexact ? 16 * EPSILON * largestMagnitude(spectrum) : 0);
}

function solveBlock(
  block: Tridiagonal,
  request: Request,
  progress: Progress,
  values: Float64Array,
  begin: number,
): void {
  const n = block.diag.length;
  const { method } = request;
  scoped(() => {
    if (method === 'divide-and-conquer') {
      reserve(
        2 * n + divisionSize(n),
        `the whole spectrum of order ${n}`,
        'select some values, as with { lowest: 10 }',
      );
    }
    const t = loadScaled(block);
    let found: Float64Array;
    if (method === 'bisection') {
      found = bisectTridiagonal(t, { ...request, selection: { kind: 'all' }, guess: undefined, progress }).values;
    } else {
      if (method === 'ql') iterateQL(t, t.diag, 0, sweepCap(request), progress);
      else solveRange(startDivision(t, request.tolerance, sweepCap(request)), 0, n, false, progress);
      found = doubles(t.diag, n);
    }
    for (let i = 0; i < n; i++) values[begin + i] = found[i] * t.unit;
  });
}

export function sortAscending(values: Float64Array): Float64Array {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return values.sort();
  return values;
}

/** All eigenvalues by the method named, each block's in the place of its rows. */
export function spectraOfBlocks(t: Tridiagonal, request: Request): Float64Array {
  const n = t.diag.length;
  const values = t.diag.slice();
  forEachBlock(t, (block) => {
    const progress = stage(request.progress, block.begin / n, (block.begin + block.diag.length) / n);
    solveBlock(block, request, progress, values, block.begin);
  });
  return values;
}

function selectionByBisection(t: Tridiagonal, request: Request): Float64Array {
  return scoped(() => {
    reserve(4.01 * t.diag.length, `bisection on a matrix of order ${t.diag.length}`);
    const scaled = loadScaled(t);
    const { values } = bisectTridiagonal(scaled, request);
    for (let k = 0; k < values.length; k++) values[k] *= scaled.unit;
    return sortAscending(values);
  });
}

/** Whether the selected values are found by themselves, and not taken from the whole spectrum. */
export function bisectsSelection(t: Tridiagonal, { selection, method }: Request): boolean {
  return method === 'bisection' && selection.kind !== 'all' && !isDiagonal(t);
}

/** The selected values among those of `spectraOfBlocks`, which it sorts. */
export function selectFromSpectra(t: Tridiagonal, spectra: Float64Array, selection: Selection): Float64Array {
  const spectrum = sortAscending(spectra);
  if (selection.kind === 'all') return spectrum;
  return takeRanges(spectrum, rangesIn(t, spectrum, selection));
}

/** The selected eigenvalues, ascending. Serves the methods 'auto', 'ql', 'bisection' and 'divide-and-conquer'. */
export function tridiagonalValues(t: Tridiagonal, given: Request): Float64Array {
  const request = withMethod(t, given);
  // A matrix of one block needs no second array, whose allocation is felt at small orders.
  const whole = request.method === 'bisection' && !request.guess && t.diag.length > 1 && isUnreduced(t);
  if (whole || bisectsSelection(t, request)) return selectionByBisection(t, request);
  return selectFromSpectra(t, spectraOfBlocks(t, request), request.selection);
}
