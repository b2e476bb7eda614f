// Multifrontal elimination (Duff and Reid, 1983): A − σB = L·D·Mᴴ up to scaling and permutations, with M = L if Hermitian.
// Each front adds its own entries to the remainders of its children, eliminates what it stably can, and leaves the rest,
// delayed pivots included, to its parent.
import {
  addEntries,
  addRemainder,
  descriptionLength,
  eliminatePanel,
  listVariables,
  savePanel,
  saveRemainder,
  updateSmallFront,
} from '#kernels/sparse';
import type { Progress } from '../../core/progress.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, adjoint, blockAt, column, entry, part, setEntry } from '../../linear/block.js';
import { multiply, multiplyLower } from '../../linear/multiply.js';
import { scaleColumn } from '../../linear/vector.js';
import { allocateIntegers, allocateZeros, copyIntegersIn, integers } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap } from '../../runtime/memory.js';
import { type Analysis, frontFlops, frontLength, remainderLength } from './analysis.js';
import { sparseCrossovers } from './crossovers.js';
import type { Equilibrated } from './equilibrate.js';
import { GrowingArea } from './growing-area.js';

/** A pivot is at least this share of the largest entry in its column. More is stabler, but delays more pivots. */
const THRESHOLD = 0.1;

export interface Inertia {
  /** For a Hermitian pencil, the eigenvalues of A − σB that are below zero by more than rounding error. */
  negative: number;
  /** The pivots that are zero to within rounding error: the nullity, or for a hub with hundreds of leaves one more. */
  zero: number;
}

/** What a front leaves on the stack, up to `end` doubles from the bottom. Its first variables are the delayed ones. */
interface Remainder {
  order: number;
  delayed: number;
  end: number;
}

/** The part of a front that is not yet eliminated. Its first `summed` variables appear in no later front. */
interface Front {
  f: Pointer;
  w: Pointer;
  size: number;
  summed: number;
  stride: number;
  /** The bytes from a real part to its imaginary part, or 0. */
  plane: number;
  rows: Pointer;
  cols: Pointer;
}

export class Elimination {
  /** Four numbers for each panel, as `solvePanels` reads them. */
  readonly panels: number[] = [];
  private readonly planes: number;
  private readonly variables: Pointer;
  private readonly places: Pointer;
  private readonly rows: Pointer;
  private readonly cols: Pointer;
  private readonly frontArea: GrowingArea;
  private readonly stack: GrowingArea;
  private readonly remainders: Remainder[] = [{ order: 0, delayed: 0, end: 0 }];
  private readonly tally = allocateZeros(1);
  private readonly description = allocate(descriptionLength());
  private readonly delayedLeaves: Int32Array;
  private flops = 0;

  /** Without `keep`, the factors are dropped as they arise. */
  constructor(
    private readonly analysis: Analysis,
    private readonly entries: Equilibrated,
    private readonly keep: boolean,
    private readonly progress: Progress,
  ) {
    const { n } = analysis;
    this.planes = entries.planes.length;
    this.variables = copyIntegersIn(analysis.variables.items);
    this.delayedLeaves = new Int32Array(n);
    this.places = allocateIntegers(n);
    this.rows = allocateIntegers(n);
    this.cols = analysis.hermitian ? this.rows : allocateIntegers(n);
    this.frontArea = new GrowingArea(this.planes * analysis.frontDoubles);
    this.stack = new GrowingArea(this.planes * analysis.stackDoubles);
  }

  run(): Inertia {
    const { childCount, subtreeSize } = this.analysis;
    for (let index = 0; index < childCount.length; index++) {
      const front = this.assemble(index);
      // A pivot inherits rounding errors from all the variables below it.
      const noise = 2 * EPSILON * (subtreeSize[index] - 1);
      while (front.summed > 0 && this.eliminate(front, THRESHOLD, noise));
      // All that a root can have left are null columns whose rows are not null.
      while (front.summed > 0 && front.summed === front.size) this.eliminate(front, 0, noise);
      if (this.isSurplusLeaf(front, index)) this.eliminate(front, 0, 0);
      this.leaveRemainder(front);
    }
    const [negative, zero] = integers(this.tally, 2);
    return { negative, zero };
  }

  /**
   * A hub with very many leaves would get a front of that order when the shift is near their diagonal. Past a limit such
   * pivots are taken as they are. Each changes only the hub's diagonal entry, so the inertia stays right, as in a Sturm
   * count; and the shift is then by an eigenvalue so often repeated that its vectors swamp the error of a solve.
   */
  private isSurplusLeaf({ size, summed }: Front, index: number): boolean {
    if (size !== 2 || summed !== 1) return false;
    const { start, items } = this.analysis.variables;
    return ++this.delayedLeaves[items[start[index + 1] - 1]] > sparseCrossovers.delayedLeaves;
  }

  private assemble(index: number): Front {
    const { pivotStart, childCount, variables, pencil } = this.analysis;
    const { entries, remainders, rows, cols, places } = this;
    const firstChild = remainders.length - childCount[index];
    let delayed = 0;
    for (let k = firstChild; k < remainders.length; k++) delayed += remainders[k].delayed;
    const size = delayed + variables.start[index + 1] - variables.start[index];
    const length = frontLength(size);
    const f = this.frontArea.hold(this.planes * length, 0);
    const plane = this.planes === 2 ? 8 * length : 0;
    listVariables(delayed, size, this.variables + 4 * variables.start[index], rows, cols, places);
    const first = pencil.entryStart[pivotStart[index]];
    const end = pencil.entryStart[pivotStart[index + 1]];
    for (let p = 0; p < this.planes; p++) {
      const target = f + p * plane;
      heap().fill(0, target / 8, target / 8 + size * size);
      addEntries(first, end, entries.row, entries.col, entries.planes[p], places, target, size);
    }
    for (let place = 0; remainders.length > firstChild;) {
      const child = remainders.pop() as Remainder;
      const saved = this.stack.start + 8 * remainders[remainders.length - 1].end;
      addRemainder(child.order, child.delayed, saved, place, places, f, size, plane, rows, cols);
      place += child.delayed;
    }
    const summed = delayed + pivotStart[index + 1] - pivotStart[index];
    return { f, w: f + 8 * size * size, size, summed, stride: size, plane, rows, cols };
  }

  /** Takes one panel off the front. Returns whether it was a whole one; if not, no stable pivot is left. */
  private eliminate(front: Front, threshold: number, noise: number): boolean {
    const { f, w, size, summed, stride, plane, rows, cols } = front;
    const { description, tally } = this;
    const { hermitian, flops } = this.analysis;
    const wanted = Math.min(summed, sparseCrossovers.panel);
    const pivots = eliminatePanel(
      description,
      size,
      summed,
      wanted,
      f,
      w,
      stride,
      plane,
      rows,
      cols,
      threshold,
      noise,
      tally,
    );
    if (pivots === 0) return false;
    if (size - pivots < sparseCrossovers.packedUpdate) updateSmallFront(size, pivots, f, w, stride, plane, hermitian);
    else updateLargeFront(front, pivots);
    if (this.keep) {
      const left = this.save(front, pivots, f, rows);
      if (!hermitian) normalizeRows(front, pivots);
      this.panels.push(size, pivots, left, hermitian ? left : this.save(front, pivots, w, cols));
    }
    front.f += 8 * pivots * (stride + 1);
    front.rows += 4 * pivots;
    front.cols += 4 * pivots;
    front.size -= pivots;
    front.summed -= pivots;
    this.flops += frontFlops(size, pivots, hermitian);
    this.progress(Math.min(this.flops / flops, 0.99));
    return pivots >= wanted;
  }

  private save({ size, stride, plane }: Front, pivots: number, panel: Pointer, variables: Pointer): Pointer {
    const target = allocate(this.planes * size * pivots + size / 2);
    savePanel(size, pivots, panel, stride, plane, variables, target);
    return target;
  }

  private leaveRemainder({ f, size, summed, stride, plane, rows, cols }: Front): void {
    const used = this.remainders[this.remainders.length - 1].end;
    const end = used + size + this.planes * remainderLength(size, this.analysis.hermitian);
    saveRemainder(size, f, stride, plane, rows, cols, this.stack.hold(end, used) + 8 * used);
    this.remainders.push({ order: size, delayed: summed, end });
  }
}

function viewOf({ size, stride, plane }: Front, start: Pointer, cols: number): Block {
  return blockAt(start, plane && start + plane, size, cols, stride);
}

/** F −= L·Wᴴ for the rows and columns after the pivots. */
function updateLargeFront(front: Front, pivots: number): void {
  const rest = part(viewOf(front, front.f, front.size), pivots, pivots);
  const left = part(viewOf(front, front.f, pivots), pivots, 0);
  const right = adjoint(part(viewOf(front, front.w, pivots), pivots, 0));
  if (front.rows === front.cols) multiplyLower(rest, left, right, -1);
  else multiply(rest, left, right, -1, 1);
}

/** Turns W = M·Dᴴ into M, laid out like L: with the inverse of Dᴴ on its diagonal and superdiagonal. */
function normalizeRows(front: Front, pivots: number): void {
  const l = viewOf(front, front.f, pivots);
  const m = viewOf(front, front.w, pivots);
  for (let j = 0; j < pivots; j++) {
    const { re, im } = entry(l, j, j);
    scaleColumn(column(m, j, j), re, -im);
    setEntry(m, j, j, re, -im);
    if (j > 0) setEntry(m, j - 1, j, 0);
  }
}
