// One-sided Jacobi rotations, whose errors are small in each row and in each column of a square matrix M.
// Invariant: M·V = X·diag(σ), with V unitary and the columns of X of length 1 or 0. Keeping σ apart avoids underflow.
import { modulus } from '../../core/complex.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import { Breakdown } from '../../core/solution.js';
import {
  type Block,
  allocateBlock,
  column,
  copyBlock,
  entry,
  isComplex,
  scaleBlock,
  setIdentity,
} from '../../linear/block.js';
import { formUnitary } from '../../linear/householder.js';
import { moveColumns } from '../../linear/lines.js';
import { factorQR } from '../../linear/qr.js';
import { addScaled, innerProduct, normalizeColumn, scaleColumn, vectorLength } from '../../linear/vector.js';

/** Convergence is quadratic, and a pivoted triangle takes under ten sweeps. */
const MAX_SWEEPS = 40;

/** A column so short that the reciprocal of its length overflows becomes zero. */
function takeLength(x: Block): number {
  if (1 / vectorLength(x) < Infinity) return normalizeColumn(x);
  scaleBlock(x, 0);
  return 0;
}

/** Makes columns p and q orthogonal, where σ[p] ≥ σ[q]. Returns false if they were. */
function rotatePair(x: Block, v: Block | undefined, sizes: Float64Array, p: number, q: number, spare: Block): boolean {
  const g = innerProduct(column(x, p), column(x, q));
  if (!(modulus(g) > EPSILON * Math.sqrt(x.rows)) || sizes[q] === 0) return false;
  const ratio = sizes[q] / sizes[p];
  const gap = 1 - ratio * ratio;
  // The tangent of the angle is factor·ratio·g.
  const factor = -2 / (gap + hypotenuse(gap, 2 * ratio * modulus(g)));
  const cosine = 1 / hypotenuse(1, factor * ratio * modulus(g));
  const mix = (m: Block, intoP: number, intoQ: number): void => {
    copyBlock(spare, column(m, p));
    addScaled(column(m, p), column(m, q), -intoP * g.re, intoP * g.im);
    addScaled(column(m, q), spare, intoQ * g.re, intoQ * g.im);
  };
  mix(x, factor * ratio * ratio, factor);
  if (v) mix(v, factor * ratio, factor * ratio);
  for (const j of [p, q]) {
    sizes[j] *= cosine * takeLength(column(x, j));
    if (v) scaleBlock(column(v, j), cosine);
  }
  return true;
}

/** The values, descending, and if asked for the vectors, which it allocates. M is destroyed. */
export function decomposeByJacobi(x: Block, vectors: boolean): { values: Float64Array; left: Block; right: Block } {
  const n = x.cols;
  const [spare, left, right] = [1, vectors ? n : 0, vectors ? n : 0].map((count) =>
    allocateBlock(n, count, isComplex(x)),
  );
  const sizes = new Float64Array(n).map((_, j) => takeLength(column(x, j)));
  setIdentity(right);
  for (let sweep = 0, rotated = true; rotated; sweep++) {
    if (sweep === MAX_SWEEPS)
      throw new Breakdown("the small singular values did not converge; method: 'dqds' does without them");
    rotated = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) {
        const [p, q] = sizes[i] >= sizes[j] ? [i, j] : [j, i];
        rotated = rotatePair(x, vectors ? right : undefined, sizes, p, q, spare) || rotated;
      }
    }
  }
  const order = [...sizes.keys()].sort((i, j) => sizes[j] - sizes[i]);
  if (vectors) {
    for (const m of [x, right]) moveColumns(m, order);
    // X = Q·R with a diagonal R. Q has a column for each zero value too.
    formUnitary(left, x, factorQR(x));
    for (let j = 0; j < n; j++) if (entry(x, j, j).re < 0) scaleColumn(column(left, j), -1);
  }
  return { values: Float64Array.from(order, (j) => sizes[j]), left, right };
}
