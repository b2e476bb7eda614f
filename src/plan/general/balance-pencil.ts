// The similarity that balances a pencil. Any units L·(A − λB)·D of its equations and unknowns are a congruence, which the
// diagonals show, times a similarity. So the congruence is divided out first, or it would be mistaken for an imbalance.
import { modulus, numberAt } from '../../core/complex.js';
import { hypotenuse, largestMagnitude } from '../../core/scaling.js';
import type { Sparse, Stored } from '../../matrix/checked.js';
import { extremes, lineMaxima } from '../../matrix/lines.js';
import { compress } from '../../matrix/sparse.js';
import { bandwidths, diagonalOf, forEachNonzero, largestEntry } from '../../matrix/structure.js';
import { GRADED } from '../scaling.js';
import { balancingSimilarity } from './balance.js';

/** A similarity that balances A may raise the entries of B by this factor. */
export const MASS_GROWTH = 16;

export function diagonalModuli(a: Stored): Float64Array {
  const diag = diagonalOf(a);
  return diag.re.map((_, i) => modulus(numberAt(diag, i)));
}

/** The weights of A and B at the median of |aᵢᵢ/bᵢᵢ|, a size of value that no units change. */
function weightsOf(a: Stored, b: Stored, stiffness: Float64Array, mass: Float64Array): [number, number] {
  const roots = stiffness.map((x, i) => mass[i] && Math.sqrt(x) / Math.sqrt(mass[i])).filter((root) => root > 0);
  const root = roots.sort()[roots.length >> 1] ?? Math.sqrt(largestEntry(a) || 1) / Math.sqrt(largestEntry(b) || 1);
  return [1 / root, root];
}

/** W·(α|A| + β|B| + …)·W. */
export function weightedModuli(matrices: Stored[], weights: number[], w: Float64Array): Sparse {
  const [row, col, value]: number[][] = [[], [], []];
  matrices.forEach((matrix, k) =>
    forEachNonzero(matrix, (i, j, re, im) => {
      row.push(i);
      col.push(j);
      value.push(Math.min(hypotenuse(re, im) * w[i] * weights[k] * w[j], 1e300));
    }),
  );
  const values = { re: Float64Array.from(value), im: undefined };
  return compress(w.length, w.length, Int32Array.from(row), Int32Array.from(col), values);
}

/** Whether the diagonals or B show that the pencil is in uneven units, so that A alone is no guide; and if so, the exponents of its similarity. */
export function balanceUnevenPencil(a: Stored, b: Stored): { exponents: Int32Array | undefined } | undefined {
  const [stiffness, mass] = [a, b].map(diagonalModuli);
  const [alpha, beta] = weightsOf(a, b, stiffness, mass);
  const sizes = stiffness.map((x, i) => alpha * x + beta * mass[i]);
  const [least, most] = extremes(sizes);
  const even = most <= GRADED * least && largestEntry(b) <= MASS_GROWTH * largestMagnitude(mass);
  if (even || !(least > 0 && most < Infinity)) return undefined;
  const w = sizes.map((size) => size && 1 / Math.sqrt(size));
  // An unknown without a diagonal, such as a Lagrange multiplier, is fitted to its neighbours.
  if (w.includes(0)) {
    const [ofA, ofB] = [a, b].map((matrix) => lineMaxima(matrix, false, w));
    w.forEach((x, i) => (w[i] = x || 1 / (alpha * ofA[i] + beta * ofB[i] || Math.sqrt(most))));
  }
  const moduli = weightedModuli([a, b], [alpha, beta], w);
  return { exponents: balancingSimilarity(moduli, bandwidths(moduli)) };
}
