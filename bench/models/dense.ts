// Dense matrices.
import { type ComplexArray, type DenseMatrix, dense } from 'eigensolve';
import { listOf, normal, signed } from './numbers.js';

/** Symmetric, or skew-symmetric if `mirror` is −1 and the diagonal is 0. */
function mirrored(n: number, entry: (i: number, j: number) => number, mirror = 1): DenseMatrix {
  const data = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) data[j * n + i] = mirror * (data[i * n + j] = entry(i, j));
  return dense(data, { rows: n, cols: n });
}

export const randomDense = (rows: number, cols = rows, seed = 5) =>
  dense(listOf(rows * cols, signed(seed)), { rows, cols });

export const randomSymmetric = (n: number, seed = 6) => mirrored(n, signed(seed));

export function randomHermitian(n: number): DenseMatrix<ComplexArray> {
  const random = signed(12);
  const im = mirrored(n, (i, j) => (i === j ? 0 : random()), -1).data;
  return dense({ re: randomSymmetric(n).data, im }, { rows: n, cols: n });
}

/** Five clusters of values, each about 1e-6 wide. */
export function clusteredSymmetric(n: number): DenseMatrix {
  const random = signed(7);
  return mirrored(n, (i, j) => (i === j ? 1 + (i % 5) : 0) + (1e-6 * random()) / Math.sqrt(n));
}

/** A positive definite matrix, to serve as B. */
export function denseMass(n: number): DenseMatrix {
  const random = signed(8);
  return mirrored(n, (i, j) => (i === j ? 2 : random() / Math.sqrt(n)));
}

/** The Gaussian kernel within a cloud of points in space, or between two. Most of its values cluster near 0. */
export function kernel(n: number, { symmetric = true } = {}): DenseMatrix {
  const x = listOf(3 * n, normal(9));
  const y = symmetric ? x : x.map((entry, i) => entry + 0.05 * Math.sin(i));
  const data = listOf(n * n, (at) => {
    const [i, j] = [3 * Math.floor(at / n), 3 * (at % n)];
    return Math.exp(-((x[i] - y[j]) ** 2 + (x[i + 1] - y[j + 1]) ** 2 + (x[i + 2] - y[j + 2]) ** 2) / 3);
  });
  return dense(data, { rows: n, cols: n });
}
