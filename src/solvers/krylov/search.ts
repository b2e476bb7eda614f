// Runs an iteration again and again, locking what converges, until the best values are found and none is missing.
// Invariant: the locked vectors are orthonormal and span an invariant subspace, to within the tolerance, and every
// iteration runs in its orthogonal complement. One Krylov sequence sees one copy of a repeated eigenvalue. The others
// are counted by inertia where that is affordable, and otherwise sought from fresh random starts.
import type { Complex, Numbers } from '../../core/complex.js';
import { type Block, allocateBlock, column, columns, copyBlock } from '../../linear/block.js';
import { moveColumns } from '../../linear/lines.js';
import { vectorLength } from '../../linear/vector.js';
import type { Meter } from '../../operators/linear-map.js';
import { scoped } from '../../runtime/memory.js';
import { Basis } from './basis.js';
import { mayHaveCopy } from './copies.js';
import type { KrylovMethod, Ritz, RitzTask, Transform } from './iteration.js';
import { examineStarts } from './rayleigh-ritz.js';
import { type Merit, byMerit } from './transforms.js';
import { FREE_TIME, type Work, isSpent, spentMessage } from './work.js';

export interface Goal {
  count: number;
  merit: Merit;
  /** How far rounding may move a value whose vector has this length. */
  rounding(value: Complex, length: number): number;
  /** How many eigenvalues have more than this merit; undefined if counting is impossible, or takes over `cost` nanoseconds. */
  countAbove?: (level: number, cost: number) => number | undefined;
  /** Whether these locked values are known to be all that is wanted. */
  isComplete?: (values: Complex[]) => boolean;
  /** For Schur vectors, which cannot simply be swapped: reorders the locked ones by merit, and returns their values. */
  reorder?: (locked: Block) => Complex[];
}

export interface SearchSettings {
  iteration: KrylovMethod;
  /** Whether the iteration starts from one vector, and so can miss copies. */
  sequential: boolean;
  tolerance: number;
  /** Vectors to start from, with their values. */
  guesses: { value: Complex; vector: Numbers }[];
  work: Work;
}

/** How many values to look for, and the score that they must exceed. */
interface Need {
  count: number;
  floor: number;
}

type Stop = RitzTask['stopsEarly'];

/** Guard vectors: those locked beyond the wanted ones, so that they are not found again. A basis has room for them and a cycle. */
const GUARDS = 10;
/** How often a count may be retried, 32 times further from the last value, when it reports one that cannot be found. */
const RECOUNTS = 3;
/** Above this tolerance, the rounding errors of an inverse do not matter. */
const LOOSE = 1e-12;
/** The share of the progress that passes before the search for missed values. */
const FIRST_SHARE = 0.9;
/** A count may take these shares of the first search's time, if it saves a second one and if not. */
const SECOND_SHARE = 0.5;
const COUNT_SHARE = 0.1;

const normOf = ({ polynomial, norm }: Transform): number => polynomial?.norm() ?? norm;

export class Search {
  /** Of the locked vectors. */
  values: Complex[] = [];
  failure: string | undefined;
  /** Whether a count or a theorem has shown that no better value exists. */
  complete = false;
  /** Set once a value may have been locked out of turn, as by a guess. */
  outOfOrder = false;
  /** The largest modulus that products have shown in the spectrum. */
  radius = 0;
  /** The products that it took to lock `count` values. */
  firstProducts = 0;
  /** Whether the start vectors are guesses that may have converged already. */
  #unexamined: boolean;
  #starts = 0;
  #rounds = 0;
  #recounts = 0;
  /** How many values the last count reported that are not locked yet. */
  #unfound = 0;
  readonly #before: Meter;

  constructor(
    readonly basis: Basis,
    readonly goal: Goal,
    readonly settings: SearchSettings,
  ) {
    const order = byMerit(
      settings.guesses.map(({ value }) => value),
      goal.merit,
    );
    // A few more than are wanted, since the order may have changed since the guess.
    this.startFrom(order.slice(0, goal.count + 4).map((j) => settings.guesses[j].vector));
    this.#unexamined = this.#starts > 0;
    this.#before = { products: settings.work.products, spent: settings.work.spent };
  }

  startFrom(vectors: Numbers[]): void {
    this.#starts = Math.min(vectors.length, this.basis.room);
    for (let j = 0; j < this.#starts; j++) this.basis.write(j, vectors[j]);
    this.outOfOrder = this.#starts > 0;
  }

  /** Unless there are guesses, starts from the vector that `prepare` writes, which may have converged already. */
  startPrepared(prepare: (x: Block, spare: Block) => void): void {
    if (this.#starts > 0 || this.basis.room < 2) return;
    prepare(this.basis.active(0), this.basis.active(1));
    [this.#starts, this.#unexamined] = [1, true];
  }

  get locked(): Block {
    return columns(this.basis.vectors, 0, this.basis.locked);
  }

  lockedAbove(level: number): number {
    return this.values.filter((value) => this.goal.merit(value) > level).length;
  }

  /** Whether the search must end here, for which it then holds the message. */
  isExhausted(): boolean {
    const { work } = this.settings;
    if (isSpent(work) || this.#rounds > 20 * this.goal.count + 100)
      this.failure = spentMessage(work, this.values.length, this.goal.count);
    return this.failure !== undefined;
  }

  /** Locks `count` values and returns nothing, or returns the state in which `stopsEarly`, or the transform's floor, ended it. */
  collect(transform: Transform, stopsEarly: Stop = () => false): Ritz | undefined {
    while (this.values.length < this.goal.count && !this.isExhausted()) {
      let stopped = false;
      const need = { count: this.goal.count - this.values.length, floor: -Infinity };
      const ritz = this.round(transform, need, (state) => (stopped = stopsEarly(state)));
      this.firstProducts = this.settings.work.products - this.#before.products;
      if (stopped || (transform.floor && this.values.length < this.goal.count && ritz.settled)) return ritz;
    }
    return undefined;
  }

  /** `collect`, and then the search for missed values. It may be called again with another transform. */
  run(transform: Transform, stopsEarly: Stop = () => false): Ritz | undefined {
    const { work } = this.settings;
    const early = this.collect(transform, stopsEarly);
    if (early || this.failure) return early;
    for (;;) {
      const freshCount = this.#unfound <= 0;
      const need = this.#missing(transform);
      if (!need || this.isExhausted()) return undefined;
      // A copy would converge as fast as its original did, so one that has not even shown by then does not exist.
      const deadline = this.#unfound <= 0 && !this.outOfOrder ? work.products + this.firstProducts : Infinity;
      if (deadline < Infinity && this.#isFreeOfCopies(transform, need.floor, deadline)) return undefined;
      const showsNoCopy = ({ values, errors }: Ritz): boolean =>
        work.products >= deadline && transform.score(values[0]) + (transform.hermitian ? 0 : errors[0]) <= need.floor;
      let stopped = false;
      const ritz = this.round(transform, need, (state) => showsNoCopy(state) || (stopped = stopsEarly(state)));
      if (stopped) return ritz;
      if (ritz.converged > 0 || !(ritz.settled || showsNoCopy(ritz))) continue;
      if (this.#unfound <= 0) return undefined;
      this.#unfound = 0;
      if (freshCount && this.#recounts++ === RECOUNTS) {
        this.failure =
          'the inertia shows an eigenvalue that the iteration cannot find; the problem is too ill-conditioned';
        return undefined;
      }
    }
  }

  /** The quick search, where the highest values of a Hermitian operator are wanted and its errors are relative to its norm. */
  #isFreeOfCopies(transform: Transform, floor: number, deadline: number): boolean {
    const { basis, goal, settings } = this;
    if (!transform.bottom || transform.inverseOf !== undefined || basis.metric || basis.room < 3 || this.#starts > 0)
      return false;
    const scores = this.values.map((value) => transform.scoreAt(goal.merit(value)));
    const level = Math.min(...scores.filter((score) => score > floor));
    return !mayHaveCopy(basis, transform, floor, level, () => settings.work.products >= deadline);
  }

  /** Runs the iteration once, and locks the values that converge. */
  round(transform: Transform, need: Need, stopsEarly: Stop): Ritz {
    const { basis, goal } = this;
    const { tolerance, work, iteration } = this.settings;
    const done = this.values.length;
    const progress = (fraction: number): void =>
      work.progress(FIRST_SHARE * Math.min(1, (done + fraction * need.count) / goal.count));
    const task = { ...need, starts: this.#starts, tolerance, stopsEarly, work, progress };
    const ritz = (this.#unexamined ? examineStarts : iteration)(basis, transform, task);
    this.#unexamined = false;
    this.#rounds++;
    if (transform.inverseOf === undefined) this.radius = Math.max(this.radius, normOf(transform));
    this.#lock(transform, ritz);
    this.#starts = this.values.length < goal.count || !ritz.settled ? ritz.kept - ritz.converged : 0;
    if (this.values.length > goal.count + GUARDS) this.trim(goal.count + GUARDS - 2);
    return ritz;
  }

  /** One round from x, for values above `level`, or for any while there is room for guard vectors. */
  probe(transform: Transform, x: Block, level: number, stopsEarly: Stop): void {
    const vacant = this.goal.count + GUARDS - this.values.length;
    copyBlock(this.basis.active(0), x);
    this.#starts = 1;
    this.round(
      transform,
      vacant > 1 ? { count: Math.min(vacant, 4), floor: -Infinity } : { count: 2, floor: transform.scoreAt(level) },
      stopsEarly,
    );
  }

  /** Keeps the best `count` locked vectors, the best first, and one more rather than part a conjugate pair. */
  trim(count = this.goal.count): void {
    const { basis, goal } = this;
    this.values = goal.reorder?.(this.locked) ?? this.#sortLocked();
    let kept = Math.min(count, this.values.length);
    const halves = this.values.slice(0, kept).filter((value) => value.im !== 0).length;
    if (!basis.complex && halves % 2 === 1) kept++;
    basis.locked = this.values.length = kept;
    this.#starts = 0;
  }

  #sortLocked(): Complex[] {
    const { locked, values } = this;
    const order = byMerit(values, this.goal.merit);
    scoped(() => moveColumns(locked, order));
    return order.map((j) => values[j]);
  }

  /** One more product with an inverse divides the residual by θ, and clears the vector of B's null space. */
  #lock(transform: Transform, { values, errors, converged }: Ritz): void {
    const { basis } = this;
    const { tolerance } = this.settings;
    const isLoose = transform.hermitian && !basis.metric && tolerance > LOOSE;
    for (let j = 0; j < converged; j++) {
      if (transform.inverseOf !== undefined && !(isLoose && errors[j] <= tolerance * Math.abs(values[j].re))) {
        scoped(() => {
          const x = allocateBlock(basis.vectors.rows, 1, basis.complex);
          copyBlock(x, basis.active(0));
          transform.apply(basis.active(0), x);
          basis.orthonormalize(0);
        });
      }
      this.values.push(transform.valueAt(values[j]));
      basis.locked++;
      this.#unfound--;
    }
  }

  /** A merit just above that of the last wanted value, and clear of every locked one. The tolerance is relative to `scaleAt`. */
  edge(scaleAt: (merit: number) => number): number {
    const { goal, values } = this;
    let edge = -Infinity;
    for (const j of byMerit(values, goal.merit).slice(0, goal.count).reverse()) {
      const merit = goal.merit(values[j]);
      const rounding = goal.rounding(values[j], vectorLength(column(this.locked, j)));
      const margin = (rounding + this.settings.tolerance * scaleAt(merit)) * (1 << (5 * this.#recounts));
      if (edge > -Infinity && merit - margin > edge) break;
      edge = Math.max(edge, merit + margin);
    }
    return edge;
  }

  /** What to look for once `count` values are locked; undefined if there is no reason to expect anything better. */
  #missing(transform: Transform): Need | undefined {
    const { basis, goal, settings } = this;
    this.complete = basis.locked >= basis.dimension || goal.isComplete?.(this.values) === true;
    if (this.complete) return undefined;
    const edge = this.edge((merit) =>
      transform.inverseOf === undefined ? normOf(transform) : 1 / Math.abs(transform.scoreAt(merit)),
    );
    const floor = transform.scoreAt(edge);
    const better = this.lockedAbove(edge);
    if (this.#unfound <= 0) {
      // Copies of the last value change nothing, but a general spectrum can also hide a value that is not a copy.
      const suspect = this.outOfOrder || (settings.sequential && (better > 0 || !transform.hermitian));
      const spent = settings.work.spent - this.#before.spent;
      const total = goal.countAbove?.(edge, Math.max(FREE_TIME, (suspect ? SECOND_SHARE : COUNT_SHARE) * spent));
      if (total === undefined) return suspect && floor < Infinity ? { count: Math.max(better, 1), floor } : undefined;
      // Whatever lies beyond the shift was counted when the shift was placed.
      this.#unfound = floor < Infinity ? total - better : 0;
    }
    this.complete = this.#unfound <= 0;
    return this.complete ? undefined : { count: Math.min(this.#unfound, goal.count), floor };
  }
}
