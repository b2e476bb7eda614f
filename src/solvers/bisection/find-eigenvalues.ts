// Bisection with interpolation, for any structure that can count its eigenvalues below several shifts at once.
// Invariant: every wanted value that is still open lies in exactly one listed bracket, by the counts at its ends.
import { absorbSamples, intervalSize, planShifts, startIntervals } from '#kernels/tridiagonal';
import type { Progress } from '../../core/progress.js';
import { type Range, rangeTotal } from '../../core/selection.js';
import { Breakdown } from '../../core/solution.js';
import { copyOut } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap, reserve, scoped } from '../../runtime/memory.js';
import { hintsFrom } from './guess.js';

/** A real spectrum, known through counts. */
export interface Countable {
  /** The number of eigenvalues. All lie strictly between `low` and `high`, which are finite. */
  size: number;
  low: number;
  high: number;
  /** How many shifts one pass over the matrix serves. */
  batch: number;
  /** Set if each sample is the determinant of a matrix within rounding of this one. The last step then needs no count. */
  stableDeterminant?: boolean;
  /**
   * For `count` shifts x, a multiple of `batch`, writes doubles: the number of eigenvalues below x, and
   * |det(A − xB)| as mantissa·2^exponent, give or take a constant factor. Keep mantissas within 2^±100 of 1, or at 0.
   * A negative mantissa means unknown, and leaves the driver to bisect.
   */
  sample(count: number, shifts: Pointer, counts: Pointer, mantissas: Pointer, exponents: Pointer): void;
}

export interface BisectionOptions {
  /** A bracket is done at a width of max(absolute, relative·|x|), or when no double lies inside it. */
  absolute: number;
  relative: number;
  progress: Progress;
  /** Ascending shifts to try first. Poor ones only cost time. */
  hints?: Float64Array | undefined;
  /** The eigenvalues of a nearby problem. If they look good, they take the place of the hints. */
  guess?: Float64Array | undefined;
  /** A cap on the rounds, each of which narrows every open bracket. */
  maxRounds?: number | undefined;
}

/** Halving crosses the whole range of doubles in 2100 rounds, and interpolation may spend a few rounds per halving. */
const MAX_ROUNDS = 10_000;
/** Batches sampled between two reports of progress. */
const CHUNK = 32;
/** A whole spectrum starts with two shifts for each value, up to this many. Halving would take about as many, in more rounds. */
const FIRST_CUTS = 128;

/** The eigenvalues at the positions of one or two ascending ranges. */
export function findEigenvalues(problem: Countable, ranges: Range[], search: BisectionOptions): Float64Array {
  const wanted = rangeTotal(ranges);
  if (wanted === 0) return new Float64Array(0);
  const { size, low, high, batch } = problem;
  const { absolute, relative, progress } = search;
  const degree = problem.stableDeterminant ? size : 0;
  const [start, gapStart] = ranges[0];
  const [gapEnd, end] = ranges[1] ?? [gapStart, gapStart];
  const guessed = search.guess && hintsFrom(problem, search.guess, wanted);
  const hints = (guessed ?? search.hints)?.filter((x) => x > low && x < high) ?? [];

  return scoped(() => {
    const firstLanes = wanted === size ? batch * Math.ceil(Math.min(2 * size, FIRST_CUTS) / batch) : batch;
    const room = Math.max(wanted, hints.length, firstLanes) + batch;
    const listLength = (wanted + 1) * intervalSize();
    reserve(2 * listLength + 5 * room, `bisection for ${wanted} eigenvalues`, 'select fewer');
    const [shifts, counts, mantissas, exponents, values] = [room, room, room, room, wanted].map(allocate);
    let [list, next] = [allocate(listLength), allocate(listLength)];
    if (hints.length > 0) heap().set(hints, shifts / 8);
    startIntervals(list, low, high, size, hints.length);

    // The work is not known beforehand: progress approaches 1, and passes 3/4 at the usual number of samples.
    const usual = 10 * wanted + 15 * batch;
    let sampled = 0;
    const sample = (count: number): void => {
      const padded = Math.ceil(count / batch) * batch;
      for (let k = count; k < padded; k++) heap()[shifts / 8 + k] = high;
      for (let first = 0; first < padded; first += CHUNK * batch) {
        const offset = 8 * first;
        const chunk = Math.min(CHUNK * batch, padded - first);
        problem.sample(chunk, shifts + offset, counts + offset, mantissas + offset, exponents + offset);
        sampled += chunk;
        progress(sampled / (sampled + usual / 3));
      }
    };

    for (let round = 0, open = 1; open > 0; round++) {
      if (round === (search.maxRounds ?? MAX_ROUNDS))
        throw new Breakdown(`bisection did not close its brackets in ${round} rounds; raise maxIterations`);
      const lanes = round === 0 ? firstLanes : batch;
      sample(
        round === 0 && hints.length > 0
          ? hints.length
          : planShifts(list, open, lanes, absolute, relative, degree, shifts),
      );
      open = absorbSamples(
        list,
        open,
        shifts,
        counts,
        mantissas,
        exponents,
        absolute,
        relative,
        start,
        gapStart,
        gapEnd,
        end,
        values,
        next,
      );
      [list, next] = [next, list];
    }
    return copyOut(values, wanted);
  });
}
