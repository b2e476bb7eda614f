// Runs an iteration again and again, locking what converges, until the best values are found and none is missing.
// One Krylov sequence sees one copy of a repeated eigenvalue. The others are counted by inertia where there is a
// factorisation, and otherwise sought from fresh random starts, orthogonal to the locked vectors.
import type { Complex, Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, column, copyBlock, part } from '../../linear/block.js';
import { moveColumns } from '../../linear/lines.js';
import { vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { Basis } from './basis.js';
import type { KrylovMethod, Ritz, RitzTask, Transform } from './iteration.js';
import { examineStarts } from './rayleigh-ritz.js';
import { type Merit, byMerit } from './transforms.js';
import { type Work, isSpent, spentMessage } from './work.js';

export interface Goal {
  count: number;
  merit: Merit;
  /** How far rounding may move a value whose vector has this length. */
  rounding(value: Complex, length: number): number;
  /** How many eigenvalues have more than this merit; undefined if that cannot be counted. */
  countAbove?: (level: number) => number | undefined;
  /** Whether these locked values are known to be all that is wanted. */
  isComplete?: (values: Complex[]) => boolean;
  /** For Schur vectors, which cannot simply be swapped: reorders the locked ones by merit, and returns their values. */
  reorder?: (locked: Block) => Complex[];
}

export interface Plan {
  iteration: KrylovMethod;
  /** Whether the iteration starts from one vector, and so can miss copies. */
  sequential: boolean;
  tolerance: number;
  /** Vectors to start from, with their values. */
  guesses: { value: Complex; vector: Numbers }[];
  work: Work;
}

/** Locked values beyond those wanted that are kept, so that they are not found again. */
const SPARE = 8;
/** How often a count may be retried further from the last value, when it reports one that cannot be found. */
const RECOUNTS = 3;
/** Above this tolerance, the rounding errors of an inverse do not matter. */
const LOOSE = 1e-12;
/** The share of the progress that passes before the search for missed values. */
const FIRST_SHARE = 0.9;

/** The tolerance for each vector, such that combinations of `count` of them meet that of the request. */
export function toleranceFor({ tolerance = 0 }: Partial<Request>, count: number): number {
  return Math.max(Math.min(tolerance, 0.1) / (1 + Math.sqrt(count)), 2 * EPSILON);
}

export class Search {
  readonly basis: Basis;
  readonly plan: Plan;
  /** Of the locked vectors. */
  values: Complex[] = [];
  failure: string | undefined;
  /** Set once a value may have been locked out of turn, as by a guess. */
  doubtful = false;
  private readonly goal: Goal;
  /** Whether the start vectors are guesses that may have converged already. */
  private unexamined: boolean;
  private starts = 0;
  private rounds = 0;
  private recounts = 0;
  /** How many values the last count said were missing, less those found since. */
  private owed = 0;
  /** The products that it took to lock `count` values. */
  private effort = 0;
  private readonly productsBefore: number;

  constructor(basis: Basis, goal: Goal, plan: Plan) {
    this.basis = basis;
    this.goal = goal;
    this.plan = plan;
    const order = byMerit(
      plan.guesses.map(({ value }) => value),
      goal.merit,
    );
    this.startFrom(order.slice(0, goal.count + 4).map((j) => plan.guesses[j].vector));
    this.unexamined = this.starts > 0;
    this.productsBefore = plan.work.products;
  }

  startFrom(vectors: Numbers[]): void {
    this.starts = Math.min(vectors.length, this.basis.room);
    for (let j = 0; j < this.starts; j++) this.basis.write(j, vectors[j]);
    this.doubtful = this.starts > 0;
  }

  get locked(): Block {
    return part(this.basis.vectors, 0, 0, this.basis.vectors.rows, this.basis.locked);
  }

  lockedAbove(level: number): number {
    return this.values.filter((value) => this.goal.merit(value) > level).length;
  }

  /** Runs to the end and returns nothing, or returns the state in which `givesUp` stopped it. */
  run(transform: Transform, givesUp: RitzTask['givesUp'] = () => false): Ritz | undefined {
    const { work } = this.plan;
    for (;;) {
      const verifying = this.values.length >= this.goal.count;
      const fresh = verifying && this.owed <= 0;
      const need = verifying
        ? this.missing(transform)
        : { count: this.goal.count - this.values.length, floor: -Infinity };
      if (!need) return undefined;
      if (isSpent(work) || this.rounds++ > 20 * this.goal.count + 100) {
        this.failure = spentMessage(work, this.values.length, this.goal.count);
        return undefined;
      }
      // A copy would converge as fast as its original did, so one that has not even shown by then does not exist.
      const deadline = verifying && this.owed <= 0 && !this.doubtful ? work.products + this.effort : Infinity;
      const isFutile = ({ values, errors }: Ritz): boolean =>
        work.products >= deadline && transform.score(values[0]) + (transform.hermitian ? 0 : errors[0]) <= need.floor;
      let stopped = false;
      const ritz = this.round(transform, need, (state) => isFutile(state) || (stopped = givesUp(state)));
      if (!verifying) this.effort = work.products - this.productsBefore;
      if (stopped) return ritz;
      if (ritz.converged > 0 || !(ritz.settled || isFutile(ritz))) continue;
      if (this.owed <= 0) return undefined;
      this.owed = 0;
      if (fresh && this.recounts++ === RECOUNTS) {
        this.failure =
          'the inertia shows an eigenvalue that the iteration cannot find; the problem is too ill-conditioned';
        return undefined;
      }
    }
  }

  /** Runs the iteration once for `count` values that score above `floor`, and locks those that converge. */
  round(transform: Transform, need: { count: number; floor: number }, givesUp: RitzTask['givesUp']): Ritz {
    const { basis, goal, plan } = this;
    const { tolerance, work } = plan;
    const done = this.values.length;
    const progress = (fraction: number): void =>
      work.progress(FIRST_SHARE * Math.min(1, (done + fraction * need.count) / goal.count));
    const task = { ...need, starts: this.starts, tolerance, givesUp, work, progress };
    const ritz = (this.unexamined ? examineStarts : plan.iteration)(basis, transform, task);
    this.unexamined = false;
    this.lock(transform, ritz);
    this.starts = this.values.length < goal.count || !ritz.settled ? ritz.kept - ritz.converged : 0;
    if (this.values.length > goal.count + SPARE) this.trim();
    return ritz;
  }

  /** Keeps the best `count` locked vectors, the best first, and one more rather than part a conjugate pair. */
  trim(): void {
    const { basis, goal } = this;
    this.values = goal.reorder?.(this.locked) ?? this.sortLocked();
    let kept = Math.min(goal.count, this.values.length);
    const halves = this.values.slice(0, kept).filter((value) => value.im !== 0).length;
    if (!basis.complex && halves % 2 === 1) kept++;
    basis.locked = this.values.length = kept;
    this.starts = 0;
  }

  private sortLocked(): Complex[] {
    const { locked, values } = this;
    const order = byMerit(values, this.goal.merit);
    scoped(() => moveColumns(locked, order));
    return order.map((j) => values[j]);
  }

  /** One more product with an inverse divides the residual by θ, and clears the vector of B's null space. */
  private lock(transform: Transform, { values, errors, converged }: Ritz): void {
    const { basis } = this;
    const { tolerance } = this.plan;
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
      this.owed--;
    }
  }

  /** A merit just above that of the last wanted value, and clear of every locked one. */
  private edge(transform: Transform): number {
    const { goal, values } = this;
    let edge = -Infinity;
    for (const j of byMerit(values, goal.merit).slice(0, goal.count).reverse()) {
      const merit = goal.merit(values[j]);
      const scale = transform.inverseOf === undefined ? transform.norm : 1 / Math.abs(transform.scoreAt(merit));
      const rounding = goal.rounding(values[j], vectorLength(column(this.locked, j)));
      const margin = (rounding + this.plan.tolerance * scale) * (1 << (5 * this.recounts));
      if (edge > -Infinity && merit - margin > edge) break;
      edge = Math.max(edge, merit + margin);
    }
    return edge;
  }

  /** What to look for once `count` values are locked; undefined if nothing better can exist. */
  private missing(transform: Transform): { count: number; floor: number } | undefined {
    const { basis, goal } = this;
    if (basis.locked >= basis.dimension || goal.isComplete?.(this.values)) return undefined;
    const edge = this.edge(transform);
    const floor = transform.scoreAt(edge);
    const better = this.lockedAbove(edge);
    if (this.owed <= 0) {
      const total = goal.countAbove?.(edge);
      // Copies of the last value change nothing, but a general spectrum can also hide a value that is not a copy.
      const suspect = this.doubtful || (this.plan.sequential && (better > 0 || !transform.hermitian));
      if (total === undefined) return suspect && floor < Infinity ? { count: Math.max(better, 1), floor } : undefined;
      this.owed = total - better;
    }
    return this.owed > 0 ? { count: Math.min(this.owed, goal.count), floor } : undefined;
  }
}
