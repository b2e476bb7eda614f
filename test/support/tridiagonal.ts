// Symmetric tridiagonal matrices { diag, offDiag }, and judges of their eigenpairs that share no code with the library.
import { tridiagonal } from 'eigensolve';
import { EPS } from './expect.js';
import { seededRandom } from './reference.js';
import { normOf, sturmValues } from './sturm.js';

export { normOf };

export const METHODS = ['auto', 'ql', 'bisection', 'divide-and-conquer'];

export const generate = (n, diagonalAt, offDiagonalAt) => ({
  diag: Float64Array.from({ length: n }, (_, i) => diagonalAt(i)),
  offDiag: Float64Array.from({ length: Math.max(0, n - 1) }, (_, i) => offDiagonalAt(i)),
});

export const matrixOf = ({ diag, offDiag }) => tridiagonal(diag, offDiag);

const withValues = (t, valueAt) => ({ ...t, values: t.diag.map((_, k) => valueAt(k)) });

/** Families of any order; those with a closed form carry their `values`. */
export const families = {
  secondDifference: (n) =>
    withValues(
      generate(
        n,
        () => 2,
        () => -1,
      ),
      (k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * n + 2)) ** 2,
    ),
  clement: (n) =>
    withValues(
      generate(
        n,
        () => 0,
        (i) => Math.sqrt((i + 1) * (n - 1 - i)),
      ),
      (k) => 2 * k - n + 1,
    ),
  legendre: (n) =>
    generate(
      n,
      () => 0,
      (i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1),
    ),
  wilkinson: (n) =>
    generate(
      n,
      (i) => Math.abs(i - (n - 1) / 2),
      () => 1,
    ),
  glued: (n) =>
    generate(
      n,
      (i) => Math.abs((i % 21) - 10),
      (i) => (i % 21 === 20 ? 1e-9 : 1),
    ),
  gradedDown: (n) =>
    generate(
      n,
      (i) => 10 ** ((-30 * i) / n),
      (i) => 10 ** ((-30 * (i + 0.7)) / n),
    ),
  gradedUp: (n) =>
    generate(
      n,
      (i) => 10 ** ((30 * (i - n)) / n),
      (i) => 10 ** ((30 * (i + 0.3 - n)) / n),
    ),
  nearIdentity: (n) =>
    generate(
      n,
      () => 1,
      () => 3e-15,
    ),
  split: (n) =>
    generate(
      n,
      (i) => i % 3,
      (i) => (i % 7 === 6 ? 0 : 1),
    ),
  random(n) {
    const random = seededRandom(n);
    return generate(n, random, random);
  },
};

/** The ascending eigenvalues, from a closed form or by plain bisection. */
export const referenceValues = (t) => t.values ?? sturmValues(t);

function dot(x, y) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

const sumOfSizes = (x) => x.reduce((sum, entry) => sum + Math.abs(entry), 0);

/** ‖TZ − ZΛ‖₁ / (‖T‖·n·ε). */
export function residualRatio(t, { values, vectors }) {
  const { diag, offDiag } = t;
  const [n, norm] = [diag.length, normOf(t) || 1];
  let worst = 0;
  vectors.forEach((x, k) => {
    let sum = 0;
    for (let i = 0; i < n; i++) {
      const neighbours =
        (i > 0 ? (offDiag[i - 1] / norm) * x[i - 1] : 0) + (i + 1 < n ? (offDiag[i] / norm) * x[i + 1] : 0);
      sum += Math.abs((diag[i] / norm - values[k] / norm) * x[i] + neighbours);
    }
    worst = Math.max(worst, sum);
  });
  return worst / (Math.max(n, 1) * EPS);
}

/** Up to this many vectors every column of I − ZᵀZ is formed. */
const ALL_COLUMNS = 200;

/** ‖I − ZᵀZ‖₁ / (n·ε). For many vectors only the columns are formed that respond most to random sign vectors. */
export function orthogonalityRatio(vectors) {
  if (vectors.length === 0) return 0;
  const n = vectors[0].length;
  const column = (j) => vectors.map((x, i) => dot(x, vectors[j]) - +(i === j));
  let suspects = [...vectors.keys()];
  if (vectors.length > ALL_COLUMNS) {
    const random = seededRandom(n);
    const response = new Float64Array(vectors.length);
    for (let probe = 0; probe < 3; probe++) {
      const signs = vectors.map(() => Math.sign(random()));
      const y = new Float64Array(n);
      vectors.forEach((x, j) => {
        for (let i = 0; i < n; i++) y[i] += signs[j] * x[i];
      });
      vectors.forEach((x, j) => (response[j] += (dot(x, y) - signs[j]) ** 2));
    }
    suspects = suspects.sort((i, j) => response[j] - response[i]).slice(0, 8);
  }
  return Math.max(...suspects.map((j) => sumOfSizes(column(j)))) / (n * EPS);
}
