// Multifrontal elimination (Duff and Reid, 1983): A − σB = L·D·Mᴴ up to scaling and permutations, with M = L if Hermitian.
// Each front adds its own entries to the remainders of its children, eliminates what it stably can, and leaves the rest,
// delayed pivots included, to its parent.
import { addEntries, addRemainder, listVariables, saveRemainder } from '#kernels/sparse';
import { EPSILON } from '../../core/scaling.js';
import { allocateIntegers, copyIntegersIn } from '../../runtime/arrays.js';
import { type Pointer, heap } from '../../runtime/memory.js';
import { type Front, FrontElimination } from '../front.js';
import type { Inertia } from '../operator.js';
import { type Analysis, frontLength, remainderLength } from './analysis.js';
import { sparseCrossovers } from './crossovers.js';
import type { Equilibrated } from './equilibrate.js';
import { GrowingArea } from './growing-area.js';

/** What a front leaves on the stack, up to `end` doubles from the bottom. Its first variables are the delayed ones. */
interface Remainder {
  order: number;
  delayed: number;
  end: number;
}

export class Elimination {
  readonly fronts: FrontElimination;
  readonly #planes: number;
  private readonly variables: Pointer;
  private readonly places: Pointer;
  private readonly rows: Pointer;
  private readonly cols: Pointer;
  readonly #frontArea: GrowingArea;
  readonly #stack: GrowingArea;
  private readonly remainders: Remainder[] = [{ order: 0, delayed: 0, end: 0 }];
  readonly #delayedLeaves: Int32Array;

  /** Without `keep`, the factors are dropped as they arise. */
  constructor(
    private readonly analysis: Analysis,
    private readonly entries: Equilibrated,
    keep: boolean,
  ) {
    const { n } = analysis;
    this.#planes = entries.planes.length;
    this.fronts = new FrontElimination(analysis.hermitian, this.#planes, keep);
    this.variables = copyIntegersIn(analysis.variables.items);
    this.#delayedLeaves = new Int32Array(n);
    this.places = allocateIntegers(n);
    this.rows = allocateIntegers(n);
    this.cols = analysis.hermitian ? this.rows : allocateIntegers(n);
    this.#frontArea = new GrowingArea(this.#planes * analysis.frontDoubles);
    this.#stack = new GrowingArea(this.#planes * analysis.stackDoubles);
  }

  run(): Inertia {
    const { childCount, subtreeSize } = this.analysis;
    for (let index = 0; index < childCount.length; index++) {
      const front = this.#assemble(index);
      // A pivot inherits rounding errors from all the variables below it.
      this.fronts.reduce(front, 2 * EPSILON * (subtreeSize[index] - 1), this.analysis.pivotThreshold);
      if (this.#isSurplusLeaf(front, index)) this.fronts.eliminate(front, 0, 0);
      this.#leaveRemainder(front);
    }
    return this.fronts.inertia;
  }

  /**
   * A hub with very many leaves would get a front of that order when the shift is near their diagonal. Past a limit such
   * pivots are taken as they are. Each changes only the hub's diagonal entry, so the inertia stays right, as in a Sturm
   * count; and the shift is then by an eigenvalue so often repeated that its vectors swamp the error of a solve.
   */
  #isSurplusLeaf({ size, summed }: Front, index: number): boolean {
    if (size !== 2 || summed !== 1) return false;
    const { start, items } = this.analysis.variables;
    return ++this.#delayedLeaves[items[start[index + 1] - 1]] > sparseCrossovers.delayedLeaves;
  }

  #assemble(index: number): Front {
    const { pivotStart, childCount, variables, pencil } = this.analysis;
    const { entries, remainders, rows, cols, places } = this;
    const firstChild = remainders.length - childCount[index];
    let delayed = 0;
    for (let k = firstChild; k < remainders.length; k++) delayed += remainders[k].delayed;
    const size = delayed + variables.start[index + 1] - variables.start[index];
    const length = frontLength(size);
    const f = this.#frontArea.hold(this.#planes * length, 0);
    const plane = this.#planes === 2 ? 8 * length : 0;
    listVariables(delayed, size, this.variables + 4 * variables.start[index], rows, cols, places);
    const first = pencil.entryStart[pivotStart[index]];
    const end = pencil.entryStart[pivotStart[index + 1]];
    for (let p = 0; p < this.#planes; p++) {
      const target = f + p * plane;
      heap().fill(0, target / 8, target / 8 + size * size);
      addEntries(first, end, entries.row, entries.col, entries.planes[p], places, target, size);
    }
    for (let place = 0; remainders.length > firstChild;) {
      const child = remainders.pop() as Remainder;
      const saved = this.#stack.start + 8 * remainders[remainders.length - 1].end;
      addRemainder(child.order, child.delayed, saved, place, places, f, size, plane, rows, cols);
      place += child.delayed;
    }
    const summed = delayed + pivotStart[index + 1] - pivotStart[index];
    return { f, w: f + 8 * size * size, size, summed, stride: size, plane, rows, cols };
  }

  #leaveRemainder({ f, size, summed, stride, plane, rows, cols }: Front): void {
    const used = this.remainders[this.remainders.length - 1].end;
    const end = used + size + this.#planes * remainderLength(size, this.analysis.hermitian);
    saveRemainder(size, f, stride, plane, rows, cols, this.#stack.hold(end, used) + 8 * used);
    this.remainders.push({ order: size, delayed: summed, end });
  }
}
