// What bands and quasiseparable matrices share: from a scaled structure that can count, to answers in the caller's units.
import { type Request, type Selection, namedCap } from '../../core/request.js';
import { EPSILON, timesPowerOfTwo } from '../../core/scaling.js';
import { candidateRanges, checkSelection, rangeTotal, scaleSelectionByPower } from '../../core/selection.js';
import type { Countable } from './find-eigenvalues.js';
import { selectByBisection } from './select.js';

/** The finite eigenvalues of a problem in linear memory, divided by 2^exponent. */
export interface Spectrum extends Countable {
  exponent: number;
  /** ‖A‖/‖B‖, the scale of rounding errors. */
  norm: number;
  /** Ascending shifts to try first, where the bounds lie far out. */
  probes?: Float64Array;
  /** The most careful counts, for shifts between `low` and `high`. */
  countInside(shifts: Float64Array): Int32Array;
}

/** Bounds a little outside [low, high]. The margins are uneven, so that bisection meets no round shift. */
export function widen(low: number, high: number, norm: number): { low: number; high: number } {
  return { low: low - (Math.SQRT2 / 1024) * norm, high: high + (Math.LN2 / 1024) * norm };
}

/** How many eigenvalues lie strictly below each shift, which is in the caller's units and may be infinite. */
export function countSpectrum(spectrum: Spectrum, shifts: Float64Array): Int32Array {
  const { size, low, high, exponent } = spectrum;
  const scaled = shifts.map((x) => timesPowerOfTwo(x, -exponent));
  const inside = spectrum.countInside(scaled.filter((x) => x > low && x < high));
  let next = 0;
  return Int32Array.from(scaled, (x) =>
    x <= low ? 0 : x >= high ? size : Math.max(0, Math.min(inside[next++], size)),
  );
}

/** How many values a selection asks for. A semidefinite B has fewer than n to give. */
export function countSelected(spectrum: Spectrum, selection: Selection): number {
  const { size } = spectrum;
  checkSelection(selection, size);
  if ('count' in selection) return selection.count;
  return rangeTotal(candidateRanges(selection, size, (x) => countSpectrum(spectrum, Float64Array.of(x))[0]));
}

/** The selection in the spectrum's units, for values found otherwise than by counts. These still decide at the ends of an interval. */
export function countedSelection(spectrum: Spectrum, selection: Selection): Selection {
  if (selection.kind !== 'between') return scaleSelectionByPower(selection, spectrum.exponent);
  const [start, end] = countSpectrum(spectrum, Float64Array.of(selection.low, selection.high));
  return { kind: 'slice', start, end: Math.max(start, end) };
}

export function inCallersUnits({ exponent }: Spectrum, values: Float64Array): Float64Array {
  // Adding zero turns −0 into 0.
  return values.map((x) => timesPowerOfTwo(x, exponent) + 0);
}

/** The selected eigenvalues, in the spectrum's units. Vectors need them to rounding level, whatever the tolerance. */
export function bisect(spectrum: Spectrum, request: Request): Float64Array {
  const { tolerance: asked = Infinity, progress } = request;
  const tolerance = request.vectors || request.tolerance === undefined ? Math.min(asked, EPSILON / 2) : asked;
  const guess = request.guess?.values.re.map((x) => timesPowerOfTwo(x, -spectrum.exponent));
  const search = {
    absolute: tolerance * Math.min(spectrum.norm, timesPowerOfTwo(request.resolution ?? Infinity, -spectrum.exponent)),
    maxRounds: namedCap(request),
    relative: tolerance === 0 ? 0 : 2 * EPSILON,
    progress,
    hints: spectrum.probes,
    guess,
  };
  const countBelow = (x: number): number => spectrum.countInside(Float64Array.of(x))[0];
  return selectByBisection(spectrum, countBelow, scaleSelectionByPower(request.selection, spectrum.exponent), search)
    .values;
}
