// Matrices with known spectra, and exact arithmetic to judge answers by.
import { sparse } from 'eigensolve';
import { rowsOf } from '../support/lists.js';

/** Frank's Hessenberg matrix. Its small eigenvalues are very ill conditioned. */
export const frank = (n) => rowsOf(n, (i, j) => (j < i - 1 ? 0 : n - Math.max(i, j)));

/** x·2¹⁰⁷⁴, which is an integer for every double. */
export function exactly(x) {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0];
  const [exponent, fraction] = [bits >> 52n, bits & ((1n << 52n) - 1n)];
  return (x < 0 ? -1n : 1n) * (exponent === 0n ? fraction : (fraction | (1n << 52n)) << (exponent - 1n));
}

/** The exact sign of det(F − xI), but for a constant factor, by Hyman's recurrence in integers. */
export function frankSign(n, x) {
  const entry = (i, j) => exactly(n - Math.max(i, j)) - (i === j ? exactly(x) : 0n);
  let y = [1n];
  for (let k = 0; ; k++) {
    const sum = y.reduce((total, value, i) => total + value * entry(i, k), 0n);
    if (k === n - 1) return Math.sign(Number(sum));
    y = [...y.map((value) => value * entry(k + 1, k)), -sum];
  }
}

/** Exactly how many eigenvalues of a tridiagonal matrix are below x. `squares` are |e|², in units of 2⁻²¹⁴⁸. */
export function exactCountBelow(diag, squares, x) {
  const shift = typeof x === 'bigint' ? x : exactly(x);
  let [count, before, minor, sign] = [0, 0n, 1n, 1];
  diag.forEach((d, i) => {
    if (i > 0 && squares[i - 1] === 0n) [before, minor, sign] = [0n, 1n, 1];
    [before, minor] = [minor, (exactly(d) - shift) * minor - (squares[i - 1] ?? 0n) * before];
    // A zero minor takes the sign of the one before it.
    const next = minor === 0n ? sign : minor < 0n ? -1 : 1;
    if (next !== sign) count++;
    sign = next;
  });
  return count;
}

/** Five points on an m×m grid, with a drift along its rows. `valueAt(i, j)` is an eigenvalue, for i and j from 1 to m. */
export function driftingGrid(m, drift) {
  const [row, col, value] = [[], [], []];
  const put = (i, j, x) => (row.push(i), col.push(j), value.push(x));
  for (let k = 0; k < m * m; k++) {
    put(k, k, 6);
    for (const [j, below, above] of [
      [k - m, -2, -2],
      [k % m ? k - 1 : -1, -1 - drift, -1 + drift],
    ]) {
      if (j < 0) continue;
      put(k, j, below);
      put(j, k, above);
    }
  }
  const wave = (i) => 2 * Math.cos((Math.PI * i) / (m + 1));
  return {
    a: sparse(m * m, m * m, { row, col, value }),
    valueAt: (i, j) => 6 - 2 * wave(i) - Math.sqrt(1 - drift * drift) * wave(j),
  };
}
