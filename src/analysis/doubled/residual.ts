import type { Complex } from '../../core/complex.js';
import { type Block, allocateBlock, copyBlock, scaleBlock, setEntry } from '../../linear/block.js';
import { addScaled, vectorLength } from '../../linear/vector.js';
import type { ExactOperand } from './operand.js';
import { type Doubled, addProducts, allocateDoubled } from './sums.js';

/** Forms Ax − λBx and Bx in doubled precision, and rounds each once. */
export class Residual {
  /** The results are in the high parts; the low parts are free afterwards. */
  readonly residual: Doubled;
  readonly weighted: Doubled;
  private readonly coefficient: Block;

  /** Allocates four vectors. B is I if absent. */
  constructor(
    private readonly a: ExactOperand,
    private readonly b: ExactOperand | undefined,
    size: number,
    complex: boolean,
  ) {
    this.residual = allocateDoubled(size, complex);
    this.weighted = allocateDoubled(size, complex);
    this.coefficient = allocateBlock(1, 1, complex);
  }

  /** Returns ‖Ax − λBx‖. */
  form(value: Complex, x: Block): number {
    const { a, b, residual, weighted, coefficient } = this;
    for (const block of [residual.high, residual.low, weighted.high, weighted.low]) scaleBlock(block, 0);
    a.addExactly(residual, x);
    if (b) b.addExactly(weighted, x);
    else copyBlock(weighted.high, x);
    setEntry(coefficient, 0, 0, -value.re, -value.im);
    for (const part of [weighted.high, weighted.low]) addProducts(residual, 0, x.rows, part, 1, coefficient, 0);
    for (const { high, low } of [residual, weighted]) addScaled(high, low, 1);
    return vectorLength(residual.high);
  }
}
