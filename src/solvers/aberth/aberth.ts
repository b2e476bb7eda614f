// The Ehrlich–Aberth iteration: Newton's method on the determinant at all eigenvalues at once, each approximation
// repelled by the others: zₖ ← zₖ − 1/(p′/p(zₖ) − Σⱼ 1/(zₖ − zⱼ)).
import { correct, repel } from '#kernels/aberth';
import type { Complex } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import { type Block, allocateBlock, entry, setEntry } from '../../linear/block.js';
import { allocateZeros } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap } from '../../runtime/memory.js';
import { parallelFor } from '../../runtime/threads.js';
import { BATCH, type BlockDeterminants, type Points, type Span, countPieces, pointsOf } from './determinant.js';
import { type Probe, discontinuous, notAnalytic } from './noise.js';

/** Sweeps between the dearer tests for having reached the noise in p. */
const ANALYTIC_TEST = 8;

// The kernels' record of a point, in doubles. It starts with Σ 1/(z − zⱼ) and Σ 1/|z − zⱼ|².
const RECORD = 8;
const ROW = 3;
const RANDOM = 4;
const OUTCOME = 6;
const REACH = 7;
// Outcomes of a step.
const CONVERGED = 0;
const STALLED = 2;

export function repelledPoints(numbers: number[], piece: number): void {
  const [count, pieces, records, zRe, zIm, size, re, im, from, to] = numbers;
  const [own, offset] = pointsOf(count, piece, pieces);
  repel(own, records + RECORD * offset, zRe + offset, zIm + offset, size, re, im, from, to);
}

export interface StoppingRule {
  /** The step that counts as converged. */
  tolerance: number;
  maxSweeps: number;
  /** Whether the values only start another iteration, so that one that converges fast needs no step to confirm it. */
  rough: boolean;
  progress: Progress;
}

export class Corrector {
  /** One approximation per row of the matrix; a block's are those of its rows. */
  readonly values: Block;
  /** The length of each value's last step, which estimates its error once it has converged. */
  readonly steps: Pointer;
  readonly #points = allocateBlock(BATCH, 1, true);
  readonly #records = allocate(RECORD * BATCH);
  /** The rows, within their block, that have not converged. They ascend. */
  readonly #active: Int32Array;
  readonly #random = seededRandom(1);

  constructor(readonly matrix: BlockDeterminants) {
    this.values = allocateBlock(matrix.size, 1, true);
    this.steps = allocateZeros(matrix.size);
    this.#active = new Int32Array(matrix.size);
  }

  /** p′/p of a block at each point. */
  evaluate(block: Span, points: Complex[]): Complex[] {
    const ratios: Complex[] = [];
    for (let first = 0; first < points.length; first += BATCH) {
      const count = Math.min(BATCH, points.length - first);
      const even = count + (count % 2);
      for (let i = 0; i < even; i++) {
        const { re, im } = points[first + Math.min(i, count - 1)];
        setEntry(this.#points, i, 0, re, im);
      }
      const { re, im } = this.matrix.logDerivatives(block, even, this.#points);
      for (let i = 0; i < count; i++) ratios.push({ re: heap()[re / 8 + i], im: heap()[im / 8 + i] });
    }
    return ratios;
  }

  /** `ratio` − Σ 1/(z − zⱼ) over a block's values but `skip`, and the crowding √Σ 1/|z − zⱼ|². */
  deflate({ start, size }: Span, z: Complex, ratio: Complex, skip = -1): Complex & { crowding: number } {
    const [{ re, im }, points] = [this.values, this.#points];
    const [from, to] = skip < 0 ? [0, 0] : [skip - start, skip - start + 1];
    setEntry(points, 0, 0, z.re, z.im);
    repel(1, this.#records, points.re, points.im, size, re + 8 * start, im + 8 * start, from, to);
    const [memory, sums] = [heap(), this.#records / 8];
    return { re: ratio.re - memory[sums], im: ratio.im - memory[sums + 1], crowding: Math.sqrt(memory[sums + 2]) };
  }

  /** Iterates on the values of a block, and returns the rows of those that did not converge. */
  converge(block: Span, goal: StoppingRule): number[] {
    const active = this.#active;
    let total = block.size;
    for (let k = 0; k < total; k++) active[k] = k;
    for (let sweep = 0; sweep < goal.maxSweeps && total > 0; sweep++) {
      let kept = 0;
      for (let first = 0; first < total; first += BATCH) {
        const count = Math.min(BATCH, total - first);
        this.#settleNoisy(block, count, this.#step(block, first, count, sweep, goal), sweep);
        const memory = heap();
        for (let i = 0, record = this.#records / 8; i < count; i++, record += RECORD)
          if (memory[record + OUTCOME] !== CONVERGED) active[kept++] = active[first + i];
        // Values take about four sweeps each.
        const share = (sweep + (first + count) / total) / 4;
        goal.progress(share / (1 + share));
      }
      total = kept;
    }
    const open: number[] = [];
    for (let k = 0; k < total; k++) open.push(block.start + active[k]);
    return open;
  }

  /** One step for `count` active rows from `first` on. Returns p′/p at the points that they left. */
  #step(block: Span, first: number, count: number, sweep: number, { tolerance, rough }: StoppingRule): Points {
    const { start, size } = block;
    const [active, points, records, memory] = [this.#active, this.#points, this.#records, heap()];
    const [re, im] = [this.values.re + 8 * start, this.values.im + 8 * start];
    const even = count + (count % 2);
    for (let i = 0, record = records / 8; i < even; i++, record += RECORD) {
      const row = active[first + Math.min(i, count - 1)];
      memory[points.re / 8 + i] = memory[re / 8 + row];
      memory[points.im / 8 + i] = memory[im / 8 + row];
      memory[record + ROW] = row;
      memory[record + RANDOM] = this.#random();
      memory[record + RANDOM + 1] = this.#random();
    }
    const ratios = this.matrix.logDerivatives(block, even, points);
    const [from, to] = [active[first], active[first + count - 1] + 1];
    const pieces = countPieces(count, size - (to - from));
    parallelFor(repelledPoints, pieces, [count, pieces, records, points.re, points.im, size, re, im, from, to]);
    const steps = this.steps + 8 * start;
    correct(count, records, ratios.re, ratios.im, size, re, im, steps, this.matrix.norm, sweep, tolerance, rough);
    return ratios;
  }

  /** Takes back the steps of the stalled points at which p is noise, and counts them as converged. */
  #settleNoisy(block: Span, count: number, ratios: Points, sweep: number): void {
    const memory = heap();
    const stalled: (Probe & { record: number })[] = [];
    for (let i = 0, record = this.#records / 8; i < count; i++, record += RECORD) {
      if (memory[record + OUTCOME] !== STALLED) continue;
      const ratio = { re: memory[ratios.re / 8 + i], im: memory[ratios.im / 8 + i] };
      stalled.push({ record, z: entry(this.#points, i), ratio, reach: memory[record + REACH] });
    }
    if (stalled.length === 0) return;
    const evaluate = (at: Complex[]): Complex[] => this.evaluate(block, at);
    const noisy = discontinuous(evaluate, stalled);
    if (sweep > ANALYTIC_TEST && sweep % ANALYTIC_TEST === 0) noisy.push(...notAnalytic(evaluate, stalled));
    for (const { record, z } of noisy) {
      setEntry(this.values, block.start + heap()[record + ROW], 0, z.re, z.im);
      heap()[record + OUTCOME] = CONVERGED;
    }
  }
}
