// The other ways to solve a real square matrix in JavaScript, as sides of a race.
import type { TridiagonalMatrix } from 'eigensolve';
import { EVD, type Matrix, SVD } from 'ml-matrix';
import { callEmlapack } from './emlapack.js';
import { type Side, local } from './harness.js';
import { type Answer, type Vector, answerOf } from './judge.js';
import { listOf, range } from './models/index.js';
import { textbookEigenvalues } from './textbook.js';

export type DenseVerb = 'eigh' | 'eig' | 'svd';

/** Both libraries keep the real and imaginary parts of a conjugate pair's vector in two neighbouring columns. */
function unpack(re: ArrayLike<number>, im: ArrayLike<number>, columns: Float64Array[]): Answer {
  const vectors = columns.map((column, k): Vector => {
    if (im[k] === 0) return { re: column };
    return im[k] > 0 ? { re: column, im: columns[k + 1] } : { re: columns[k - 1], im: column.map((x) => -x) };
  });
  const values = Float64Array.from(im).some(Boolean) ? { im: Float64Array.from(im) } : {};
  return { values: { re: Float64Array.from(re), ...values }, vectors };
}

const columnsOf = (m: Matrix) => range(m.columns).map((k) => Float64Array.from(m.getColumn(k)));

export function mlMatrix(verb: DenseVerb, rows: number[][]): Side<Answer> {
  if (verb === 'svd') {
    return local(
      'ml-matrix',
      () => new SVD(rows),
      ({ diagonal, leftSingularVectors, rightSingularVectors }) =>
        answerOf({
          values: Float64Array.from(diagonal),
          left: columnsOf(leftSingularVectors),
          right: columnsOf(rightSingularVectors),
        }),
    );
  }
  return local(
    'ml-matrix',
    () => new EVD(rows, { assumeSymmetric: verb === 'eigh' }),
    (result) => unpack(result.realEigenvalues, result.imaginaryEigenvalues, columnsOf(result.eigenvectorMatrix)),
  );
}

export function emlapack(verb: DenseVerb, rows: number[][]): Side<Answer> {
  const n = rows.length;
  const byColumns = listOf(n * n, (k) => rows[k % n][Math.floor(k / n)]);
  const [re, im, x, vt, unused, work] = [n, n, n * n, n * n, 1, 80 * n].map((length) => new Float64Array(length));
  const calls = {
    eigh() {
      x.set(byColumns);
      callEmlapack('dsyev', 'V', 'L', n, x, n, re, work, work.length);
    },
    eig: () => callEmlapack('dgeev', 'N', 'V', n, byColumns.slice(), n, re, im, unused, 1, x, n, work, work.length),
    svd: () => callEmlapack('dgesvd', 'S', 'S', n, n, byColumns.slice(), n, re, x, n, vt, n, work, work.length),
  };
  return local('emlapack', calls[verb], () => {
    const columns = range(n).map((k) => x.subarray(k * n, (k + 1) * n));
    if (verb !== 'svd') return unpack(re, im, columns);
    return answerOf({ values: re, left: columns, right: range(n).map((k) => listOf(n, (i) => vt[i * n + k])) });
  });
}

export function tridiagonalPeers({ diag, lower }: TridiagonalMatrix): Side<Answer>[] {
  function dsterf(): Float64Array {
    const values = diag.slice();
    callEmlapack('dsterf', values.length, values, lower.slice());
    return values;
  }
  return [
    local('emlapack', dsterf, answerOf),
    local('textbook loop', () => textbookEigenvalues(diag, lower), answerOf),
  ];
}
