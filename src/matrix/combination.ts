import { type Complex, timesNumber, zeros } from '../core/complex.js';
import type { Sparse, Stored } from './checked.js';
import { toSparse } from './convert.js';
import { compress, rowIndices } from './sparse.js';

/** Σ weights[k]·matrices[k], for matrices of one shape. */
export function linearCombination(matrices: Stored[], weights: Complex[]): Sparse {
  const terms = weights.flatMap((weight, k) => {
    if (weight.re === 0 && weight.im === 0) return [];
    const a = toSparse(matrices[k]);
    const value = timesNumber(a.value, weight);
    return { ...a, value, complex: value.im !== undefined };
  });
  if (terms.length === 1) return terms[0];
  const count = terms.reduce((sum, { col }) => sum + col.length, 0);
  const [row, col] = [new Int32Array(count), new Int32Array(count)];
  const value = zeros(
    count,
    terms.some(({ complex }) => complex),
  );
  let start = 0;
  for (const term of terms) {
    row.set(rowIndices(term.rowStart), start);
    col.set(term.col, start);
    value.re.set(term.value.re, start);
    if (term.value.im) value.im?.set(term.value.im, start);
    start += term.col.length;
  }
  return compress(matrices[0].rows, matrices[0].cols, row, col, value);
}
