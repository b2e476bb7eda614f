import { type Block, adjoint, column, entry, part, setEntry } from './block.js';
import { multiply, multiplyLower } from './multiply.js';
import { scaleColumn } from './vector.js';

/** Panels up to this width are factored column by column. */
const LEAF = 12;

function factorColumns(a: Block): boolean {
  for (let j = 0; j < a.cols; j++) {
    const current = column(a, j, j);
    multiply(current, part(a, j, 0, a.rows - j, j), adjoint(part(a, j, 0, 1, j)), -1, 1);
    const pivot = entry(current, 0).re;
    if (!(pivot > 0)) return false;
    const root = Math.sqrt(pivot);
    scaleColumn(current, 1 / root);
    setEntry(current, 0, 0, root);
  }
  return true;
}

/**
 * A = L·Lᴴ in place. Only the lower triangle is read or written. Returns false, leaving A spoilt, at a pivot that is
 * not positive. A tall block is taken as the leading columns of a square one.
 */
export function factorCholesky(a: Block): boolean {
  if (a.cols <= LEAF) return factorColumns(a);
  const half = LEAF * Math.ceil(a.cols / (2 * LEAF));
  if (!factorCholesky(part(a, 0, 0, a.rows, half))) return false;
  const rest = part(a, half, half);
  multiplyLower(rest, part(a, half, 0, rest.rows, half), adjoint(part(a, half, 0, rest.cols, half)), -1);
  return factorCholesky(rest);
}
