import { type Enclosures, encloseTridiagonal } from '../../analysis/bounds/enclose.js';
import { locateSelection } from '../../analysis/positions.js';
import { checkOptions } from '../../core/checks.js';
import { zeros } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { type Band, isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import { checkSquare } from '../../matrix/read.js';
import { bandwidths } from '../../matrix/structure.js';
import type { Matrix } from '../../matrix/types.js';
import { ORDERED_SELECTION_KEYS, type OrderedSelectionOptions, readSelection } from '../options.js';

function readTridiagonal(matrix: unknown): Band {
  const a = checkHermitian(checkSquare(matrix));
  const stored = isStored(a);
  if (stored && bandwidths(a).lower <= 1) return toBand(a);
  const found = stored ? `of bandwidth ${bandwidths(a).lower}` : `of kind '${a.kind}'`;
  throw badInput(`enclose needs a tridiagonal matrix, but a is ${found}; errorBounds takes any matrix`);
}

/**
 * Intervals that are proven, rounding included, to hold the selected eigenvalues of a symmetric or Hermitian
 * tridiagonal matrix. Each is a few ε‖T‖ wide. Where mirror entries differ by rounding, the proof is for their mean.
 *
 * @example
 * const { low, high } = enclose(tridiagonal([2, 2, 2], [-1, -1]), { lowest: 1 }); // low[0] ≤ 2 − √2 ≤ high[0]
 */
export function enclose(matrix: Matrix, options?: OrderedSelectionOptions): Enclosures {
  const given = checkOptions(options, 'enclose', ORDERED_SELECTION_KEYS);
  const a = readTridiagonal(matrix);
  const { positions, values } = locateSelection({ a, b: undefined }, readSelection(given, a.rows), a.rows);
  checkRepresentable(values);
  return encloseTridiagonal(a.diag.re, a.lower[0] ?? zeros(Math.max(0, a.rows - 1), false), positions, values);
}
