// Matrices as the bounds apply them: in doubled precision where the entries are stored, and else by their own product.
import { EPSILON } from '../../core/scaling.js';
import { allocateBlock, isComplex } from '../../linear/block.js';
import { addScaled } from '../../linear/vector.js';
import { type Checked, isStored } from '../../matrix/checked.js';
import { bandwidths } from '../../matrix/structure.js';
import { checkSelfAdjoint } from '../../operators/adjoints.js';
import { loadMap } from '../../operators/linear-map.js';
import { scoped } from '../../runtime/memory.js';
import { quasiseparableNorm } from '../../solvers/quasiseparable/norm.js';
import { type ExactOperand, exactOperand } from '../doubled/operand.js';

/** Allocates the matrix. `error` is the rounding in a product with a unit vector, beyond that of doubled precision. */
export function loadOperand(matrix: Checked): ExactOperand & { error: number } {
  if (isStored(matrix))
    return {
      ...exactOperand(
        loadMap(matrix, { bounded: true, widths: matrix.kind === 'band' ? bandwidths(matrix) : undefined }),
      ),
      error: 0,
    };
  const n = matrix.rows;
  const { unit, norm: estimate, apply } = loadMap(matrix);
  // Each link in a chain of generators is rounded a few times. What a callback loses can only be guessed.
  const [norm, roundings] =
    matrix.kind === 'operator' ? [estimate, Math.sqrt(n)] : [quasiseparableNorm(matrix, 1) / unit, 4 * n];
  return {
    unit,
    norm,
    error: (roundings + 16) * EPSILON * norm,
    addExactly: (sum, x) =>
      scoped(() => {
        const y = allocateBlock(n, 1, isComplex(x));
        apply(y, x);
        addScaled(sum.high, y, 1);
      }),
  };
}

/** Raises `NOT_SYMMETRIC` if an operator fails the test that `eigh` makes of it. */
export function probeSymmetry(matrix: Checked): void {
  if (matrix.kind === 'operator') scoped(() => checkSelfAdjoint(loadMap(matrix), 'a', 0));
}
