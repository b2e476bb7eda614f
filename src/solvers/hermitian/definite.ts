// Reduces A·x = λ·B·x with B = L·Lᴴ to the standard problem of C = L⁻¹·A·L⁻ᴴ.
import type { Progress } from '../../core/progress.js';
import { EPSILON, unitFor } from '../../core/scaling.js';
import { type Block, adjoint, copyBlock, entry, part } from '../../linear/block.js';
import { factorCholesky } from '../../linear/cholesky.js';
import { scaleRows } from '../../linear/lines.js';
import { solveTriangular } from '../../linear/triangular.js';
import { leastOfTriangle } from '../../operators/inverse-iteration.js';
import type { StandardForm } from './solution.js';

/** Rows or columns solved between two reports of progress. */
const STRIP = 120;

/**
 * Overwrites B with L and returns whether B is positive definite beyond doubt. That is judged on B scaled to a unit
 * diagonal, so masses of any disparity pass, and a pivot that is all rounding does not.
 */
export function factorDefinite(b: Block): boolean {
  const n = b.rows;
  const units = Float64Array.from({ length: n }, (_, i) => unitFor(Math.sqrt(Math.abs(entry(b, i, i).re))));
  if (!factorCholesky(b)) return false;
  scaleRows(
    b,
    units.map((unit) => 1 / unit),
  );
  const smallest = leastOfTriangle(b, 'lower');
  scaleRows(b, units);
  return smallest * smallest > 4 * n * EPSILON;
}

/**
 * `wide` holds A in full, and one more column. Its lower triangle becomes that of C, and Lᴴ is kept in the rest, so
 * that L's own block can be released.
 */
export function reduceDefinite(wide: Block, l: Block, progress: Progress): StandardForm {
  const n = wide.rows;
  const [a, upper] = [part(wide, 0, 0, n, n), part(wide, 0, 1)];
  for (let first = 0; first < n; first += 4 * STRIP) {
    solveTriangular(part(a, 0, first, n, Math.min(4 * STRIP, n - first)), 'left', l, 'lower');
    progress((0.75 * first) / n);
  }
  // The lower part of a strip of rows needs only a leading part of L.
  for (let first = 0; first < n; first += STRIP) {
    const end = Math.min(first + STRIP, n);
    solveTriangular(part(a, first, 0, end - first, end), 'right', adjoint(part(l, 0, 0, end, end)), 'lower');
    progress(0.75 + (0.25 * end) / n);
  }
  for (let j = 0; j < n; j++) copyBlock(part(upper, 0, j, j + 1, 1), adjoint(part(l, j, 0, 1, j + 1)));
  return {
    c: a,
    restore(y) {
      solveTriangular(y, 'left', upper, 'upper');
      return y;
    },
  };
}
