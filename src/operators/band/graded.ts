// A band pencil whose masses differ widely. Elimination with row pivoting is stable only on rows of one size, and the rows
// of A − σB have that at one size of σ. So a working copy is equilibrated anew for each size of shift.
import { exponentOf, largestMagnitude, powerOfTwo } from '../../core/scaling.js';
import { allocateBlock, entry, isComplex, planesOf } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { looksSemidefinite } from '../../matrix/lines.js';
import { copyDoubles, copyOut, doubles } from '../../runtime/arrays.js';
import { allocate, heap, scoped } from '../../runtime/memory.js';
import { type BandCounter, prepareInertia } from './inertia.js';
import { type BandPencil, type MeasuredBands, measureBands } from './pencil.js';
import type { BandRows } from './rows.js';

/** Shifts within this many powers of two share a copy. They lose at most half as many bits to it. */
const OCTAVES = 8;

export class GradedBand {
  /** W·A·W and τ·W·B·W for the current τ, whose eigenvalues are those of the pencil over τ. */
  work: MeasuredBands;
  /** The diagonal of W. */
  readonly weights: Float64Array;
  tau = 0;
  /** log₂ det W². */
  #determinantExponent = 0;
  private readonly masses: Float64Array;
  /** Beyond this size every row with mass is a row of σB. */
  readonly #highest: number;

  /** Allocates the copy. A has rows of one size. */
  constructor(private readonly pencil: BandPencil & { b: BandRows }) {
    const { a, b } = pencil;
    const copyOf = (rows: BandRows): BandRows => ({
      ...rows,
      entries: allocateBlock(rows.entries.rows, a.n, isComplex(rows.entries)),
    });
    this.work = { ...pencil, a: copyOf(a), b: copyOf(b), sizes: allocate(2 * a.n) };
    this.weights = new Float64Array(a.n);
    this.masses = this.weights.map((_, i) => entry(b.entries, b.lower, i).re);
    this.#highest = 1 / this.masses.reduce((least, mass) => Math.min(least, mass || least), 1);
  }

  /** The τ that serves a shift: a power of four, so that its root is exact. */
  sizeFor(shift: number): number {
    const size = Math.max(1, Math.min(Math.abs(shift), this.#highest, Number.MAX_VALUE));
    return powerOfTwo(OCTAVES * Math.floor(exponentOf(size) / OCTAVES));
  }

  equilibrateFor(tau: number): void {
    if (tau === this.tau) return;
    const { pencil, work, weights, masses } = this;
    this.tau = tau;
    this.#determinantExponent = 0;
    masses.forEach((mass, i) => {
      const exponent = tau * mass > 1 ? -(exponentOf(tau * mass) >> 1) : 0;
      weights[i] = powerOfTwo(exponent);
      this.#determinantExponent += 2 * exponent;
    });
    const memory = heap();
    const rewrite = (target: BandRows, { n, lower, entries }: BandRows, factor: number): void =>
      planesOf(entries).forEach((plane, p) => {
        const offset = (planesOf(target.entries)[p] - plane) / 8;
        for (let i = 0, k = plane / 8; i < n; i++) {
          for (let j = i - lower; j <= i + lower; j++, k++)
            memory[k + offset] = j >= 0 && j < n ? memory[k] * (factor * weights[i]) * weights[j] : 0;
        }
      });
    rewrite(work.a, pencil.a, 1);
    rewrite(work.b as BandRows, pencil.b, tau);
    this.work = measureBands(work.a, work.b, work.sizes);
  }

  /** Allocates the workspace for counts of the pencil, each made on the copy that suits its shift. */
  counter(): BandCounter {
    const inner = prepareInertia(this.work);
    const { batch } = inner;
    /** Visits each run of shifts of one size, divided by it, once the copy is ready. */
    const forEachRun = (shifts: Float64Array, visit: (scaled: Float64Array, first: number) => void): void => {
      for (let first = 0, end = 1; first < shifts.length; first = end++) {
        const tau = this.sizeFor(shifts[first]);
        while (end < shifts.length && this.sizeFor(shifts[end]) === tau) end++;
        this.equilibrateFor(tau);
        visit(
          shifts.subarray(first, end).map((x) => x / tau),
          first,
        );
      }
    };
    const countBy = (shifts: Float64Array, count: (scaled: Float64Array) => Int32Array): Int32Array => {
      const counts = new Int32Array(shifts.length);
      forEachRun(shifts, (scaled, first) => counts.set(count(scaled), first));
      return counts;
    };
    return {
      batch,
      nudged: (shifts, nudge) => countBy(shifts, (scaled) => inner.nudged(scaled, nudge)),
      strict: (shifts) => countBy(shifts, inner.strict),
      sample: (count, shifts, ...targets) =>
        forEachRun(copyOut(shifts, count), (scaled, first) =>
          scoped(() => {
            const padded = batch * Math.ceil(scaled.length / batch);
            const [counts, mantissas, exponents] = targets.map(() => allocate(padded));
            const points = allocate(padded);
            doubles(points, padded).fill(scaled[0]).set(scaled);
            inner.sample(padded, points, counts, mantissas, exponents);
            doubles(exponents, padded).forEach((exponent, k, all) => (all[k] = exponent - this.#determinantExponent));
            [counts, mantissas, exponents].forEach((source, k) =>
              copyDoubles(targets[k] + 8 * first, source, scaled.length),
            );
          }),
        ),
    };
  }
}

/** Allocates the copy, if the masses of a pencil differ enough to need one. `b` is its B as given. */
export function gradedBand(pencil: BandPencil, b: Band | undefined): GradedBand | undefined {
  if (!pencil.b || !b) return undefined;
  const least = b.diag.re.reduce((x, mass) => Math.min(x, mass || x), Infinity);
  const graded = least * powerOfTwo(OCTAVES) < largestMagnitude(b.diag.re) && looksSemidefinite(b);
  return graded ? new GradedBand({ ...pencil, b: pencil.b }) : undefined;
}
