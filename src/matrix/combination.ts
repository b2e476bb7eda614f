import { type Complex, timesNumber, zeros } from '../core/complex.js';
import type { Stored } from './checked.js';
import { toSparse } from './convert.js';
import { mapEntries } from './lines.js';
import { compress, rowIndices } from './sparse.js';

/** Σ weights[k]·matrices[k], for matrices of one shape. */
export function linearCombination(matrices: Stored[], weights: Complex[]): Stored {
  const used = [...weights.keys()].filter((k) => weights[k].re !== 0 || weights[k].im !== 0);
  if (used.length === 1 && weights[used[0]].im === 0) {
    const { re } = weights[used[0]];
    return mapEntries(matrices[used[0]], false, (x) => re * x);
  }
  const terms = used.map((k) => {
    const a = toSparse(matrices[k]);
    const value = timesNumber(a.value, weights[k]);
    return { ...a, value, complex: value.im !== undefined };
  });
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
