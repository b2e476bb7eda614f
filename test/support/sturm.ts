// Eigenvalues of a symmetric tridiagonal matrix by plain Sturm counts, which share no code with the library.
export interface Tridiagonal {
  diag: Float64Array;
  offDiag: Float64Array;
}

/** Stands in for a pivot of 0. */
const TINY = 1e-300;

/** The largest sum of moduli in a row. */
export const normOf = ({ diag, offDiag }: Tridiagonal): number =>
  diag.reduce(
    (norm, d, i) => Math.max(norm, Math.abs(d) + Math.abs(offDiag[i] ?? 0) + Math.abs(offDiag[i - 1] ?? 0)),
    0,
  );

/** Gives the function that counts the eigenvalues below each of several shifts. */
export function sturmCounter(t: Tridiagonal): (shifts: number[]) => Int32Array {
  const unit = 2 ** Math.floor(Math.log2(normOf(t) || 1));
  const [d, e] = [t.diag.map((x) => x / unit), Float64Array.from([0, ...t.offDiag], (x) => x / unit)];
  return (shifts) => {
    const x = Float64Array.from(shifts, (shift) => shift / unit);
    const [pivots, counts] = [new Float64Array(x.length).fill(1), new Int32Array(x.length)];
    for (let i = 0; i < d.length; i++) {
      const [diagonal, coupling] = [d[i], e[i]];
      for (let k = 0; k < x.length; k++) {
        const pivot = diagonal - x[k] - coupling * (coupling / pivots[k]);
        pivots[k] = pivot === 0 ? TINY : pivot;
        counts[k] += +(pivot < 0);
      }
    }
    return counts;
  };
}

/** All eigenvalues, ascending. Each interval is halved until it is narrower than `width`, or no double lies inside. */
export function sturmValues(t: Tridiagonal, width = (Number.EPSILON * normOf(t)) / 16): Float64Array {
  const [countBelow, values, bound] = [sturmCounter(t), new Float64Array(t.diag.length), 1.01 * normOf(t)];
  let intervals = [{ low: -bound, high: bound, start: 0, end: values.length }];
  while (intervals.length > 0) {
    const middles = intervals.map(({ low, high }) => low / 2 + high / 2);
    const counts = countBelow(middles);
    intervals = intervals.flatMap(({ low, high, start, end }, k) => {
      const [middle, split] = [middles[k], Math.max(start, Math.min(counts[k], end))];
      if (high - low <= width || middle === low || middle === high) {
        values.fill(middle, start, end);
        return [];
      }
      const halves = [
        { low, high: middle, start, end: split },
        { low: middle, high, start: split, end },
      ];
      return halves.filter((half) => half.start < half.end);
    });
  }
  return values;
}

/**
 * The singular values of an upper bidiagonal matrix, ascending, each to its own last digits. They are the upper half
 * of the spectrum of Golub and Kahan's tridiagonal matrix. One below 1e-280 of the norm is taken as 0.
 */
export function sturmSingularValues({ diag, offDiag }: Tridiagonal): Float64Array {
  const n = diag.length;
  const woven = Float64Array.from({ length: 2 * n - 1 }, (_, k) => (k % 2 ? offDiag : diag)[k >> 1]);
  const t = { diag: new Float64Array(2 * n), offDiag: woven };
  const least = 1e-280 * normOf(t);
  return sturmValues(t, least * Number.EPSILON)
    .slice(n)
    .map((value) => (value < least ? 0 : value));
}
