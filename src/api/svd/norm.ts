import { matrixNorm } from '../../analysis/norms.js';
import { checkChoice } from '../../core/checks.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import { checkMatrix } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';

/**
 * A matrix norm: the largest singular value (2, the default), the largest sum of moduli in a column (1) or in a row
 * (`'inf'`), or the root of the sum of all squared moduli (`'fro'`).
 *
 * @example
 * norm([[3, 0], [4, 5]]); // √45
 * norm([[3, 0], [4, 5]], 'inf'); // 9
 */
export function norm(a: Matrix, kind: 1 | 2 | 'inf' | 'fro' = 2): number {
  checkChoice(kind, 'the kind of norm', [1, 2, 'inf', 'fro']);
  const size = matrixNorm(checkMatrix(a), kind);
  checkRepresentable(Float64Array.of(size));
  return size;
}
