// Newton's method on one eigenpair. With r = Ax − λBx and M = A − σB, the bordered system M·y − μ·Bx = −r, xᴴy = 0 has
// the solution y = μ·v − u, μ = xᴴu/xᴴv, where u = M⁻¹r and v = M⁻¹Bx. Only r is needed in doubled precision.
import { type Complex, type Numbers, modulus, quotient } from '../../core/complex.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, readColumn, writeColumn } from '../../linear/block.js';
import { addScaled, fillRandomReals, innerProduct, normalizeColumn, vectorLength } from '../../linear/vector.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import { type Factors, normAt } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { checkpoint } from '../../runtime/memory.js';
import { exactOperand } from '../doubled/operand.js';
import { Residual } from '../doubled/residual.js';

/** Enough to settle to six digits if the next value is 1.4 times as far away. */
const INVERSE_STEPS = 40;
/** Steps that may fail to gain on the last, once the residual is at rounding level. */
const IDLE_STEPS = 3;

/** A pair of the scaled pencil. The vector has length 1. */
export interface RefinedPair {
  value: Complex;
  vector: Numbers;
  /** ‖Ax − λBx‖ and xᴴBx. */
  residual: number;
  mass: number;
}

export class Newton {
  value: Complex;
  private readonly x: Block;
  private readonly sums: Residual;
  private readonly release: () => void;
  private factors: Factors;

  /** Allocates a few vectors, and factors at the starting value. */
  constructor(
    private readonly pencil: Pencil,
    value: Complex,
    vector: Numbers | undefined,
    complex: boolean,
  ) {
    const { size } = pencil;
    this.value = value;
    this.x = allocateBlock(size, 1, complex);
    this.sums = new Residual(exactOperand(pencil.a), pencil.b && exactOperand(pencil.b), size, complex);
    if (vector) writeColumn(this.x, 0, vector);
    else fillRandomReals(this.x, seededRandom(size));
    normalizeColumn(this.x);
    this.release = checkpoint();
    this.factors = pencil.factor(value);
  }

  private refactor(): void {
    this.release();
    this.factors = this.pencil.factor(this.value);
  }

  /**
   * Inverse iteration at the starting value, which leads to the nearest eigenvalue where Newton's method might not.
   * Returns whether the vector settled, and the distance to that eigenvalue, roughly.
   */
  approach(): { settled: boolean; distance: number } {
    const { pencil, x } = this;
    const [next, last] = [this.sums.weighted.high, this.sums.weighted.low];
    let [settled, distance] = [false, 0];
    for (let step = 0; step < INVERSE_STEPS && !settled; step++) {
      copyBlock(last, x);
      distance = 1 / inverseStep(this.factors, x, false, pencil.b);
      const overlap = innerProduct(x, last);
      addScaled(last, x, -overlap.re, -overlap.im);
      settled = vectorLength(last) < 1e-6 || distance < EPSILON * normAt(pencil, this.value);
    }
    // The value that fits the vector best.
    pencil.a.apply(last, x);
    if (pencil.b) pencil.b.apply(next, x);
    else copyBlock(next, x);
    if (distance > 16 * EPSILON * normAt(pencil, this.value)) {
      this.value = quotient(innerProduct(next, last), innerProduct(next, next));
      this.refactor();
    }
    return { settled, distance };
  }

  /** Iterates until the backward error is within `tolerance` and the value has stopped improving. */
  converge(tolerance: number | undefined, maxSteps: number): RefinedPair | undefined {
    let best: RefinedPair | undefined;
    let [change, idle] = [Infinity, 0];
    for (let step = 0; Number.isFinite(modulus(this.value)); step++) {
      const residual = this.sums.form(this.value, this.x);
      const norm = normAt(this.pencil, this.value);
      const accepted = residual <= Math.max(tolerance ?? 0, 2 * EPSILON) * norm;
      if (accepted)
        best = {
          value: this.value,
          vector: readColumn(this.x, 0),
          residual,
          mass: innerProduct(this.x, this.sums.weighted.high).re,
        };
      const exact = change <= Math.max(tolerance ?? 0, EPSILON) * (modulus(this.value) + EPSILON * norm);
      if ((accepted && exact) || residual === 0 || idle === IDLE_STEPS || step === maxSteps) break;
      const last = change;
      change = this.step();
      if (best && !(change < 0.9 * last)) idle++;
      // The old factors serve as long as each step gains two digits.
      if (change > 0.01 * Math.min(last, 1e-6 * norm) && change > EPSILON * norm) this.refactor();
    }
    return best;
  }

  /** One step from the residual in place. Returns |μ|. */
  private step(): number {
    const { factors, x } = this;
    const [u, v] = [this.sums.residual.high, this.sums.weighted.high];
    factors.solve(u);
    factors.solve(v);
    const change = quotient(innerProduct(x, u), innerProduct(x, v));
    addScaled(u, v, -change.re, -change.im);
    addScaled(x, u, -1);
    normalizeColumn(x);
    this.value = { re: this.value.re + change.re, im: this.value.im + change.im };
    return modulus(change);
  }
}
