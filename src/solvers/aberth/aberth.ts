// The Ehrlich–Aberth iteration: Newton's method on the determinant at all eigenvalues at once, each approximation
// repelled by the others: zₖ ← zₖ − 1/(p′/p(zₖ) − Σⱼ 1/(zₖ − zⱼ)).
import { repel } from '#kernels/aberth';
import { type Complex, modulus, reciprocal } from '../../core/complex.js';
import type { Progress } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import { type Block, allocateBlock, entry, setEntry } from '../../linear/block.js';
import { allocate, heap } from '../../runtime/memory.js';
import { BATCH, type BlockDeterminants, type Span } from './determinant.js';
import { type Probe, ROUNDING, discontinuous, notAnalytic } from './noise.js';

/** From this sweep on, values that have stopped converging are tested for having reached the noise in p. */
const FIRST_NOISE_TEST = 3;
/** Sweeps between the dearer tests for it. */
const ANALYTIC_TEST = 8;
/** An isolated value whose steps no longer shrink is creeping through rounding, if they are below this. */
const CREEP = 64 * ROUNDING;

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
  readonly steps: Float64Array;
  readonly #points = allocateBlock(BATCH, 1, true);
  readonly #sums = allocate(3);
  readonly #random = seededRandom(1);

  constructor(readonly matrix: BlockDeterminants) {
    this.values = allocateBlock(matrix.size, 1, true);
    this.steps = new Float64Array(matrix.size);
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
    repel(
      size,
      this.values.re + 8 * start,
      this.values.im + 8 * start,
      skip < 0 ? -1 : skip - start,
      z.re,
      z.im,
      this.#sums,
    );
    const [memory, sums] = [heap(), this.#sums / 8];
    return { re: ratio.re - memory[sums], im: ratio.im - memory[sums + 1], crowding: Math.sqrt(memory[sums + 2]) };
  }

  /** Iterates on the values of a block, and returns the rows of those that did not converge. */
  converge(block: Span, goal: StoppingRule): number[] {
    let active = Array.from({ length: block.size }, (_, k) => block.start + k);
    for (let sweep = 0; sweep < goal.maxSweeps && active.length > 0; sweep++) {
      const next: number[] = [];
      for (let first = 0; first < active.length; first += BATCH) {
        const rows = active.slice(first, first + BATCH);
        next.push(...this.#correct(block, rows, sweep, goal));
        // Values take about four sweeps each.
        const share = (sweep + (first + rows.length) / active.length) / 4;
        goal.progress(share / (1 + share));
      }
      active = next;
    }
    return active;
  }

  /** One step for each of `rows`. Returns those that need another. */
  #correct(block: Span, rows: number[], sweep: number, goal: StoppingRule): number[] {
    const { values, steps } = this;
    const points = rows.map((k) => entry(values, k));
    const ratios = this.evaluate(block, points);
    const open: number[] = [];
    const stalled: (Probe & { k: number })[] = [];
    rows.forEach((k, i) => {
      const deflated = this.deflate(block, points[i], ratios[i], k);
      const step = reciprocal(deflated);
      const newton = 1 / modulus(ratios[i]);
      const length = Math.max(modulus(step), Math.min(newton, 4 * modulus(step)));
      const isolation = Math.max(length, newton) * deflated.crowding;
      const slow = sweep >= FIRST_NOISE_TEST && length > steps[k] / 2;
      const small =
        Math.max(length, newton) <= (slow && isolation < 1e-3 ? Math.max(CREEP, goal.tolerance) : goal.tolerance);
      // Starts that coincide would pass for converged together, so those must first be parted.
      const done = sweep === 0 ? small && goal.tolerance * deflated.crowding < 0.01 : small;
      const target = { re: points[i].re - step.re, im: points[i].im - step.im };
      const homing = isolation < 1e-4 && goal.tolerance * deflated.crowding < 0.01;
      if (done || (goal.rough && homing)) setEntry(values, k, 0, target.re, target.im);
      else {
        if (!(modulus(target) <= 2 * this.matrix.norm)) this.#scatter(block, k, points[i], Infinity);
        else if (sweep === 0 && !homing) this.#scatter(block, k, target, newton * Math.min(1, isolation));
        else setEntry(values, k, 0, target.re, target.im);
        open.push(k);
        // A step much longer than Newton's means that the root nearby is another value's.
        if (slow && length < 2 * newton) {
          stalled.push({
            k,
            z: points[i],
            ratio: ratios[i],
            reach: Math.min(modulus(step), newton, 1 / deflated.crowding),
          });
        }
      }
      steps[k] = length;
    });
    if (stalled.length === 0) return open;
    const evaluate = (at: Complex[]): Complex[] => this.evaluate(block, at);
    const noisy = discontinuous(evaluate, stalled);
    if (sweep > ANALYTIC_TEST && sweep % ANALYTIC_TEST === 0) noisy.push(...notAnalytic(evaluate, stalled));
    for (const { k, z } of noisy) setEntry(values, k, 0, z.re, z.im);
    return open.filter((k) => !noisy.some((probe) => probe.k === k));
  }

  /** Puts value k a little way from z in a random direction: a real or symmetric set would never leave its symmetry. */
  #scatter({ size }: Span, k: number, z: Complex, distance: number): void {
    const reach = Math.min(distance, this.matrix.norm) || 0;
    const length = Math.max(Math.min(reach, (0.1 * Math.max(modulus(z), reach)) / size), 16 * ROUNDING);
    setEntry(this.values, k, 0, z.re + length * this.#random(), z.im + length * this.#random());
  }
}
