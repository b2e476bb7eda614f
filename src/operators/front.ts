// Eliminates the variables of a dense front with threshold pivoting, and solves with the panels that this leaves.
import {
  descriptionLength,
  eliminatePanel,
  gatherScaled,
  savePanel,
  scatterScaled,
  solvePanels,
  updateSmallFront,
} from '#kernels/sparse';
import { type Block, adjoint, blockAt, column, entry, part, planesOf, setEntry } from '../linear/block.js';
import { multiply, multiplyLower } from '../linear/multiply.js';
import { scaleColumn } from '../linear/vector.js';
import { allocateZeros, copyIntegersIn, integers } from '../runtime/arrays.js';
import { type Pointer, allocate, scoped } from '../runtime/memory.js';
import type { Factors, Inertia } from './operator.js';
import { sparseCrossovers } from './sparse/crossovers.js';

/** A pivot is at least this share of the largest entry in its column. More is stabler, but delays more pivots. */
const THRESHOLD = 0.1;

/** The part of a front that is not yet eliminated. Its first `summed` variables appear in no later front. */
export interface Front {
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

export class FrontElimination {
  /** Four numbers for each panel, as `solvePanels` reads them. */
  readonly #panels: number[] = [];
  private readonly tally = allocateZeros(1);
  private readonly description = allocate(descriptionLength());

  /** `planes` is 2 for complex entries. Without `keep`, the factors are dropped as they arise. */
  constructor(
    private readonly hermitian: boolean,
    private readonly planes: number,
    private readonly keep: boolean,
  ) {}

  get inertia(): Inertia {
    const [negative, zero] = integers(this.tally, 2);
    return { negative, zero };
  }

  /** Takes every stable pivot. `noise` is the rounding error that the entries have gathered. */
  reduce(front: Front, noise: number, threshold = THRESHOLD): void {
    while (front.summed > 0 && this.eliminate(front, threshold, noise));
    // All that a root can have left are null columns whose rows are not null.
    while (front.summed > 0 && front.summed === front.size) this.eliminate(front, 0, noise);
  }

  /** The factors of R⁻¹·F·C⁻¹, once all of F is eliminated. Variable i of F is the caller's `variables[i]`. */
  factors(variables: Pointer, rowScales: Pointer, colScales: Pointer): Required<Factors> {
    const [count, panels, complex] = [this.#panels.length / 4, copyIntegersIn(this.#panels), this.planes === 2];
    const solve = (x: Block, withAdjoint = false): void =>
      scoped(() => {
        const [before, after] = withAdjoint ? [colScales, rowScales] : [rowScales, colScales];
        const n = x.rows;
        // Each plane holds the right-hand side, the solution and a scratch vector.
        const work = allocate(3 * this.planes * n);
        const plane = complex ? 24 * n : 0;
        for (const parts of complex ? [planesOf(x)] : planesOf(x).map((start) => [start])) {
          parts.forEach((part, p) => gatherScaled(n, variables, before, part, work + p * plane));
          solvePanels(count, panels, withAdjoint, work, work + 8 * n, work + 16 * n, plane);
          parts.forEach((part, p) => scatterScaled(n, variables, after, work + 8 * n + p * plane, part));
        }
      });
    return { solve, inertia: this.inertia };
  }

  /** Takes one panel off the front. Returns whether it was a whole one; if not, no stable pivot is left. */
  eliminate(front: Front, threshold: number, noise: number): boolean {
    const { f, w, size, summed, stride, plane, rows, cols } = front;
    const { description, tally, hermitian } = this;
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
      const left = this.#save(front, pivots, f, rows);
      if (!hermitian) normalizeRows(front, pivots);
      this.#panels.push(size, pivots, left, hermitian ? left : this.#save(front, pivots, w, cols));
    }
    front.f += 8 * pivots * (stride + 1);
    front.rows += 4 * pivots;
    front.cols += 4 * pivots;
    front.size -= pivots;
    front.summed -= pivots;
    return pivots >= wanted;
  }

  #save({ size, stride, plane }: Front, pivots: number, panel: Pointer, variables: Pointer): Pointer {
    const target = allocate(this.planes * size * pivots + size / 2);
    savePanel(size, pivots, panel, stride, plane, variables, target);
    return target;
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
