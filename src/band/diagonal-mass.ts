// A pencil with a positive diagonal B is the standard problem W·A·W with W = B^(−1/2), whose band is that of A.
import type { Numbers } from '../common/complex.js';
import type { Band } from '../matrix/checked.js';
import { largestEntry } from '../matrix/structure.js';

export interface Standard {
  a: Band;
  /** Turns a vector of W·A·W into one of the pencil. */
  restore(vector: Numbers): Numbers;
}

/** Undefined unless B is such, with entries within a factor `spread`: rounding errors can grow by that much. */
export function absorbDiagonalMass(a: Band, b: Band, spread: number): Standard | undefined {
  if (b.lower.length > 0 || (b.complex && !a.complex)) return undefined;
  const least = b.diag.re.reduce((x, y) => Math.min(x, y), Infinity);
  const largest = largestEntry(a) / least;
  if (!(least > 0 && largestEntry(b) <= spread * least && largest > 1e-290 && largest < 1e305)) return undefined;
  const w = b.diag.re.map((mass) => 1 / Math.sqrt(mass));
  const weigh = ({ re, im }: Numbers, weight: (x: number, i: number) => number): Numbers => ({ re: re.map(weight), im: im?.map(weight) });
  return {
    a: {
      ...a,
      diag: weigh(a.diag, (x, i) => x / b.diag.re[i]),
      lower: a.lower.map((diagonal, k) => weigh(diagonal, (x, i) => x * w[i] * w[i + k + 1])),
    },
    restore: (vector) => weigh(vector, (x, i) => x * w[i]),
  };
}
