// The norms that are sums over entries, in one pass over what is stored and O(rows + cols) memory.
import { zeros } from '../../core/complex.js';
import { SMALLEST, hypotenuse, unitFor } from '../../core/scaling.js';
import type { MatrixFree, Stored } from '../../matrix/checked.js';
import { forEachNonzero } from '../../matrix/structure.js';

/** An operator gives up its entries a column at a time. */
function forEachModulus(a: Stored | MatrixFree, visit: (i: number, j: number, size: number) => void): void {
  if (a.kind !== 'operator')
    return forEachNonzero(a, (i, j, re, im) => visit(i, j, im ? hypotenuse(re, im) : Math.abs(re)));
  const y = zeros(a.rows, a.complex);
  for (let j = 0; j < a.cols; j++) {
    const x = zeros(a.cols, a.complex);
    x.re[j] = 1;
    a.apply(x, y);
    for (let i = 0; i < a.rows; i++) visit(i, j, hypotenuse(y.re[i], y.im?.[i] ?? 0));
  }
}

export function largestLineSum(a: Stored | MatrixFree, line: 'row' | 'column'): number {
  const byRows = line === 'row';
  const sums = new Float64Array(byRows ? a.rows : a.cols);
  forEachModulus(a, (i, j, size) => (sums[byRows ? i : j] += size));
  return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
}

export function frobeniusOfEntries(a: Stored | MatrixFree): number {
  // The sum of squares is total·unit², and the unit follows the largest entry so far. `lost` is Kahan's correction.
  const sum = { unit: SMALLEST, total: 0, lost: 0 };
  forEachModulus(a, (_i, _j, size) => {
    if (size > 2 * sum.unit) {
      const shrink = sum.unit / unitFor(size);
      sum.unit = unitFor(size);
      sum.total *= shrink * shrink;
      sum.lost *= shrink * shrink;
    }
    const scaled = size / sum.unit;
    const term = scaled * scaled + sum.lost;
    sum.lost = term - (sum.total + term - sum.total);
    sum.total += term;
  });
  return sum.unit * Math.sqrt(sum.total);
}
