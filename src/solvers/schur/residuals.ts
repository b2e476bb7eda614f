// Balancing makes residuals small beside the balanced matrix. This checks them against the one that was given.
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Block, adjoint, allocateBlock, column } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { columnNorm } from '../../linear/norms.js';
import { addScaled } from '../../linear/vector.js';
import { forEachBatch } from './products.js';
import { normalizeSquare } from './square.js';

/** The residual allowed, in units of ε‖A‖₁‖X‖₁: half of what LAPACK's tests allow. */
const ALLOWED = 10;

/** Whether every vector has ‖Ax − λBx‖ at rounding level. A and B are overwritten. */
export function hasSmallResiduals(
  a: Block,
  b: Block | undefined,
  { values, vectors = [], leftVectors = [] }: GeneralSolution,
): boolean {
  const unit = normalizeSquare(a) / (b ? normalizeSquare(b) : 1);
  const [aNorm, bNorm] = [columnNorm(a), b ? columnNorm(b) : 0];
  let [residual, length] = [0, 0];
  const measure = (x: Block, first: number, left: boolean): void => {
    const [ax, product] = [0, 1].map(() => allocateBlock(a.rows, x.cols, true));
    multiply(ax, left ? adjoint(a) : a, x);
    if (b) multiply(product, left ? adjoint(b) : b, x);
    length = Math.max(length, columnNorm(x));
    for (let j = 0; j < x.cols; j++) {
      const [re, im] = [values.re[first + j] / unit, values.im[first + j] / unit];
      const bx = column(b ? product : x, j);
      if (re !== Infinity) addScaled(column(ax, j), bx, -re, left ? im : -im);
      const [error, norm] = re === Infinity ? [bx, bNorm] : [column(ax, j), aNorm + hypotenuse(re, im) * bNorm];
      residual = Math.max(residual, columnNorm(error) / (norm || 1));
    }
  };
  forEachBatch(vectors, (x, first) => measure(x, first, false));
  forEachBatch(leftVectors, (x, first) => measure(x, first, true));
  return residual <= ALLOWED * EPSILON * length;
}
